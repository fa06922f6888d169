//! The last step: the sizes, the validation, and what a reader of the result must know.

use super::language::comparison;
use super::page::Page;
use super::procedure::stage_label;
use super::text::Text;
use super::voice::Voice;
use super::walkthrough::Walkthrough;
use crate::engine::{Check, Findings, StageKind, Trace};
use crate::grammar::{Grammar, Terminal, Variable, thousands};

/// What the input, or a stage's result, is made of.
#[derive(Clone, Debug)]
pub struct Tally {
    pub label: &'static str,
    pub rules: usize,
    pub variables: Vec<Variable>,
    pub terminals: Vec<Terminal>,
}

impl Tally {
    pub const HEADINGS: [&str; 4] = ["After", "Rules", "Variables", "Terminals"];

    pub(super) fn all(trace: &Trace) -> Vec<Self> {
        let tally = |label, grammar: &Grammar| {
            let mut variables = grammar.variables();
            variables.sort_by_key(|&variable| trace.order.rank(variable));
            let mut terminals = grammar.terminals();
            terminals.sort_unstable();
            Self { label, rules: grammar.rules().len(), variables, terminals }
        };
        let stages = trace.stages.iter().map(|stage| tally(stage_label(stage.kind), &stage.after));
        std::iter::once(tally("Input", trace.input())).chain(stages).collect()
    }

    pub fn cells(&self) -> [String; 4] {
        [self.label.to_owned(), thousands(self.rules), thousands(self.variables.len()), thousands(self.terminals.len())]
    }
}

/// What has become of the empty word, of the language and of the plan, where that could surprise.
pub fn remarks(trace: &Trace, voice: Voice<'_>) -> Vec<Text> {
    let (old, new) = (trace.input().start(), trace.result().start());
    let mut remarks = Vec::new();
    if trace.dropped_empty() {
        remarks.push(Text::words("The empty word was dropped: the result is for L − {ε}."));
    } else if trace.plan.drop_empty && trace.stages.iter().all(|stage| stage.kind != StageKind::Null) {
        remarks.push(Text::words("Only the null stage drops the empty word, and it was not run."));
    } else if old != new && !trace.plan.new_start {
        remarks.push(voice.say("{} derives ε, so the new start symbol {} keeps the empty word.", &[&old, &new]));
    }
    if trace.validation().empty_language {
        remarks.push(match trace.dropped_empty() {
            true => Text::words("The language is empty: ε was its only word."),
            false => voice.say("The language is empty: no derivation from {} ever ends in terminals alone.", &[&new]),
        });
    }
    if let Some(&Findings::LeftCorners { budget }) = trace.stages.last().map(|stage| &stage.findings) {
        let said = "Substitution would have made more than {} rules, so the left-corner construction was used.";
        remarks.push(voice.say(said, &[&budget]));
    }
    remarks
}

/// One sentence for each stage that would still find something to remove.
pub fn leftovers(trace: &Trace, voice: Voice<'_>) -> Vec<Text> {
    let describe = |check: &Check| {
        let kind = match (check.kind, check.left.len()) {
            (StageKind::Null, 1) => "The ε-rule {} is left",
            (StageKind::Null, _) => "The ε-rules {} are left",
            (StageKind::Unit, 1) => "The unit rule {} is left",
            (StageKind::Unit, _) => "The unit rules {} are left",
            (StageKind::Generating, _) => "No string of terminals comes of {}",
            (StageKind::Reachable, _) => "The start does not reach {}",
            _ => "The normal form does not allow {}",
        };
        let (own, sentence) = (stage_label(check.kind), voice.say(kind, &[&voice.list(&check.left)]));
        sentence.then(match check.brought_back_by.map(|stage| stage_label(trace.stages[stage].kind)) {
            Some(later) => voice.say(". {} caused that, so run {} before {}.", &[&later, &later, &own]),
            None => Text::words("."),
        })
    };
    trace.validation().checks.iter().filter(|check| !check.left.is_empty()).map(describe).collect()
}

impl Walkthrough {
    pub fn variables_before(&self, stage: usize) -> &[Variable] {
        &self.tallies[stage].variables
    }

    pub fn terminals_before(&self, stage: usize) -> &[Terminal] {
        &self.tallies[stage].terminals
    }

    /// Its first sentence is the banner: stable or not.
    pub(super) fn result_page(&self) -> Page {
        let (voice, trace) = (self.voice(), &self.trace);
        let mut sentences = vec![Text::words(match trace.validation().is_stable() {
            true => "The result is stable: the same stages would change nothing.",
            false => "The result is not stable: a second pass would change it.",
        })];
        sentences.extend(leftovers(trace, voice));
        sentences.extend(remarks(trace, voice));
        let compared = comparison(&self.comparison, [(voice, "the input"), (voice, "the result")]);
        let lead = match trace.dropped_empty() {
            true => "The words of the input and the result were compared, ε aside. ",
            false => "The words of the input and the result were compared. ",
        };
        sentences.push(Text::words(lead).then(Text::joined(compared, &Text::words(" "))));
        Page { title: Text::words("The result"), question: Text::words("Validation"), sentences, ..Page::default() }
    }
}
