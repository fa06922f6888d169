//! The validation pass. The result is stable if no stage would change it, which is so exactly
//! when no stage finds a rule to remove; the second pass itself need not be run.

use super::null::unwanted_empty_rules;
use super::plan::{Form, StageKind};
use super::sets::View;
use super::trace::Trace;
use super::useless::{non_generating_rules, unreachable_rules};
use crate::grammar::{Grammar, RuleId};

#[derive(Clone, Debug)]
pub struct Validation {
    /// One for each kind of stage that was run.
    pub checks: Vec<Check>,
    /// Whether the result has no words.
    pub empty_language: bool,
}

#[derive(Clone, Debug)]
pub struct Check {
    pub kind: StageKind,
    /// What the stage would remove if it ran again.
    pub left: Vec<RuleId>,
    /// The later stage that undid its work.
    pub brought_back_by: Option<usize>,
}

impl Validation {
    pub fn is_stable(&self) -> bool {
        self.checks.iter().all(|check| check.left.is_empty())
    }
}

pub(super) fn validate(trace: &Trace) -> Validation {
    let result = View::of(trace.result(), &trace.order);
    let mut checks: Vec<Check> = Vec::new();
    for (index, stage) in trace.stages.iter().enumerate() {
        let (kind, later) = (stage.kind, index + 1..trace.stages.len());
        let is_repeated = trace.stages[later.clone()].iter().any(|stage| stage.kind == kind);
        if is_repeated || matches!(kind, StageKind::NewStart | StageKind::Split) {
            continue;
        }
        let offending = |grammar| offending_in(View::of(grammar, &trace.order), kind, trace.plan.drop_empty);
        let left = offending(trace.result());
        let mut suspects = later.filter(|_| !left.is_empty());
        let brought_back_by = suspects.find(|&later| !offending(&trace.stages[later].after).is_empty());
        checks.push(Check { kind, left, brought_back_by });
    }
    let all_generate = checks.iter().any(|check| check.kind == StageKind::Generating && check.left.is_empty());
    let empty_language = match all_generate {
        true => trace.rules_of(result.start, result.rules).is_empty(),
        false => !result.generating().contains(result.start),
    };
    Validation { checks, empty_language }
}

/// The rules that a stage of this kind would remove or rewrite.
pub fn offending_rules(grammar: &Grammar, kind: StageKind, drop_empty: bool) -> Vec<RuleId> {
    offending_in(View::of(grammar, &super::order::Order::of(grammar)), kind, drop_empty)
}

fn offending_in(grammar: View<'_>, kind: StageKind, drop_empty: bool) -> Vec<RuleId> {
    let pool = grammar.pool;
    let outside = |form: Form| {
        let misshapen = grammar.rules_where(|rule| !pool.right(rule).is_empty() && !form.allows(pool.right(rule)));
        [unwanted_empty_rules(grammar, drop_empty), misshapen].concat()
    };
    match kind {
        StageKind::NewStart => Vec::new(),
        StageKind::Split => grammar.rules_where(|rule| pool.right(rule).len() > 2),
        StageKind::Null => unwanted_empty_rules(grammar, drop_empty),
        StageKind::Unit => grammar.rules_where(|rule| pool.unit_target(rule).is_some()),
        StageKind::Generating => non_generating_rules(grammar, &grammar.generating()),
        StageKind::Reachable => unreachable_rules(grammar, &grammar.reachable()),
        StageKind::Cnf => outside(Form::Cnf),
        StageKind::Gnf => outside(Form::Gnf),
    }
}
