//! The two questions that do need the stages: CYK needs a normal form, and "the same rules" a simplified grammar.

use super::meter::unless_spent;
use super::{Comparison, Effort, Language, Parse, Table, differences, renaming};
use crate::engine::{self, Form, Halt, Plan, StageKind, Watch};
use crate::grammar::{Grammar, Limit};

/// Beyond homework's size, long rules are split first, so that the normal form stays small.
const HOMEWORK_RULES: usize = 200;
const HOMEWORK_RIGHT_SIDE: usize = 6;

/// A word's table in Chomsky normal form, and its parse in the grammar as the user wrote it.
pub struct Cyk {
    pub grammar: Grammar,
    pub word: Vec<String>,
    /// Whether the table's grammar is another than the user's.
    pub converted: bool,
    pub table: Table,
    pub parse: Parse,
}

impl Cyk {
    pub fn run(grammar: &Grammar, word: Vec<String>, watch: &Watch) -> Result<Self, Halt> {
        watch.limits.check(Limit::WordLength, word.len())?;
        let converted = !engine::offending_rules(grammar, StageKind::Cnf, false).is_empty();
        let normal = if converted { normal_form(grammar, watch)? } else { grammar.clone() };
        let table = Table::fill(&normal, &word, watch)?;
        let parse = Language::of(grammar).parse(&word, watch)?;
        Ok(Self { grammar: grammar.clone(), word, converted, table, parse })
    }
}

fn normal_form(grammar: &Grammar, watch: &Watch) -> Result<Grammar, Halt> {
    let split_first = grammar.rules().len() > HOMEWORK_RULES
        || grammar.rules().iter().any(|&rule| grammar.pool().right(rule).len() > HOMEWORK_RIGHT_SIDE);
    Ok(engine::run(grammar, &Plan { form: Some(Form::Cnf), split_first, ..Plan::default() }, watch)?.result().clone())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Differ,
    /// The same rules up to the names of variables, as written or once simplified. Only this proves the languages equal.
    SameRules,
    NoDifferenceFound,
}

pub fn compare(
    first: &Grammar,
    second: &Grammar,
    effort: Effort,
    watch: &Watch,
) -> Result<(Verdict, Comparison), Halt> {
    let found = differences(&Language::of(first), &Language::of(second), effort, watch)?;
    let simplified =
        |grammar| unless_spent(engine::run(grammar, &Plan::default(), watch).map(|trace| trace.result().clone()));
    let verdict = if found.witness().is_some() {
        Verdict::Differ
    } else if renaming(first, second).is_some()
        || simplified(first)?
            .zip(simplified(second)?)
            .is_some_and(|(first, second)| renaming(&first, &second).is_some())
    {
        Verdict::SameRules
    } else {
        Verdict::NoDifferenceFound
    };
    Ok((verdict, found))
}
