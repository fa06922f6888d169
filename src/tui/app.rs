//! The stack of screens, and the keys that work on all of them.

use std::cell::Cell;
use std::time::Duration;

use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::widgets::{Paragraph, Wrap};
use ratatui::{Frame, Terminal, TerminalOptions, Viewport};

use super::bar;
use super::everywhere::{Everywhere, KEYS};
use super::glossary::Glossary;
use super::help::Help;
use super::keys::{self, Key, Press};
use super::pointer::{Gesture, Pointer, Regions, Target};
use super::recording::Recorder;
use super::screen::{Bar, Context, Input, Next, Screen};
use super::theme::{GLUE, Theme};
use super::widgets::Motion;

pub const SMALLEST: (u16, u16) = (30, 10);

/// Whom a frame is drawn for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Audience {
    User,
    /// Who watches a recording can press none of its keys.
    Viewer,
}

pub struct App {
    stack: Vec<Box<dyn Screen>>,
    pub context: Context,
    /// Set for the host to act on.
    pub wants_suspend: bool,
    pub recorder: Recorder,
    /// The size of the last frame, in which a click is looked up.
    window: Cell<Size>,
}

impl App {
    pub fn new(first: Box<dyn Screen>, context: Context) -> Self {
        let (stack, recorder, window) = Default::default();
        let mut app = Self { stack, context, wants_suspend: false, recorder, window };
        app.open(first);
        app
    }

    /// Over whatever is shown.
    pub fn open(&mut self, screen: Box<dyn Screen>) {
        self.follow(Next::Push(screen));
    }

    pub fn top(&self) -> Option<&dyn Screen> {
        self.stack.last().map(Box::as_ref)
    }

    pub fn is_finished(&self) -> bool {
        self.stack.is_empty()
    }

    pub fn wake_in(&self) -> Option<Duration> {
        self.top()?.wake_in().into_iter().chain(self.context.memory.due_in()).min()
    }

    pub fn update(&mut self, input: Input) {
        if matches!(input, Input::Tick) && self.context.memory.due_in() == Some(Duration::ZERO) {
            self.context.keep_memory();
            if self.top().is_none_or(|top| top.wake_in().is_none()) {
                return;
            }
        }
        let Some(input) = self.recorder.filter(input) else { return };
        let key = if let Input::Key(key) = input { Some(key) } else { None };
        if !matches!(input, Input::Tick) {
            self.context.notice = None;
        }
        let next = match (self.send(input), key) {
            (Next::Ignored, Some(key)) => self.handle_everywhere(key),
            (next, _) => next,
        };
        self.follow(next);
    }

    /// What can be clicked in a window of the last frame's size.
    pub fn regions(&self) -> Regions {
        Regions::lift(&mut off_screen(self.window.get(), |frame| self.compose(frame, Audience::User)))
    }

    pub fn point(&mut self, gesture: Gesture, at: Position) {
        let pointer = match gesture {
            Gesture::Click => self.regions().at(at).map(Pointer::Click),
            Gesture::Drag => self.regions().at(at).map(Pointer::Drag),
            Gesture::WheelUp => Some(Pointer::Wheel(at, Motion::Up)),
            Gesture::WheelDown => Some(Pointer::Wheel(at, Motion::Down)),
        };
        if let Some(Pointer::Click(_)) = pointer {
            self.context.notice = None;
        }
        let next = match (pointer, self.stack.last_mut()) {
            (Some(Pointer::Click(Target::Key(key))), _) => Next::Press(key),
            (Some(pointer), Some(top)) => match (top.point(pointer, &mut self.context), pointer) {
                (Next::Ignored, Pointer::Wheel(_, Motion::Up)) => Next::Press(Key::Up),
                (Next::Ignored, Pointer::Wheel(..)) => Next::Press(Key::Down),
                (next, _) => next,
            },
            _ => Next::Stay,
        };
        self.follow(next);
    }

    /// Keeps unsaved work, in case the program ends with no chance to ask.
    pub fn keep_work(&mut self) {
        self.stack.iter_mut().for_each(|screen| screen.rescue(&mut self.context));
        self.context.keep_memory();
    }

    /// The program is ending.
    pub fn rescue(&mut self) {
        self.keep_work();
        self.recorder.stop(&mut self.context);
    }

    pub fn copy_link(&mut self) {
        match self.seen().first().and_then(|screen| screen.bookmark()) {
            Some(bookmark) => self.context.copy_link(&bookmark),
            None => self.context.warn("A link leads to a step of a grammar, so step through one first."),
        }
    }

    /// Adds what a window of this size would show to the recording, if one is being made.
    pub fn film(&mut self, window: Size) {
        if let Some(size) = self.recorder.size_for(window) {
            let (cells, position) = (self.recorded_frame(size), self.top().and_then(Screen::position));
            self.recorder.film(cells, position, &mut self.context);
        }
    }

    /// For the screen at `place` in the stack.
    fn theme_at(&self, place: usize) -> Theme {
        let own = self.stack.iter().take(place.saturating_add(1)).rev().find_map(|screen| screen.notation());
        Theme { notation: own.unwrap_or(self.context.course.notation), ..self.context.theme }
    }

    fn send(&mut self, input: Input) -> Next {
        self.context.theme = self.theme_at(self.stack.len());
        self.stack.last_mut().map_or(Next::Stay, |screen| screen.handle(input, &mut self.context))
    }

    fn handle_everywhere(&mut self, key: Press) -> Next {
        let action = keys::action_where(KEYS, key, |action| action.is_offered_by(self.context.host));
        let (Some(action), Some(top)) = (action, self.top()) else { return Next::Stay };
        match action {
            Everywhere::Help => Next::push(Help::about(top, &self.context)),
            Everywhere::Glossary => Next::push(Glossary::default()),
            Everywhere::Record => {
                self.recorder.start_or_stop(&mut self.context);
                Next::Stay
            }
            Everywhere::Caption => {
                self.recorder.ask_for_caption();
                Next::Stay
            }
            Everywhere::Link => {
                self.copy_link();
                Next::Stay
            }
            Everywhere::Suspend => {
                self.wants_suspend = true;
                Next::Stay
            }
            Everywhere::Quit => Next::Quit,
        }
    }

    fn follow(&mut self, mut next: Next) {
        loop {
            next = match next {
                Next::Ignored | Next::Stay => return,
                Next::Press(key) => return self.update(Input::Key(key.pressed())),
                Next::Push(screen) => {
                    self.stack.push(screen);
                    self.send(Input::Opened)
                }
                Next::Replace(screen) => {
                    self.stack.pop();
                    Next::Push(screen)
                }
                Next::Pop => {
                    self.stack.pop();
                    self.send(Input::Resumed)
                }
                Next::Return(reply) => {
                    self.stack.pop();
                    self.send(Input::Reply(reply))
                }
                Next::Quit => {
                    self.stack.iter().rev().find_map(|screen| screen.before_quit()).map_or(Next::Exit, Next::Push)
                }
                Next::Exit => return self.stack.clear(),
            }
        }
    }

    pub fn draw(&self, frame: &mut Frame<'_>) {
        self.window.set(frame.area().as_size());
        self.compose(frame, Audience::User);
        finish(frame.buffer_mut());
    }

    /// The topmost screen that is no overlay, and those above it.
    fn seen(&self) -> &[Box<dyn Screen>] {
        &self.stack[self.stack.iter().rposition(|screen| !screen.is_overlay()).unwrap_or(0)..]
    }

    /// The one that was given for the first screen's step.
    fn caption(&self) -> Option<&str> {
        let step = self.stack.first().filter(|_| self.seen().len() == self.stack.len())?.position();
        step.and_then(|step| self.context.captions.get(&step.index)).map(String::as_str)
    }

    fn compose(&self, frame: &mut Frame<'_>, audience: Audience) {
        let (window, theme) = (frame.area(), self.theme_at(self.stack.len()));
        let Some(top) = self.top() else { return };
        if window.width < SMALLEST.0 || window.height < SMALLEST.1 {
            let message = format!("Too small. The tutor needs {}x{}.", SMALLEST.0, SMALLEST.1);
            return frame.render_widget(Paragraph::new(message).wrap(Wrap { trim: true }), window);
        }
        let mut notices: Vec<_> =
            self.context.notice.iter().flat_map(|it| bar::notice_lines(it, window.width, theme)).collect();
        if audience == Audience::User {
            notices.extend(self.recorder.prompt_lines(window.width, theme));
        }
        // Neither a notice nor an overlay shifts the bar, which the mouse may be aiming at.
        let height = bar::rows(window, self.seen()[0].bar());
        let bottom = Rect { y: window.bottom() - height, height, ..window };
        let foot = [self.recorder.caption_lines(self.caption(), window.width, theme), notices].concat();
        let left = usize::from(bottom.y).saturating_sub(foot.len()) as u16;
        let area = Rect { height: left.max(SMALLEST.1 - 1).min(bottom.y), ..window };
        for (screen, place) in self.seen().iter().zip(self.stack.len() - self.seen().len()..) {
            // Only the top screen takes clicks.
            Regions::lift(frame.buffer_mut());
            screen.draw(frame, area, self.theme_at(place));
        }
        bar::draw_at_foot(frame, Rect { height: bottom.y, ..window }, foot);
        if audience == Audience::User
            && let Some(rest) = self.recorder.draw_controls(frame, bottom, theme)
            && top.bar() != Bar::Blank
        {
            bar::draw_keys(frame, rest, top, theme);
        }
    }

    /// What a recording of this size would show.
    pub fn recorded_frame(&self, size: Size) -> Buffer {
        let mut buffer = off_screen(size, |frame| self.compose(frame, Audience::Viewer));
        finish(&mut buffer);
        buffer
    }

    /// What a terminal of this size would show.
    #[cfg(any(test, target_family = "wasm"))]
    pub fn frame(&self, width: u16, height: u16) -> Buffer {
        off_screen(Size::new(width, height), |frame| self.draw(frame))
    }
}

fn off_screen(size: Size, draw: impl FnOnce(&mut Frame<'_>)) -> Buffer {
    let viewport = Viewport::Fixed(Rect::from((Position::ORIGIN, size)));
    let drawn = Terminal::with_options(TestBackend::new(0, 0), TerminalOptions { viewport }).map(|mut terminal| {
        draw(&mut terminal.get_frame());
        std::mem::take(terminal.current_buffer_mut())
    });
    drawn.unwrap_or_default()
}

/// The last guard against a control character in a user's file reaching the terminal.
fn finish(buffer: &mut Buffer) {
    Regions::lift(buffer);
    for cell in &mut buffer.content {
        if cell.symbol() == GLUE {
            cell.set_char(' ');
        } else if cell.symbol().contains(char::is_control) {
            cell.set_char('?');
        }
    }
}
