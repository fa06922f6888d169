//! Questions about the words of a grammar, answered on the grammar as it is: ε-rules, cycles and useless symbols
//! are all allowed. Only `staged` relies on the stages being right, so the rest can check them.

mod chart;
mod compare;
mod enumerate;
mod meter;
mod network;
mod packing;
mod renaming;
mod shortest;
mod staged;
mod table;
#[cfg(test)]
mod tests;
mod tree;

pub use chart::{Parse, Part, Rejection};
pub use compare::{Comparison, Effort, Side, Witness, differences, lacking_word};
pub use enumerate::{FirstWords, Rest, first_words};
pub use renaming::renaming;
pub use staged::{Cyk, Verdict, compare};
pub use table::{Span, Table};
pub use tree::Tree;

use crate::grammar::{Grammar, Pool, Terminal};
use network::Network;
use shortest::{Context, Least};

pub type Word = Vec<Terminal>;

pub fn names<'a>(pool: &'a Pool, word: &[Terminal]) -> Vec<&'a str> {
    word.iter().map(|&terminal| pool.name(terminal)).collect()
}

/// A grammar made ready for questions, in time about linear in its size. Keep it to ask many.
pub struct Language {
    grammar: Grammar,
    network: Network,
    /// By node; `None` where it derives no word.
    least: Vec<Option<Least>>,
    /// By node; `None` where it is useless.
    contexts: Vec<Option<Context>>,
    links: chart::Links,
}

impl Language {
    pub fn of(grammar: &Grammar) -> Self {
        let network = Network::of(grammar);
        let least = shortest::least(&network);
        let contexts = shortest::contexts(&network, &least);
        let links = chart::Links::of(&network, &least, &contexts);
        Self { grammar: grammar.clone(), network, least, contexts, links }
    }
}
