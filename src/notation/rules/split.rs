//! Splits bare text into symbols: by letters, by words, or as the variables of a file that quotes its terminals.

use unicode_normalization::char::is_combining_mark;
use unicode_segmentation::UnicodeSegmentation;

use crate::grammar::{NameTable, Symbol};
use crate::notation::layout::lexer;
use crate::notation::names::{self, is_name_character};

/// One symbol's worth of bare text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Atom<'a> {
    /// A left side, or a name that the header lists.
    Declared(&'a str, Symbol),
    /// A variable with no rules.
    Variable(&'a str),
    Terminal(&'a str),
}

/// The declared names, by spelling.
pub struct Names {
    spellings: NameTable,
    /// By the number of the spelling.
    symbols: Vec<Symbol>,
    /// For each first byte, a bit for each length that a name has. Longer names match only as a whole.
    lengths: [u32; 256],
}

impl Default for Names {
    fn default() -> Self {
        Self { spellings: NameTable::default(), symbols: Vec::new(), lengths: [0; 256] }
    }
}

impl Names {
    /// The first meaning given to a spelling stays.
    pub fn declare(&mut self, spelling: &str, symbol: impl Into<Symbol>) {
        if let Some(first) = spelling.bytes().next() {
            self.lengths[first as usize] |= 1u32.checked_shl(spelling.len() as u32).unwrap_or(0);
            if self.spellings.intern(spelling) as usize == self.symbols.len() {
                self.symbols.push(symbol.into());
            }
        }
    }

    pub fn get(&self, spelling: &str) -> Option<Symbol> {
        self.spellings.find(spelling).map(|number| self.symbols[number as usize])
    }

    fn variable<'a>(&self, name: &'a str) -> Atom<'a> {
        self.get(name).map_or(Atom::Variable(name), |symbol| Atom::Declared(name, symbol))
    }

    /// The longest name that `text` starts with, and its length. `S` does not start `S'`.
    fn longest(&self, text: &str) -> Option<(Symbol, usize)> {
        let mut lengths = self.lengths[*text.as_bytes().first()? as usize];
        while let Some(length) = lengths.checked_ilog2() {
            lengths ^= 1 << length;
            if let Some((name, rest)) = text.split_at_checked(length as usize)
                && let Some(symbol) = self.get(name)
                && (symbol.terminal().is_some() || !rest.starts_with(|c| c == '\'' || names::is_subscript(c)))
            {
                return Some((symbol, name.len()));
            }
        }
        None
    }

    /// Each declared name, each capital with its marks, and each other character.
    pub fn letters<'a>(&self, mut text: &'a str) -> impl Iterator<Item = Atom<'a>> {
        std::iter::from_fn(move || {
            let first = text.chars().next()?;
            let after = &text[first.len_utf8()..];
            let marked = first.len_utf8() + if first.is_uppercase() { names::marks_length(after) } else { 0 };
            let (atom, length) = match self.longest(text) {
                Some((symbol, length)) if length >= marked => (Atom::Declared(&text[..length], symbol), length),
                _ if first.is_uppercase() => {
                    let name = &text[..marked + self.number_length(text, marked)];
                    (self.variable(name), name.len())
                }
                _ if first.is_ascii() && !after.starts_with(is_combining_mark) => (Atom::Terminal(&text[..1]), 1),
                _ => text.graphemes(true).next().map(|letter| (Atom::Terminal(letter), letter.len()))?,
            };
            text = &text[length..];
            Some(atom)
        })
    }

    /// Beside a declared `A1` and no `A`, the digits of `A2` are part of its name.
    fn number_length(&self, text: &str, letter: usize) -> usize {
        let digits = text[letter..].bytes().take_while(u8::is_ascii_digit).count();
        let has_sibling = || (0..10).any(|digit| self.get(&format!("{}{digit}", &text[..letter])).is_some());
        if digits > 0 && self.lengths[text.as_bytes()[0] as usize] > 0b11 && has_sibling() { digits } else { 0 }
    }

    /// The words and operators of `text`. `p.m.` is one word, but `(E)` and `id+id` are three.
    pub fn words<'a>(&self, text: &'a str) -> impl Iterator<Item = &'a str> {
        let is_joined = || {
            text.chars().all(|c| is_name_character(c) || "-.'".contains(c))
                && text.starts_with(is_name_character)
                && !text.split(['-', '.']).any(|part| self.get(part).is_some() || names::is_keyword(part))
        };
        let whole = self.get(text).is_some() || is_joined();
        let mut rest = text;
        std::iter::from_fn(move || {
            let first = rest.chars().next()?;
            let run = |wanted: fn(char) -> bool| rest.find(|c| !wanted(c)).unwrap_or(rest.len());
            let declared = self.longest(rest).map_or(0, |(_, length)| length);
            let length = match first {
                _ if whole => rest.len(),
                _ if is_name_character(first) => run(|c| is_name_character(c) || c == '\''),
                _ if is_operator(first) && declared == 0 => run(is_operator),
                _ => rest.graphemes(true).next()?.len(),
            };
            let word;
            (word, rest) = rest.split_at(length.max(declared));
            Some(word)
        })
    }

    /// In a file that quotes its terminals: each word is a variable, and `E'+'T` has a quoted `+`.
    pub fn beside_quotes<'a>(&self, mut text: &'a str) -> impl Iterator<Item = Atom<'a>> {
        std::iter::from_fn(move || {
            let first = text.chars().next()?;
            let quoted = (first == '\'').then(|| lexer::quote_length(text.as_bytes())).flatten();
            let (atom, length) = if let Some(length) = quoted {
                (Atom::Terminal(&text[1..length - 1]), length)
            } else if first.is_alphabetic() || first == '_' {
                let stem = text.find(|c| !is_name_character(c) && c != '-').unwrap_or(text.len());
                let primed = text.len() - text[stem..].trim_start_matches('\'').len();
                let opens_quote = primed > stem && self.get(&text[..primed]).is_none() && text[primed..].contains('\'');
                let name = &text[..if opens_quote { stem } else { primed }];
                (self.variable(name), name.len())
            } else {
                let digits = text.bytes().take_while(u8::is_ascii_digit).count();
                let mark = &text[..digits.max(first.len_utf8())];
                (Atom::Terminal(mark), mark.len())
            };
            text = &text[length..];
            Some(atom)
        })
    }
}

fn is_operator(c: char) -> bool {
    "+-*/=<>!&:.%^".contains(c)
}
