//! A trace to steps: the sentences, sets and changes that a learner reads.

mod examples;
pub mod graph;
pub mod language;
mod text;
mod voice;

pub use examples::Example;
pub use text::{Ink, Piece, Text, printable, subscript, transliterate};
pub use voice::{Spacing, Spell, Voice, counted};
