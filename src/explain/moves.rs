//! What each move does, in words.

use super::page::{Detail, Page};
use super::text::Text;
use super::walkthrough::Walkthrough;
use crate::engine::{Action, Stage, StageKind, count_variants};
use crate::grammar::{RuleId, Symbol, Variable};

/// A stage of more rules than this is not searched for the ε-rules that a move leaves out.
const MOST_RULES_SEARCHED: usize = 2_000;

/// A move, with what is needed to speak of it.
struct Telling<'a> {
    walk: &'a Walkthrough,
    stage: usize,
    index: usize,
    added: Vec<RuleId>,
    most: usize,
}

impl Walkthrough {
    pub(super) fn move_page(&self, stage: usize, index: usize, detail: Detail) -> Page {
        let voice = self.voice();
        let told =
            Telling { walk: self, stage, index, added: self.trace.added(index).collect(), most: self.most(detail) };
        let (title, mut sentences) = match self.trace.action(index) {
            Action::AddStart { old, new } => (voice.say("A new start, {}", &[&new]), told.new_start(old, new)),
            Action::KeepEmpty { start } => (
                Text::words("Keep the empty word"),
                vec![voice.say(
                    "{} is nullable, so ε is in the language. It is on no right side, so it may keep an ε-rule.",
                    &[&start],
                )],
            ),
            Action::Omit { rule } => (voice.say("Variants of {}", &[&rule]), told.variants(rule)),
            Action::DropEmptyRules => (Text::words("Drop the ε-rules"), told.empty_rules_dropped()),
            Action::RemoveEmptyRule { rule } => (voice.say("Remove {}", &[&rule]), told.empty_rule_removed(rule)),
            Action::Inherit { variable } => (voice.say("New rules for {}", &[&variable]), told.inherited(variable)),
            Action::RemoveUnitRule { rule } => (voice.say("Remove {}", &[&rule]), told.unit_rule_removed(rule)),
            Action::DropNonGenerating | Action::DropUnreachable => (
                Text::words("Drop what is now unreachable"),
                vec![voice.say(
                    "Substitution has taken {} out of every rule that the start reaches.",
                    &[&voice.list(&voice.distinct_lefts(self.trace.removed(index)))],
                )],
            ),
            Action::ReplaceTerminals { rule } => {
                (voice.say("Terminals in {}", &[&rule]), told.terminals_replaced(rule))
            }
            Action::Split { rule } => (voice.say("Split {}", &[&rule]), told.split(rule)),
            Action::Substitute { into, leading, back } => {
                (voice.say("Substitute {} in {}", &[&leading, &into]), told.substituted(into, leading, back))
            }
            Action::RemoveLeftRecursion { variable, helper } => {
                (voice.say("Left recursion in {}", &[&variable]), told.left_recursion(variable, helper))
            }
            Action::LeftCorner { variable } => (
                voice.say("Left corners of {}", &[&variable]),
                vec![
                voice.say("{} is rebuilt to begin with each terminal that can come first in it.", &[&variable]),
                voice.say(
                    "Each variable that can stand first in {} gets a helper, which derives what may follow it there.",
                    &[&variable],
                ),
            ],
            ),
        };
        let Stage { kind, moves, .. } = &self.trace.stages[stage];
        if *kind == StageKind::Cnf && index == moves.start {
            sentences.insert(0, Text::words("The goal is A → BC or A → a."));
        }
        let marked = |line: Text| Text::words("Add ").then(line);
        let work = voice.rules_by_left(&told.added, told.most).into_iter().map(marked).collect();
        Page { question: title.clone(), title, work, sentences, recap: Vec::new() }
    }
}

impl Telling<'_> {
    fn new_start(&self, old: Variable, new: Variable) -> Vec<Text> {
        let voice = self.walk.voice();
        match self.walk.trace.stages[self.stage].kind {
            StageKind::Null => vec![
                voice.say("{} derives ε, so the empty word is in the language and must stay in it.", &[&old]),
                voice.say("The new start {} is on no right side, so its ε-rule can affect no other rule.", &[&new]),
            ],
            _ => vec![voice.say("{} derives just what {} does, and is on no right side.", &[&new, &old])],
        }
    }

    fn variants(&self, rule: RuleId) -> Vec<Text> {
        let (voice, pool) = (self.walk.voice(), self.walk.trace.pool());
        let set = self.walk.trace.stages[self.stage].set();
        let is_nullable = |symbol: Symbol| set.is_some_and(|set| set.contains(symbol));
        let mut nullable = voice.distinct_variables(rule);
        nullable.retain(|&variable| is_nullable(variable.into()));
        let (right, left) = (pool.right(rule), pool.left(rule));
        let how = match (nullable.len(), right.iter().filter(|&&symbol| is_nullable(symbol)).count()) {
            (1, 1) => "{} is nullable, so it may be kept or omitted.",
            (1, _) => "{} is nullable, and each occurrence may be kept or omitted on its own.",
            _ => "{} are nullable, and each occurrence may be kept or omitted on its own.",
        };
        let mut sentences = vec![voice.say(how, &[&voice.list(&nullable)])];
        let can_vanish = right.iter().copied().all(is_nullable);
        if can_vanish {
            sentences.push(voice.say("Omitting everything would give {} → ε, which is never added.", &[&left]));
        }
        match count_variants(right, is_nullable) - 1 - u128::from(can_vanish) - self.added.len() as u128 {
            0 => {}
            1 => sentences.push(voice.say("One variant is a rule of {} already.", &[&left])),
            known => sentences.push(voice.say("{} variants are rules of {} already.", &[&(known as usize), &left])),
        }
        sentences.extend(self.self_loop());
        sentences
    }

    fn self_loop(&self) -> Option<Text> {
        let pool = self.walk.trace.pool();
        let rule = self.added.iter().find(|&&rule| pool.unit_target(rule) == Some(pool.left(rule)))?;
        let said = match self.walk.trace.stages[self.stage..].iter().any(|stage| stage.kind == StageKind::Unit) {
            true => "{} adds no word. It stays for the unit stage to remove.",
            false => "{} adds no word, but it is a unit rule, and this stage removes none.",
        };
        Some(self.walk.voice().say(said, &[rule]))
    }

    fn empty_rules_dropped(&self) -> Vec<Text> {
        let (voice, trace) = (self.walk.voice(), &self.walk.trace);
        let stage = &trace.stages[self.stage];
        let said = match self.index == stage.moves.start {
            true => "No right side has a nullable variable, so there are no variants, and {} can go.",
            false => "The variants now do the work of {}, which can go.",
        };
        let mut sentences = vec![voice.say(said, &[&voice.list(trace.removed(self.index))])];
        if self.index + 1 < stage.moves.end {
            sentences.push(voice.say("For the moment, {} no longer derives the empty word.", &[&stage.before.start()]));
        }
        sentences
    }

    /// Says so where omitting `variable` would make an ε-rule that has been removed already.
    fn not_put_back(&self, variable: Variable) -> Option<Text> {
        let (trace, pool) = (&self.walk.trace, self.walk.trace.pool());
        let rules = Some(&trace.stages[self.stage].timeline).filter(|rules| rules.len() <= MOST_RULES_SEARCHED)?;
        let was_removed = |&rule: &RuleId| {
            pool.right(rule).is_empty() && trace.removed_by(rule).is_some_and(|index| index <= self.index)
        };
        let source = rules.iter().find(|&&rule| {
            let right = pool.right(rule);
            trace.lives_at(rule, self.index)
                && !right.is_empty()
                && right.iter().all(|&symbol| symbol == variable.into())
                && trace.rules_of(pool.left(rule), rules).iter().any(was_removed)
        })?;
        let said = "{} would give {} → ε, but an ε-rule that was removed is never put back.";
        Some(self.walk.voice().say(said, &[source, &pool.left(*source)]))
    }

    fn empty_rule_removed(&self, rule: RuleId) -> Vec<Text> {
        let (voice, trace) = (self.walk.voice(), &self.walk.trace);
        let variable = trace.pool().left(rule);
        if self.added.is_empty() {
            let gone = voice.say("Omitting {} gives no new rule, so {} just goes.", &[&variable, &rule]);
            return std::iter::once(gone).chain(self.not_put_back(variable)).collect();
        }
        let mut sources: Vec<RuleId> = self.added.iter().filter_map(|&added| trace.origin(added).from).collect();
        sources.dedup();
        let mut sentences = vec![
            voice.say("{} goes, so {} is omitted in every way from {}.", &[&rule, &variable, &voice.list(&sources)]),
        ];
        let empty: Vec<RuleId> =
            self.added.iter().copied().filter(|&rule| trace.pool().right(rule).is_empty()).collect();
        if !empty.is_empty() {
            sentences.push(voice.say("That makes {}, to be removed in turn.", &[&voice.list(&empty)]));
        }
        sentences.extend(self.not_put_back(variable));
        sentences.extend(self.self_loop());
        sentences
    }

    fn inherited(&self, variable: Variable) -> Vec<Text> {
        let (voice, trace) = (self.walk.voice(), &self.walk.trace);
        let sources: Vec<RuleId> = self.added.iter().filter_map(|&rule| trace.origin(rule).from).collect();
        let mut sentences = Vec::new();
        for copied in sources.chunk_by(|&a, &b| trace.pool().left(a) == trace.pool().left(b)).take(self.most) {
            sentences.push(voice.say("{} copies {}.", &[&variable, &voice.rules_of_few(copied, self.most.min(8))]));
        }
        if sources.is_empty() {
            sentences
                .push(voice.say("No variable in D({}) has a non-unit rule that {} lacks.", &[&variable, &variable]));
        }
        let removed = trace.removed(self.index);
        let gone = if removed.len() == 1 { "The unit rule {} goes." } else { "The unit rules {} go." };
        sentences.push(voice.say(gone, &[&voice.rules_of_few(removed, self.most)]));
        sentences
    }

    fn unit_rule_removed(&self, rule: RuleId) -> Vec<Text> {
        let (voice, pool) = (self.walk.voice(), self.walk.trace.pool());
        let (left, target) = (pool.left(rule), pool.right(rule)[0]);
        if target == left.into() {
            return vec![voice.say("{} changes nothing in a derivation, so it just goes.", &[&rule])];
        }
        if self.added.is_empty() {
            return vec![voice.say("{} has no rule that is new to {}, so {} just goes.", &[&target, &left, &rule])];
        }
        let mut sentences = vec![voice.say("{} goes, and {} takes the rules of {} instead.", &[&rule, &left, &target])];
        if self.added.iter().any(|&rule| pool.unit_target(rule).is_some()) {
            sentences.push(Text::words(
                "The unit rules here form a cycle, so a unit rule is copied too. One that was removed never comes back, \
                 which is why this ends.",
            ));
        }
        sentences
    }

    /// Says so where the rewritten rule is one that its variable had already.
    fn repeat_of(&self, rule: RuleId) -> Option<Text> {
        let (voice, pool) = (self.walk.voice(), self.walk.trace.pool());
        let is_repeat = self.added.iter().all(|&added| pool.left(added) != pool.left(rule));
        is_repeat.then(|| voice.say("That gives a rule which {} has already.", &[&pool.left(rule)]))
    }

    fn terminals_replaced(&self, rule: RuleId) -> Vec<Text> {
        let (voice, trace) = (self.walk.voice(), &self.walk.trace);
        let pool = trace.pool();
        let mut sentences = vec![Text::words(match trace.stages[self.stage].kind {
            StageKind::Gnf => "Only the first symbol of a rule may be a terminal.",
            _ => "A terminal may only stand alone on a right side.",
        })];
        if let Some(&rewritten) = self.added.first().filter(|&&added| pool.left(added) == pool.left(rule)) {
            let pairs = pool.right(rewritten).iter().zip(pool.right(rule)).filter(|(new, old)| new != old);
            for (stand_in, terminal) in pairs.collect::<indexmap::IndexSet<_>>().into_iter().take(self.most) {
                let is_new = self.added.iter().any(|&added| Symbol::from(pool.left(added)) == *stand_in);
                let how = if is_new { "The new variable {} stands for {}." } else { "{} already stands for {} alone." };
                sentences.push(voice.say(how, &[stand_in, terminal]));
            }
        }
        sentences.extend(self.repeat_of(rule));
        sentences
    }

    fn split(&self, rule: RuleId) -> Vec<Text> {
        let (voice, pool) = (self.walk.voice(), self.walk.trace.pool());
        let right = pool.right(rule);
        let mut sentences =
            vec![voice.say("This right side has {} symbols, but only two are allowed.", &[&right.len()])];
        for (place, &link) in self.added.iter().enumerate().take(self.most.min(8)) {
            let rest = &right[place + 1..];
            if rest.len() > 1 && self.repeat_of(rule).is_none() {
                let is_new = place + 1 < self.added.len();
                let how = if is_new { "The new variable {} stands for {}." } else { "{} already stands for {}." };
                sentences.push(voice.say(how, &[&pool.right(link)[1], &voice.string(rest)]));
            }
        }
        sentences.extend(self.repeat_of(rule));
        sentences
    }

    fn left_recursion(&self, variable: Variable, helper: Variable) -> Vec<Text> {
        let (voice, pool) = (self.walk.voice(), self.walk.trace.pool());
        let removed = self.walk.trace.removed(self.index);
        let named = removed.iter().take(8).map(|&rule| voice.string(&pool.right(rule)[1..]));
        let repeats = Text::joined(named.chain((removed.len() > 8).then(|| Text::sign("…"))), &Text::words(" or "));
        vec![
            voice.say("{} comes first in {}.", &[&variable, &voice.rules_of_few(removed, 8)]),
            voice.say(
                "So {} is one of its other alternatives, then any number of repeats of {}.",
                &[&variable, &repeats],
            ),
            voice.say("The new variable {} derives one or more repeats, with no left recursion.", &[&helper]),
        ]
    }

    fn substituted(&self, into: Variable, leading: Variable, back: bool) -> Vec<Text> {
        let voice = self.walk.voice();
        let replaced = voice.rules_of_few(self.walk.trace.removed(self.index), 8);
        vec![
            match back {
                true => voice.say("Every rule of {} now begins with a terminal.", &[&leading]),
                false => {
                    voice.say("{} is earlier than {}, so it may not begin a rule of {}.", &[&leading, &into, &into])
                }
            },
            voice.say("In {}, the leading {} gives way to each of its alternatives.", &[&replaced, &leading]),
        ]
    }
}
