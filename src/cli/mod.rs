//! Arguments, files and exit codes.

mod compare;
mod console;
mod failure;
mod interactive;
mod options;
mod parse;
mod replay;
mod source;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::failure::Failure;
use self::options::Settings;

/// How a command ended, when it did not fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Answer {
    /// Done, or yes: exit status 0.
    Yes,
    /// Exit status 1.
    No,
}

type Outcome = Result<Answer, Failure>;

/// A tutor for simplifying context-free grammars, one round at a time
#[derive(Parser)]
#[command(name = "cfg-tutor", version, max_term_width = 100)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Subcommand)]
enum Command {
    /// Say whether a word is in the language, and show its tree
    Parse(parse::Arguments),
    /// Look for a shortest word that is in just one of two languages
    Compare(compare::Arguments),
    /// Play a recording, or step through it
    Replay(replay::Arguments),
}

impl Arguments {
    fn run(self) -> Outcome {
        let settings = &self.settings;
        match self.command {
            None => Ok(Answer::Yes),
            Some(Command::Parse(arguments)) => arguments.run(settings),
            Some(Command::Compare(arguments)) => arguments.run(settings),
            Some(Command::Replay(arguments)) => arguments.run(settings),
        }
    }
}

/// The whole program.
pub fn main() -> ExitCode {
    // Only a fault of our own reaches this hook; without it the report is merely plainer.
    let _ = color_eyre::install();
    match Arguments::parse().run() {
        Ok(Answer::Yes) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(Failure::Report(report)) => {
            console::tell(&report);
            ExitCode::from(2)
        }
    }
}
