//! Draws the lines in view, and nothing of the rest.

use std::cell::Cell;

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::analysis::{Analysis, LinePaint};
use super::buffer::{Buffer, Spot, offset};
use crate::tui::theme::{Theme, Tone};
use crate::tui::widgets::more_signs;

/// Columns kept between the cursor and the edge while a long line scrolls.
const MARGIN: usize = 3;

/// Only drawing knows the pane's size, so drawing keeps the cursor in view.
#[derive(Default)]
pub struct TextView {
    top: Cell<usize>,
    left: Cell<usize>,
    height: Cell<usize>,
}

/// What stands on screen for a grapheme. One that would be invisible, or would act on the terminal, gets a sign.
pub fn visible(glyph: &str) -> &str {
    match glyph {
        "\t" => " ",
        _ if glyph.contains(char::is_control) || glyph.width() == 0 => "?",
        _ => glyph,
    }
}

impl TextView {
    pub fn page(&self) -> usize {
        self.height.get().saturating_sub(1).max(1)
    }

    pub fn draw(&self, frame: &mut Frame<'_>, inside: Rect, buffer: &Buffer, analysis: &Analysis, theme: Theme) {
        let (lines, cursor) = (buffer.lines(), buffer.cursor());
        let digits = lines.len().ilog10() as usize + 1;
        let (width, height) = (usize::from(inside.width).saturating_sub(digits + 1), usize::from(inside.height));
        let top = self.top.get().min(lines.len().saturating_sub(height));
        let top = top.max((cursor.row + 1).saturating_sub(height)).min(cursor.row);
        self.top.set(top);
        self.height.set(height);
        self.follow(&lines[cursor.row], cursor.column, width);
        for (row, area) in (top..lines.len()).zip(inside.rows()) {
            let paint = analysis.paint(row, &lines[row]);
            let tone = if row == cursor.row { Tone::Strong } else { Tone::Faint };
            let is_cut = self.left.get() > 0 && !lines[row].is_empty();
            let mut line = Line::from(vec![
                paint.sign(theme),
                theme.span(format!("{:>digits$}", row + 1), tone),
                theme.span(if is_cut { "‹" } else { " " }, Tone::Accent),
            ]);
            let is_longer = self.add_text(&mut line, buffer, row, &paint, width, theme);
            // The signs stand in the pane's blank columns.
            let area = Rect { x: area.x.saturating_sub(1), width: area.width + 2, ..area };
            frame.render_widget(line, area);
            if is_longer {
                frame.render_widget(theme.span("›", Tone::Accent), Rect { x: area.right() - 1, width: 1, ..area });
            }
        }
        more_signs(frame, inside, top > 0, top + height < lines.len(), theme);
    }

    fn follow(&self, line: &str, column: usize, width: usize) {
        let x: usize = line[..offset(line, column)].graphemes(true).map(|glyph| visible(glyph).width()).sum();
        let least = (x + MARGIN).saturating_sub(width);
        let left = if least == 0 { 0 } else { self.left.get().min(x.saturating_sub(MARGIN)).max(least) };
        self.left.set(left.min(x));
    }

    /// Returns whether the line goes on past the right edge.
    fn add_text<'a>(
        &self,
        line: &mut Line<'a>,
        buffer: &'a Buffer,
        row: usize,
        paint: &LinePaint<'_>,
        width: usize,
        theme: Theme,
    ) -> bool {
        let (left, cursor, selection) = (self.left.get(), buffer.cursor(), buffer.selection());
        let (text, mut x, mut column) = (&buffer.lines()[row], 0, 0);
        // One more cell stands for the line end, where the cursor or a fault may be.
        for (start, glyph) in text.grapheme_indices(true).chain([(text.len(), " ")]) {
            let (shown, length) = (visible(glyph), glyph.chars().count());
            let end = x + shown.width();
            if end > left + width {
                return start < text.len();
            }
            if end > left {
                let is_cursor = row == cursor.row && (column..column + length).contains(&cursor.column);
                let style = match &selection {
                    Some(range) if range.contains(&Spot { row, column }) => theme.style(Tone::Selected),
                    Some(_) if is_cursor => paint.style(column, theme).add_modifier(Modifier::UNDERLINED),
                    _ if is_cursor => theme.style(Tone::Selected),
                    _ => paint.style(column, theme),
                };
                line.push_span(if x < left { Span::raw(" ".repeat(end - left)) } else { Span::styled(shown, style) });
            }
            (x, column) = (end, column + length);
        }
        false
    }
}
