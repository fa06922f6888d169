//! Answers whose verdicts were worked out from the definitions.

use serde::Deserialize;

use super::super::{Basis, MistakeKind, Verdict};
use super::{grade, grader, kinds, said};
use crate::engine::{StageKind, Watch};
use crate::grammar::testing::{cases_in, packed, words_up_to};
use crate::mark::Task::{self, Cnf, Gnf, Null, Simplify, Unit, Useless};
use crate::notation::Charset;

#[derive(Deserialize)]
struct Case {
    name: String,
    task: Task,
    grammar: String,
    answer: String,
    verdict: String,
    #[serde(default)]
    kinds: Vec<String>,
    word: Option<String>,
}

#[test]
fn every_likely_answer_gets_its_verdict_its_kinds_and_a_shortest_word() {
    let cases: Vec<Case> = cases_in(&[include_str!("../../../tests/cases/mistakes.toml")]);
    for Case { name, task, grammar, answer, verdict: expected, kinds: expected_kinds, word } in cases {
        let verdict = grade(task, &grammar, &answer);
        assert_eq!(verdict.is_correct(), expected == "correct", "{name}: {}", said(&verdict));
        assert!(
            expected_kinds.iter().all(|kind| kinds(&verdict).contains(&kind.as_str())),
            "{name}: {:?}",
            kinds(&verdict)
        );
        let found = verdict.mistakes().iter().find_map(|mistake| mistake.word.clone());
        assert_eq!(found.as_ref().map(Vec::len), word.as_ref().map(String::len), "{name}");
        if let Some(found) = found {
            let has_it = |text: &str| words_up_to(&packed(text), found.len()).contains(&found);
            assert_ne!(has_it(&grammar), has_it(&answer), "{name}");
        }
    }
}

/// The task, the exercise, the answer, and exactly the kinds that it shows.
const DIAGNOSED: &[(Task, &str, &str, &str)] = &[
    (Null, "S -> aAb; A -> c | ε", "S -> aAb; A -> c | ε", "unchanged empty-rule-left"),
    (Null, "S -> aAb; A -> c | ε", "S -> aAb; A -> c", "deleted-without-replacing missing-word"),
    (Null, "S -> aAb; A -> c | ε", "S -> ab; A -> c", "original-rule-dropped missing-word"),
    (
        Null,
        "S -> aAb; A -> c | ε",
        "S -> aAb | ab; A -> d",
        "unknown-terminal miscopied-symbol missing-word extra-word",
    ),
    (Null, "S -> aAb; A -> c | ε", "S -> aAb | ab", "undefined-variable missing-word"),
    (Null, "S -> aA; A -> BB; B -> b | ε", "S -> aA; A -> BB | B; B -> b", "direct-nullable-only missing-word"),
    (Null, "S -> AaB; A -> b | ε; B -> c | ε", "S -> AaB | a; A -> b; B -> c", "all-or-nothing missing-word"),
    (Null, "S -> AaB; A -> b | ε; B -> c | ε", "S -> AaB | Aa | aB; A -> b; B -> c", "one-omission-only missing-word"),
    // One version forgotten is carelessness, and no misconception.
    (Null, "S -> AaB; A -> b | ε; B -> c | ε", "S -> AaB | Aa | a; A -> b; B -> c", "missing-word"),
    (Null, "S -> aB; B -> Ab; A -> c | ε", "S -> aB | a; B -> Ab | b; A -> c", "nullable-by-one-symbol extra-word"),
    (Null, "S -> aS | ε", "S -> aS | a", "lost-empty-word"),
    (Null, "S -> aS | ε", "S -> aS | a | ε", "empty-rule-left"),
    (Null, "S -> aS | ε", "S -> aS", "deleted-without-replacing lost-empty-word missing-word"),
    (Null, "S -> aSb | ε | c", "Z -> S | ε; S -> aSb | c", "deleted-without-replacing missing-word"),
    (Null, "S -> aS | b", "Z -> S | ε; S -> aS | b", "extra-word"),
    (Null, "S -> AB; A -> a | ε; B -> b | ε", "S -> AB | A | B | ε; A -> a; B -> b", ""),
    (Null, "S -> SA | a; A -> b | ε", "S -> SA | S | a; A -> b", ""),
    (Null, "S -> aA; A -> ε", "S -> aA | a", ""),
    (Unit, "S -> A | a; A -> B | b; B -> c", "S -> a; A -> b; B -> c", "unit-rules-deleted missing-word"),
    (Unit, "S -> A | a; A -> B | b; B -> c", "S -> a | b", "one-unit-step-only missing-word"),
    (Unit, "S -> A | a; A -> b", "S -> a; A -> a | b", "unit-copied-backwards missing-word"),
    (Unit, "S -> A | a; A -> B | b; B -> c", "S -> a | b | c", ""),
    (Unit, "S -> A | aS; A -> ε", "S -> aS | ε", ""),
    (Unit, "S -> A | a; A -> S | b", "S -> S | a | b", "unit-rule-left"),
    (Useless, "S -> a | AB; A -> b; B -> cB", "S -> a; A -> b", "reachable-first useless-left"),
    (Useless, "S -> a | bB; B -> cB; C -> c", "S -> a | bB; B -> cB", "recursion-counted-as-generating useless-left"),
    (Useless, "S -> a | bB; B -> cB; C -> c", "S -> a; C -> c", "useless-left"),
    (Useless, "S -> a | bB; B -> cB", "S -> a | b", "symbol-erased-not-rule extra-word"),
    (Useless, "S -> a | bA; A -> bB; B -> c", "S -> a", "generating-stopped-early missing-word"),
    (
        Useless,
        "S -> aA; A -> a | bB; B -> c",
        "S -> aA; A -> a | bB",
        "reachable-stopped-early useless-left missing-word",
    ),
    (
        Simplify,
        "S -> AB; A -> a | ε; B -> bB | b",
        "S -> AB | B; A -> a; B -> bB | b",
        "unit-before-null unit-rule-left",
    ),
    (Simplify, "S -> A | aS; A -> b", "S -> b | aS; A -> b", "useless-too-early useless-left"),
    (Simplify, "S -> aS | ε", "Z -> S | ε; S -> aS | a", "unit-rule-left"),
    (Cnf, "S -> aA; A -> a | b", "S -> AA; A -> a | b", "variable-reused-for-terminal extra-word"),
    (Cnf, "S -> aAb; A -> c | ε", "S -> XY; Y -> AB; X -> a; B -> b; A -> c", "deleted-without-replacing missing-word"),
    (Cnf, "S -> ab", "S -> X; X -> AB; A -> a; B -> b", "helper-for-whole-rule unit-rule-left not-cnf"),
    (Cnf, "S -> ab", "S -> AB; A -> a; B -> b; C -> a", ""),
    (Gnf, "S -> aSb | c", "S -> aSb | c", "unchanged not-gnf"),
    (Gnf, "S -> Sa | b", "S -> b | SA; A -> a", "not-gnf"),
    (Gnf, "S -> Sa | b", "S -> b", "left-recursion-deleted missing-word"),
    (Gnf, "S -> Sa | b", "S -> bZ; Z -> a | aZ", "repetition-made-compulsory missing-word"),
    (Gnf, "S -> Sa | b", "S -> b | bZ; Z -> a | aZ", ""),
    (Task::LeftRecursion, "S -> Sa | b", "S -> b | bZ; Z -> a | Za", "left-recursion-left"),
    (Task::LeftFactoring, "S -> abc | abd", "S -> aX; X -> bc | bd", "common-prefix-left"),
    // It has X → cX, so it has not deleted the left recursion.
    (Gnf, "S -> cSa | Aa; A -> Ac | b", "S -> cSY | bY | bXY; X -> cX; Y -> a", "repetition-never-ends missing-word"),
    (Gnf, "S -> AB; A -> a | b; B -> c", "S -> aB; B -> c", "one-alternative-substituted missing-word"),
    (
        Unit,
        "S -> A | aB; A -> c; B -> d",
        "S -> d | aB; A -> c; B -> d",
        "unit-from-wrong-variable missing-word extra-word",
    ),
    (
        Useless,
        "S -> aS | bA | c; A -> aA | b; B -> b",
        "S -> bA | c; A -> b",
        "recursion-taken-for-useless missing-word",
    ),
    (Useless, "S -> aA | cC; A -> b | B; B -> bB; C -> c", "S -> cC; C -> c", "dropped-for-one-dead-rule missing-word"),
    (Cnf, "S -> aS | a | b", "S -> XS | b; X -> a", "terminal-rule-lost missing-word"),
    (Cnf, "S -> aSb | bSa | c", "S -> XP | YP | c; P -> SY | SX; X -> a; Y -> b", "helper-for-two-things extra-word"),
    (Cnf, "S -> aS | Sb | c", "S -> XS | SY | c; X -> b; Y -> a", "helpers-swapped missing-word extra-word"),
    (Cnf, "S -> aSb | c", "S -> XS | c; P -> SY; X -> a; Y -> b", "helper-not-used extra-word missing-word"),
    (Cnf, "S -> ab | a", "S -> XY | b; X -> a; Y -> b", "miscopied-symbol missing-word extra-word"),
    (Gnf, "S -> AA | a; A -> SS | b", "S -> bA | a | aSA; A -> b | aS", "left-recursion-deleted missing-word"),
    (Cnf, "S -> aSb | c", "S -> XSY | c; P -> SY; X -> a; Y -> b", "helper-not-used not-cnf"),
    (
        Cnf,
        "S -> aSb | bSa | c",
        "S -> XP | YP | c; P -> SY; X -> a; Y -> b",
        "helper-for-two-things missing-word extra-word",
    ),
    (Cnf, "S -> aS | bS | c", "S -> XS | c; X -> a | b", ""),
    // The new start is the fix's, and what fits in a grammar that was made up anew fits by chance.
    (Cnf, "S -> aSbS | ε", "S -> AS | ε; A -> LB; B -> SR; L -> a; R -> b", "empty-rule-left not-cnf"),
    (
        Task::LeftRecursion,
        "S -> Aa | Bb; A -> Aa | Abc | c | Sb; B -> bb",
        "S -> BbZ; Z -> ε | ZaA; A -> SbY | cY; Y -> ε | Ya | Ybc; B -> bb",
        "left-recursion-left missing-word extra-word",
    ),
    // A misconception in one place only, two together, and one beside a typo.
    (
        Null,
        "S -> aA | bB; A -> c | ε; B -> d | ε",
        "S -> aA | a | bB; A -> c; B -> d",
        "deleted-without-replacing missing-word",
    ),
    (Simplify, "S -> aA | B; A -> c | ε; B -> d", "S -> a", "original-rule-dropped unit-rules-deleted missing-word"),
    (
        Null,
        "S -> aA | b; A -> BB; B -> b | ε",
        "S -> aA | x; A -> BB | B; B -> b",
        "unknown-terminal miscopied-symbol direct-nullable-only missing-word extra-word",
    ),
    (Null, "S -> aA; A -> b | ε", "N = {S, A}\nNullable = {}\nS -> aA; A -> b", "wrong-set"),
    (Null, "S -> aA; A -> b | ε", "Given:\nS -> aA; A -> a | ε\nResult:\nS -> aA | a; A -> a", "question-miscopied"),
];

#[test]
fn an_answer_is_blamed_for_what_it_shows_and_no_more() {
    let blamed = |&(task, exercise, answer, expected): &(Task, &str, &str, &str)| {
        let found = kinds(&grade(task, exercise, answer)).join(" ");
        (found != expected).then(|| format!("{answer} for {exercise}: {found}, not {expected}"))
    };
    let failures: Vec<String> = DIAGNOSED.iter().filter_map(blamed).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn every_kind_has_a_case_and_is_in_the_manual() {
    for kind in MistakeKind::ALL.iter().map(|kind| kind.name()) {
        assert!(DIAGNOSED.iter().any(|case| case.3.split(' ').any(|named| named == kind)), "{kind}");
        assert!(include_str!("../../../docs/mistakes.md").contains(&format!("`{kind}`")), "{kind}");
    }
}

#[test]
fn dropping_the_empty_word_turns_the_verdicts_round() {
    let grader = grader(Null, "S -> aS | ε", true);
    let kinds_of = |answer| kinds(&grader.grade(answer, &Watch::default()).unwrap());
    assert!(kinds_of("S -> aS | a").is_empty());
    assert_eq!(kinds_of("Z -> S | ε; S -> aS | a"), ["empty-rule-left", "extra-word"]);
    assert_eq!(kinds_of("S -> aS | a; S' -> S | ε"), ["empty-rule-left", "extra-word"]);
}

#[test]
fn correct_is_exact_only_where_it_is_proved() {
    let basis = |task, exercise, answer| match grade(task, exercise, answer) {
        Verdict::Correct { basis, .. } => basis,
        other => panic!("{answer}: {}", said(&other)),
    };
    assert_eq!(basis(Cnf, "S -> aSb | c", "S -> KR | c; K -> LS; L -> a; R -> b"), Basis::Exact);
    assert_eq!(basis(Useless, "S -> AA; A -> a | b", "S -> aA | bA; A -> a | b"), Basis::Exact);
    assert!(matches!(basis(Useless, "S -> aS | a", "S -> SS | a"), Basis::Bounded(10..)));
}

#[test]
fn a_sparse_language_is_compared_on_long_words() {
    // Right for every aⁿ below n = 17, and no rule's own shortest word gives it away.
    let verdict = grade(Useless, "S -> aS | a", "S -> AA | a; A -> BB | a; B -> CC | a; C -> DD | a; D -> a");
    assert_eq!(verdict.mistakes().last().unwrap().word.as_ref().map(Vec::len), Some(17));
}

#[test]
fn a_rule_too_long_to_try_is_never_passed_as_correct() {
    let doubling: String = (0..60).map(|n| format!("A{n} -> A{} A{}\n", n + 1, n + 1)).collect();
    let verdict = grade(Useless, "S -> aS | b", &format!("S -> a S | b | A0\n{doubling}A60 -> a"));
    assert!(
        matches!(&verdict, Verdict::Unreadable(faults) if faults[0].message.starts_with("too large")),
        "{verdict:?}"
    );
}

#[test]
fn an_exercise_with_too_many_variants_can_still_be_graded() {
    let names: Vec<String> = (0..30).map(|n| format!("A{n}")).collect();
    let optional: String = names.iter().map(|name| format!("{name} -> a | ε\n")).collect();
    let answer: String = (1..30).map(|n| format!("B{n} -> a | a B{}\n", n + 1)).collect();
    let verdict =
        grade(Null, &format!("S -> b {}\n{optional}", names.join(" ")), &format!("S -> b | b B1\n{answer}B30 -> a"));
    assert!(verdict.is_correct(), "{}", said(&verdict));
}

#[test]
fn a_mistake_points_to_the_step_that_shows_it() {
    for (task, exercise, answer, stage, subject) in [
        (Null, "S -> aA; A -> BB; B -> b | ε", "S -> aA; A -> BB | B; B -> b", StageKind::Null, "A"),
        (
            Null,
            "S -> c | AaB; A -> b | ε; B -> c | ε",
            "S -> c | AaB | Aa | a; A -> b; B -> c",
            StageKind::Null,
            "S → aB",
        ),
        (Unit, "S -> aA; A -> B; B -> C; C -> c | cB", "S -> aA; B -> c | cB; A -> c", StageKind::Unit, "A → cB"),
        (Useless, "S -> a | AB; A -> b; B -> cB", "S -> a; A -> b", StageKind::Reachable, "A"),
        (Cnf, "S -> aS | Sb | c", "S -> AS | Sb | c; A -> a", StageKind::Cnf, "S → Sb"),
    ] {
        let grader = grader(task, exercise, false);
        let spot = grader.grade(answer, &Watch::default()).unwrap().mistakes()[0].shown_at.unwrap();
        let voice = grader.voice();
        let shown = spot.rule.map(|rule| voice.rule(rule)).or(spot.symbol.map(|symbol| voice.symbol(symbol))).unwrap();
        assert_eq!((spot.stage, shown.plain(Charset::Unicode).as_str()), (stage, subject), "{answer}");
    }
}
