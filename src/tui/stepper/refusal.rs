//! What the stepper shows when there are no steps: a limit was passed, or the work was cancelled.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use crate::engine::{Halt, variant_count};
use crate::tui::theme::{Theme, Tone};
use crate::tui::widgets::{hanging, pane, wrap};

pub fn draw(frame: &mut Frame<'_>, area: Rect, halt: &Halt, can_split: bool, theme: Theme) {
    let (title, cause) = match halt {
        Halt::Cancelled => ("Cancelled", "The work was cancelled. Your grammar is unchanged.".to_owned()),
        Halt::Exceeded(exceeded) => ("Too large", format!("These stages would take this grammar {exceeded}.")),
        Halt::TooManyVariants { rules, exceeded } => (
            "Too large",
            format!(
                "A right side with k different nullable variables has 2ᵏ variants. \
                 Here that would make {} rules, which is {exceeded}.",
                variant_count(*rules)
            ),
        ),
    };
    let ways = [
        (can_split, "f", "Split the long rules first. Each then has at most three variants."),
        (can_split, "w", "Read why this happens, and how splitting cures it."),
        (*halt == Halt::Cancelled, "r", "Start again."),
        (true, "o", "Choose other stages."),
        (true, "e", "Edit the grammar."),
    ];
    let inside = pane(frame, area, title, true, theme);
    let width = usize::from(inside.width);
    let mut lines = wrap(theme.plain(cause, Tone::Plain), width, 0);
    lines.push(Line::default());
    for (_, key, way) in ways.into_iter().filter(|way| way.0) {
        lines.extend(hanging(theme.span(format!("{key}  "), Tone::Accent), theme.plain(way, Tone::Plain), width));
    }
    frame.render_widget(Paragraph::new(lines), inside);
}
