//! Presses → with nobody watching, and gives the frame of each step.

use ratatui::layout::Size;

use crate::record::{Scene, Shot, reading_time};
use crate::tui::app::App;
use crate::tui::keys::Key;
use crate::tui::screen::{Context, Input, Position, Screen};

pub struct Walkthrough {
    app: App,
}

impl Walkthrough {
    pub fn of(screen: Box<dyn Screen>, context: Context) -> Self {
        Self { app: App::new(screen, Context { unattended: true, ..context }) }
    }

    /// `None` if the screen is not one that steps.
    pub fn position(&self) -> Option<Position> {
        self.app.top()?.position()
    }

    /// One scene for each of the next `count` steps, this one included. `pace` scales their times.
    pub fn scenes(mut self, count: usize, size: Size, pace: f64) -> impl Iterator<Item = Scene> {
        (0..count).map_while(move |taken| {
            if taken > 0 {
                self.app.update(Input::Key(Key::Right.event()));
            }
            let Position { title, words, .. } = self.position()?;
            let shot = Shot { cells: self.app.frame(size.width, size.height), cursor: None };
            Some(Scene { shot, title, lasts: reading_time(words).mul_f64(pace) })
        })
    }
}
