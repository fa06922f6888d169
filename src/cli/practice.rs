//! `practice`: opens the exercises of a pack.

use std::path::PathBuf;

use super::options::Settings;
use super::{Outcome, check, interactive};
use crate::practice::Pack;
use crate::tui::practice::Practice;

#[derive(clap::Args)]
pub struct Arguments {
    /// A teacher's exercise pack; without one, the built-in exercises
    pack: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self, settings: &Settings) -> Outcome {
        let pack = match &self.pack {
            Some(path) => check::read_pack(path, settings)?,
            None => Pack::built_in().clone(),
        };
        interactive::open(Practice::new(pack).with_nothing_below(), settings)
    }
}
