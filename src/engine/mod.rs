//! The algorithms and the trace that they leave. No I/O and no prose.

pub mod language;
mod plan;
mod watch;

pub use plan::{Form, Method, Plan, StageKind};
pub use watch::{Halt, Watch};
