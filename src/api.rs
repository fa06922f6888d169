//! The public API: thin wrappers, so that everything behind them is free to change.

use std::fmt;
use std::str::FromStr;

use crate::engine::{self, Form, Halt, Plan, StageKind, Trace, Watch};
use crate::grammar::{self, Limits, Pool};
use crate::notation::{self, Charset, Fault, Hints};

/// A context-free grammar. It parses from every notation that the tutor reads, and prints as text that reads back.
#[derive(Clone, Debug)]
pub struct Grammar(grammar::Grammar);

/// A symbol, by its name. A variable and a terminal may share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol<'a> {
    /// A symbol that rules rewrite.
    Variable(&'a str),
    /// A symbol of the words.
    Terminal(&'a str),
}

/// One pass over a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Finds the nullable variables N, and removes the ε-rules.
    Null,
    /// Removes the unit rules.
    Unit,
    /// Finds the variables W that derive a string of terminals, and keeps the rules that use only those.
    Generating,
    /// Finds the symbols Y that the start reaches, and keeps their rules.
    Reachable,
}

/// A form to go on to after simplifying.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NormalForm {
    /// A → BC or A → a.
    Chomsky,
    /// A → aB₁…Bₖ.
    Greibach,
}

/// What [`Grammar::simplify`] does. By default: every [`Stage`] in order, keeping the empty word.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options(Plan);

/// A finished simplification, with its rounds.
#[derive(Debug)]
pub struct Simplified(Trace);

/// A text that is no grammar, or work that would pass a size limit. It prints as a sentence for the user.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
}

impl Error {
    fn of_faults(faults: &[Fault]) -> Self {
        let line =
            |Fault { place, message }: &Fault| format!("line {}, column {}: {message}", place.line, place.column);
        Self { message: faults.iter().map(line).collect::<Vec<_>>().join("\n") }
    }

    fn of_halt(halt: Halt) -> Self {
        Self { message: halt.to_string() }
    }
}

fn named(pool: &Pool, symbol: grammar::Symbol) -> Symbol<'_> {
    if symbol.variable().is_some() { Symbol::Variable(pool.name(symbol)) } else { Symbol::Terminal(pool.name(symbol)) }
}

impl Grammar {
    /// Reads a file's contents, whatever their encoding.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let text = notation::decode(bytes.to_vec()).map_err(|fault| Error::of_faults(&[fault]))?;
        let reading = notation::read(&text, &Hints::default(), Limits::default());
        reading.map(|reading| Self(reading.grammar)).map_err(|faults| Error::of_faults(&faults))
    }

    /// The name of the start variable.
    pub fn start(&self) -> &str {
        self.0.pool().name(self.0.start())
    }

    /// Each rule's left and right side, in order. ε is an empty right side.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = (&str, Vec<Symbol<'_>>)> {
        let pool = self.0.pool();
        let right = |rule| pool.right(rule).iter().map(|&symbol| named(pool, symbol)).collect();
        self.0.rules().iter().map(move |&rule| (pool.name(pool.left(rule)), right(rule)))
    }

    /// Runs the stages. It fails only where the result would pass a size limit.
    pub fn simplify(&self, options: &Options) -> Result<Simplified, Error> {
        engine::run(&self.0, &options.0, &Watch::default()).map(Simplified).map_err(Error::of_halt)
    }
}

impl FromStr for Grammar {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_bytes(text.as_bytes())
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&notation::write(&self.0, Charset::Unicode))
    }
}

impl Stage {
    fn kind(self) -> StageKind {
        match self {
            Self::Null => StageKind::Null,
            Self::Unit => StageKind::Unit,
            Self::Generating => StageKind::Generating,
            Self::Reachable => StageKind::Reachable,
        }
    }
}

impl Options {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs these stages, in this order.
    pub fn stages(self, stages: impl IntoIterator<Item = Stage>) -> Self {
        Self(Plan { stages: stages.into_iter().map(Stage::kind).collect(), ..self.0 })
    }

    /// Works for the language without the empty word.
    pub fn drop_empty(self) -> Self {
        Self(Plan { drop_empty: true, ..self.0 })
    }

    /// Splits long rules before the ε-rules go, which keeps the result polynomial.
    pub fn split_first(self) -> Self {
        Self(Plan { split_first: true, ..self.0 })
    }

    /// Goes on to a normal form, after whatever simplification it needs.
    pub fn form(self, form: NormalForm) -> Self {
        let form = Some(if form == NormalForm::Chomsky { Form::Cnf } else { Form::Gnf });
        Self(Plan { form, ..self.0 })
    }
}

impl Simplified {
    /// The grammar after the last stage.
    pub fn result(&self) -> Grammar {
        Grammar(self.0.result().clone())
    }

    /// Whether the same stages would leave the result as it is.
    pub fn is_stable(&self) -> bool {
        self.0.validation().is_stable()
    }

    /// Whether the result derives no word at all.
    pub fn is_empty_language(&self) -> bool {
        self.0.validation().empty_language
    }

    /// What each round added to N, W or Y when `stage` first ran; the last round adds nothing.
    /// `None` if it did not run, and for [`Stage::Unit`], which has a set for each variable.
    pub fn rounds(&self, stage: Stage) -> Option<Vec<Vec<Symbol<'_>>>> {
        let set = self.0.stages.iter().find(|run| run.kind == stage.kind())?.set()?;
        let added = |round| set.added_in(round).iter().map(|member| named(self.0.pool(), member.symbol)).collect();
        Some((1..=set.count()).map(added).collect())
    }
}
