//! A terminal in memory. A recording's bytes go in, and only cells come out.
//!
//! vt100 0.15 trusts its input. It panics on a screen of one row or column, and after shrinking; and it
//! repeats an insertion as often as it is told to. None of these reaches it.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};
use ratatui::style::{Color, Modifier};

use super::{Shot, ansi};

pub struct Emulator {
    /// Keeps its state between events, since a sequence may be split over two.
    sequences: vte::Parser,
    terminal: vt100::Parser,
    size: Size,
}

impl Emulator {
    pub fn new(size: Size) -> Self {
        Self { sequences: vte::Parser::new(), terminal: terminal_of(size), size }
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn feed(&mut self, bytes: &[u8]) {
        let mut tamed = Tamed { output: String::new(), size: self.size };
        bytes.iter().for_each(|&byte| self.sequences.advance(&mut tamed, byte));
        self.terminal.process(tamed.output.as_bytes());
    }

    /// Copies what still fits to a new terminal.
    pub fn resize(&mut self, size: Size) {
        let kept = self.shot_of(size);
        let blank = Shot { cells: Buffer::empty(kept.cells.area), cursor: None };
        (self.terminal, self.size) = (terminal_of(size), size);
        self.terminal.process((ansi::CLEAR.to_owned() + &ansi::changes(&blank, &kept)).as_bytes());
    }

    pub fn shot(&self) -> Shot {
        self.shot_of(self.size)
    }

    fn shot_of(&self, size: Size) -> Shot {
        let (screen, area) = (self.terminal.screen(), Rect::from((Position::ORIGIN, size)));
        let mut cells = Buffer::empty(area);
        for (place, cell) in area.positions().zip(&mut cells.content) {
            let Some(source) = screen.cell(place.y, place.x) else { continue };
            if source.has_contents() && !(source.is_wide() && place.x + 1 == size.width) {
                cell.set_symbol(&source.contents());
            }
            (cell.fg, cell.bg) = (colour(source.fgcolor()), colour(source.bgcolor()));
            cell.modifier.set(Modifier::BOLD, source.bold());
            cell.modifier.set(Modifier::ITALIC, source.italic());
            cell.modifier.set(Modifier::UNDERLINED, source.underline());
            cell.modifier.set(Modifier::REVERSED, source.inverse());
        }
        let (row, column) = screen.cursor_position();
        let cursor = Position::new(column.min(size.width - 1), row.min(size.height - 1));
        Shot { cells, cursor: (!screen.hide_cursor()).then_some(cursor) }
    }
}

fn terminal_of(size: Size) -> vt100::Parser {
    vt100::Parser::new(size.height.max(2), size.width.max(4), 0)
}

fn colour(colour: vt100::Color) -> Color {
    match colour {
        vt100::Color::Default => Color::Reset,
        vt100::Color::Idx(index) => Color::Indexed(index),
        vt100::Color::Rgb(red, green, blue) => Color::Rgb(red, green, blue),
    }
}

/// Writes out again only the sequences that draw, with no count larger than the screen.
struct Tamed {
    output: String,
    size: Size,
}

impl vte::Perform for Tamed {
    fn print(&mut self, c: char) {
        // The second kind would reorder the rest of the viewer's line.
        if !c.is_control() && !matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            self.output.push(c);
        }
    }

    fn execute(&mut self, byte: u8) {
        if (0x08..=b'\r').contains(&byte) {
            self.output.push(byte.into());
        }
    }

    fn esc_dispatch(&mut self, intermediates: &[u8], _: bool, action: u8) {
        if intermediates.is_empty() && b"78Mc".contains(&action) {
            self.output.extend(['\x1b', action.into()]);
        }
    }

    fn csi_dispatch(&mut self, parameters: &vte::Params, intermediates: &[u8], _: bool, action: char) {
        let private = match intermediates {
            [] => "",
            b"?" => "?",
            _ => return,
        };
        let largest = match action {
            '@' => self.size.width,
            'L' | 'T' => self.size.height,
            _ => u16::MAX,
        };
        let spell = |parts: &[u16]| parts.iter().map(|&part| part.min(largest).to_string()).collect::<Vec<_>>();
        let parameters: Vec<String> = parameters.iter().map(|parts| spell(parts).join(":")).collect();
        self.output += &format!("\x1b[{private}{}{action}", parameters.join(";"));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tamed(text: &str) -> String {
        let (mut sequences, mut tamed) = (vte::Parser::new(), Tamed { output: String::new(), size: Size::new(8, 3) });
        text.bytes().for_each(|byte| sequences.advance(&mut tamed, byte));
        tamed.output
    }

    #[test]
    fn an_insertion_is_never_larger_than_the_screen() {
        assert_eq!(tamed("\x1b[65535@\x1b[65535L\x1b[999T\x1b[38;5;200m"), "\x1b[8@\x1b[3L\x1b[3T\x1b[38;5;200m");
    }

    #[test]
    fn titles_clipboards_and_bells_are_dropped() {
        assert_eq!(tamed("a\x1b]0;title\x07\x1b]52;c;eA==\x1b\\\x07\x1bP$qm\x1b\\\u{9b}\u{202e}b"), "ab");
    }
}
