//! The diff: alternatives added and removed, each with its reason.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::text::Text;
use super::walkthrough::{Step, Walkthrough};
use crate::engine::{Action, Origin};
use crate::grammar::{Grammar, RuleId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Kept,
    Added,
    Removed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    pub rule: RuleId,
    pub fate: Fate,
}

impl Fate {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Kept => " ",
            Self::Added => "+",
            Self::Removed => "−",
        }
    }
}

impl Walkthrough {
    /// What one move did.
    pub fn changes_of_move(&self, index: usize) -> impl Iterator<Item = Change> + '_ {
        let removed = self.trace.removed(index).iter().map(|&rule| Change { rule, fate: Fate::Removed });
        removed.chain(self.trace.added(index).map(|rule| Change { rule, fate: Fate::Added }))
    }

    /// Every rule of a stage's grammar before it began, against the grammar at `moment`, in grammar order.
    pub fn diff_of_stage(&self, stage: usize, moment: usize) -> impl Iterator<Item = Change> + '_ {
        let stage = &self.trace.stages[stage];
        stage.timeline.iter().filter_map(move |&rule| {
            let fate = match (self.trace.lives_at(rule, stage.moves.start), self.trace.lives_at(rule, moment)) {
                (true, true) => Fate::Kept,
                (false, true) => Fate::Added,
                (true, false) => Fate::Removed,
                (false, false) => return None,
            };
            Some(Change { rule, fate })
        })
    }

    /// The input against the result. A rule that was removed and made again counts as kept.
    pub fn diff_of_all(&self) -> Vec<Change> {
        let (trace, pool) = (&self.trace, self.trace.pool());
        let input: &Grammar = trace.stages.first().map_or(trace.input(), |stage| &stage.before);
        let mut changes = Vec::with_capacity(trace.result().rules().len());
        let mut variables: Vec<_> = pool.variable_ids().collect();
        variables.sort_unstable_by_key(|&variable| trace.order.rank(variable));
        let (mut written, mut made) = (input.rules(), trace.result().rules());
        let mut lost = FxHashSet::default();
        for variable in variables {
            let [old, new] = [&mut written, &mut made].map(|rules| {
                let own;
                (own, *rules) = rules.split_at(rules.iter().take_while(|&&rule| pool.left(rule) == variable).count());
                own
            });
            lost.clear();
            lost.extend(old.iter().filter(|&&rule| trace.removed_by(rule).is_some()).map(|&rule| pool.rule(rule)));
            let is_new = |rule: &&RuleId| trace.added_by(**rule).is_some() && !lost.remove(&pool.rule(**rule));
            let added: Vec<Change> =
                new.iter().filter(is_new).map(|&rule| Change { rule, fate: Fate::Added }).collect();
            let fate = |rule| if lost.contains(&pool.rule(rule)) { Fate::Removed } else { Fate::Kept };
            changes.extend(old.iter().map(|&rule| Change { rule, fate: fate(rule) }).chain(added));
        }
        changes
    }

    /// The diff that belongs to a step: its stage so far, or at the end the input against the result.
    pub fn diff_at(&self, step: Step) -> Vec<Change> {
        match (step, step.stage()) {
            (Step::Result, _) => self.diff_of_all(),
            (_, Some(stage)) => self.diff_of_stage(stage, self.moment(step)).collect(),
            (_, None) => self.trace.input().rules().iter().map(|&rule| Change { rule, fate: Fate::Kept }).collect(),
        }
    }

    /// A few words, to stand beside the rule.
    pub fn reason(&self, Change { rule, fate }: Change) -> Text {
        match fate {
            Fate::Kept => None,
            Fate::Added => self.trace.added_by(rule).map(|index| self.why_added(rule, index)),
            Fate::Removed => self.trace.removed_by(rule).map(|index| self.why_removed(rule, index)),
        }
        .unwrap_or_default()
    }

    fn why_added(&self, rule: RuleId, index: usize) -> Text {
        let (voice, pool) = (self.voice(), self.trace.pool());
        let Origin { from: Some(from), with } = self.trace.origin(rule) else {
            return Text::words(if pool.right(rule).is_empty() { "keeps the empty word" } else { "the new start" });
        };
        let is_helper = pool.left(from) != pool.left(rule);
        match (self.trace.action(index), with) {
            (Action::Omit { .. } | Action::RemoveEmptyRule { .. }, _) => {
                let mut kept = pool.right(rule).iter().peekable();
                let omitted = pool.right(from).iter().filter(|symbol| kept.next_if_eq(symbol).is_none());
                let mut counts = IndexMap::<Symbol, usize>::new();
                omitted.for_each(|&symbol| *counts.entry(symbol).or_default() += 1);
                let times = |(symbol, count): (Symbol, usize)| match count {
                    1 => voice.symbol(symbol),
                    2 => voice.say("{} twice", &[&symbol]),
                    _ => voice.say("{} {} times", &[&symbol, &count]),
                };
                let omitted: Vec<Text> = counts.into_iter().map(times).collect();
                voice.say("omits {} from {}", &[&voice.list(&omitted), &voice.string(pool.right(from))])
            }
            (Action::Inherit { .. } | Action::RemoveUnitRule { .. }, _) => {
                voice.say("copied from {}", &[&pool.left(from)])
            }
            (Action::Substitute { .. }, Some(with)) => {
                voice.say("{} put into {}", &[&with, &voice.string(pool.right(from))])
            }
            (Action::RemoveLeftRecursion { .. }, _) if is_helper => voice.say("the repeat in {}", &[&from]),
            (Action::RemoveLeftRecursion { .. }, _) => {
                voice.say("{}, then repeats", &[&voice.string(pool.right(from))])
            }
            (Action::ReplaceTerminals { .. }, _) if is_helper => voice.say("stands for {}", &[&pool.right(rule)[0]]),
            (Action::Split { .. }, _) if is_helper => voice.say("part of {}", &[&from]),
            (Action::LeftCorner { .. }, _) => voice.say("from {}", &[&from]),
            _ => voice.say("in place of {}", &[&voice.string(pool.right(from))]),
        }
    }

    fn why_removed(&self, rule: RuleId, index: usize) -> Text {
        let (voice, pool) = (self.voice(), self.trace.pool());
        let set = self.trace.stages[self.trace.stage_of_move(index)].set();
        match (self.trace.action(index), set) {
            (Action::DropNonGenerating, Some(set)) => {
                let blocker = pool.right_variables(rule).find(|&variable| !set.contains(variable));
                voice.say("{} is not in W", &[&blocker.unwrap_or(pool.left(rule))])
            }
            (Action::DropUnreachable, Some(_)) => voice.say("{} is not in Y", &[&pool.left(rule)]),
            (Action::DropUnreachable, None) => voice.say("{} is unreachable", &[&pool.left(rule)]),
            (Action::Inherit { .. } | Action::RemoveUnitRule { .. }, _) => Text::words("a unit rule"),
            (Action::ReplaceTerminals { .. }, _) => Text::words("a misplaced terminal"),
            (Action::Split { .. }, _) => Text::words("too long"),
            (Action::RemoveLeftRecursion { .. }, _) => Text::words("left-recursive"),
            (Action::Substitute { .. } | Action::LeftCorner { .. }, _) => {
                voice.say("begins with {}", &[&pool.right(rule)[0]])
            }
            _ => Text::words("an ε-rule"),
        }
    }
}
