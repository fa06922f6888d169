use super::*;

fn built(text: &str, script: &str) -> String {
    after(text, &format!("{{Ctrl-B}}{script}"))
}

#[test]
fn a_grammar_is_filled_in_box_by_box() {
    assert_eq!(built("", "S{Tab}aSb{Tab}A{Enter}A{Enter}a|{Ctrl-E}"), "S → aSb | A\nA → a | ε");
}

#[test]
fn a_rule_typed_as_text_falls_into_the_boxes() {
    assert_eq!(built("", "S -> a S | \"|\" | S'|b{Enter}"), "S → a S | \"|\" | S' | b\n");
}

#[test]
fn the_form_has_a_row_for_each_variable_and_shows_comments() {
    let (mut driver, _) = editing("# week 3\nS -> aSb | A // top\nA -> a\nA -> eps\n");
    driver.press(&[Key::Ctrl('b')]).shows("Rule builder").shows("# week 3");
    driver.shows("[S] → [aSb] | [A] // top").shows("[A] → [a] | [eps]").shows("[ ] → [ ]");
}

#[test]
fn an_edit_changes_its_own_box_and_nothing_else() {
    let text = "# week 3\n<s>   ::=  a<s>b   // nested\n     | <t>\n\n<t> ::= c /* last */\n";
    assert_eq!(built(text, "{↓}{Tab}{Tab}d{Ctrl-B}"), text.replace("| <t>", "| <t>d"));
}

#[test]
fn renaming_a_variable_renames_each_of_its_lines() {
    assert_eq!(built("A -> a\nA -> b\nB -> c", "{End}1"), "A1 -> a\nA1 -> b\nB -> c");
}

#[test]
fn new_rows_and_alternatives_follow_the_manner_of_the_text() {
    assert_eq!(built("S ::= a / B;\nB ::= b;\n", "{↓}{Tab}|c{Enter}C{Tab}d"), "S ::= a / B;\nB ::= b / c;\nC ::= d;");
}

#[test]
fn an_alternative_goes_with_its_bar_and_leaves_a_comment() {
    assert_eq!(built("S -> a | b | c", "{Tab}{Ctrl-D}"), "S -> b | c");
    assert_eq!(built("S -> a | b | c", "{Tab}{Tab}{Backspace}{Backspace}"), "S -> a | c");
    assert_eq!(built("S -> a\nS -> b\n", "{Tab}{Ctrl-D}"), "S -> b\n");
    assert_eq!(built("S -> a // why\n  | b\n", "{Tab}{Tab}{Ctrl-D}"), "S -> a // why\n");
}

#[test]
fn a_row_is_removed_wherever_it_stands() {
    assert_eq!(built("S -> A\nA -> a\nB -> b", "{↓}{Ctrl-X}"), "S -> A\nB -> b");
    assert_eq!(built("S -> A\nA -> a", "{↓}{Ctrl-D}"), "S -> A");
    assert_eq!(built("S -> A; A -> a\nB -> b", "{↓}{Ctrl-X}"), "S -> A\nB -> b");
    assert_eq!(built("S -> A; A -> a", "{Ctrl-X}"), "A -> a");
    assert_eq!(built("S -> a", "{Ctrl-X}"), "");
}

#[test]
fn a_box_that_was_added_and_left_empty_is_not_an_empty_word() {
    assert_eq!(built("", "S{Tab}a{Tab}{Tab}A{Tab}b|{Enter}"), "S → a\nA → b\n");
}

#[test]
fn both_views_share_one_history_and_one_cursor() {
    assert_eq!(built("S -> a | b", "{Tab}{Ctrl-D}{Ctrl-B}{Ctrl-Z}"), "S -> a | b");
    assert_eq!(after("S -> a | bc", "{End}{←}{Ctrl-B}x{Ctrl-B}y"), "S -> a | bxyc");
}

#[test]
fn pasted_rules_become_rows() {
    let (mut driver, _) = editing("S -> A");
    driver.press(&[Key::Ctrl('b')]).paste("A -> a | B\nB -> b\n").shows("[A] → [a] | [B]").shows("[B] → [b ]");
    driver.paste(" | c").shows("[B] → [b] | [c ]");
}
