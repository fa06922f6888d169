//! The stack of screens, and the keys that work on all of them.

use std::time::Duration;

use crossterm::event::KeyEvent;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout};
use ratatui::widgets::{Paragraph, Wrap};
use ratatui::{Frame, Terminal};

use super::bar;
use super::help::Help;
use super::keys::{self, Binding, Key};
use super::screen::{Context, Input, Next, Screen};
use super::theme::GLUE;

const SMALLEST: (u16, u16) = (30, 10);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Everywhere {
    Help,
    Suspend,
    Quit,
}

/// A screen sees a key first, so these give way to its own keys and to typing.
pub const KEYS: &[Binding<Everywhere>] = &[
    Binding::new(&[(Key::Char('?'), Everywhere::Help), (Key::F(1), Everywhere::Help)], "Help: the keys of this screen"),
    Binding::new(&[(Key::Ctrl('z'), Everywhere::Suspend)], "Suspend to the shell"),
    Binding::new(
        &[(Key::Char('q'), Everywhere::Quit), (Key::Ctrl('c'), Everywhere::Quit)],
        "Quit; asks first if edits are unsaved",
    ),
];

pub struct App {
    stack: Vec<Box<dyn Screen>>,
    pub context: Context,
    /// Set for the event loop, which owns the terminal, to act on.
    pub wants_suspend: bool,
}

impl App {
    pub fn new(first: Box<dyn Screen>, context: Context) -> Self {
        let mut app = Self { stack: Vec::new(), context, wants_suspend: false };
        app.follow(Next::Push(first));
        app
    }

    pub fn top(&self) -> Option<&dyn Screen> {
        self.stack.last().map(Box::as_ref)
    }

    pub fn is_finished(&self) -> bool {
        self.stack.is_empty()
    }

    pub fn wake_in(&self) -> Option<Duration> {
        self.top()?.wake_in()
    }

    pub fn update(&mut self, input: Input) {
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

    /// Keeps unsaved work when the program ends with no chance to ask.
    pub fn rescue(&mut self) {
        self.stack.iter_mut().for_each(|screen| screen.rescue(&mut self.context));
    }

    fn send(&mut self, input: Input) -> Next {
        self.stack.last_mut().map_or(Next::Stay, |screen| screen.handle(input, &mut self.context))
    }

    fn handle_everywhere(&mut self, key: KeyEvent) -> Next {
        let (Some(action), Some(top)) = (keys::action(KEYS, key), self.top()) else { return Next::Stay };
        match action {
            Everywhere::Help => Next::push(Help::about(top)),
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
        let (window, theme) = (frame.area(), self.context.theme);
        let Some(top) = self.top() else { return };
        if window.width < SMALLEST.0 || window.height < SMALLEST.1 {
            let message = format!("Too small. The tutor needs {}x{}.", SMALLEST.0, SMALLEST.1);
            return frame.render_widget(Paragraph::new(message).wrap(Wrap { trim: true }), window);
        }
        let [area, bottom] = Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(window);
        let lowest_seen = self.stack.iter().rposition(|screen| !screen.is_overlay()).unwrap_or(0);
        for screen in &self.stack[lowest_seen..] {
            screen.draw(frame, area, theme);
        }
        if let Some(notice) = &self.context.notice {
            bar::draw_notice(frame, area, notice, theme);
        }
        bar::draw_keys(frame, bottom, top, theme);
        finish(frame.buffer_mut());
    }

    /// What a terminal of this size would show.
    pub fn frame(&self, width: u16, height: u16) -> Buffer {
        let drawn = Terminal::new(TestBackend::new(width, height))
            .and_then(|mut terminal| terminal.draw(|frame| self.draw(frame)).map(|done| done.buffer.clone()));
        drawn.unwrap_or_default()
    }
}

/// The last guard against a control character in a user's file reaching the terminal.
fn finish(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        if cell.symbol() == GLUE {
            cell.set_char(' ');
        } else if cell.symbol().contains(char::is_control) {
            cell.set_char('?');
        }
    }
}
