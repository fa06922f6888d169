//! Words, trees, derivations and comparisons, as a learner reads them.

mod comparison;
mod cyk;
mod grid;
mod parse;
mod quiz;
#[cfg(test)]
mod tests;
mod tree;

pub use comparison::{comparison, same_rules};
pub use cyk::{CykStep, Walk};
pub use grid::Grid;
pub use parse::outcome;
pub use quiz::Quiz;
pub use tree::{derivation_lines, fits_top_down, tree_lines};

use super::{Text, Voice};
use crate::engine::language::{FirstWords, Rest, names};
use crate::grammar::Terminal;

pub fn word(voice: Voice, word: &[Terminal]) -> Text {
    parse::abridged(voice, &names(voice.pool, word), usize::MAX)
}

/// `{ ε, ab, aabb, … }`, with no dots where that is the whole language; `∅` for the empty one.
pub fn word_set(voice: Voice, first: &FirstWords) -> Text {
    let dots = (first.rest != Rest::Nothing).then(|| Text::sign("…"));
    voice.set(first.words.iter().map(|each| word(voice, each)).chain(dots))
}
