//! One exercise of any kind: its task above, the surface on which it is answered, and what the tutor says below.

use std::cell::RefCell;
use std::time::Duration;

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::deriving::Deriving;
use super::filling::Filling;
use super::kept::KeptAnswer;
use super::solution;
use super::surface::{Hint, Panel, Surface, Turn};
use super::typing::Typing;
use crate::engine::{Halt, Watch};
use crate::explain::Text;
use crate::grammar::Grammar;
use crate::practice::cyk::Chart;
use crate::practice::{Exercise, Goal, History, Model};
use crate::tui::dialog::Choice;
use crate::tui::host::Stopwatch;
use crate::tui::keys::{self, Binding, Key, KeyHelp, Press};
use crate::tui::pointer::Pointer;
use crate::tui::prose::{draw_heading, rules_of};
use crate::tui::reply::{Another, Request, Returned};
use crate::tui::screen::{Context, Input, Next, Screen};
use crate::tui::theme::{Theme, Tone};
use crate::tui::widgets::{Motion, Scroll, beside, hanging, pane};

/// How long an edit may wait before it is on the disk.
const KEPT_WITHIN: Duration = Duration::from_secs(1);
/// The panel keeps this height unless it needs more, so that the answer stays where it is.
const PANEL_HEIGHT: u16 = 5;

#[derive(Clone, Copy)]
pub enum Action {
    Hint,
    GoOn,
    Solution,
    HandIn,
    Leave,
}

pub const KEYS: &[Binding<Action>] = &[
    Binding::new(
        &[(Key::Ctrl('o'), Action::Hint), (Key::Char('h'), Action::Hint)],
        "A hint on where you are; after the last one, the worked solution",
    )
    .on_bar("Ctrl-O", "hint")
    .essential(),
    Binding::new(&[(Key::Enter, Action::GoOn)], "Once solved: go on").on_bar("Enter", "go on").essential(),
    Binding::new(&[(Key::Char('w'), Action::Solution)], "Once solved: the worked solution")
        .on_bar("w", "worked solution"),
    Binding::new(&[(Key::Ctrl('s'), Action::HandIn)], "On an exam paper: keep this answer, and go back to the paper")
        .on_bar("Ctrl-S", "done")
        .essential(),
    Binding::new(&[(Key::Esc, Action::Leave)], "Leave; your answer is kept for next time")
        .on_bar("Esc", "back")
        .essential(),
];

/// What Enter leads to once the exercise is solved.
pub enum Sequel {
    Another,
    Lesson,
    /// A CYK table for the learner's own grammar.
    Table(Box<dyn Fn(&Grammar) -> Next>),
    None,
}

enum Purpose {
    Practice(Sequel),
    /// With its heading.
    Paper(String),
    /// A paper's answer, afterwards.
    Review,
}

/// An answer on a paper, as `check` reads it, and why it is not kept for next time, if it is not.
pub struct HandedIn(pub String, pub Option<String>);

impl Returned for HandedIn {}

pub struct Desk {
    exercise: Exercise,
    purpose: Purpose,
    surface: Box<dyn Surface>,
    /// The worked solution, while it stands in the place of the learner's answer.
    model: Option<Box<dyn Surface>>,
    /// The hidden grammar of one to be written, once it is asked for.
    reference: Option<Text>,
    history: History,
    /// All that the learner has been told since their last move.
    hints: Vec<Hint>,
    /// The exercise's own hints are given once.
    earlier_hints: Vec<Hint>,
    scroll: Scroll,
    /// The learner has scrolled the panel, so it no longer follows what was said last.
    is_roaming: bool,
    /// The question before quitting keeps the answer too, and has only `&self`.
    kept: RefCell<KeptAnswer>,
    /// When the oldest edit that is not yet kept was made.
    edited: Option<Stopwatch>,
}

impl Desk {
    pub fn new(exercise: Exercise, sequel: Sequel) -> Result<Self, Halt> {
        Self::of(exercise, Purpose::Practice(sequel), "")
    }

    /// For a question of a paper: it gives no hints, marks nothing, records no result, and closes with [`HandedIn`].
    pub fn unaided(exercise: Exercise, text: &str, heading: String) -> Result<Self, Halt> {
        Self::of(exercise, Purpose::Paper(heading), text)
    }

    /// Opens on `text` with its marks. It stores no answer and no result.
    pub fn marked(exercise: Exercise, text: &str) -> Result<Self, Halt> {
        Self::of(exercise, Purpose::Review, text)
    }

    fn of(exercise: Exercise, purpose: Purpose, text: &str) -> Result<Self, Halt> {
        let is_aided = !matches!(purpose, Purpose::Paper(_));
        let mut surface: Box<dyn Surface> = match (&exercise.goal, &purpose) {
            // Picking marks each step, so on a paper a derivation is written out.
            (Goal::Derive(target), Purpose::Practice(_)) => Box::new(Deriving::new(&exercise.grammar, target, vec![])),
            (Goal::Cyk(word), _) => {
                Box::new(Filling::new(Chart::new(&exercise.grammar, word, &Watch::default())?, is_aided)?)
            }
            _ => Box::new(Typing::new(exercise.clone(), is_aided)),
        };
        surface.restore(text);
        let (model, reference, history, hints, earlier_hints, scroll, is_roaming, kept, edited) = Default::default();
        Ok(Self {
            exercise,
            purpose,
            surface,
            model,
            reference,
            history,
            hints,
            earlier_hints,
            scroll,
            is_roaming,
            kept,
            edited,
        })
    }

    fn shown(&self) -> &dyn Surface {
        self.model.as_deref().unwrap_or(&*self.surface)
    }

    fn shown_mut(&mut self) -> &mut dyn Surface {
        &mut **self.model.as_mut().unwrap_or(&mut self.surface)
    }

    fn sequel(&self) -> Option<&Sequel> {
        if let Purpose::Practice(sequel) = &self.purpose { Some(sequel) } else { None }
    }

    fn open(&mut self, context: &mut Context) -> Next {
        if self.sequel().is_some() {
            let kept = KeptAnswer::of(&self.exercise, context);
            if !kept.text.is_empty() {
                self.surface.restore(&kept.text);
                context.inform("This is your answer from last time.");
            }
            self.kept = kept.into();
            self.history = context.with_progress(|progress| progress.history(&self.exercise));
        } else if let Purpose::Paper(_) = self.purpose {
            self.kept = KeptAnswer::of(&self.exercise, context).into();
        }
        self.surface.handle(&Input::Opened, context);
        let is_to_check = matches!(self.purpose, Purpose::Review | Purpose::Practice(Sequel::Table(_)));
        if is_to_check && !self.surface.written().is_empty() { Next::Press(Key::Ctrl('s')) } else { Next::Stay }
    }

    fn keep(&mut self, context: &mut Context) -> Result<(), String> {
        let kept = self.kept.get_mut();
        let outcome = kept.keep(&self.surface.written());
        kept.tell_of_displaced(context);
        self.edited = None;
        outcome
    }

    /// A question, if the answer would be lost by `going`.
    fn hold_back(&self, going: fn() -> Next) -> Option<Choice> {
        self.sequel()?;
        self.kept.borrow_mut().keep_or_ask(&self.surface.written(), going).filter(|_| !self.surface.is_solved())
    }

    fn follow(&mut self, turn: Turn, context: &mut Context) -> Next {
        let missed = match turn {
            Turn::Looked => return Next::Stay,
            Turn::Leads(next) => return next,
            Turn::Moved => None,
            Turn::Missed(concept) => Some(concept),
        };
        self.earlier_hints.extend(self.hints.drain(..).filter(|hint| self.exercise.hints.contains(&hint.text)));
        (self.scroll, self.is_roaming) = Default::default();
        self.rescue(context);
        if self.sequel().is_some() {
            self.history = context.with_progress(|progress| {
                match missed {
                    Some(concept) => progress.record_miss(&self.exercise, concept),
                    None if self.surface.is_solved() => progress.record_solved(&self.exercise),
                    None => {}
                }
                progress.history(&self.exercise)
            });
        }
        Next::Stay
    }

    fn give_hint(&mut self, context: &mut Context) -> Next {
        let own = self.exercise.hints.iter().cloned().map(Hint::from).collect();
        let hints = match self.surface.hints(own, context) {
            Ok(hints) => hints,
            Err(first) => return first,
        };
        let is_new = |hint: &Hint| !self.hints.contains(hint) && !self.earlier_hints.contains(hint);
        let Some(hint) = hints.into_iter().find(is_new) else { return solution::offer(&self.exercise, context) };
        self.surface.hinted(&hint);
        self.hints.push(hint);
        self.is_roaming = false;
        let count = self.hints.len() + self.earlier_hints.len();
        context.with_progress(|progress| progress.record_hints(&self.exercise, count));
        Next::Stay
    }

    fn show_solution(&mut self, context: &mut Context) -> Next {
        let Exercise { grammar, goal, .. } = &self.exercise;
        self.hints.clear();
        match (Model::of(&self.exercise, &Watch::default()), goal) {
            (Ok(Model::Walkthrough(_)), _) => return solution::show_whole(&self.exercise, context),
            (Ok(Model::Derivations(all)), Goal::Derive(target)) => {
                self.model = Some(Box::new(Deriving::new(grammar, target, all)));
            }
            (Ok(Model::Table(chart)), _) if let Ok(table) = Filling::new(chart.clone(), true) => {
                self.model = Some(Box::new(table));
            }
            (Ok(Model::Reference), _) => self.reference = Some(Text::joined(rules_of(grammar), &Text::sign("; "))),
            _ => {
                context.warn("The solution is too large to show.");
                return Next::Stay;
            }
        }
        solution::give_away(&self.exercise, context);
        Next::Stay
    }

    fn applies(&self, action: Action) -> bool {
        let is_on_paper = matches!(self.purpose, Purpose::Paper(_));
        let is_done = self.surface.is_solved() && !self.surface.is_typed_into();
        match action {
            Action::Hint => !is_on_paper && !self.shown().is_solved(),
            Action::GoOn => is_done && !matches!(self.sequel(), None | Some(Sequel::None)),
            Action::Solution => is_done && self.surface.takes_text(),
            Action::HandIn => is_on_paper,
            Action::Leave => true,
        }
    }

    fn press(&mut self, key: Press, context: &mut Context) -> Next {
        let Some(action) = keys::action_where(KEYS, key, |action| self.applies(action)) else { return Next::Ignored };
        match (action, &self.purpose) {
            (Action::Hint, _) => self.give_hint(context),
            (Action::Solution, _) => self.show_solution(context),
            (_, Purpose::Paper(_)) => Next::reply(HandedIn(self.surface.written(), self.keep(context).err())),
            (Action::Leave, _) if self.model.take().is_some() => Next::Stay,
            (Action::GoOn, Purpose::Practice(Sequel::Another)) => Next::reply(Another),
            (Action::GoOn, Purpose::Practice(Sequel::Table(table))) => self.surface.result().map_or(Next::Stay, table),
            _ => self.hold_back(|| Next::reply(Request::Leave)).map_or(Next::Pop, Next::push),
        }
    }

    fn scrolls_panel(&self) -> bool {
        self.scroll.overflows() && !self.shown().is_typed_into()
    }

    fn scroll_panel(&mut self, motion: Motion) -> Next {
        self.is_roaming = true;
        self.scroll.apply(motion);
        Next::Stay
    }

    /// The surface's own, and under that the hints.
    fn panel(&self, width: usize, theme: Theme) -> Panel {
        let Panel { mut title, mut lines, mut cursor, is_advice } = self.shown().panel(width, theme);
        if is_advice && !self.hints.is_empty() {
            (title, lines) = (theme.plain("Hints", Tone::Plain), Vec::new());
        }
        if self.model.is_some() {
            title = theme.plain("The worked solution", Tone::Plain);
        } else if self.surface.is_solved() {
            title = theme.plain("✓ Correct", Tone::Good);
        }
        // Under choices that have to stay in sight, there is room for the latest alone.
        let skipped = if self.surface.takes_text() { 0 } else { self.hints.len().saturating_sub(1) };
        for (number, hint) in (1..).zip(&self.hints).skip(skipped) {
            cursor = lines.len();
            let label = theme.span(format!("Hint {number}: "), Tone::Accent);
            lines.extend(hanging(label, theme.line(&hint.text.abridged()), width));
        }
        if let Some(rules) = &self.reference {
            lines.splice(..0, hanging(theme.span("One solution: ", Tone::Accent), theme.line(rules), width));
            cursor = 0;
        }
        Panel { title, lines, cursor, is_advice }
    }

    /// What to do and what counts as an answer, then what to do alone.
    fn tasks(&self, width: u16, theme: Theme) -> [Vec<Line<'static>>; 2] {
        let instruction = theme.line_in(&self.exercise.instruction(), Tone::Accent);
        let whole = beside([instruction.clone(), " ".into(), theme.line_in(&self.exercise.convention(), Tone::Plain)]);
        [whole, instruction].map(|task| hanging(" ", task, width.into()))
    }
}

impl Screen for Desk {
    fn handle(&mut self, input: Input, context: &mut Context) -> Next {
        match &input {
            Input::Opened => return self.open(context),
            Input::Reply(reply) if let Some(request) = reply.take::<Request>() => {
                return match request {
                    Request::Solution => self.show_solution(context),
                    Request::HintsAgain => {
                        (self.hints, self.earlier_hints) = Default::default();
                        self.give_hint(context)
                    }
                    Request::Leave => Next::Pop,
                };
            }
            Input::Key(key) if self.scrolls_panel() && matches!(key.key, Key::Up | Key::Down) => {
                return self.scroll_panel(if key.key == Key::Up { Motion::Up } else { Motion::Down });
            }
            Input::Key(_) | Input::Paste(_) if self.surface.takes_text() => {
                self.edited.get_or_insert_with(Stopwatch::start);
            }
            Input::Paste(_) => context.warn("This answer is picked, not typed. `cfg-tutor check` marks a written one."),
            Input::Tick if self.edited.is_some_and(|edited| edited.elapsed() >= KEPT_WITHIN) => self.rescue(context),
            _ => {}
        }
        match (self.shown_mut().handle(&input, context), input) {
            (Some(turn), _) => self.follow(turn, context),
            (None, Input::Key(key)) => self.press(key, context),
            (None, _) => Next::Stay,
        }
    }

    fn point(&mut self, pointer: Pointer, context: &mut Context) -> Next {
        match pointer {
            Pointer::Wheel(at, motion) if self.scroll.is_under(at) => self.scroll_panel(motion),
            _ => self.shown_mut().point(pointer).map_or(Next::Ignored, |turn| self.follow(turn, context)),
        }
    }

    fn draw(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        let Exercise { title, level, .. } = &self.exercise;
        let kind = if self.exercise.is_given() { self.exercise.kind().title() } else { level.name() };
        let body = match &self.purpose {
            Purpose::Paper(heading) => draw_heading(frame, area, heading, "", theme),
            _ if self.history.solved => draw_heading(frame, area, title, &format!("✓ solved  {kind}"), theme),
            _ => draw_heading(frame, area, title, kind, theme),
        };
        let Panel { title, lines, cursor, .. } = self.panel(usize::from(body.width) - 4, theme);
        // The task gives way to the panel, unless it holds what the answer is about: a word or a language.
        let spare = body.height.saturating_sub(self.shown().least_rows()).max((body.height / 3).max(3));
        let [whole, instruction] = self.tasks(body.width, theme);
        let held = if self.exercise.plan().is_some() { 0 } else { (instruction.len() as u16).min(spare - 3) };
        let below = (lines.len().min(body.height.into()) as u16 + 2).max(PANEL_HEIGHT).min(spare - held);
        let fitting = [whole, instruction.clone()].into_iter().find(|task| task.len() <= usize::from(spare - below));
        let task = fitting.unwrap_or_else(|| instruction[..held.into()].to_vec());
        let rows = [Constraint::Length(task.len() as u16), Constraint::Fill(1), Constraint::Length(below)];
        let [above, answer, below] = Layout::vertical(rows).areas(body);
        frame.render_widget(Paragraph::new(task), above);
        self.shown().draw(frame, answer, theme);
        let inside = pane(frame, below, title, !self.shown().is_typed_into(), theme);
        if !self.is_roaming {
            self.scroll.reveal(cursor..lines.len(), inside);
        }
        self.scroll.draw(frame, inside, &lines, theme);
    }

    fn keys(&self) -> Vec<KeyHelp> {
        let (mut own, mut all) = (keys::describe_where(KEYS, |action| self.applies(action)), self.shown().keys());
        own.retain(|own| !all.iter().any(|taken| taken.bar.is_some() && taken.keys[0] == own.keys[0]));
        let sequel = match self.sequel() {
            Some(Sequel::Lesson) => "back to the lesson",
            Some(Sequel::Table(_)) => "on to the CYK table",
            _ => "next exercise",
        };
        keys::relabel(&mut own, Key::Enter, Some(sequel));
        if self.model.is_some() {
            keys::relabel(&mut own, Key::Esc, Some("back to my answer"));
        }
        for hint in own.iter_mut().filter(|own| own.keys[0] == Key::Ctrl('o')) {
            if self.surface.takes_text() { hint.keys.truncate(1) } else { hint.bar = Some(("h", "hint")) }
        }
        all.extend(own);
        all
    }

    fn legend(&self) -> &'static [(&'static str, &'static str)] {
        self.surface.legend()
    }

    fn takes_text(&self) -> bool {
        self.shown().takes_text()
    }

    fn wake_in(&self) -> Option<Duration> {
        self.edited.map(|edited| edited.left_of(KEPT_WITHIN)).into_iter().chain(self.shown().wake_in()).min()
    }

    fn before_quit(&self) -> Option<Box<dyn Screen>> {
        self.hold_back(|| Next::Exit).map(|question| Box::new(question) as _)
    }

    /// A failure is told on leaving, which is when it matters.
    fn rescue(&mut self, context: &mut Context) {
        let _ = self.keep(context);
    }
}
