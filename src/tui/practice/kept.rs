//! A learner's answer to an exercise, kept as the text that `check` reads: `answers/PACK/NAME.cfg` in the data folder.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::grammar::{Limit, Limits};
use crate::practice::Exercise;
use crate::storage;
use crate::storage::recovery::{Draft, Unsaved};
use crate::tui::dialog::Choice;
use crate::tui::screen::{Context, Next};

#[derive(Debug, Default)]
pub struct KeptAnswer {
    /// `None` where there is nowhere safe to write.
    path: Option<PathBuf>,
    /// What the file holds.
    pub text: String,
    name: String,
    data_folder: PathBuf,
    limits: Limits,
    /// Another tutor's text has been set aside, and the learner is yet to be told.
    has_displaced: bool,
}

/// Safe as a file name anywhere, and different for different names even where case is ignored.
fn escaped(name: &str) -> String {
    let escape = |byte: u8| match byte {
        b'a'..=b'z' | b'0'..=b'9' | b'-' => char::from(byte).to_string(),
        _ => format!("_{byte:02x}"),
    };
    name.bytes().map(escape).collect()
}

fn read(path: &Path, limits: Limits) -> io::Result<String> {
    match storage::read_file(path, Limit::InputBytes, limits) {
        Ok(bytes) => String::from_utf8(bytes).map_err(io::Error::other),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => Ok(String::new()),
        Err(error) => Err(error),
    }
}

impl KeptAnswer {
    /// A file that cannot be read is reported, and never written over.
    pub fn of(exercise: &Exercise, context: &mut Context) -> Self {
        let Some(data_folder) = context.data_folder.clone() else { return Self::default() };
        let (mut path, limits) = (data_folder.join("answers"), context.limits);
        path.extend(exercise.key.split('/').map(escaped));
        path.set_extension("cfg");
        match read(&path, limits) {
            Ok(text) => {
                let name = format!("Another answer to “{}”", exercise.title);
                Self { path: Some(path), text, name, data_folder, limits, has_displaced: false }
            }
            Err(error) => {
                context.warn(format!("Cannot read your answer in {}: {}.", path.display(), storage::cause(&error)));
                Self::default()
            }
        }
    }

    /// A question, if `text` would be lost by `going`.
    pub fn keep_or_ask(&mut self, text: &str, going: fn() -> Next) -> Option<Choice> {
        let cause = self.keep(text).err()?;
        let question = Choice::new("Your answer is not saved", format!("It cannot be kept for next time: {cause}."));
        Some(question.action('s', "Stay", |_| Next::Pop).action('d', "Discard it", move |_| going()).holding_quit())
    }

    /// The error is why `text` is not kept.
    pub fn keep(&mut self, text: &str) -> Result<(), String> {
        let text = if text.trim().is_empty() { "" } else { text };
        if text != self.text {
            let path = self.path.as_ref().ok_or("there is nowhere to keep it")?;
            let found = read(path, self.limits).map_err(|error| storage::cause(&error))?;
            if !["", &self.text, text].contains(&found.as_str()) {
                self.set_aside(found)?;
                self.has_displaced = true;
            }
            let written = match (text, path.parent()) {
                ("", _) | (_, None) => storage::remove(path),
                (_, Some(parent)) => storage::create_private_folder(parent)
                    .and_then(|()| storage::write_atomically(path, text.as_bytes())),
            };
            written.map_err(|error| storage::cause(&error))?;
            self.text = text.to_owned();
        }
        Ok(())
    }

    /// What another tab or terminal wrote becomes a draft that nobody owns, which the next start offers.
    fn set_aside(&self, text: String) -> Result<(), String> {
        let draft = Draft::default();
        draft.writing(self.data_folder.clone(), Unsaved { name: self.name.clone(), text, ..Unsaved::default() })();
        draft.failure().map_or(Ok(()), Err)
    }

    pub fn tell_of_displaced(&mut self, context: &mut Context) {
        if std::mem::take(&mut self.has_displaced) {
            context.warn("This answer was also changed elsewhere. That text is kept, and offered at the next start.");
        }
    }
}
