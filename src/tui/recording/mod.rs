//! The tutor's screens as recordings: what the user does, or every step with nobody watching.

mod recorder;
mod take;
#[cfg(test)]
mod tests;
mod walkthrough;

pub use recorder::Recorder;
pub use walkthrough::Walkthrough;
