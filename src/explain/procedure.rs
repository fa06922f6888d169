//! What each stage is called, what it asks, and its procedure in a few lines.

use super::walkthrough::{Step, Walkthrough};
use crate::engine::{Action, Findings, Method, StageKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Procedure {
    pub lines: &'static [&'static str],
    pub current: Option<usize>,
}

/// One word, for a tab or a table.
pub fn stage_label(kind: StageKind) -> &'static str {
    match kind {
        StageKind::NewStart => "Start",
        StageKind::Split => "Split",
        StageKind::Null => "Null",
        StageKind::Unit => "Unit",
        StageKind::Generating => "Generating",
        StageKind::Reachable => "Reachable",
        StageKind::Cnf => "CNF",
        StageKind::Gnf => "GNF",
    }
}

pub fn stage_heading(kind: StageKind) -> &'static str {
    match kind {
        StageKind::NewStart => "Add a new start symbol",
        StageKind::Split => "Split the long rules",
        StageKind::Null => "Remove the ε-rules",
        StageKind::Unit => "Remove the unit rules",
        StageKind::Generating => "Keep what derives terminals",
        StageKind::Reachable => "Keep what the start reaches",
        StageKind::Cnf => "Chomsky normal form",
        StageKind::Gnf => "Greibach normal form",
    }
}

const NULL: &[&str] = &[
    "N₁: those with A → ε",
    "Grow Nᵢ until it stops",
    "Add each rule's variants",
    "Drop the ε-rules",
    "Keep ε by a new start",
];

impl Walkthrough {
    pub fn procedure(&self, step: Step) -> Procedure {
        let Some(stage) = self.stage(step) else {
            let lines = &["Read the grammar", "Run each stage", "Validate the result"];
            return Procedure { lines, current: Some(if step == Step::Input { 0 } else { 2 }) };
        };
        let plan = &self.trace.plan;
        let lines: &[&str] = match (stage.kind, plan.method) {
            (StageKind::NewStart, _) => &["Take a free name S′", "Add S′ → S, start there"],
            (StageKind::Split, _) => &["Take a long rule", "Chain it in twos"],
            (StageKind::Null, Method::Closure) if plan.drop_empty => &NULL[..4],
            (StageKind::Null, Method::Closure) => NULL,
            (StageKind::Null, Method::OneByOne) => {
                &["Keep ε by a new start", "Drop the first A → ε, omit A where it is used", "Stop when none is left"]
                    [usize::from(plan.drop_empty)..]
            }
            (StageKind::Unit, Method::Closure) => {
                &["D₁(A) is A alone", "Follow unit rules until Dᵢ(A) stops", "A takes the non-unit rules of D(A)"]
            }
            (StageKind::Unit, Method::OneByOne) => {
                &["From a chain's end, swap A → B for B's rules", "Stop when none is left"]
            }
            (StageKind::Generating, _) => &["W₁: terminals only", "Grow Wᵢ until it stops", "Drop rules outside W"],
            (StageKind::Reachable, _) => &["Y₁: the start symbol", "Grow Yᵢ until it stops", "Drop rules outside Y"],
            (StageKind::Cnf, _) => &["Give terminals in long rules a variable", "Chain long rules in twos"],
            (StageKind::Gnf, _) if matches!(stage.findings, Findings::LeftCorners { .. }) => {
                &["Choose the method", "Rebuild from left corners", "Substitute in helpers", "Tidy up"]
            }
            (StageKind::Gnf, _) => &[
                "Number the variables",
                "Substitute earlier ones",
                "Remove left recursion",
                "Substitute back",
                "Tidy up",
            ],
        };
        let last = lines.len() - 1;
        let current = match step {
            Step::Opening { .. } | Step::Round { round: 1, .. } | Step::Closure { round: Some(1), .. } => Some(0),
            Step::Round { .. } | Step::Closure { .. } => Some(1),
            Step::Move { index, .. } => Some(match self.trace.action(index) {
                Action::AddStart { .. } | Action::KeepEmpty { .. } if plan.method == Method::OneByOne => 0,
                Action::ReplaceTerminals { .. } if stage.kind == StageKind::Cnf => 0,
                Action::Substitute { back: false, .. } | Action::LeftCorner { .. } => 1,
                Action::Omit { .. } | Action::RemoveLeftRecursion { .. } => 2,
                Action::DropEmptyRules => 3,
                Action::RemoveEmptyRule { .. } | Action::RemoveUnitRule { .. } | Action::Substitute { .. } => last - 1,
                _ => last,
            }),
            _ => match (stage.kind, plan.method) {
                (StageKind::Generating | StageKind::Reachable, _)
                | (StageKind::Null | StageKind::Unit, Method::OneByOne) => Some(last),
                _ => None,
            },
        };
        Procedure { lines, current }
    }
}
