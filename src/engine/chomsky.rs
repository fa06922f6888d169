//! Chomsky normal form, from a simplified grammar: terminals get variables of their own,
//! then A → X₁X₂…Xₖ becomes a chain of rules of two symbols.

use rustc_hash::FxHashMap;

use super::names::HelperNames;
use super::trace::{Action, Origin};
use super::watch::Halt;
use super::workbench::Workbench;
use crate::grammar::{Symbol, Variable};

pub(super) fn run(bench: &mut Workbench<'_>) -> Result<(), Halt> {
    let mut names = HelperNames::default();
    replace_terminals(bench, 0, &mut names)?;
    split_long_rules(bench, &mut names)
}

/// In each rule of two or more symbols, replaces the terminals after the first `spared` symbols.
pub(super) fn replace_terminals(bench: &mut Workbench<'_>, spared: usize, names: &mut HelperNames) -> Result<(), Halt> {
    let rules = bench.current();
    let mut stand_ins = FxHashMap::default();
    // A variable whose only rule is A → a already stands for a and for nothing else.
    for alternatives in rules.chunk_by(|&a, &b| bench.pool.left(a) == bench.pool.left(b)) {
        if let [only] = *alternatives
            && let [Symbol::Terminal(terminal)] = *bench.pool.right(only)
        {
            stand_ins.entry(terminal).or_insert(bench.pool.left(only));
        }
    }
    for rule in rules {
        let right = bench.pool.right(rule);
        if right.len() < 2 || right[spared..].iter().all(|symbol| symbol.variable().is_some()) {
            continue;
        }
        let (mut right, mut helpers) = (right.to_vec(), Vec::new());
        for symbol in &mut right[spared..] {
            if let Symbol::Terminal(terminal) = *symbol {
                *symbol = Symbol::Variable(*stand_ins.entry(terminal).or_insert_with(|| {
                    let helper = names.for_terminal(terminal, bench);
                    helpers.push((helper, terminal));
                    helper
                }));
            }
        }
        bench.begin(Action::ReplaceTerminals { rule });
        bench.remove(rule);
        bench.add(bench.pool.left(rule), &right, Origin::of(rule))?;
        for (helper, terminal) in helpers {
            bench.add(helper, &[terminal.into()], Origin::of(rule))?;
        }
    }
    Ok(())
}

/// Rules that end alike share their helpers.
pub(super) fn split_long_rules(bench: &mut Workbench<'_>, names: &mut HelperNames) -> Result<(), Halt> {
    let mut helpers: FxHashMap<[Symbol; 2], Variable> = FxHashMap::default();
    for rule in bench.current() {
        if bench.pool.right(rule).len() <= 2 {
            continue;
        }
        let mut right = bench.pool.right(rule).to_vec();
        while let [_, .., before_last, last] = right[..]
            && let Some(&helper) = helpers.get(&[before_last, last])
        {
            right.splice(right.len() - 2.., [helper.into()]);
        }
        bench.begin(Action::Split { rule });
        bench.remove(rule);
        let mut left = bench.pool.left(rule);
        for place in 0..right.len() - 1 {
            let helper = (place + 2 < right.len()).then(|| names.next(bench));
            let pair = [right[place], helper.map_or(right[place + 1], Symbol::from)];
            bench.add(left, &pair, Origin::of(rule))?;
            if place > 0 {
                helpers.insert(pair, left);
            }
            left = helper.unwrap_or(left);
        }
    }
    Ok(())
}
