//! The one [`Progress`] that all screens share, so that it lasts for the run even where it cannot be saved.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use super::screen::Context;
use crate::practice::Progress;

/// Opened when it is first needed.
#[derive(Clone, Default)]
pub struct SharedProgress(Arc<Mutex<Option<Progress>>>);

impl fmt::Debug for SharedProgress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SharedProgress")
    }
}

impl Context {
    /// Any trouble with the file becomes the notice.
    pub fn with_progress<T>(&mut self, act: impl FnOnce(&mut Progress) -> T) -> T {
        let shared = self.progress.clone();
        let mut slot = shared.0.lock().unwrap_or_else(PoisonError::into_inner);
        let progress = slot.get_or_insert_with(|| Progress::open(self.data_folder.clone()));
        let outcome = act(progress);
        if let Some(notice) = progress.take_notice() {
            self.warn(notice);
        }
        outcome
    }
}
