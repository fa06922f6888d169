//! A line of prose and mathematics, which each view dresses in its own way.

use std::borrow::Cow;

use crate::notation::Charset;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    /// Our own prose.
    Words,
    /// Our own mathematics: arrows, braces, ε, set names such as W₂, and the gaps between symbols.
    Sign,
    Variable,
    Terminal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub ink: Ink,
    pub text: String,
    /// What the reader should look at in this step.
    pub marked: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    pub pieces: Vec<Piece>,
}

impl Piece {
    /// The user's own names stay as they are, whatever the charset.
    pub fn spelled(&self, charset: Charset) -> Cow<'_, str> {
        match self.ink {
            Ink::Words | Ink::Sign => transliterate(&self.text, charset),
            Ink::Variable | Ink::Terminal => Cow::Borrowed(&self.text),
        }
    }
}

impl Text {
    pub fn new(ink: Ink, text: impl Into<String>) -> Self {
        let text = text.into();
        let text = if text.contains(char::is_control) { printable(&text) } else { text };
        Self { pieces: vec![Piece { ink, text, marked: false }] }
    }

    pub fn words(text: impl Into<String>) -> Self {
        Self::new(Ink::Words, text)
    }

    pub fn sign(text: impl Into<String>) -> Self {
        Self::new(Ink::Sign, text)
    }

    pub fn then(mut self, next: Text) -> Self {
        self.push(next);
        self
    }

    pub fn push(&mut self, next: Text) {
        self.pieces.extend(next.pieces);
    }

    pub fn marked_if(mut self, marked: bool) -> Self {
        self.pieces.iter_mut().for_each(|piece| piece.marked |= marked);
        self
    }

    pub fn joined(parts: impl IntoIterator<Item = Text>, between: &Text) -> Self {
        let mut whole = Self::default();
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 {
                whole.push(between.clone());
            }
            whole.push(part);
        }
        whole
    }

    /// Cut to a length that no homework reaches and a screen can lay out at once.
    pub fn abridged(&self) -> Cow<'_, Self> {
        const MOST_PIECES: usize = 600;
        match self.pieces.get(..MOST_PIECES).filter(|kept| kept.len() < self.pieces.len()) {
            Some(kept) => Cow::Owned(Self { pieces: kept.to_vec() }.then(Self::words(" …"))),
            None => Cow::Borrowed(self),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    pub fn plain(&self, charset: Charset) -> String {
        self.pieces.iter().map(|piece| piece.spelled(charset)).collect()
    }
}

/// Replaces control characters, which must never reach a terminal. Line ends are among them.
pub fn printable(text: &str) -> String {
    let tame = |c: char| match c {
        '\t' | '\n' => ' ',
        c if c.is_control() => '?',
        c => c,
    };
    text.chars().map(tame).collect()
}

/// Spells our own signs in the charset. Characters that we never write pass through.
pub fn transliterate(text: &str, charset: Charset) -> Cow<'_, str> {
    if charset == Charset::Unicode || text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let mut ascii = String::with_capacity(text.len());
    for c in text.chars() {
        match (c, ascii_for(c)) {
            ('₀'..='₉', _) => ascii.extend(char::from_digit(c as u32 - '₀' as u32, 10)),
            (_, Some(spelling)) => ascii.push_str(spelling),
            (_, None) => ascii.push(c),
        }
    }
    Cow::Owned(ascii)
}

fn ascii_for(c: char) -> Option<&'static str> {
    Some(match c {
        '→' => "->",
        '←' => "<-",
        '↑' | '▲' => "^",
        '↓' | '▼' => "v",
        '▶' | '›' | '►' => ">",
        '◀' | '‹' | '◄' => "<",
        '⇒' => "=>",
        'ε' => "eps",
        'λ' => "lambda",
        'ß' => "ss",
        'Σ' => "Sigma",
        'α' => "alpha",
        'β' => "beta",
        'γ' => "gamma",
        '∪' => "U",
        '∅' => "{}",
        '≠' => "!=",
        '≤' => "<=",
        '≥' => ">=",
        '∈' => "in",
        '∉' => "not in",
        '−' | '–' | '—' | '─' | '░' => "-",
        '━' => "=",
        '↺' => "@",
        '│' => "|",
        '╭' | '╮' | '╰' | '╯' | '┌' | '┐' | '└' | '┘' | '├' | '┤' | '┬' | '┴' | '┼' | '✓' | '₊' => {
            "+"
        }
        '✗' | '×' => "x",
        '●' | '•' => "*",
        '○' => "o",
        '·' => ".",
        '█' => "#",
        '…' => "...",
        '′' | '’' | '‘' => "'",
        '″' => "''",
        '“' | '”' => "\"",
        'ᵢ' => "i",
        'ⱼ' => "j",
        'ₖ' => "k",
        'ₙ' => "n",
        '²' => "^2",
        '³' => "^3",
        'ⁿ' => "^n",
        'ᵏ' => "^k",
        '\u{a0}' => " ",
        _ => return None,
    })
}

pub fn subscript(number: usize) -> String {
    let lower = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    number.to_string().chars().filter_map(lower).collect()
}
