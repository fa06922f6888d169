//! Removes useless symbols. G′ keeps the rules wholly in T ∪ W; G″ keeps the rules of variables in Y.

use super::fixed_point::Rounds;
use super::sets::View;
use super::trace::{Action, Findings};
use super::workbench::Workbench;
use crate::grammar::RuleId;

pub(super) fn non_generating_rules(grammar: View<'_>, generating: &Rounds) -> Vec<RuleId> {
    let table = grammar.table(generating);
    grammar.rules_where(|rule| grammar.pool.right_variables(rule).any(|variable| !table[variable.index()]))
}

pub(super) fn unreachable_rules(grammar: View<'_>, reachable: &Rounds) -> Vec<RuleId> {
    let table = grammar.table(reachable);
    grammar.rules_where(|rule| !table[grammar.pool.left(rule).index()])
}

pub(super) fn keep_generating(bench: &mut Workbench<'_>) -> Findings {
    let set = bench.before().generating();
    bench.remove_all(Action::DropNonGenerating, non_generating_rules(bench.before(), &set));
    Findings::Set(set.into())
}

pub(super) fn keep_reachable(bench: &mut Workbench<'_>) -> Findings {
    let set = bench.before().reachable();
    bench.remove_all(Action::DropUnreachable, unreachable_rules(bench.before(), &set));
    Findings::Set(set.into())
}
