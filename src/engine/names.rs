//! Short, free names for the variables that the engine makes.

use super::trace::{Action, Origin};
use super::watch::Halt;
use super::workbench::Workbench;
use crate::grammar::{Terminal, Variable};

/// No I or O, which read as digits, and none of the letters that name a set.
const HELPER_LETTERS: &str = "XZUVRQPMLKJHGFECBA";

/// Up to here a grammar is homework, and single letters suit it.
const FEW_VARIABLES: usize = 26;

impl Workbench<'_> {
    fn is_free(&self, name: &str) -> bool {
        self.pool.find_variable(name).is_none() && self.pool.find_terminal(name).is_none()
    }

    /// Opens a move that adds S′ → S and makes S′ the start.
    pub(super) fn add_start(&mut self) -> Result<Variable, Halt> {
        let old = self.start;
        let mut name = format!("{}'", self.pool.name(old));
        while !self.is_free(&name) {
            name.push('\'');
        }
        self.start = self.pool.intern_variable(&name);
        self.order.add_first();
        self.begin(Action::AddStart { old, new: self.start });
        self.add(self.start, &[old.into()], Origin::default())?;
        Ok(self.start)
    }
}

#[derive(Default)]
pub(super) struct HelperNames {
    numbered: usize,
}

impl HelperNames {
    pub fn next(&mut self, bench: &mut Workbench<'_>) -> Variable {
        self.preferring(None, bench)
    }

    /// A for a, where that is free.
    pub fn for_terminal(&mut self, terminal: Terminal, bench: &mut Workbench<'_>) -> Variable {
        let capital = match bench.pool.name(terminal).as_bytes() {
            [letter @ b'a'..=b'z'] => Some(char::from(letter.to_ascii_uppercase())),
            _ => None,
        };
        self.preferring(capital, bench)
    }

    fn preferring(&mut self, letter: Option<char>, bench: &mut Workbench<'_>) -> Variable {
        let letters = letter.into_iter().chain(HELPER_LETTERS.chars());
        let mut letters = letters.take_while(|_| bench.pool.variable_count() < FEW_VARIABLES).map(String::from);
        let name = loop {
            let name = letters.next().unwrap_or_else(|| {
                self.numbered += 1;
                format!("X{}", self.numbered)
            });
            if bench.is_free(&name) {
                break name;
            }
        };
        bench.order.add_last();
        bench.pool.intern_variable(&name)
    }
}
