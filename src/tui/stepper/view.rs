//! What fills the window while stepping. ← and → step in every view.

use crossterm::event::KeyEvent;

use super::diff::{self, Diff};
use super::keys;
use super::place::Place;
use crate::explain::Subject;
use crate::tui::graph::GraphView;
use crate::tui::keys::{KeyHelp, action, describe};
use crate::tui::widgets::MOVE_KEYS;

pub enum View {
    Panes,
    Diff(Diff),
    Graph(Box<GraphView>),
}

impl View {
    /// Whether the key was the view's own.
    pub fn press(&mut self, key: KeyEvent, place: &mut Place) -> bool {
        match self {
            Self::Panes => action(MOVE_KEYS, key).map(|motion| place.move_in_pane(motion)).is_some(),
            _ if action(keys::CLOSE_VIEW, key).is_some() => {
                *self = Self::Panes;
                true
            }
            Self::Graph(graph) => graph.press(key),
            Self::Diff(diff) => match diff.press(key, place) {
                diff::Pressed::Close => {
                    *self = Self::Panes;
                    true
                }
                pressed => pressed == diff::Pressed::Taken,
            },
        }
    }

    pub fn follow(&mut self, place: &Place) {
        match self {
            Self::Panes => {}
            Self::Diff(diff) => diff.follow(place),
            Self::Graph(graph) => graph.follow(place.step(), place.selected_variable()),
        }
    }

    pub fn selected(&self) -> Option<Subject> {
        match self {
            Self::Panes => None,
            Self::Diff(diff) => diff.selected(),
            Self::Graph(graph) => graph.selected().map(|variable| Subject::Symbol(variable.into())),
        }
    }

    pub fn keys(&self) -> Vec<KeyHelp> {
        match self {
            Self::Panes => Vec::new(),
            Self::Diff(diff) => [describe(keys::CLOSE_VIEW), diff.keys()].concat(),
            Self::Graph(graph) => [describe(keys::CLOSE_VIEW), graph.keys()].concat(),
        }
    }
}
