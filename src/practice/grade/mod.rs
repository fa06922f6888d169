//! Grades whole answers. Any grammar of the right form and the same language is correct.

mod verdict;

use std::sync::Arc;

pub use verdict::{Basis, Mistake, MistakeKind, Spot, Verdict};

use super::{Exercise, Task};
use crate::engine::language::{Effort, Language, differences};
use crate::engine::{self, Halt, Trace, Watch};
use crate::explain::Text;
use crate::grammar::Grammar;

/// An exercise made ready for many answers.
pub struct Grader {
    trace: Arc<Trace>,
}

impl Grader {
    pub fn new(grammar: &Grammar, task: Task, drop_empty: bool, watch: &Watch) -> Result<Self, Halt> {
        Ok(Self { trace: Arc::new(engine::run(grammar, &task.plan(drop_empty), watch)?) })
    }

    pub fn of(exercise: &Exercise, watch: &Watch) -> Result<Self, Halt> {
        Self::new(&exercise.grammar, exercise.task, exercise.drop_empty, watch)
    }

    /// The model solution; its result is the model answer.
    pub fn trace(&self) -> &Arc<Trace> {
        &self.trace
    }

    /// Fails only if cancelled.
    pub fn grade(&self, answer: &str, watch: &Watch) -> Result<Verdict, Halt> {
        let answer = match crate::notation::read(answer, &Default::default(), watch.limits) {
            Ok(reading) => reading.grammar,
            Err(faults) => return Ok(Verdict::Unreadable(faults)),
        };
        let found = differences(&Language::of(self.trace.result()), &Language::of(&answer), Effort::QUICK, watch)?;
        let drop_empty = self.trace.plan.drop_empty;
        let left = self.trace.stages.iter().find(|s| !engine::offending_rules(&answer, s.kind, drop_empty).is_empty());
        if left.is_none() && found.witness().is_none() {
            return Ok(Verdict::Correct { basis: Basis::Bounded(found.checked_up_to), notes: Vec::new() });
        }
        let shown_at = Some(Spot { stage: left.unwrap_or(&self.trace.stages[0]).kind, symbol: None, rule: None });
        let message = Text::words("The form or the language is wrong.");
        let mistake = Mistake { kind: MistakeKind::MissingWord, message, word: None, concept: None, shown_at };
        Ok(Verdict::Wrong { mistakes: vec![mistake], notes: Vec::new() })
    }
}
