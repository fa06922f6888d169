//! Everything that a step says.

use super::procedure::stage_heading;
use super::sets::{SetName, SetSoFar, terminals_name};
use super::text::Text;
use super::voice::Voice;
use super::walkthrough::{Step, Walkthrough};
use crate::engine::{Findings, Method, StageKind};
use crate::grammar::{Grammar, Variable};

/// A unit stage with no more D than this repeats them all; a larger one only the last two.
const CLOSURES_REPEATED: usize = 8;

/// In a large grammar, about how many columns one list on the screen may take.
const LIST_COLUMNS: usize = 150;

/// How many members or rules a list may name before it counts the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Enough for any homework, and instant on any grammar.
    Screen,
    Whole,
}

impl Detail {
    pub fn most(self) -> usize {
        match self {
            Self::Screen => 40,
            Self::Whole => usize::MAX,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Page {
    /// A few words that tell this step from its neighbours: "Round 2 of W".
    pub title: Text,
    /// What is being worked out: "Which variables derive ε?".
    pub question: Text,
    /// Mathematics from earlier steps that this one rests on. A document has it further up.
    pub recap: Vec<Text>,
    /// The mathematics that this step adds.
    pub work: Vec<Text>,
    pub sentences: Vec<Text>,
}

/// `V = { S, A }`, `Σ = { a }` and the start.
pub fn describe_grammar(voice: Voice<'_>, grammar: &Grammar, detail: Detail) -> Vec<Text> {
    describe_at_most(voice, grammar, detail.most())
}

fn describe_at_most(voice: Voice<'_>, grammar: &Grammar, most: usize) -> Vec<Text> {
    let variables = grammar.variables().into_iter().map(|variable| voice.symbol(variable));
    let terminals = grammar.terminals().into_iter().map(|terminal| voice.symbol(terminal));
    vec![
        Text::sign("V = ").then(voice.set_of(variables, most)),
        Text::sign("Σ = ").then(voice.set_of(terminals, most)),
        voice.say("The start symbol is {}.", &[&grammar.start()]),
    ]
}

impl Walkthrough {
    /// Lists of long names are cut sooner, or they would push the sentences off the screen.
    pub(super) fn most(&self, detail: Detail) -> usize {
        let (variables, pool) = (&self.tallies[0].variables, self.trace.pool());
        if variables.len() <= detail.most() {
            return detail.most();
        }
        let columns: usize = variables[..detail.most()].iter().map(|&variable| pool.name(variable).len() + 2).sum();
        (LIST_COLUMNS * detail.most() / columns).clamp(4, detail.most())
    }

    pub fn page(&self, step: Step, detail: Detail) -> Page {
        let set = self.set_at(step);
        let recap = || set.iter().map(|set| set.equation(self.voice(), None, self.most(Detail::Screen))).collect();
        match (step, &set) {
            (Step::Round { stage, .. } | Step::Closure { stage, .. }, Some(set)) => self.set_page(stage, set, detail),
            (Step::Opening { stage }, _) => self.opening_page(stage, detail),
            (Step::Move { stage, index }, _) => Page { recap: recap(), ..self.move_page(stage, index, detail) },
            (Step::Outcome { stage }, None) => {
                Page { recap: self.finished_closures(stage, None), ..self.outcome_page(stage) }
            }
            (Step::Outcome { stage }, _) => Page { recap: recap(), ..self.outcome_page(stage) },
            (Step::Result, _) => self.result_page(),
            _ => self.input_page(detail),
        }
    }

    fn input_page(&self, detail: Detail) -> Page {
        let (voice, plan) = (self.voice(), &self.trace.plan);
        let mut work = describe_at_most(voice, self.trace.input(), self.most(detail));
        let mut sentences = work.split_off(2);
        let headings = self.trace.stages.iter().enumerate();
        sentences.push(Text::words(if plan.method == Method::OneByOne {
            "The plan, one rule at a time:"
        } else {
            "The plan:"
        }));
        sentences.extend(
            headings.map(|(index, stage)| Text::words(format!("{}. {}", index + 1, stage_heading(stage.kind)))),
        );
        if plan.drop_empty && self.trace.stages.iter().any(|stage| stage.kind == StageKind::Null) {
            sentences.push(Text::words("The result is for L − {ε}: the empty word is not kept."));
        }
        Page {
            title: Text::words("The grammar"),
            question: Text::words("The grammar, as it was read"),
            work,
            sentences,
            recap: vec![],
        }
    }

    fn set_page(&self, stage: usize, set: &SetSoFar, detail: Detail) -> Page {
        let (voice, most) = (self.voice(), self.most(detail));
        let question = match set.name {
            SetName::N => Text::words("Which variables derive ε?"),
            SetName::D(variable) => voice.say("What does {} reach by unit rules?", &[&variable]),
            SetName::W => Text::words("Which variables derive terminal strings?"),
            SetName::Y => voice.say("Which symbols does {} reach?", &[&self.trace.stages[stage].before.start()]),
        };
        let mut page = Page { question, work: vec![set.equation(voice, set.round, most)], ..Page::default() };
        let Some(round) = set.round else {
            page.title = set.title(voice);
            page.sentences = set.reasons(voice, &set.rounds.members()[1..], most);
            return page;
        };
        page.title = voice.say("Round {} of {}", &[&round, &set.name.text(voice, None)]);
        page.recap = set.earlier_equations(voice, self.most(Detail::Screen));
        page.sentences = set.reasons(voice, set.newcomers(), most);
        page.sentences.extend(set.verdict(voice, round));
        match set.name {
            SetName::W => {
                let terminals = self.terminals_before(stage).iter().map(|&terminal| voice.symbol(terminal));
                let (lines, most) = if round == 1 { (&mut page.work, most) } else { (&mut page.recap, most.min(12)) };
                lines.insert(
                    0,
                    Text::sign(format!("{}  = ", terminals_name(voice))).then(voice.set_of(terminals, most)),
                );
            }
            SetName::D(variable) => {
                page.recap.splice(..0, self.finished_closures(stage, Some(variable)));
                page.sentences.extend(self.lone_closures(stage, variable).filter(|_| round == 1));
            }
            SetName::N | SetName::Y => {}
        }
        page
    }

    /// Beside the stage's first D, why some variables get no steps.
    fn lone_closures(&self, stage: usize, variable: Variable) -> Option<Text> {
        let graph = self.trace.stages[stage].units().filter(|graph| graph.sources().first() == Some(&variable))?;
        let mut lone = self.variables_before(stage).to_vec();
        lone.retain(|&variable| graph.rules_from(variable).is_empty());
        let voice = self.voice();
        Some(match &lone[..] {
            [] => return None,
            [only] => voice.say("{} has no unit rule, so D({}) = { {} } needs no rounds.", &[only, only, only]),
            _ => {
                voice.say("{} have no unit rule, so each is alone in its D and needs no rounds.", &[&voice.list(&lone)])
            }
        })
    }

    /// The D that were finished before that of `variable`, or by the end of the stage.
    fn finished_closures(&self, stage: usize, variable: Option<Variable>) -> Vec<Text> {
        let graph = self.trace.stages[stage].units().filter(|_| self.trace.plan.method == Method::Closure);
        let Some(graph) = graph else { return Vec::new() };
        let sources = graph.sources();
        let done = sources.iter().position(|&source| Some(source) == variable).unwrap_or(sources.len());
        let first = match variable {
            _ if sources.len() <= CLOSURES_REPEATED => 0,
            Some(_) => done.saturating_sub(2),
            None => done,
        };
        let most = self.most(Detail::Screen).min(12);
        let equation = |&source: &Variable| {
            let rounds = self.trace.unit_closure(graph, source).into();
            SetSoFar { name: SetName::D(source), rounds, round: None }.equation(self.voice(), None, most)
        };
        sources[first..done].iter().map(equation).collect()
    }

    fn opening_page(&self, stage: usize, detail: Detail) -> Page {
        let voice = self.voice();
        let (title, sentences) = match self.trace.stages[stage].findings {
            Findings::LeftCorners { budget } => (
                "Use left corners",
                vec![
                    voice.say("The usual substitution method would make more than {} rules here.", &[&budget]),
                    Text::words("So this uses the left-corner construction, whose result is of polynomial size."),
                ],
            ),
            _ => (
                "Number the variables",
                vec![
                    Text::words("The goal is A → aB₁…Bₖ: one terminal, then only variables."),
                    Text::words(
                        "Going up this order, each variable's rules are made to begin with a terminal or a later variable. \
                     Coming back down, they all come to begin with a terminal.",
                    ),
                ],
            ),
        };
        let work = self.numbering(stage, detail).into_iter().collect();
        Page { title: Text::words(title), question: Text::words(title), work, sentences, recap: vec![] }
    }

    /// `S < A < B`, where the stage numbers its variables.
    pub(super) fn numbering(&self, stage: usize, detail: Detail) -> Option<Text> {
        let Findings::Numbering(variables) = &self.trace.stages[stage].findings else { return None };
        let named = variables.iter().take(detail.most()).map(|&variable| self.voice().symbol(variable));
        let rest = (variables.len() > detail.most()).then(|| Text::sign("…"));
        Some(Text::words("Order: ").then(Text::joined(named.chain(rest), &Text::sign(" < "))))
    }
}
