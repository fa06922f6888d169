//! Chomsky and Greibach normal form.

use proptest::prelude::*;

use super::{rule_set, traced};
use crate::engine::workbench::Workbench;
use crate::engine::{Findings, Form, Plan, StageKind, Trace, Watch, generating, left_corner, reachable};
use crate::grammar::testing::{packed, random_text, seeded, words_up_to};
use crate::grammar::{Grammar, Symbol};

fn to(form: Form) -> Plan {
    Plan { form: Some(form), ..Plan::default() }
}

/// `t` for each terminal and `V` for each variable.
fn shape(right: &[Symbol]) -> String {
    right.iter().map(|symbol| if symbol.terminal().is_some() { 't' } else { 'V' }).collect()
}

fn assert_in_form(grammar: &Grammar, form: Form) {
    let (pool, start) = (grammar.pool(), grammar.start());
    let start_is_used = grammar.rules().iter().any(|&rule| pool.right(rule).contains(&start.into()));
    let (generating, reachable) = (generating(grammar), reachable(grammar));
    for &rule in grammar.rules() {
        let fits = match (form, shape(pool.right(rule)).as_str()) {
            (_, "") => pool.left(rule) == start && !start_is_used,
            (Form::Cnf, shape) => shape == "t" || shape == "VV",
            (Form::Gnf, shape) => shape.rfind('t') == Some(0),
        };
        let is_useful =
            reachable.contains(pool.left(rule)) && pool.right_variables(rule).all(|used| generating.contains(used));
        assert!(fits && is_useful, "{:?}", rule_set(grammar));
    }
}

fn assert_converted(trace: &Trace, form: Form, longest: usize) {
    assert_in_form(trace.result(), form);
    let mut words = words_up_to(trace.input(), longest);
    words.retain(|word| !(word.is_empty() && trace.plan.drop_empty));
    assert_eq!(words_up_to(trace.result(), longest), words);
    assert!(trace.validation().is_stable());
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn chomsky_form_has_its_shape_and_the_same_words(text in random_text(), options: [bool; 4]) {
        let [drop_empty, split_first, new_start, out_of_order] = options;
        let stages = StageKind::list(if out_of_order { "useless,unit" } else { "null,unit,useless" }).unwrap();
        assert_converted(&traced(&text, &Plan { drop_empty, split_first, new_start, stages, ..to(Form::Cnf) }), Form::Cnf, 5);
    }

    #[test]
    fn greibach_form_has_its_shape_and_the_same_words(text in random_text(), options: [bool; 3]) {
        let [drop_empty, split_first, new_start] = options;
        assert_converted(&traced(&text, &Plan { drop_empty, split_first, new_start, ..to(Form::Gnf) }), Form::Gnf, 4);
    }

    #[test]
    fn left_corners_keep_the_words_and_lead_with_terminals(text in random_text()) {
        let (plan, watch) = (Plan::default(), Watch::default());
        let simplified = traced(&text, &plan);
        let mut bench = Workbench::new(simplified.result(), &plan, &watch);
        left_corner::rebuild(&mut bench, &simplified.result().variables()).unwrap();
        bench.end_stage(StageKind::Gnf, Findings::None);
        let trace = bench.finish();
        let reached = reachable(trace.result());
        for &rule in trace.result().rules().iter().filter(|&&rule| reached.contains(trace.pool().left(rule))) {
            prop_assert!(!shape(trace.pool().right(rule)).starts_with('V'));
        }
        prop_assert_eq!(words_up_to(trace.result(), 4), words_up_to(simplified.input(), 4));
    }
}

#[test]
fn balanced_words_need_five_chomsky_rules() {
    let trace = traced("S -> aSb | ε", &Plan { drop_empty: true, ..to(Form::Cnf) });
    assert_converted(&trace, Form::Cnf, 8);
    assert_eq!((trace.result().rules().len(), trace.result().variables().len()), (5, 4));
}

#[test]
fn indirect_left_recursion_reaches_greibach_form() {
    let trace = traced("P -> Qx | y; Q -> Pz", &to(Form::Gnf));
    assert!(matches!(trace.stages[4].findings, Findings::Numbering(_)));
    assert_converted(&trace, Form::Gnf, 9);
}

#[test]
fn a_variable_with_two_rules_does_not_stand_in_for_a_terminal() {
    let words = words_up_to(traced("P -> zxQ; Q -> x | y", &to(Form::Cnf)).result(), 3);
    assert_eq!(words.iter().map(|word| word.concat()).collect::<Vec<_>>(), ["zxx", "zxy"]);
}

#[test]
fn rules_that_end_alike_share_helpers() {
    // Two rules of S, one helper each for SSa and Sa, and one each for a and b, beside S → c.
    assert_eq!(traced("S -> aSSa | bSSa | c", &to(Form::Cnf)).result().rules().len(), 7);
}

#[test]
fn a_grammar_in_the_form_is_left_alone() {
    for (text, form) in [("S -> AB | ε; A -> a; B -> AB | b", Form::Cnf), ("S -> aABB | ε; A -> a; B -> bA", Form::Gnf)]
    {
        let trace = traced(text, &Plan { split_first: true, ..to(form) });
        assert_eq!(rule_set(trace.result()), rule_set(&packed(text)));
    }
}

#[test]
fn exploding_substitution_gives_way_to_left_corners() {
    let letters: Vec<char> = ('A'..='N').collect();
    let chain = letters.windows(2).map(|pair| format!("{0} -> {1}a | {1}b; ", pair[0], pair[1]));
    let trace = traced(&(chain.collect::<String>() + "N -> c | Ad"), &to(Form::Gnf));
    assert!(matches!(trace.stages[4].findings, Findings::LeftCorners { .. }));
    assert_in_form(trace.result(), Form::Gnf);
    assert!(trace.result().rules().len() < 100);
}
