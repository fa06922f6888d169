//! A grammar's text, where it came from, and whether it is saved.

use std::path::PathBuf;

use crate::notation::{Hints, Reading};

#[derive(Clone, Debug)]
pub struct Document {
    /// For titles: the file's name, or the example's.
    pub name: String,
    pub path: Option<PathBuf>,
    pub text: String,
    pub hints: Hints,
}

/// A document that reads with no fault.
#[derive(Clone, Debug)]
pub struct Opened {
    pub document: Document,
    pub reading: Reading,
}

impl Document {
    /// Text that is in no file, and that nobody would miss: an example, an argument, an exercise.
    pub fn from_text(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), path: None, text: text.into(), hints: Hints::default() }
    }

    /// `text` is what `path` decoded to just now.
    pub fn from_file(path: PathBuf, text: String) -> Self {
        let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
        Self { path: Some(path), ..Self::from_text(name, text) }
    }
}
