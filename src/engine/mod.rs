//! The algorithms and the trace that they leave. No I/O and no prose.

mod chomsky;
mod fixed_point;
mod greibach;
pub mod language;
mod left_corner;
mod names;
mod null;
mod order;
mod plan;
mod proof;
mod run;
mod sets;
#[cfg(test)]
mod tests;
mod trace;
mod unit;
mod unit_graph;
mod useless;
mod validate;
mod variants;
mod watch;
mod workbench;

pub use fixed_point::{Member, Rounds};
pub use plan::{Form, Method, Plan, StageKind};
pub use proof::Proofs;
pub use run::run;
pub use sets::{generating, nullable, reachable};
pub use trace::{Action, Findings, Origin, Stage, Trace};
pub use unit_graph::UnitGraph;
pub use validate::{Check, offending_rules};
pub use variants::{count_variants, for_each_variant};
pub use watch::{Halt, Watch, variant_count};
