//! Arguments, files and exit codes.

mod check;
mod compare;
mod console;
mod failure;
mod generate;
mod interactive;
mod manuals;
mod options;
mod parse;
mod practice;
mod record;
mod replay;
mod show;
mod simplify;
mod source;
mod tutor;
mod worksheet;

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

const EXAMPLES: &str = "Examples:
  cfg-tutor                                 the home screen: examples, lessons, practice
  cfg-tutor homework.txt                    step through a grammar
  cfg-tutor -g 'S -> aSb | eps' --form cnf  the same, on to Chomsky normal form
  cfg-tutor simplify homework.txt --steps   print the worked solution

Exit status: 0 done, or yes; 1 no; 2 bad input, bad usage, or a limit.";

/// A tutor for simplifying context-free grammars, one round at a time
#[derive(Parser)]
#[command(name = "cfg-tutor", version, max_term_width = 100, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    tutor: tutor::Arguments,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Subcommand)]
enum Command {
    /// Print how a grammar was read: variables, terminals, start, rules and notes
    Show(show::Arguments),
    /// Print the simplified grammar, or with --steps the worked solution
    Simplify(simplify::Arguments),
    /// Say whether a word is in the language, and show its tree
    Parse(parse::Arguments),
    /// Look for a shortest word that is in just one of two languages
    Compare(compare::Arguments),
    /// Practise on exercises, the built-in ones or a teacher's pack
    Practice(practice::Arguments),
    /// Record the steps as an asciicast or an animated SVG, with no terminal
    Record(record::Arguments),
    /// Grade answers to an exercise, and name their mistakes
    Check(check::Arguments),
    /// Print a new exercise's grammar
    Generate(generate::Arguments),
    /// Print a sheet of generated exercises, and write their solutions to another file
    Worksheet(worksheet::Arguments),
    /// Play a recording, or step through it
    Replay(replay::Arguments),
    /// Print completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    Man,
}

impl Arguments {
    fn run(self) -> Outcome {
        let settings = &self.settings;
        match self.command {
            None => self.tutor.run(settings),
            Some(Command::Completions { shell }) => manuals::completions(shell),
            Some(Command::Man) => manuals::man_page(),
            Some(Command::Show(arguments)) => arguments.run(settings),
            Some(Command::Simplify(arguments)) => arguments.run(settings),
            Some(Command::Parse(arguments)) => arguments.run(settings),
            Some(Command::Compare(arguments)) => arguments.run(settings),
            Some(Command::Practice(arguments)) => arguments.run(settings),
            Some(Command::Record(arguments)) => arguments.run(settings),
            Some(Command::Check(arguments)) => arguments.run(settings),
            Some(Command::Generate(arguments)) => arguments.run(settings),
            Some(Command::Worksheet(arguments)) => arguments.run(settings),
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
