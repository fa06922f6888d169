//! Answers that people posted. Each cause there is model-labelled, and is matched here with the kinds that say it.

use serde::Deserialize;

use super::fixes::{has_form, lettered};
use super::{grader, kinds, said};
use crate::engine::Watch;
use crate::grammar::testing::{cases_in, packed, words_up_to};
use crate::mark::Task;

#[derive(Deserialize)]
struct Case {
    name: String,
    task: Task,
    #[serde(default)]
    drop_empty: bool,
    grammar: String,
    answer: String,
    verdict: String,
}

const CAUSES: [(&str, &[&str]); 11] = [
    ("unit-from-wrong-variable", &["unit-from-wrong-variable"]),
    ("original-dropped-once", &["original-rule-dropped"]),
    ("null-wrong-letter", &["miscopied-symbol"]),
    ("useful-variable-removed", &["dropped-for-one-dead-rule"]),
    ("start-keeps-empty-rule", &["empty-rule-left"]),
    ("helper-for-whole-rule", &["helper-for-whole-rule"]),
    ("gnf-first-alternative-only", &["one-alternative-substituted", "left-recursion-deleted"]),
    ("single-terminal-rules-lost", &["terminal-rule-lost"]),
    ("two-copying-slips", &["miscopied-symbol"]),
    ("recursion-taken-for-useless", &["recursion-taken-for-useless"]),
    ("indirect-nullable-and-case-slip", &["direct-nullable-only", "unknown-terminal"]),
];

#[test]
fn every_posted_answer_gets_its_verdict_its_cause_and_a_right_fix() {
    let cases: Vec<Case> = cases_in(&[include_str!("../../../tests/cases/posted.toml")]);
    for Case { name, task, drop_empty, grammar, answer, verdict: expected } in cases {
        let verdict = grader(task, &grammar, drop_empty).grade(&answer, &Watch::default()).unwrap();
        assert_eq!(verdict.is_correct(), expected == "correct", "{name}: {}", said(&verdict));
        if verdict.is_correct() {
            continue;
        }
        let (_, causes) = CAUSES.iter().find(|(own, _)| *own == name).unwrap();
        assert!(causes.iter().all(|cause| kinds(&verdict).contains(cause)), "{name}: {}", said(&verdict));
        let (mended, mut words) = (&verdict.fix().expect(&name).mended, words_up_to(&packed(&grammar), 6));
        words.retain(|word| !(drop_empty && word.is_empty()));
        assert!(has_form(task, &lettered(mended)) && words_up_to(mended, 6) == words, "{name}");
    }
}
