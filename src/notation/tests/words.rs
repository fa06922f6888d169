//! Splitting a typed word.

use super::*;

fn split(grammar: &str, word: &str) -> Vec<String> {
    split_word(&reading(grammar).grammar, word)
}

#[test]
fn letters_need_no_spaces() {
    assert_eq!(split("S -> aSb | ε", "aa bb"), ["a", "a", "b", "b"]);
    assert_eq!(split("S -> aSb | ε", "𝑎x"), ["a", "x"]);
}

#[test]
fn the_empty_word_has_several_spellings() {
    for word in ["", " ", "''", "ε", "eps"] {
        assert!(split("S -> aSb | ε", word).is_empty(), "{word}");
    }
}

#[test]
fn a_word_of_the_grammars_own_letters_is_not_the_empty_word() {
    assert_eq!(split("S -> eS | pS | s", "eps"), ["e", "p", "s"]);
}

#[test]
fn operators_split_words_but_letters_do_not() {
    assert_eq!(split("E -> E + E | ( E ) | id", "(id+id) + x1"), ["(", "id", "+", "id", ")", "+", "x1"]);
    assert_eq!(split("S -> 'an' 'other' | 'p.m.'", "another p.m."), ["another", "p.m."]);
    assert_eq!(split("S -> 'o' 'n' 'off'", "o n on"), ["o", "n", "on"]);
}

#[test]
fn a_terminal_may_hold_a_space() {
    assert_eq!(split("S -> 'to' 'New York'", "to New York"), ["to", "New York"]);
}
