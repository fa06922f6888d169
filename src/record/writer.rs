//! Writes asciicast v2: a header line, then one `[time, code, data]` line for each event.

use std::io::{self, Write};
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use serde_json::Value;

use super::{Scene, Shot, ansi};
use crate::explain::printable;

/// Each line is one write, so a file is playable whenever the program stops. No line holds a date.
pub struct CastWriter<W> {
    output: W,
    size: Size,
    shown: Option<Shot>,
    clock: Duration,
}

impl<W: Write> CastWriter<W> {
    pub fn begin(mut output: W, size: Size, title: &str) -> io::Result<Self> {
        let (Size { width, height }, title) = (size, Value::from(printable(title)));
        let header = format!(
            r#"{{"version": 2, "width": {width}, "height": {height}, "title": {title}, "env": {{"TERM": "xterm-256color"}}}}"#
        );
        output.write_all((header + "\n").as_bytes())?;
        Ok(Self { output, size, shown: None, clock: Duration::ZERO })
    }

    pub fn is_showing(&self, shot: &Shot) -> bool {
        self.shown.as_ref() == Some(shot)
    }

    /// Sends what differs from the last shot, or all of it if the size has changed.
    pub fn show(&mut self, shot: Shot) -> io::Result<()> {
        let size = shot.cells.area.as_size();
        if size != self.size {
            self.event("r", &format!("{}x{}", size.width, size.height))?;
            (self.size, self.shown) = (size, None);
        }
        let data = match &self.shown {
            Some(before) => ansi::changes(before, &shot),
            None => {
                let blank = Shot { cells: Buffer::empty(Rect::from((Position::ORIGIN, size))), cursor: None };
                ansi::CLEAR.to_owned() + &ansi::changes(&blank, &shot)
            }
        };
        self.shown = Some(shot);
        if data.is_empty() { Ok(()) } else { self.event("o", &data) }
    }

    /// A marker follows its frame, so a player that stops at it shows that frame.
    pub fn mark(&mut self, title: &str) -> io::Result<()> {
        self.event("m", &printable(title))
    }

    pub fn wait(&mut self, time: Duration) {
        self.clock += time;
    }

    pub fn play(&mut self, scene: Scene) -> io::Result<()> {
        self.show(scene.shot)?;
        self.mark(&scene.title)?;
        self.wait(scene.lasts);
        Ok(())
    }

    /// The last event gives the last frame its time.
    pub fn end(mut self) -> io::Result<W> {
        self.event("o", &ansi::parting(self.size))?;
        Ok(self.output)
    }

    fn event(&mut self, code: &str, data: &str) -> io::Result<()> {
        let (seconds, milliseconds) = (self.clock.as_secs(), self.clock.subsec_millis());
        self.output.write_all(format!("[{seconds}.{milliseconds:03}, \"{code}\", {}]\n", Value::from(data)).as_bytes())
    }
}
