//! What the tutor tells the page: a frame, and what else the browser is to do.

use ratatui::buffer::Cell;
use serde::Serialize;

use super::state::Page;
use crate::record::ansi;
use crate::tui::screen::Screen;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct View {
    /// For each row, the escape sequences that draw it on a blank one.
    rows: Vec<String>,
    text: Vec<String>,
    /// For a screen reader to say when it changes.
    headline: Option<String>,
    takes_text: bool,
    is_recording: bool,
    /// In milliseconds.
    wake_in: Option<f64>,
    copied: Option<String>,
    wants_file: bool,
}

fn written(cells: &[Cell]) -> String {
    let drawn = cells.iter().rposition(|cell| cell.symbol() != " ").map_or(0, |last| last + 1);
    ansi::visible(&cells[..drawn]).map(|(_, cell)| cell.symbol()).collect()
}

impl Page {
    /// As JSON.
    pub fn view(&mut self) -> String {
        let app = &mut self.app;
        let frame = app.frame(self.size.width, self.size.height);
        let rows = frame.content.chunks(usize::from(self.size.width).max(1));
        let notice = app.context.notice.as_ref().map(|notice| notice.message.clone());
        let step = || app.top()?.position().map(|at| format!("Step {} of {}: {}", at.index + 1, at.count, at.title));
        let view = View {
            rows: rows.clone().map(ansi::row).collect(),
            text: rows.map(written).collect(),
            headline: notice.or_else(step),
            takes_text: app.top().is_some_and(Screen::takes_text) || app.recorder.takes_text(),
            is_recording: app.recorder.is_on(),
            wake_in: app.wake_in().map(|time| time.as_secs_f64() * 1e3),
            copied: app.context.copied.take(),
            wants_file: std::mem::take(&mut app.context.wants_file),
        };
        serde_json::to_string(&view).expect("plain data")
    }
}
