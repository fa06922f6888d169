mod cases;
mod forms;
mod properties;
mod reference;
mod size;

use std::collections::BTreeSet;

use super::{Plan, Rounds, Trace, Watch};
use crate::grammar::Grammar;
use crate::grammar::testing::{packed, rule_texts};

fn traced(text: &str, plan: &Plan) -> Trace {
    super::run(&packed(text), plan, &Watch::default()).unwrap()
}

fn rule_set(grammar: &Grammar) -> BTreeSet<String> {
    let rules = rule_texts(grammar);
    let set: BTreeSet<String> = rules.iter().cloned().collect();
    assert_eq!(set.len(), rules.len(), "a rule is repeated in {rules:?}");
    set
}

/// Each round whole, by name.
fn whole_rounds(trace: &Trace, rounds: &Rounds) -> Vec<BTreeSet<String>> {
    let names = |round| rounds.after(round).iter().map(|member| trace.pool().name(member.symbol).to_owned()).collect();
    (1..=rounds.count()).map(names).collect()
}
