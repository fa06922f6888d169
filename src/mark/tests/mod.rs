mod by_hand;
mod cases;
mod dressed;
mod fixes;
mod misled;
mod pasted;
mod planted;
mod posted;
mod properties;
mod reading;
mod sets;
mod slips;
mod verdicts;
mod working;

use super::{Grader, Verdict};
use crate::engine::{Course, Watch};
use crate::grammar::Limits;
use crate::mark::Task;
use crate::notation::{self, Charset, Hints};

fn grader(task: Task, exercise: &str, drop_empty: bool) -> Grader {
    let reading = notation::read(exercise, &Hints::default(), Limits::default()).unwrap();
    let plan = task.plan(&reading.grammar, Course::own(), Some(drop_empty));
    Grader::new(&reading.grammar, task, &plan, &Watch::default()).unwrap()
}

fn grade(task: Task, exercise: &str, answer: &str) -> Verdict {
    grader(task, exercise, false).grade(answer, &Watch::default()).unwrap()
}

/// Empty for a correct answer.
#[track_caller]
fn kinds(verdict: &Verdict) -> Vec<&'static str> {
    assert!(!matches!(verdict, Verdict::Unreadable(_)), "{verdict:?}");
    verdict.mistakes().iter().map(|mistake| mistake.kind.name()).collect()
}

fn said(verdict: &Verdict) -> String {
    let texts = verdict.mistakes().iter().map(|mistake| &mistake.message).chain(verdict.notes());
    texts.map(|text| text.plain(Charset::Unicode)).collect::<Vec<_>>().join("\n")
}
