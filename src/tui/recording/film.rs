//! Presses → with nobody watching, and gives the frame of each step.

use std::ops::Range;

use ratatui::layout::Size;

use crate::explain::transliterate;
use crate::record::{Scene, Shot, reading_time};
use crate::tui::app::App;
use crate::tui::keys::Key;
use crate::tui::screen::{Context, Input, Position, Screen};

pub struct Film {
    app: App,
}

impl Film {
    pub fn of(screen: impl Screen + 'static, context: Context) -> Self {
        Self { app: App::new(Box::new(screen), Context { unattended: true, ..context }) }
    }

    /// Presses a key first, such as the one that opens a view.
    pub fn after_typing(mut self, letter: char) -> Self {
        self.app.update(Input::Key(Key::Char(letter).event()));
        self
    }

    /// `None` if the screen is not one that steps.
    pub fn position(&self) -> Option<Position> {
        self.app.top()?.position()
    }

    /// One scene for each of `steps`, none of which the screen has passed. `pace` scales their times.
    pub fn scenes(mut self, steps: Range<usize>, size: Size, pace: f64) -> impl Iterator<Item = Scene> {
        steps.map_while(move |index| {
            for _ in self.position()?.index..index {
                self.app.update(Input::Key(Key::Right.event()));
            }
            let Position { title, words, .. } = self.position()?;
            let title = transliterate(&title, self.app.context.theme.charset).into_owned();
            let shot = Shot { cells: self.app.frame(size.width, size.height), cursor: None };
            Some(Scene { shot, title, lasts: reading_time(words).mul_f64(pace) })
        })
    }
}
