//! Answers as people paste them.

use serde::Deserialize;

use super::{grader, said};
use crate::answer::Manner;
use crate::engine::{Course, Watch};
use crate::grammar::mutation::fuzz;
use crate::grammar::testing::cases_in;
use crate::mark::{Goal, Grader, Kind, Marking, Policy, Task, Transformation, Verdict};
use crate::notation;
use crate::practice::{Checker, Exercise};

#[derive(Deserialize)]
struct Case {
    name: String,
    task: Kind,
    grammar: String,
    #[serde(default)]
    args: Vec<String>,
    answer: String,
    verdict: String,
    #[serde(default)]
    wrong_lines: Vec<usize>,
    #[serde(default)]
    may_refuse: bool,
}

fn policy(is_working: bool) -> Policy {
    Policy { manner: Manner { parts_at_blank_lines: is_working, ..Manner::default() }, is_final: false }
}

pub fn marking(grader: &Grader, answer: &str, is_working: bool) -> Marking {
    grader.mark(answer, &policy(is_working), &Watch::default()).unwrap()
}

pub fn name(verdict: &Verdict) -> &'static str {
    match verdict {
        Verdict::Correct { .. } => "correct",
        Verdict::Wrong { .. } => "wrong",
        Verdict::Unreadable(_) => "unreadable",
    }
}

pub fn blamed(verdict: &Verdict) -> Vec<usize> {
    verdict.steps().iter().filter(|step| !step.mistakes.is_empty()).map(|step| *step.lines.start()).collect()
}

fn cases() -> Vec<Case> {
    let files = [include_str!("../../../tests/cases/answers.toml"), include_str!("../../../tests/cases/layouts.toml")];
    cases_in(&files)
}

impl Case {
    fn has(&self, flag: &str) -> bool {
        self.args.iter().any(|own| own == flag)
    }

    fn exercise(&self) -> Exercise {
        let reading = notation::read(&self.grammar, &Default::default(), Default::default()).unwrap();
        let goal = match self.task {
            Kind::Transform(task) => Goal::Transform(Transformation::of(
                &reading.grammar,
                task,
                Course::own(),
                Some(self.has("--drop-empty")),
            )),
            kind => Goal::on_word(kind, &reading.grammar, &self.args[1], None, &Watch::default()).unwrap(),
        };
        Exercise::given(&self.name, &reading, goal, Course::own())
    }
}

#[test]
fn no_verdict_is_false_and_just_the_wrong_steps_are_blamed() {
    let failure = |case: Case| {
        let (exercise, watch) = (case.exercise(), Watch::default());
        let marking =
            Checker::of(&exercise, policy(case.has("--working")), &watch).unwrap().check(&case.answer, &watch).unwrap();
        let is_refused = case.may_refuse && name(&marking) == "unreadable";
        let is_true = is_refused || (name(&marking), blamed(&marking)) == (&case.verdict[..], case.wrong_lines);
        (!is_true).then(|| {
            format!("{}: {} {:?} {:?}\n{}", case.name, name(&marking), blamed(&marking), marking.lines, said(&marking))
        })
    };
    let failures: Vec<String> = cases().into_iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn each_alternative_is_placed_in_the_text() {
    let answer = "Step 1\n$S \\to a\\underline{A} \\mid a$\nA -> b";
    let written = marking(&grader(Task::Null, "S -> aA; A -> b | ε", false), answer, false).grammars.remove(0);
    let places = Vec::from_iter(
        written.places.iter().map(|(rule, bytes)| (written.grammar.pool().right(*rule).len(), &answer[bytes.clone()])),
    );
    assert_eq!(places, [(2, "a\\underline{A"), (1, "a"), (1, "b")]);
}

#[test]
fn a_mutated_working_has_a_role_for_every_line() {
    let cases = cases();
    let (exercises, watch) = (Vec::from_iter(cases.iter().map(Case::exercise)), Watch::default());
    let checkers = Vec::from_iter(exercises.iter().map(|own| Checker::of(own, policy(false), &watch).unwrap()));
    // The first line says whose exercise it answers.
    let samples = Vec::from_iter(cases.iter().enumerate().map(|(at, case)| format!("{at}.\n{}", case.answer)));
    fuzz(&samples, |bytes| {
        let Ok(text) = notation::decode(bytes.to_vec()) else { return };
        let at = text.split('.').next().and_then(|number| number.parse().ok()).unwrap_or(text.len()) % checkers.len();
        let marking = checkers[at].check(&text, &watch).unwrap();
        let filled = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).count();
        assert!(marking.lines.len() == filled || name(&marking) == "unreadable");
        assert!(marking.grammars.iter().flat_map(|own| &own.places).all(|place| text.get(place.1.clone()).is_some()));
    });
}
