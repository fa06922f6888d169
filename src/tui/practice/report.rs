//! The verdict on an answer, with its mistakes to choose from.

use std::sync::Arc;

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::solution;
use crate::practice::{Exercise, Spot, Verdict};
use crate::tui::keys::{self, Binding, Key, KeyHelp};
use crate::tui::screen::{Context, Input, Next, Screen};
use crate::tui::theme::{Theme, Tone};
use crate::tui::widgets::{MOVE_KEYS, Motion, Scroll, hanging, overlay, wrap};

/// What the learner wants of the desk below.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wish {
    Hint,
    FirstHint,
    Solution,
    Another,
    Leave,
}

#[derive(Clone, Copy)]
pub enum Action {
    ShowStep,
    Mend,
    Hint,
    Another,
    BackToLesson,
    Solution,
    Leave,
}

pub const KEYS: &[Binding<Action>] = &[
    Binding::new(&[(Key::Enter, Action::ShowStep)], "Go to the step that shows the selected mistake")
        .on_bar("Enter", "show me the step"),
    Binding::new(&[(Key::Esc, Action::Mend), (Key::Char('e'), Action::Mend)], "Back to your answer")
        .on_bar("Esc", "mend my answer"),
    Binding::new(&[(Key::Char('h'), Action::Hint), (Key::Ctrl('o'), Action::Hint)], "A hint").on_bar("h", "hint"),
    Binding::new(&[(Key::Enter, Action::Another)], "Once correct: the next exercise").on_bar("Enter", "next exercise"),
    Binding::new(&[(Key::Enter, Action::BackToLesson)], "Once correct: back to the lesson")
        .on_bar("Enter", "back to the lesson"),
    Binding::new(&[(Key::Char('w'), Action::Solution)], "Once correct: the worked solution")
        .on_bar("w", "worked solution"),
    Binding::new(&[(Key::Esc, Action::Leave)], "Once correct: leave the exercise").on_bar("Esc", "leave"),
];

pub(super) struct Report {
    exercise: Exercise,
    verdict: Arc<Verdict>,
    is_in_lesson: bool,
    cursor: usize,
    scroll: Scroll,
    follows_cursor: bool,
}

impl Report {
    pub fn new(exercise: Exercise, verdict: Arc<Verdict>, is_in_lesson: bool) -> Self {
        Self { exercise, verdict, is_in_lesson, cursor: 0, scroll: Scroll::default(), follows_cursor: true }
    }

    /// A mistake that no step shows gives way to the next that one does.
    fn spot(&self) -> Option<Spot> {
        self.verdict.mistakes().iter().skip(self.cursor).find_map(|mistake| mistake.shown_at)
    }

    fn applies(&self, action: Action) -> bool {
        let is_correct = self.verdict.is_correct();
        match action {
            Action::ShowStep => self.spot().is_some(),
            Action::Mend | Action::Hint => !is_correct,
            Action::Another => is_correct && !self.is_in_lesson,
            Action::BackToLesson => is_correct && self.is_in_lesson,
            Action::Solution | Action::Leave => is_correct,
        }
    }
}

impl Screen for Report {
    fn handle(&mut self, input: Input, context: &mut Context) -> Next {
        let Input::Key(key) = input else { return Next::Stay };
        match (keys::action_where(KEYS, key, |action| self.applies(action)), keys::action(MOVE_KEYS, key)) {
            (Some(Action::ShowStep), _) => {
                self.spot().map_or(Next::Stay, |spot| solution::show_step(&self.exercise, spot, context))
            }
            (Some(Action::Solution), _) => solution::show_whole(&self.exercise, context),
            (Some(Action::Mend), _) => Next::Pop,
            (Some(Action::Hint), _) => Next::reply(Wish::Hint),
            (Some(Action::Another), _) => Next::reply(Wish::Another),
            (Some(Action::BackToLesson | Action::Leave), _) => Next::reply(Wish::Leave),
            (None, Some(motion)) => {
                let moved = motion.applied(self.cursor, self.verdict.mistakes().len(), 1);
                self.follows_cursor = matches!(motion, Motion::Up | Motion::Down) && moved != self.cursor;
                if self.follows_cursor {
                    self.cursor = moved
                } else {
                    self.scroll.apply(motion)
                }
                Next::Stay
            }
            (None, None) => Next::Ignored,
        }
    }

    fn draw(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        let width = usize::from(area.width) - 4;
        let (mut lines, mut wanted) = (Vec::new(), 0..0);
        let title = match &*self.verdict {
            Verdict::Correct { basis, .. } => {
                lines.extend(wrap(theme.plain(basis.sentence(), Tone::Plain), width, 0));
                theme.plain("✓ Correct", Tone::Good)
            }
            _ => theme.plain("✗ Not yet", Tone::Bad),
        };
        for (at, mistake) in self.verdict.mistakes().iter().enumerate() {
            lines.extend((at > 0).then(Line::default));
            let (first, sign) = (lines.len(), if at == self.cursor { "› " } else { "  " });
            lines.extend(hanging(theme.span(sign, Tone::Accent), theme.line(&mistake.message.abridged()), width));
            wanted = if at == self.cursor { first..lines.len() } else { wanted };
        }
        for note in self.verdict.notes() {
            lines.push(Line::default());
            lines.extend(hanging(theme.span("Note: ", Tone::Faint), theme.line(&note.abridged()), width));
        }
        let height = (lines.len() + 2).min(usize::from(area.height * 2 / 3)) as u16;
        let inside = overlay(frame, Rect { y: area.bottom() - height, height, ..area }, title, theme);
        if self.follows_cursor {
            self.scroll.reveal(wanted, inside);
        }
        self.scroll.draw(frame, inside, &lines, theme);
    }

    fn keys(&self) -> Vec<KeyHelp> {
        let mut moves = keys::describe(MOVE_KEYS);
        moves.iter_mut().filter(|_| self.verdict.mistakes().len() < 2).for_each(|key| key.bar = None);
        [moves, keys::describe_where(KEYS, |action| self.applies(action))].concat()
    }

    fn is_overlay(&self) -> bool {
        true
    }
}
