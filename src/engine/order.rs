//! The order in which variables are listed: the start, then the user's order, then helpers.

use crate::grammar::{Grammar, Symbol, Variable};

#[derive(Clone, Debug)]
pub struct Order {
    /// By variable.
    ranks: Vec<u32>,
}

impl Order {
    pub fn of(grammar: &Grammar) -> Self {
        let pool = grammar.pool();
        let mut ranks = vec![u32::MAX; pool.variable_count()];
        let mut next = 0;
        let lefts = grammar.rules().iter().map(|&rule| pool.left(rule));
        for variable in [grammar.start()].into_iter().chain(lefts).chain(pool.variable_ids()) {
            if ranks[variable.index()] == u32::MAX {
                ranks[variable.index()] = next;
                next += 1;
            }
        }
        Self { ranks }
    }

    pub fn rank(&self, variable: Variable) -> usize {
        self.ranks[variable.index()] as usize
    }

    /// Sorts variables before terminals.
    pub fn key(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Variable(variable) => self.rank(variable),
            Symbol::Terminal(terminal) => self.ranks.len() + terminal.index(),
        }
    }

    /// Places the pool's newest variable before all others.
    pub(super) fn add_first(&mut self) {
        self.ranks.iter_mut().for_each(|rank| *rank += 1);
        self.ranks.push(0);
    }

    /// Places the pool's newest variable after all others.
    pub(super) fn add_last(&mut self) {
        self.ranks.push(self.ranks.len() as u32);
    }
}
