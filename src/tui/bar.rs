//! The bottom bar, and the notice above it.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Clear, Paragraph};

use super::screen::{Notice, Screen};
use super::theme::{Theme, Tone};
use super::widgets::{beside, hanging};
use crate::notation::Charset;

/// A window this tall can spare a second row for a screen with many keys.
const TWO_ROWS_FROM: u16 = 22;

/// The window less the bar, and the bar. `base` is the screen under any overlays, so that they do not shift it.
pub fn split(window: Rect, base: &dyn Screen) -> [Rect; 2] {
    let rows = if base.has_many_keys() && window.height >= TWO_ROWS_FROM { 2 } else { 1 };
    Layout::vertical([Constraint::Fill(1), Constraint::Length(rows)]).areas(window)
}

/// Shows as many of the screen's keys as fit. The way to the rest, the help, is always among them.
pub fn draw_keys(frame: &mut Frame<'_>, area: Rect, screen: &dyn Screen, theme: Theme) {
    let entry = |key| entry(key, theme);
    let always: &[_] = match (screen.takes_text(), screen.is_overlay()) {
        (true, _) => &[("F1", "help")],
        (false, true) => &[],
        (false, false) => &[("?", "help"), ("q", "quit")],
    };
    let ending = beside(always.iter().copied().map(entry));
    let mut entries: Vec<_> = screen.keys().into_iter().filter_map(|key| key.bar).map(entry).collect();
    let fitting = |entries: &[Line<'_>], mut used: usize| {
        let fits = |entry: &&Line<'_>| {
            used += entry.width();
            used <= usize::from(area.width) + 1
        };
        entries.iter().take_while(fits).count()
    };
    for row in area.rows() {
        let with_ending = fitting(&entries, ending.width());
        if with_ending == entries.len() || row.bottom() == area.bottom() {
            return frame.render_widget(beside(entries.drain(..with_ending).chain([ending])), row);
        }
        frame.render_widget(beside(entries.drain(..fitting(&entries, 0))), row);
    }
}

pub fn entry((keys, does): (&str, &str), theme: Theme) -> Line<'static> {
    // Spelled sign by sign, these would read as one arrow and as the letter v.
    let keys = match (theme.charset, keys) {
        (Charset::Ascii, "←→") => "<- ->",
        (Charset::Ascii, "↑↓") => "Up/Dn",
        _ => keys,
    };
    Line::from(vec![theme.span(format!(" {keys}"), Tone::Accent), theme.span(format!(" {does} "), Tone::Plain)])
}

/// Draws at the foot of `area`, on as many lines as the notice needs.
pub fn draw_notice(frame: &mut Frame<'_>, area: Rect, notice: &Notice, theme: Theme) {
    let (sign, tone) = if notice.is_failure { (" ! ", Tone::Bad) } else { (" ✓ ", Tone::Good) };
    draw_at_foot(frame, area, hanging(theme.span(sign, tone), theme.plain(&notice.message, tone), area.width.into()));
}

pub fn draw_at_foot(frame: &mut Frame<'_>, area: Rect, lines: Vec<Line<'_>>) {
    let height = lines.len().min(area.height.into()) as u16;
    let foot = Rect { y: area.bottom() - height, height, ..area };
    frame.render_widget(Clear, foot);
    frame.render_widget(Paragraph::new(lines), foot);
}
