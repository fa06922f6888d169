//! Derivations of the fewest steps, by Knuth's extension of Dijkstra's algorithm to grammars.
//! The rules that let members into N and W give the lowest trees, which need not be the smallest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::{Grammar, Grouped, RuleId, Variable};

/// For each variable, the length of its shortest derivation and the rule that begins it.
pub struct Proofs(Vec<Option<(u64, RuleId)>>);

impl Proofs {
    /// Derivations of ε.
    pub fn of_nullable(grammar: &Grammar) -> Self {
        let has_no_terminal =
            |rule: &RuleId| grammar.pool().right(*rule).iter().all(|symbol| symbol.variable().is_some());
        Self::using(grammar, &grammar.rules().iter().copied().filter(has_no_terminal).collect::<Vec<_>>())
    }

    /// Derivations of a string of terminals.
    pub fn of_generating(grammar: &Grammar) -> Self {
        Self::using(grammar, grammar.rules())
    }

    fn using(grammar: &Grammar, rules: &[RuleId]) -> Self {
        let pool = grammar.pool();
        let uses = rules.iter().enumerate().flat_map(|(place, &rule)| {
            pool.right_variables(rule).map(move |variable| (variable.index(), place as u32))
        });
        let uses = Grouped::new(pool.variable_count(), uses);
        let mut pending: Vec<_> = rules.iter().map(|&rule| (pool.right_variables(rule).count(), 1u64)).collect();
        let ready = rules.iter().zip(&pending).filter(|(_, (awaited, _))| *awaited == 0);
        let mut queue: BinaryHeap<_> = ready.map(|(&rule, _)| Reverse((1, rule))).collect();
        let mut best = vec![None; pool.variable_count()];
        while let Some(Reverse((steps, rule))) = queue.pop() {
            let variable = pool.left(rule).index();
            if best[variable].is_some() {
                continue;
            }
            best[variable] = Some((steps, rule));
            for &place in uses.get(variable) {
                let (rule, (awaited, total)) = (rules[place as usize], &mut pending[place as usize]);
                (*awaited, *total) = (*awaited - 1, total.saturating_add(steps));
                if *awaited == 0 && best[pool.left(rule).index()].is_none() {
                    queue.push(Reverse((*total, rule)));
                }
            }
        }
        Self(best)
    }

    /// Saturates: a shortest derivation can be exponentially long.
    pub fn steps(&self, variable: Variable) -> Option<u64> {
        self.0[variable.index()].map(|(steps, _)| steps)
    }

    pub fn first_rule(&self, variable: Variable) -> Option<RuleId> {
        self.0[variable.index()].map(|(_, rule)| rule)
    }
}
