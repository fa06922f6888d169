//! The graph screen's panes: the drawing, and under it the words of the step.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect, Size};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::GraphScreen;
use super::diagram::Diagram;
use crate::explain::graph::Snapshot;
use crate::explain::{Step, Text, stage_label};
use crate::grammar::thousands;
use crate::tui::theme::{Theme, Tone};
use crate::tui::widgets::{clip, pane, wrap};

impl GraphScreen {
    pub(super) fn draw_panes(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        let for_words = match area.height {
            ..19 => 0,
            19..23 => 4,
            23..30 => 7,
            _ => 10,
        };
        let rows = [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(for_words)];
        let [header, drawing, words] = Layout::vertical(rows).areas(area);
        self.draw_header(frame, header, theme);
        self.draw_graph(frame, drawing, theme);
        if for_words > 0 {
            let inside = pane(frame, words, theme.line(&self.page.title), false, theme);
            let texts = self.page.work.iter().chain(&self.page.sentences);
            let lines: Vec<_> = texts.flat_map(|text| wrap(theme.line(text), inside.width.into(), 2)).collect();
            self.scroll.draw(frame, inside, &lines, theme);
        }
    }

    fn draw_header(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        let stage = match self.walk.stage(self.step()) {
            Some(stage) => stage_label(stage.kind),
            None if self.step() == Step::Input => "Input",
            None => "Result",
        };
        let (number, count) = (thousands(self.index + 1), thousands(self.walk.steps().len()));
        let place = theme.plain(format!("[{stage}]"), Tone::Accent)
            + theme.span(format!("  step {number}/{count} "), Tone::Plain);
        let name = theme.plain(format!(" {}", self.name), Tone::Strong);
        frame.render_widget(clip(name, usize::from(area.width).saturating_sub(place.width() + 1), theme), area);
        frame.render_widget(place.right_aligned(), area);
    }

    fn draw_graph(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        let is_behind =
            matches!((self.snapshot, self.step()), (Snapshot::Stage(_), Step::Move { .. } | Step::Outcome { .. }));
        let (room, mut title) = (area.inner(Margin::new(2, 1)), Text::words(self.graph.relation.title()));
        let lines = if self.graph.nodes.is_empty() {
            self.shows_whole.set(true);
            wrap(
                theme.plain("There are no unit rules, so there is nothing to draw.", Tone::Plain),
                room.width.into(),
                0,
            )
        } else {
            self.graph_lines(room.as_size(), theme)
        };
        if is_behind {
            title.push(Text::words(", as this stage began"));
        }
        if !self.shows_whole.get() {
            title.push(self.walk.voice().say(": the arrows at {}", &[&self.graph.nodes[self.centre()].variable]));
        }
        let inside = pane(frame, area, theme.line(&title), true, theme);
        frame.render_widget(Paragraph::new(lines), inside);
    }

    /// Notes above the drawing, as far as there is room for them.
    fn graph_lines(&self, room: Size, theme: Theme) -> Vec<Line<'static>> {
        let (graph, voice) = (&self.graph, self.walk.voice());
        let less = |rows: usize| Size { height: room.height.saturating_sub(rows as u16), ..room };
        let mut notes = vec![theme.plain(graph.relation.meaning(), Tone::Faint)];
        notes.extend(graph.cycles_line(voice).map(|cycles| theme.line(&cycles)));
        notes.truncate(usize::from(room.height) / 5);
        let diagram = Diagram { graph, light: &self.light, voice, theme, cursor: self.node_of(self.cursor) };
        let whole = if self.zoomed { None } else { diagram.whole(less(notes.len())) };
        self.shows_whole.set(whole.is_some());
        let drawing = whole.unwrap_or_else(|| {
            let diagram = Diagram { cursor: self.selected(), ..diagram };
            let (note, drawing) = diagram.around(self.centre(), less(notes.len() + 1));
            notes.push(theme.plain(note, Tone::Plain));
            drawing
        });
        if notes.len() + drawing.len() < room.height.into() {
            notes.push(Line::default());
        }
        notes.into_iter().map(|note| clip(note, room.width.into(), theme)).chain(drawing).collect()
    }
}
