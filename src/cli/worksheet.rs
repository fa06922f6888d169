//! `worksheet`: generated exercises to hand out, and their solutions.

use std::path::PathBuf;

use super::console::{self, Destination};
use super::failure::Failure;
use super::generate::one_of;
use super::options::Settings;
use super::simplify::LatexOptions;
use super::{Answer, Outcome};
use crate::export::document::{Format, Worksheet};
use crate::practice::{Level, Task};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  cfg-tutor worksheet --task null --level easy --count 4
  cfg-tutor worksheet --task unit,useless,cnf --seed 7 --format latex -o sheet.tex --solutions key.tex")]
pub struct Arguments {
    /// What to practise; the tasks of a list take turns
    #[arg(long, value_delimiter = ',', default_value = "simplify", value_parser = one_of(&Task::ALL, Task::name))]
    task: Vec<Task>,
    /// How hard
    #[arg(long, default_value = "medium", value_parser = one_of(&Level::ALL, Level::name))]
    level: Level,
    /// The same seed gives the same sheet
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u32,
    /// How many exercises
    #[arg(short = 'n', long, value_name = "N", default_value_t = 6,
          value_parser = clap::value_parser!(u16).range(1..=Worksheet::MOST_EXERCISES))]
    count: u16,
    /// The heading of the sheet
    #[arg(long, default_value = "Exercises on context-free grammars")]
    title: String,
    /// What to write
    #[arg(long, value_enum, default_value_t = SheetFormat::Text)]
    format: SheetFormat,
    #[command(flatten)]
    latex: LatexOptions,
    #[command(flatten)]
    destination: Destination,
    /// Write the worked solutions to this file
    #[arg(long, value_name = "FILE")]
    solutions: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum SheetFormat {
    Text,
    Markdown,
    Latex,
    Html,
}

impl Arguments {
    pub fn run(self, settings: &Settings) -> Outcome {
        let format = self.latex.applied(match self.format {
            SheetFormat::Text => Format::Text,
            SheetFormat::Markdown => Format::Markdown,
            SheetFormat::Latex => Format::Latex,
            SheetFormat::Html => Format::Html,
        })?;
        let key = Destination { path: self.solutions };
        if key.path.is_some() && place_of(&key) == place_of(&self.destination) {
            return Err(Failure::new(
                "the solutions need a file of their own: give --solutions and -o different names",
            ));
        }
        let sheet = Worksheet::generate(self.title, &self.task, self.level, self.seed, self.count.into());
        if key.path.is_some() {
            let solve = |watch: &_| sheet.solutions(format, settings.charset(), watch);
            key.write(&console::with_progress("Solving", settings, solve)?)?;
        } else {
            console::note("Add --solutions FILE for the worked solutions.", settings);
        }
        self.destination.write(&sheet.questions(format, settings.charset()))?;
        Ok(Answer::Yes)
    }
}

/// The same for two spellings of one file, and `None` for standard output.
fn place_of(destination: &Destination) -> Option<PathBuf> {
    let path = destination.path.as_ref().filter(|path| path.as_os_str() != "-")?;
    let in_real_folder =
        || Some(std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?.join(path.file_name()?));
    Some(path.canonicalize().ok().or_else(in_real_folder).unwrap_or_else(|| path.clone()))
}
