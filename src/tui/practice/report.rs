//! The verdict on an answer, and the way from each mistake to the step that shows it.

use std::sync::Arc;

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::engine::Action as Move;
use crate::explain::{Step, Subject, Walkthrough, counted};
use crate::notation::Reading;
use crate::practice::{Exercise, Spot, Verdict};
use crate::tui::document::{Document, Opened};
use crate::tui::keys::{self, Binding, Key, KeyHelp};
use crate::tui::screen::{Context, Input, Next, Screen};
use crate::tui::stepper::{JumpTo, Stepper};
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

/// The model solution in the stepper, at `spot` or from the start.
pub(super) fn show_solution(exercise: &Exercise, spot: Option<Spot>, context: &mut Context) -> Next {
    context.inform("The arrow keys step. Esc returns to your answer.");
    let reading = Reading { grammar: exercise.grammar.clone(), notes: Vec::new() };
    let opened = Opened { document: Document::from_text(&exercise.name, &exercise.text), reading };
    Next::push(
        Stepper::new(opened, exercise.plan())
            .at(move |walk| spot.and_then(|spot| locate(walk, spot)).unwrap_or(JumpTo { step: 0, select: None })),
    )
}

/// The step at which the spot's symbol joins or is left out, or else at which its rule is dealt with.
fn locate(walk: &Walkthrough, Spot { stage, symbol, rule }: Spot) -> Option<JumpTo> {
    let trace = &walk.trace;
    let stage = trace.stages.iter().position(|own| own.kind == stage)?;
    let (places, moves) = (walk.steps_of_stage(stage), &trace.stages[stage].moves);
    let of_symbol = symbol.and_then(|symbol| match walk.set_of_stage(stage) {
        Some(set) => {
            Some(walk.step_of_round(stage, set.name, set.rounds.round_of(symbol).unwrap_or(set.rounds.count())))
        }
        None => {
            let inherits = Move::Inherit { variable: symbol.variable()? };
            moves.clone().find(|&index| trace.action(index) == inherits).map(|index| walk.step_of_move(index))
        }
    });
    let of_rule = rule.and_then(|rule| {
        let omission = moves.clone().find(|&index| trace.action(index) == Move::Omit { rule });
        omission.or(trace.removed_by(rule).filter(|index| moves.contains(index))).map(|index| walk.step_of_move(index))
    });
    let new_start = places.clone().find(|&place| {
        matches!(walk.steps()[place], Step::Move { index, .. } if matches!(trace.action(index), Move::AddStart { .. }))
    });
    let step = of_symbol.or(of_rule).or(new_start.filter(|_| rule.is_none())).unwrap_or(places.end - 1);
    Some(JumpTo { step, select: symbol.map(Subject::Symbol).or(rule.map(Subject::Rule)) })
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
            (Some(Action::ShowStep | Action::Solution), _) => show_solution(&self.exercise, self.spot(), context),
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
            verdict => theme.plain(format!("✗ Not yet: {}", counted(verdict.mistakes().len(), "mistake")), Tone::Bad),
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
