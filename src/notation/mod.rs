//! Bytes to a grammar with notes and located errors, and back.

use crate::grammar::{Grammar, Limits};

/// How an unquoted right side splits into terminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbols {
    Letters,
    Words,
}

/// What the user says to settle what a text leaves open.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hints {
    pub start: Option<String>,
    pub epsilon: Option<String>,
    pub symbols: Option<Symbols>,
}

/// The hint that gives the other reading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    Start(String),
    Epsilon(String),
    Symbols(Symbols),
}

/// A place in the decoded text. Lines and columns count from 1; columns and lengths count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub line: usize,
    pub column: usize,
    pub length: usize,
}

/// A choice that the reader made, which the user should know about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub message: String,
    pub place: Option<Place>,
    pub remedy: Option<Remedy>,
}

/// Why a text cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub message: String,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub struct Reading {
    pub grammar: Grammar,
    pub notes: Vec<Note>,
}

/// The characters that the writer uses for arrows and ε.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Charset {
    #[default]
    Unicode,
    Ascii,
}

impl Hints {
    pub fn apply(&mut self, remedy: &Remedy) {
        match remedy {
            Remedy::Start(name) => self.start = Some(name.clone()),
            Remedy::Epsilon(token) => self.epsilon = Some(token.clone()),
            Remedy::Symbols(symbols) => self.symbols = Some(*symbols),
        }
    }
}

/// Text with `\n` line ends and no byte-order mark. Refuses binary data.
pub fn decode(_bytes: Vec<u8>) -> Result<String, Fault> {
    todo!()
}

/// Reads any notation, JFLAP's included. Reports every fault, in order.
pub fn read(_text: &str, _hints: &Hints, _limits: Limits) -> Result<Reading, Vec<Fault>> {
    todo!()
}

/// Text that reads back as the same grammar, one line for each variable.
pub fn write(_grammar: &Grammar, _charset: Charset) -> String {
    todo!()
}

/// A JFLAP file, or the reason that this grammar cannot be one.
pub fn write_jff(_grammar: &Grammar) -> Result<String, String> {
    todo!()
}

/// Splits a typed word into terminal names, as the grammar's own terminals are split.
pub fn split_word(_grammar: &Grammar, _word: &str) -> Vec<String> {
    todo!()
}
