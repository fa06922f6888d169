//! JFLAP's XML files.
use super::Hints;
use super::report::Report;
use crate::grammar::{Grammar, Limits};

/// Whether `text` is XML, as JFLAP's files are, rather than rules.
pub fn is_jflap(text: &str) -> bool {
    text.trim_start().starts_with("<?xml")
}

pub fn read(_text: &str, _hints: &Hints, _limits: Limits, report: &mut Report) -> Option<Grammar> {
    report.fault(Default::default(), || "JFLAP files are not read yet".to_owned());
    None
}

/// A JFLAP file, or the reason that this grammar cannot be one.
pub fn write_jff(_grammar: &Grammar) -> Result<String, String> {
    Err("JFLAP files are not written yet".to_owned())
}
