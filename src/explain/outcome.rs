//! What a whole stage changed.

use super::page::Page;
use super::procedure::stage_label;
use super::text::Text;
use super::voice::counted;
use super::walkthrough::Walkthrough;
use crate::engine::{Stage, StageKind};
use crate::grammar::{Symbol, Variable};

impl Walkthrough {
    pub(super) fn outcome_page(&self, index: usize) -> Page {
        let (voice, stage) = (self.voice(), &self.trace.stages[index]);
        let mut sentences = match stage.kind {
            StageKind::Generating => self.non_generating(index),
            StageKind::Reachable => self.unreachable(index),
            StageKind::Null
                if self.trace.plan.drop_empty && self.outside(index, &[stage.before.start()]).is_empty() =>
            {
                vec![voice.say(
                    "No ε-rule is left. {} derived ε, and that word is dropped as asked: the grammar is now for L − {ε}.",
                    &[&stage.before.start()],
                )]
            }
            _ => vec![self.achieved(stage)],
        };
        let (before, after) = (stage.before.rules().len(), stage.after.rules().len());
        if !stage.moves.is_empty() {
            let added =
                stage.after.rules().iter().filter(|&&rule| !self.trace.lives_at(rule, stage.moves.start)).count();
            let change = match (added, before + added - after) {
                (0, removed) => voice.say("{} removed", &[&removed]),
                (added, 0) => voice.say("{} added", &[&added]),
                (added, removed) => voice.say("{} added, {} removed", &[&added, &removed]),
            };
            sentences.push(voice.say("{} before, {} after: {}.", &[&counted(before, "rule"), &after, &change]));
        }
        let title = Text::words(format!("{}: before and after", stage_label(stage.kind)));
        Page { question: title.clone(), title, sentences, ..Page::default() }
    }

    fn achieved(&self, stage: &Stage) -> Text {
        let (voice, start) = (self.voice(), stage.after.start());
        let keeps_empty =
            self.trace.rules_of(start, stage.after.rules()).iter().any(|&rule| voice.pool.right(rule).is_empty());
        let (claim, with_empty) = match (stage.kind, stage.moves.is_empty()) {
            (_, true) if stage.before.rules().is_empty() => ("There are no rules, so there is nothing to do.", ""),
            (StageKind::Null, true) if keeps_empty => {
                ("The grammar is left as it is.", " Its only ε-rule is {} → ε, and that variable is on no right side.")
            }
            (StageKind::Null, true) => ("There is no ε-rule, so nothing changes.", ""),
            (StageKind::Null, false) if keeps_empty => {
                ("The ε-rules are gone.", " Only {} → ε stays, for the empty word.")
            }
            (StageKind::Null, false) => ("No ε-rule is left, and the words are the same.", ""),
            (StageKind::Unit, true) => ("No right side is a lone variable, so nothing changes.", ""),
            (StageKind::Unit, false) => ("No unit rule is left, and the words are the same.", ""),
            (StageKind::Split, true) => ("No right side has more than two symbols, so nothing changes.", ""),
            (StageKind::Split, false) => {
                ("No right side has more than two symbols, so none has more than four variants.", "")
            }
            (StageKind::Cnf, true) => ("The grammar is in Chomsky normal form already, so it is left alone.", ""),
            (StageKind::Gnf, true) => ("The grammar is in Greibach normal form already, so it is left alone.", ""),
            (StageKind::Cnf, false) => {
                ("Every rule is now A → BC or A → a.", " The one exception, {} → ε, is allowed.")
            }
            (StageKind::Gnf, false) => ("Every rule is now A → aB₁…Bₖ.", " The one exception, {} → ε, is allowed."),
            _ => ("The start symbol is now on no right side.", ""),
        };
        let rider = (keeps_empty && !with_empty.is_empty()).then(|| voice.say(with_empty, &[&start]));
        Text::words(claim).then(rider.unwrap_or_default())
    }

    /// Those of `symbols` that are not in the stage's set.
    fn outside<T: Copy + Into<Symbol>>(&self, stage: usize, symbols: &[T]) -> Vec<Symbol> {
        let set = self.trace.stages[stage].set();
        symbols
            .iter()
            .map(|&symbol| symbol.into())
            .filter(|&symbol| !set.is_some_and(|set| set.contains(symbol)))
            .collect()
    }

    fn non_generating(&self, stage: usize) -> Vec<Text> {
        let voice = self.voice();
        let outside = self.outside(stage, self.variables_before(stage));
        let mut sentences = vec![match outside.len() {
            0 => Text::words("Every variable is in W, so no rule goes."),
            _ if self.trace.stages[stage].moves.is_empty() => {
                voice.say("W lacks {}, which no rule mentions, so no rule goes.", &[&voice.list(&outside)])
            }
            1 => voice.say(
                "{} is not in W: it derives no string of terminals. Every rule that mentions it goes.",
                &[&outside[0]],
            ),
            _ => voice.say(
                "{} are not in W: they derive no string of terminals. Every rule that mentions one goes.",
                &[&voice.list(&outside)],
            ),
        }];
        let start: Variable = self.trace.stages[stage].before.start();
        if outside.contains(&start.into()) {
            sentences.push(voice.say("{} is the start symbol, so the language is empty.", &[&start]));
        }
        sentences
    }

    fn unreachable(&self, stage: usize) -> Vec<Text> {
        let (voice, start) = (self.voice(), self.trace.stages[stage].before.start());
        let (variables, terminals) =
            (self.outside(stage, self.variables_before(stage)), self.outside(stage, self.terminals_before(stage)));
        let mut sentences = vec![match variables.len() {
            0 => Text::words("Every symbol is in Y, so no rule goes."),
            1 => voice.say("{} is not in Y: no derivation from {} reaches it. Its rules go.", &[&variables[0], &start]),
            _ => voice.say(
                "{} are not in Y: no derivation from {} reaches them. Their rules go.",
                &[&voice.list(&variables), &start],
            ),
        }];
        if !terminals.is_empty() {
            let gone = if terminals.len() == 1 { "The terminal {} goes too." } else { "The terminals {} go too." };
            sentences.push(voice.say(gone, &[&voice.list(&terminals)]));
        }
        sentences
    }
}
