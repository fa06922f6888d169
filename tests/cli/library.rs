//! The public API, as another crate sees it. It is released: these tests may grow but never change.

use cfg_tutor::Symbol::{Terminal, Variable};
use cfg_tutor::{Grammar, NormalForm, Options, Stage};

#[test]
fn a_simplification_gives_its_rounds_and_result() {
    let grammar: Grammar = "P -> x | QR; Q -> yQ; R -> z".parse().unwrap();
    let simplified = grammar.simplify(&Options::new().stages([Stage::Reachable, Stage::Generating])).unwrap();
    assert_eq!(simplified.rounds(Stage::Generating), Some(vec![vec![Variable("P"), Variable("R")], vec![]]));
    assert_eq!(simplified.rounds(Stage::Null), None);
    let result = simplified.result();
    assert_eq!(result.rules().collect::<Vec<_>>(), [("P", vec![Terminal("x")]), ("R", vec![Terminal("z")])]);
    assert_eq!((result.start(), simplified.is_stable(), simplified.is_empty_language()), ("P", false, false));
}

#[test]
fn options_reach_the_engine() {
    let grammar = Grammar::from_bytes(b"S -> aSb | eps").unwrap();
    let chomsky = grammar.simplify(&Options::new().drop_empty().form(NormalForm::Chomsky)).unwrap();
    assert_eq!(chomsky.result().rules().len(), 5);
    let greibach = grammar.simplify(&Options::new().drop_empty().form(NormalForm::Greibach)).unwrap();
    assert!(
        greibach.result().rules().all(|(_, right)| matches!(right[..], [Terminal(_)] | [Terminal(_), .., Variable(_)]))
    );
    let split = grammar.simplify(&Options::new().split_first()).unwrap();
    assert!(split.result().rules().all(|(_, right)| right.len() <= 2));
}

#[test]
fn an_error_names_its_place() {
    assert!("S -> a\nno arrow".parse::<Grammar>().unwrap_err().to_string().starts_with("line 2, column "));
}
