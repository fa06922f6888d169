//! `simplify`: the result, or the worked solution.

use super::console::{self, Destination};
use super::failure::Failure;
use super::options::{PlanOptions, Settings};
use super::source::OneGrammar;
use super::{Answer, Outcome};
use crate::engine::{self, Trace};
use crate::explain::{Voice, leftovers, remarks};
use crate::export::json;
use crate::notation::{self, Charset};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  cfg-tutor simplify homework.txt
  cfg-tutor simplify homework.txt --steps --format latex -o solution.tex
  cfg-tutor simplify -g 'S -> aSb | eps' --form cnf --drop-empty")]
pub struct Arguments {
    #[command(flatten)]
    grammar: OneGrammar,
    /// Print the worked solution: every round and every change, with reasons
    #[arg(long)]
    steps: bool,
    /// What to write
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    plan: PlanOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Jff,
}

impl Arguments {
    pub fn run(self, settings: &Settings) -> Outcome {
        if self.steps && self.format == Format::Jff {
            return Err(Failure::new("a JFLAP file holds a grammar and no steps: leave out --steps"));
        }
        let source = self.grammar.source()?;
        let (reading, plan) = (source.read(self.grammar.hints.hints(), settings)?, self.plan.over(source.plan()));
        let written = console::with_progress("Simplifying", settings, |watch| {
            let trace = engine::run(&reading.grammar, &plan, watch)?;
            let own_notes = notes_on(&trace, settings.charset());
            let written = match self.format {
                Format::Text => notation::write(trace.result(), settings.charset()),
                Format::Jff => notation::write_jff(trace.result()).map_err(Failure::new)?,
                Format::Json => {
                    let notes = reading.notes.iter().map(|note| note.message.clone()).chain(own_notes.clone());
                    json::simplified(&trace, &notes.collect::<Vec<_>>(), self.steps, watch)?
                }
            };
            Ok::<_, Failure>((written, own_notes))
        });
        let (written, notes) = written?;
        notes.iter().for_each(|note| console::note(note, settings));
        self.destination.write(&written)?;
        Ok(Answer::Yes)
    }
}

/// What a reader of the bare result has to be told.
fn notes_on(trace: &Trace, charset: Charset) -> Vec<String> {
    let voice = Voice::new(trace.pool());
    let unstable = leftovers(trace, voice).into_iter().map(|text| format!("Not stable. {}", text.plain(charset)));
    remarks(trace, voice).iter().map(|text| text.plain(charset)).chain(unstable).collect()
}
