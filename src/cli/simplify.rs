//! `simplify`: the result, or the worked solution.

use super::console::{self, Destination};
use super::failure::Failure;
use super::options::{PlanOptions, Settings};
use super::source::{OneGrammar, Source};
use super::{Answer, Outcome};
use crate::engine::{self, Trace};
use crate::explain::solution::Extent;
use crate::explain::{Voice, Walkthrough, leftovers, remarks};
use crate::export::document::{self, Refusal, Solution};
use crate::export::{dot, json};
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
    /// What to write; jff is a JFLAP file, and dot is each stage's graph for Graphviz
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    latex: LatexOptions,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    plan: PlanOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Markdown,
    Latex,
    Html,
    Jff,
    Dot,
}

#[derive(clap::Args)]
pub struct LatexOptions {
    /// With --format latex: no preamble, to paste into a document of your own
    #[arg(long)]
    fragment: bool,
}

impl LatexOptions {
    pub fn applied(&self, format: document::Format) -> Result<document::Format, Failure> {
        match (self.fragment, format) {
            (false, _) => Ok(format),
            (true, document::Format::Latex) => Ok(document::Format::Fragment),
            (true, _) => Err(Failure::new("--fragment is for LaTeX: add --format latex")),
        }
    }
}

/// Writes a trace's result, given the notes on it.
type WriteResult<'a> = dyn Fn(&Trace, &[String]) -> Result<String, Failure> + 'a;

impl Arguments {
    pub fn run(self, settings: &Settings) -> Outcome {
        if self.steps && self.format == Format::Jff {
            return Err(Failure::new("a JFLAP file holds a grammar and no steps: leave out --steps"));
        }
        let document = self.latex.applied(match self.format {
            Format::Markdown => document::Format::Markdown,
            Format::Latex => document::Format::Latex,
            Format::Html => document::Format::Html,
            _ => document::Format::Text,
        })?;
        let (source, charset) = (self.grammar.source()?, settings.charset());
        let (reading, plan) = (source.read(self.grammar.hints.hints(), settings)?, self.plan.over(source.plan()));
        let (written, notes) = console::with_progress("Simplifying", settings, |watch| {
            // The bare result needs no steps, and does not pay for them.
            let bare = |write: &WriteResult<'_>| {
                let trace = engine::run(&reading.grammar, &plan, watch)?;
                let notes = notes_on(&trace, charset);
                Ok((write(&trace, &notes)?, notes))
            };
            let walk = || Walkthrough::new(&reading.grammar, &plan, watch);
            match self.format {
                Format::Text if !self.steps => bare(&|trace, _| Ok(notation::write(trace.result(), charset))),
                Format::Jff => bare(&|trace, _| notation::write_jff(trace.result()).map_err(Failure::new)),
                Format::Json => bare(&|trace, own_notes| {
                    let notes = reading.notes.iter().map(|note| &note.message).chain(own_notes).cloned();
                    Ok(json::simplified(trace, &notes.collect::<Vec<_>>(), self.steps, watch)?)
                }),
                Format::Dot => Ok((dot::graphs(&walk()?, charset), Vec::new())),
                Format::Text | Format::Markdown | Format::Latex | Format::Html => {
                    let extent = if self.steps { Extent::Steps } else { Extent::Result };
                    let solution = Solution { name: &title_of(&source), walk: &walk()?, extent };
                    let written = solution.write(document, charset, watch).map_err(|refusal| refused(refusal, extent));
                    Ok::<_, Failure>((written?, Vec::new()))
                }
            }
        })?;
        notes.iter().for_each(|note| console::note(note, settings));
        self.destination.write(&written)?;
        Ok(Answer::Yes)
    }
}

/// A document that is handed on should not say where its author keeps files.
fn title_of(source: &Source) -> String {
    match source {
        Source::File(path) => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        Source::Example(_) => source.name(),
        Source::StandardInput | Source::Inline(_) => String::new(),
    }
}

fn refused(refusal: Refusal, extent: Extent) -> Failure {
    match (&refusal, extent) {
        (Refusal::Halted(_), _) => Failure::new(refusal),
        (_, Extent::Steps) => Failure::new(format!(
            "{refusal}. Choose a part with --stages, leave out --steps for just the result, or use --format text, \
             which has no limit"
        )),
        (_, Extent::Result) => Failure::new(format!("{refusal}. --format text has no limit")),
    }
}

/// What a reader of the bare result has to be told.
fn notes_on(trace: &Trace, charset: Charset) -> Vec<String> {
    let voice = Voice::new(trace.pool());
    let unstable = leftovers(trace, voice).into_iter().map(|text| format!("Not stable. {}", text.plain(charset)));
    remarks(trace, voice).iter().map(|text| text.plain(charset)).chain(unstable).collect()
}
