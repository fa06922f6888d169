//! Before a move that makes rules: what are the new alternatives?
//!
//! A question gives the name of each helper, so there is just one right answer.

use indexmap::IndexSet;

use super::question::{Ask, Fault, Question};
use super::scene::{Board, Scene};
use super::typed;
use crate::engine::{Action, StageKind};
use crate::explain::{Step, Text, Walkthrough, counted};
use crate::grammar::{RuleId, Symbol, Variable};
use crate::practice::Concept;

/// With more new alternatives than this, any [`ENOUGH`] of them will do.
const MOST_TYPED: usize = 15;
const ENOUGH: usize = 3;
/// A longer right side is not worth typing.
const LONGEST_TYPED: usize = 16;
const QUESTIONS_IN_A_STEP: usize = 5;

pub struct Rewrite {
    pub left: Variable,
    /// Whether the question itself says that the answer is one right side.
    pub is_single: bool,
    pub(super) wanted: Vec<RuleId>,
    /// How many of `wanted` must be given.
    needed: usize,
    pub(super) stage: usize,
    pub(super) index: usize,
}

/// One variable's part in a move.
struct Part {
    left: Variable,
    prompt: Text,
    method: Text,
}

pub(super) fn ask(scene: &Scene<'_>, index: usize) -> Vec<Question> {
    parts(scene, index).into_iter().take(QUESTIONS_IN_A_STEP).filter_map(|part| question(scene, index, part)).collect()
}

fn question(scene: &Scene<'_>, index: usize, Part { left, mut prompt, method }: Part) -> Option<Question> {
    let (voice, trace, pool) = (scene.voice, &scene.walk.trace, scene.voice.pool);
    // Books differ on whether A → A is written down, so it may be given or not.
    let is_wanted = |&rule: &RuleId| pool.left(rule) == left && pool.unit_target(rule) != Some(left);
    let mut wanted: Vec<RuleId> = trace.added(index).filter(is_wanted).collect();
    let mut needed = wanted.len();
    if needed > MOST_TYPED {
        prompt.push(voice.say(" There are {}: any {} will do.", &[&needed, &ENOUGH]));
        wanted.sort_by_key(|&rule| pool.right(rule).len());
        needed = ENOUGH;
    }
    let first = &wanted[..needed];
    if first.iter().any(|&rule| pool.right(rule).len() > LONGEST_TYPED) {
        return None;
    }
    let action = trace.action(index);
    let origins = first.iter().flat_map(|&rule| [trace.origin(rule).from, trace.origin(rule).with]).flatten();
    let mut at_work: Vec<RuleId> = trace.removed(index).iter().copied().take(MOST_TYPED).collect();
    at_work.extend(if let Action::Omit { rule } = action { Some(rule) } else { None });
    let shown: Vec<RuleId> = at_work.iter().copied().chain(origins).collect();
    let focus: Vec<Variable> = scene.rules_of(left).next().map(|_| left).into_iter().collect();
    let board = scene.board(&focus, &shown, |rule, _| rule.is_some_and(|rule| at_work.contains(&rule)));
    let step = Step::Move { stage: scene.stage_index, index };
    let is_single = matches!(action, Action::ReplaceTerminals { .. } | Action::Split { .. });
    let count = match first {
        [] => Text::words("Compare what you get with the rules that are there already."),
        [only] => voice.say("There is one, with {}.", &[&counted(pool.right(*only).len(), "symbol")]),
        [one, ..] => voice.say("There are {}. One is {}.", &[&wanted.len(), &voice.string(pool.right(*one))]),
    };
    Some(Question {
        concept: match (scene.stage.kind, action) {
            (_, Action::AddStart { .. }) => Concept::EmptyWord,
            (StageKind::Null, _) => Concept::Variants,
            (StageKind::Unit, _) => Concept::Units,
            (StageKind::Gnf, _) => Concept::Gnf,
            _ => Concept::Cnf,
        },
        title: voice.say("New rules for {}", &[&left]),
        known: scene.walk.set_at(step).iter().map(|set| set.equation(voice, None, 16)).collect(),
        prompt,
        hints: vec![method, count],
        board: Board { legend: (!at_work.is_empty()).then(|| Text::words("being changed")), ..board },
        answer: if first.is_empty() { Text::words("nothing new") } else { voice.rules_of_few(&wanted, MOST_TYPED) },
        closure_of: None,
        ask: Ask::Type(Rewrite { left, is_single, wanted, needed, stage: scene.stage_index, index }),
    })
}

fn parts(scene: &Scene<'_>, index: usize) -> Vec<Part> {
    let (voice, trace, pool) = (scene.voice, &scene.walk.trace, scene.voice.pool);
    let part = |left, prompt, method: &str| Part { left, prompt, method: Text::words(method) };
    match trace.action(index) {
        Action::AddStart { old, new } if scene.stage.kind == StageKind::Null => vec![part(
            new,
            voice.say("{} derives ε, so {} becomes the start symbol. What are its alternatives?", &[&old, &new]),
            "It must derive every word that the old start did, and the empty word by a rule of its own.",
        )],
        Action::AddStart { old, new } => vec![part(
            new,
            voice.say("{} takes over from {} as the start symbol. What is its one alternative?", &[&new, &old]),
            "It only hands over to the old start.",
        )],
        Action::Omit { rule } => vec![part(
            pool.left(rule),
            voice.say("Which new variants does {} give?", &[&rule]),
            "Keep or omit each nullable variable, each occurrence on its own. The empty variant is never added.",
        )],
        Action::RemoveEmptyRule { rule } => {
            let erased = pool.left(rule);
            let users = scene.rules().filter(|&user| pool.right(user).contains(&erased.into()));
            let lefts: IndexSet<Variable> = users.map(|user| pool.left(user)).collect();
            let method = "Keep or omit that variable in each rule, each occurrence on its own. An ε-rule may come \
                          of it, unless that one has been removed already.";
            let of = |left| part(left, voice.say("{} goes. Which alternatives does {} gain?", &[&rule, &left]), method);
            lefts.into_iter().take(QUESTIONS_IN_A_STEP).map(of).collect()
        }
        Action::Inherit { variable } => vec![part(
            variable,
            voice.say("The unit rules of {} go. Which alternatives does it gain?", &[&variable]),
            "It takes every alternative of the variables in its D, except those that are a lone variable.",
        )],
        Action::RemoveUnitRule { rule } => vec![part(
            pool.left(rule),
            voice.say("{} goes. Which alternatives does {} gain?", &[&rule, &pool.left(rule)]),
            "It takes the alternatives that the variable on the right has now, but none that it has had before.",
        )],
        Action::Substitute { into, leading, .. } => vec![part(
            into,
            voice.say(
                "Substitute for the leading {} in {}. What takes its place?",
                &[&leading, &voice.rules_of_few(trace.removed(index), 6)],
            ),
            "Write each alternative of the leading variable in turn, followed by the rest of the rule.",
        )],
        Action::RemoveLeftRecursion { variable, helper } => {
            let rules = voice.rules_of_few(trace.removed(index), 6);
            let aim = voice.say("{} is left recursive. Let {} derive one or more repeats.", &[&rules, &helper]);
            let asking = |words, left: Variable| aim.clone().then(voice.say(words, &[&left]));
            vec![
                part(
                    variable,
                    asking(" Which alternatives does {} gain?", variable),
                    "Each alternative that is not left recursive stays, and may now be followed by the repeats.",
                ),
                part(
                    helper,
                    asking(" What are the alternatives of {}?", helper),
                    "A repeat is what follows the leading variable. Give each one alone, and followed by more repeats.",
                ),
            ]
        }
        Action::ReplaceTerminals { rule } => stand_ins(scene, index, rule).into_iter().collect(),
        Action::Split { rule } => links(scene, index, rule),
        Action::KeepEmpty { .. } | Action::LeftCorner { .. } => Vec::new(),
        Action::DropEmptyRules | Action::DropNonGenerating | Action::DropUnreachable => Vec::new(),
    }
}

fn stand_ins(scene: &Scene<'_>, index: usize, rule: RuleId) -> Option<Part> {
    let (voice, pool) = (scene.voice, scene.voice.pool);
    let left = pool.left(rule);
    let rewritten = scene.walk.trace.added(index).next().filter(|&added| pool.left(added) == left)?;
    let pairs: IndexSet<_> =
        pool.right(rewritten).iter().zip(pool.right(rule)).filter(|(new, old)| new != old).collect();
    let names: Vec<Text> = pairs.iter().map(|&(new, old)| voice.say("{} for {}", &[new, old])).collect();
    let names = Text::joined(names, &Text::words(", "));
    Some(Part {
        left,
        prompt: voice.say("Replace the terminals that may not stay in {}. Use {}.", &[&rule, &names]),
        method: Text::words(match scene.stage.kind {
            StageKind::Gnf => "Leave the first symbol alone, and replace every terminal after it.",
            _ => "Replace every terminal, and leave the length for later.",
        }),
    })
}

fn links(scene: &Scene<'_>, index: usize, rule: RuleId) -> Vec<Part> {
    let (voice, pool) = (scene.voice, scene.voice.pool);
    let (right, links) = (pool.right(rule), scene.walk.trace.added(index));
    let is_chain = links.clone().next().is_some_and(|first| pool.left(first) == pool.left(rule));
    let link = |(place, link): (usize, RuleId)| {
        let (left, rest) = (pool.left(link), &right[place..]);
        let aim = match place {
            0 => voice.say("{} is too long.", &[&rule]),
            _ => voice.say("{} stands for {}.", &[&left, &voice.string(rest)]),
        };
        let prompt = match rest.len() {
            2 => aim.then(Text::words(" What is its rule?")),
            _ => aim.then(voice.say(" Split off the first symbol, with {} for the rest.", &[&pool.right(link)[1]])),
        };
        Part { left, prompt, method: Text::words("Every new rule has exactly two symbols on its right side.") }
    };
    links.enumerate().filter(|_| is_chain && right.len() <= LONGEST_TYPED).map(link).collect()
}

impl Rewrite {
    /// How the text is read, so far as it can be.
    pub fn reading(&self, walk: &Walkthrough, text: &str) -> Option<Text> {
        let rights = typed::alternatives(walk.voice(), self.left, text).ok()?;
        let read = Text::joined(rights.iter().map(|right| walk.voice().string(right)), &Text::sign(" | "));
        Some(if read.is_empty() { Text::words("nothing new") } else { read })
    }

    /// An alternative that the variable has anyway may be given too, so that the whole rule can be typed.
    pub(super) fn faults(&self, walk: &Walkthrough, text: &str) -> Result<Vec<Fault>, Text> {
        let (voice, pool) = (walk.voice(), walk.trace.pool());
        let typed = typed::alternatives(voice, self.left, text)?;
        let after = Scene::at(walk, self.stage, self.index + 1);
        let is_there = |right: &&Vec<Symbol>| after.rules_of(self.left).any(|rule| pool.right(rule) == *right);
        let mut faults: Vec<Text> =
            typed.iter().filter(|right| !is_there(right)).map(|right| self.why_not(walk, right)).collect();
        let missing: Vec<&RuleId> =
            self.wanted.iter().filter(|&&rule| !typed.iter().any(|right| pool.right(rule) == right)).collect();
        let short_by = self.needed.saturating_sub(self.wanted.len() - missing.len());
        let wrong = faults.len();
        faults.extend(missing.into_iter().take(short_by).map(|&rule| self.why(walk, rule)));
        Ok((0..).zip(faults).map(|(at, text)| Fault { text, about: None, is_omission: at >= wrong }).collect())
    }
}
