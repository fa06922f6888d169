//! Before rules are dropped: which go?

use rustc_hash::FxHashSet;

use super::question::{Ask, Choice, Fault, Question, sample};
use super::scene::{Board, Scene};
use crate::engine::StageKind;
use crate::explain::{Text, counted};
use crate::grammar::{RuleId, Symbol};
use crate::practice::Concept;

/// `index` is the move that drops the rules, if any go. `None` where there is no fair question.
pub(super) fn ask(scene: &Scene<'_>, index: Option<usize>) -> Option<Question> {
    let (voice, kind) = (scene.voice, scene.stage.kind);
    let all: Vec<RuleId> = scene.rules().collect();
    // That stage shows no Y, so it takes the whole grammar to tell what is unreachable.
    if all.is_empty() || kind == StageKind::Gnf && !scene.is_small() {
        return None;
    }
    let dropped: FxHashSet<RuleId> = index.iter().flat_map(|&index| scene.walk.trace.removed(index)).copied().collect();
    let rules = sample(scene, &all, |rule| dropped.contains(&rule), all.len());
    let going: Vec<RuleId> = rules.iter().copied().filter(|rule| dropped.contains(rule)).collect();
    let set = scene.walk.set_of_stage(scene.stage_index).filter(|_| kind != StageKind::Null);
    let (concept, situation, method) = match kind {
        StageKind::Generating => (
            Concept::Generating,
            "W is complete.",
            "A rule goes if it mentions a variable outside W, on either side. It goes whole.",
        ),
        StageKind::Reachable => {
            (Concept::Reachable, "Y is complete.", "A rule goes if the variable on its left side is outside Y.")
        }
        StageKind::Null => (
            Concept::Variants,
            "All the variants are in.",
            "The variants now do the work of the ε-rules. Only a new start symbol may keep one.",
        ),
        _ => (
            Concept::Gnf,
            "Substitution has left something useless.",
            "Follow the rules from the start symbol. Which variables do you never meet?",
        ),
    };
    let choice = |&rule: &RuleId| {
        let belongs = dropped.contains(&rule);
        Choice { label: voice.rule(rule), belongs, fault: fault(scene, rule, belongs) }
    };
    let is_sample = rules.len() < all.len();
    let nothing = if is_sample { "none of these" } else { "nothing goes" };
    let board = scene.board(&[], &rules, |_, symbol| set.as_ref().is_some_and(|set| set.has(symbol)));
    Some(Question {
        concept,
        title: Text::words("Drop rules"),
        known: set.iter().map(|set| set.equation(voice, None, 16)).collect(),
        prompt: Text::words(format!("{situation} Which {}rules go?", if is_sample { "of these " } else { "" })),
        ask: Ask::Pick { choices: rules.iter().map(choice).collect(), nothing },
        hints: vec![
            Text::words(method),
            match going.len() {
                0 => Text::words("A stage need not change anything."),
                count => Text::words(format!("Tick {}.", counted(count, "rule"))),
            },
        ],
        board: Board { legend: set.map(|set| voice.say("in {}", &[&set.title(voice)])), ..board },
        answer: if going.is_empty() { Text::words(nothing) } else { voice.list(&going) },
        closure_of: None,
    })
}

fn fault(scene: &Scene<'_>, rule: RuleId, goes: bool) -> Fault {
    let (voice, pool) = (scene.voice, scene.voice.pool);
    let left = pool.left(rule);
    let is_outside = |&variable: &_| scene.stage.set().is_some_and(|set| !set.contains(variable));
    let (cause, about) = match (scene.stage.kind, goes) {
        (StageKind::Generating, true) => {
            let culprit = [left].into_iter().chain(pool.right_variables(rule)).find(is_outside).unwrap_or(left);
            (voice.say("{} is not in W, so this rule never leads to a word", &[&culprit]), Some(culprit))
        }
        (StageKind::Generating, false) => (Text::words("every variable in it is in W"), None),
        (StageKind::Reachable, true) => (voice.say("{} is not in Y, so this rule is never used", &[&left]), Some(left)),
        (StageKind::Reachable, false) => (voice.say("{} is in Y", &[&left]), Some(left)),
        (StageKind::Null, true) => (Text::words("it is an ε-rule"), None),
        (StageKind::Null, false) if pool.right(rule).is_empty() => {
            (voice.say("the new start {} keeps the empty word", &[&left]), None)
        }
        (StageKind::Null, false) => (Text::words("it is not an ε-rule, and only those go in this stage"), None),
        (_, true) => (voice.say("the start symbol no longer reaches {}", &[&left]), Some(left)),
        (_, false) => (voice.say("the start symbol still reaches {}", &[&left]), Some(left)),
    };
    let text = voice.say(if goes { "{} must go: {}." } else { "{} stays: {}." }, &[&rule, &cause]);
    Fault { text, about: about.map(Symbol::from), is_omission: goes }
}
