//! The dependency graph of a stage.
