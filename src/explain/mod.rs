//! A trace to steps: the sentences, sets and changes that a learner reads.

mod changes;
mod examples;
pub mod graph;
pub mod language;
mod listing;
mod moves;
mod outcome;
mod page;
mod procedure;
mod sets;
pub mod solution;
mod summary;
#[cfg(test)]
mod tests;
mod text;
mod voice;
mod walkthrough;
mod why;

pub use changes::{Change, Fate};
pub use examples::Example;
pub use listing::{Listing, Standing, Subject};
pub use page::{Detail, Page, describe_grammar};
pub use procedure::{stage_heading, stage_label};
pub use sets::{SetName, SetSoFar};
pub use summary::{Tally, leftovers, remarks};
pub use text::{Ink, Piece, Text, printable, subscript, transliterate};
pub use voice::{Spacing, Spell, Voice, counted};
pub use walkthrough::{Step, Walkthrough};
pub use why::Answer;
