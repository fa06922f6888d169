//! Counts answers. A question counts once however many tries it takes, and a slip once however often it comes back.

use rustc_hash::FxHashSet;

use super::question::Question;
use crate::grammar::{Symbol, Variable};
use crate::practice::Concept;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Mark {
    #[default]
    Clean,
    /// Wrong, but only as an earlier answer was. It counts neither way.
    Repeat,
    Slipped,
}

#[derive(Debug, Default)]
pub struct Score {
    /// For each concept, in the order met: how many were right first time, of how many.
    pub by_concept: Vec<(Concept, usize, usize)>,
    /// Of the open question.
    mark: Mark,
    stage: Option<usize>,
    /// The symbols misjudged in this stage, each with the A of its D(A).
    misjudged: FxHashSet<(Option<Variable>, Symbol)>,
    /// The concepts met in this stage, and whether each is still free of slips.
    met: Vec<(Concept, bool)>,
    results: Vec<(Concept, bool)>,
}

impl Score {
    /// How many were right first time, of how many.
    pub fn total(&self) -> (usize, usize) {
        self.by_concept.iter().fold((0, 0), |sum, &(_, right, asked)| (sum.0 + right, sum.1 + asked))
    }

    /// What progress has yet to hear. A stage gives one result for each concept, as an exercise does.
    pub fn take_results(&mut self) -> Vec<(Concept, bool)> {
        std::mem::take(&mut self.results)
    }

    pub(super) fn enter(&mut self, stage: Option<usize>) {
        if std::mem::replace(&mut self.stage, stage) != stage {
            self.misjudged.clear();
            self.results.extend(self.met.drain(..).filter(|&(_, is_clean)| is_clean));
        }
    }

    /// Returns whether this only repeats the slips of earlier questions.
    pub(super) fn slip(&mut self, question: &Question, about: impl IntoIterator<Item = Option<Symbol>>) -> bool {
        let mut is_new = false;
        for symbol in about {
            is_new |= symbol.is_none_or(|symbol| self.misjudged.insert((question.closure_of, symbol)));
        }
        match self.mark {
            Mark::Slipped => {}
            _ if is_new => {
                self.mark = Mark::Slipped;
                self.count(question.concept, false);
            }
            _ => self.mark = Mark::Repeat,
        }
        self.mark == Mark::Repeat
    }

    pub(super) fn close(&mut self, concept: Concept) {
        if std::mem::take(&mut self.mark) == Mark::Clean {
            self.count(concept, true);
        }
    }

    fn count(&mut self, concept: Concept, right: bool) {
        match self.by_concept.iter_mut().find(|row| row.0 == concept) {
            Some(row) => *row = (concept, row.1 + usize::from(right), row.2 + 1),
            None => self.by_concept.push((concept, right.into(), 1)),
        }
        if !right && !self.met.contains(&(concept, false)) {
            self.results.push((concept, false));
        }
        match self.met.iter_mut().find(|met| met.0 == concept) {
            Some(met) => met.1 &= right,
            None => self.met.push((concept, right)),
        }
    }
}
