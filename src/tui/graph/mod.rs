//! The dependency graph of each step, lighting up as the steps go on.

mod diagram;
mod draw;
mod rails;
#[cfg(test)]
mod tests;

use std::cell::Cell;
use std::sync::Arc;

use ratatui::Frame;
use ratatui::layout::Rect;

use super::dialog::Prompt;
use super::keys::{self, Binding, Key, KeyHelp};
use super::screen::{Context, Input, Next, Position, Screen};
use super::theme::Theme;
use super::widgets::{MOVE_KEYS, Motion, Scroll};
use crate::explain::graph::{Graph, Light, Snapshot};
use crate::explain::{Detail, Page, Step, Walkthrough};
use crate::grammar::Variable;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Next,
    Previous,
    NextStage,
    PreviousStage,
    First,
    Last,
    Centre,
    Widen,
    Find,
    Close,
}

pub const KEYS: &[Binding<Action>] = &[
    Binding::new(
        &[
            (Key::Left, Action::Previous),
            (Key::Right, Action::Next),
            (Key::Char('h'), Action::Previous),
            (Key::Char('l'), Action::Next),
        ],
        "Previous or next step",
    )
    .on_bar("←→", "step"),
    Binding::new(&[(Key::Esc, Action::Close), (Key::Char('g'), Action::Close)], "Close the graph, at this step")
        .on_bar("Esc", "close"),
    Binding::new(&[(Key::Enter, Action::Centre)], "Show only the arrows at the selected variable")
        .on_bar("Enter", "centre"),
    Binding::new(&[(Key::Backspace, Action::Widen)], "Show the whole graph; if it is too large, follow the steps")
        .on_bar("Bksp", "all"),
    Binding::new(&[(Key::Char('/'), Action::Find)], "Find a variable, and show its arrows").on_bar("/", "find"),
    Binding::new(
        &[(Key::Char('['), Action::PreviousStage), (Key::Char(']'), Action::NextStage)],
        "Previous or next stage",
    ),
    Binding::new(&[(Key::Home, Action::First), (Key::End, Action::Last)], "First step; the result"),
];

const LEGEND: &[(&str, &str)] = &[
    ("[A] ✓ W₁", "In the set, since that round"),
    ("[A] ● W₂", "Joins in this round"),
    ("(A)", "Not in the set so far"),
    ("──▶", "An arrow: up or down from its variable, one turn, then along"),
    ("━━▶", "An arrow of a rule that let a member in, or that this step made"),
    ("─│─", "Lines that cross and do not meet"),
    ("↺", "An arrow from a variable to itself"),
];

/// The reply on closing: the place in the walkthrough that the user has stepped to.
pub struct SteppedTo(pub usize);

pub struct GraphScreen {
    name: String,
    walk: Arc<Walkthrough>,
    index: usize,
    page: Page,
    snapshot: Snapshot,
    graph: Graph,
    light: Light,
    /// The variable to centre on, if the user has chosen one.
    anchor: Option<Variable>,
    /// Whether the user has asked for a neighbourhood, even of a graph that fits.
    zoomed: bool,
    cursor: Option<Variable>,
    /// Only drawing knows whether the graph fits.
    shows_whole: Cell<bool>,
    scroll: Scroll,
}

impl GraphScreen {
    /// A graph that is too large opens around `selected`.
    pub fn new(name: impl Into<String>, walk: Arc<Walkthrough>, index: usize, selected: Option<Variable>) -> Self {
        let step = walk.steps()[index];
        let snapshot = walk.snapshot_at(step);
        Self {
            name: name.into(),
            index,
            page: walk.page(step, Detail::Screen),
            snapshot,
            graph: Graph::of(&walk.trace, snapshot),
            light: walk.light_at(step),
            anchor: selected,
            zoomed: false,
            cursor: None,
            shows_whole: Cell::new(true),
            scroll: Scroll::default(),
            walk,
        }
    }

    fn step(&self) -> Step {
        self.walk.steps()[self.index]
    }

    fn go_to(&mut self, index: usize) {
        self.index = index.min(self.walk.steps().len() - 1);
        let (walk, step) = (&self.walk, self.step());
        (self.page, self.light, self.scroll) =
            (walk.page(step, Detail::Screen), walk.light_at(step), Scroll::default());
        if std::mem::replace(&mut self.snapshot, walk.snapshot_at(step)) != self.snapshot {
            self.graph = Graph::of(&walk.trace, self.snapshot);
        }
    }

    /// The first step of the stage that has the step at `index`.
    fn stage_start(&self, index: usize) -> usize {
        self.walk.steps()[index].stage().map_or(index, |stage| self.walk.steps_of_stage(stage).start)
    }

    fn node_of(&self, variable: Option<Variable>) -> Option<usize> {
        self.graph.node_of(variable?)
    }

    /// The user's choice, or else what the step is about.
    fn centre(&self) -> usize {
        let mut candidates = self.anchor.into_iter().chain(self.walk.subjects_of(self.step()));
        candidates.find_map(|variable| self.graph.node_of(variable)).unwrap_or(0)
    }

    /// The nodes that the cursor moves through, from the top.
    fn listed(&self) -> Vec<usize> {
        if self.shows_whole.get() || self.graph.nodes.is_empty() {
            return (0..self.graph.nodes.len()).collect();
        }
        let (sources, targets) = diagram::neighbours(&self.graph, self.centre());
        [sources, vec![self.centre()], targets].concat()
    }

    /// The node under the cursor. In a neighbourhood there always is one.
    fn selected(&self) -> Option<usize> {
        let node = self.node_of(self.cursor).filter(|node| self.listed().contains(node));
        node.or_else(|| (!self.shows_whole.get() && !self.graph.nodes.is_empty()).then(|| self.centre()))
    }

    fn move_cursor(&mut self, motion: Motion) {
        let listed = self.listed();
        let place = self.selected().and_then(|selected| listed.iter().position(|&node| node == selected));
        let place = place.map_or(0, |place| motion.applied(place, listed.len(), 1));
        self.cursor = listed.get(place).map(|&node| self.graph.nodes[node].variable);
    }

    fn centre_on(&mut self, variable: Variable) {
        (self.anchor, self.cursor, self.zoomed) = (Some(variable), Some(variable), true);
    }

    fn find(&self) -> Prompt {
        let (walk, nodes) = (self.walk.clone(), self.graph.nodes.clone());
        Prompt::new("Find a variable", move |typed, _| {
            let (typed, pool) = (typed.trim(), walk.trace.pool());
            let variables = || nodes.iter().map(|node| node.variable);
            let contains = |&variable: &Variable| pool.name(variable).to_lowercase().contains(&typed.to_lowercase());
            let found =
                variables().find(|&variable| pool.name(variable) == typed).or_else(|| variables().find(contains));
            found.map(Next::reply).ok_or_else(|| "No variable in this graph has that in its name.".to_owned())
        })
    }

    fn act(&mut self, action: Action) -> Next {
        match action {
            Action::Next => self.go_to(self.index + 1),
            Action::Previous => self.go_to(self.index.saturating_sub(1)),
            Action::NextStage => {
                self.go_to(self.step().stage().map_or(self.index + 1, |stage| self.walk.steps_of_stage(stage).end));
            }
            Action::PreviousStage => self.go_to(self.stage_start(self.index.saturating_sub(1))),
            Action::First => self.go_to(0),
            Action::Last => self.go_to(usize::MAX),
            Action::Centre => {
                if let Some(node) = self.graph.nodes.get(self.selected().unwrap_or_else(|| self.centre())) {
                    self.centre_on(node.variable);
                }
            }
            Action::Widen => (self.anchor, self.cursor, self.zoomed) = (None, None, false),
            Action::Find => return Next::push(self.find()),
            Action::Close => return Next::reply(SteppedTo(self.index)),
        }
        Next::Stay
    }
}

impl Screen for GraphScreen {
    fn handle(&mut self, input: Input, _: &mut Context) -> Next {
        match input {
            Input::Key(key) => match keys::action(MOVE_KEYS, key) {
                Some(motion @ (Motion::Up | Motion::Down)) => self.move_cursor(motion),
                Some(motion) => self.scroll.apply(motion),
                None => return keys::action(KEYS, key).map_or(Next::Ignored, |action| self.act(action)),
            },
            Input::Reply(reply) => reply.downcast().into_iter().for_each(|found| self.centre_on(*found)),
            _ => {}
        }
        Next::Stay
    }

    fn draw(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        self.draw_panes(frame, area, theme);
    }

    fn keys(&self) -> Vec<KeyHelp> {
        let is_centred = !self.shows_whole.get() && self.anchor.is_some();
        let mut keys = keys::describe_where(KEYS, |action| action != Action::Widen || is_centred);
        let mut moves = keys::describe(MOVE_KEYS);
        (moves[0].help, moves[0].bar) = ("Select a variable", Some(("↑↓", "select")));
        moves[1].help = "Scroll the step's words";
        keys.splice(2..2, moves);
        keys
    }

    fn legend(&self) -> &'static [(&'static str, &'static str)] {
        LEGEND
    }

    fn position(&self) -> Option<Position> {
        None
    }
}
