//! Why a typed alternative is wrong, and why one that was left out belongs.

use super::rewrites::Rewrite;
use super::scene::Scene;
use crate::engine::{Action, StageKind};
use crate::explain::{Text, Walkthrough};
use crate::grammar::{RuleId, Symbol};

fn is_subsequence(part: &[Symbol], whole: &[Symbol]) -> bool {
    let mut rest = whole.iter();
    part.iter().all(|symbol| rest.any(|other| other == symbol))
}

/// The symbols of `whole` that `part` has fewer of, each once.
fn omitted(part: &[Symbol], whole: &[Symbol]) -> Vec<Symbol> {
    let mut unmatched = part.to_vec();
    let mut matches = |symbol: Symbol| unmatched.iter().position(|&own| own == symbol).map(|at| unmatched.remove(at));
    let gone = whole.iter().copied().filter(|&symbol| matches(symbol).is_none());
    gone.collect::<indexmap::IndexSet<_>>().into_iter().collect()
}

impl Rewrite {
    pub(super) fn why(&self, walk: &Walkthrough, rule: RuleId) -> Text {
        let (voice, trace, pool) = (walk.voice(), &walk.trace, walk.trace.pool());
        let (right, origin) = (pool.right(rule), trace.origin(rule));
        let cause = match (trace.action(self.index), origin.from, origin.with) {
            (Action::AddStart { .. }, ..) if right.is_empty() => Text::words("that is how the empty word is kept"),
            (Action::Omit { .. } | Action::RemoveEmptyRule { .. }, Some(from), _) => {
                let gone = omitted(right, pool.right(from));
                match gone.iter().any(|symbol| right.contains(symbol)) {
                    false if right.len() + gone.len() < pool.right(from).len() => {
                        voice.say("omit every {} from {}", &[&voice.list(&gone), &from])
                    }
                    false => voice.say("omit {} from {}", &[&voice.list(&gone), &from]),
                    true => voice.say(
                        "in {}, each occurrence of {} is kept or omitted on its own",
                        &[&from, &voice.list(&gone)],
                    ),
                }
            }
            (Action::Inherit { .. }, Some(from), _) => {
                voice.say("{} is in D({}), and has {}", &[&pool.left(from), &self.left, &from])
            }
            (Action::RemoveUnitRule { .. }, Some(from), _) => voice.say("it is copied from {}", &[&from]),
            (Action::Substitute { .. }, Some(from), Some(with)) => voice.say("use {} in {}", &[&with, &from]),
            (Action::RemoveLeftRecursion { variable, helper }, Some(from), _) => {
                let how = match (self.left == variable, right.last() == Some(&helper.into())) {
                    (true, _) => "{} may be followed by repeats",
                    (false, false) => "that is one repeat of {}",
                    (false, true) => "that is one repeat of {}, then more",
                };
                voice.say(how, &[&from])
            }
            (Action::ReplaceTerminals { rule }, ..) => voice.say("that is {} with helpers for its terminals", &[&rule]),
            (Action::Split { rule }, ..) => voice.say("{} is split two symbols at a time", &[&rule]),
            _ => Text::words("the new start must derive all that the old one did"),
        };
        voice.say("{} is missing: {}.", &[&voice.string(right), &cause])
    }

    pub(super) fn why_not(&self, walk: &Walkthrough, right: &[Symbol]) -> Text {
        let (voice, trace, pool) = (walk.voice(), &walk.trace, walk.trace.pool());
        let scene = Scene::at(walk, self.stage, self.index);
        let own = trace.rules_of(self.left, &scene.stage.timeline).iter().filter(|&&rule| pool.right(rule) == right);
        let removal = own.filter_map(|&rule| trace.removed_by(rule)).filter(|&by| by <= self.index).max();
        let cause = match (removal, trace.action(self.index)) {
            (Some(by), _) if by == self.index => Text::words("that is a rule which goes in this step"),
            (Some(_), _) => Text::words("that rule has been removed, and never comes back"),
            (_, Action::Omit { .. }) if right.is_empty() => Text::words("a variant is never empty"),
            (_, Action::Omit { rule }) => not_a_variant(&scene, right, rule),
            (_, Action::RemoveEmptyRule { rule }) => {
                voice.say("no rule of {} gives that when only {} is omitted", &[&self.left, &pool.left(rule)])
            }
            (_, Action::Inherit { .. }) if matches!(right, [Symbol::Variable(_)]) => {
                Text::words("that would be a unit rule again")
            }
            (_, Action::Inherit { variable }) => match scene.rules().find(|&rule| pool.right(rule) == right) {
                Some(rule) => voice.say("{} has it, but is not in D({})", &[&pool.left(rule), &variable]),
                None => voice.say("no variable in D({}) has it, and rules are copied unchanged", &[&variable]),
            },
            (_, Action::RemoveUnitRule { .. }) if right == [self.left.into()] => {
                Text::words("a variable that becomes itself adds nothing")
            }
            (_, Action::RemoveUnitRule { rule }) => voice.say("{} has no such alternative", &[&pool.right(rule)[0]]),
            (_, Action::Substitute { leading, .. }) => {
                voice.say("it is not an alternative of {} followed by the rest of the rule, unchanged", &[&leading])
            }
            (_, Action::RemoveLeftRecursion { .. }) if right.is_empty() => Text::words("no ε-rule may be made here"),
            (_, Action::RemoveLeftRecursion { .. }) if right.first() == Some(&self.left.into()) => {
                Text::words("that is left recursive again")
            }
            (_, Action::RemoveLeftRecursion { variable, helper }) if self.left == variable => {
                voice.say("it is not one of the other alternatives of {}, followed by {}", &[&variable, &helper])
            }
            (_, Action::RemoveLeftRecursion { variable, helper }) => {
                voice.say("it is not what follows the leading {}, with or without {} after it", &[&variable, &helper])
            }
            (_, Action::ReplaceTerminals { rule }) => {
                let spared = usize::from(scene.stage.kind == StageKind::Gnf);
                match right.iter().skip(spared).find(|symbol| symbol.terminal().is_some()) {
                    Some(terminal) => voice.say("the terminal {} may not stand there", &[terminal]),
                    None if spared == 1 && right.first() != pool.right(rule).first() => {
                        Text::words("the first terminal stays as it is")
                    }
                    None => voice.say("only the terminals of {} change, each to its own helper", &[&rule]),
                }
            }
            (_, Action::Split { .. }) if right.len() != 2 => {
                voice.say("a split rule has two symbols, not {}", &[&right.len()])
            }
            (_, Action::Split { .. }) => {
                Text::words("the first symbol stays first, and the second stands for the rest")
            }
            (_, Action::AddStart { old, .. }) if scene.stage.kind == StageKind::Null => {
                voice.say("the new start only hands over to {}, or gives the empty word", &[&old])
            }
            _ => Text::words("the new start only hands over to the old one"),
        };
        voice.say("{} is not added: {}.", &[&voice.string(right), &cause])
    }
}

fn not_a_variant(scene: &Scene<'_>, right: &[Symbol], rule: RuleId) -> Text {
    let (voice, whole) = (scene.voice, scene.voice.pool.right(rule));
    let is_nullable = |symbol: Symbol| scene.stage.set().is_some_and(|set| set.contains(symbol));
    if !is_subsequence(right, whole) {
        return voice.say("leaving symbols out of {} does not give it", &[&voice.string(whole)]);
    }
    match omitted(right, whole).into_iter().find(|&symbol| !is_nullable(symbol)) {
        Some(Symbol::Terminal(terminal)) => voice.say("it omits the terminal {}, which cannot vanish", &[&terminal]),
        Some(variable) => voice.say("it omits {}, which is not in N", &[&variable]),
        None => voice.say("it is no variant of {}", &[&rule]),
    }
}
