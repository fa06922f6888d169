//! The views that an editor takes of a text.

use super::*;

#[test]
fn an_outline_has_the_text_as_it_was_typed() {
    let text = "Start: 𝑆\n1. 𝑆 ⟶ 𝑎 𝑆 // loop\n  ∣ ;\nno arrow\nA -> \"|\" | b; B -> c";
    let shown = |part: &Part| match part {
        Part::Row(row) => {
            let alternatives: Vec<&str> = row.alternatives.iter().map(|range| &text[range.clone()]).collect();
            format!("{} {} {alternatives:?}", &text[row.left.clone()], &text[row.arrow.clone()])
        }
        Part::Comment(range) => format!("comment {}", &text[range.clone()]),
        Part::Other(range) => format!("other {}", &text[range.clone()]),
    };
    let expected = [
        "other Start: 𝑆",
        "other 1.",
        r#"𝑆 ⟶ ["𝑎 𝑆", ""]"#,
        "comment // loop",
        "other no arrow",
        r#"A -> ["\"|\"", "b"]"#,
        r#"B -> ["c"]"#,
    ];
    assert_eq!(outline(text).iter().map(shown).collect::<Vec<_>>(), expected);
}

#[test]
fn each_symbol_is_highlighted_as_it_was_read() {
    use Role::*;
    let text = "𝑆 → 𝑎S′B | eps // c\noops\nS' -> b";
    let found: Vec<_> =
        highlights(text, &Hints::default()).into_iter().map(|(range, role)| (&text[range], role)).collect();
    let first =
        [("𝑆", Variable), ("𝑎", Terminal), ("S′", Variable), ("B", Variable), ("eps", Epsilon), ("// c", Comment)];
    assert_eq!(found, [&first[..], &[("S'", Variable), ("b", Terminal)]].concat());
}
