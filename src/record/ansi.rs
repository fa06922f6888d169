//! The escape sequences that turn one frame into the next.
//!
//! crossterm could write them, but what it writes depends on the platform and on `NO_COLOR`.

use ratatui::buffer::Cell;
use ratatui::layout::{Position, Size};
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::Shot;

pub const CLEAR: &str = "\x1b[0m\x1b[2J\x1b[?25l";
const SHOW_CURSOR: &str = "\x1b[?25h";
const HIDE_CURSOR: &str = "\x1b[?25l";

/// The length of `ESC [ 1 C` in a JSON string.
const JUMP_BYTES: usize = 9;

const ATTRIBUTES: [(Modifier, &str); 6] = [
    (Modifier::BOLD, ";1"),
    (Modifier::DIM, ";2"),
    (Modifier::ITALIC, ";3"),
    (Modifier::UNDERLINED, ";4"),
    (Modifier::REVERSED, ";7"),
    (Modifier::CROSSED_OUT, ";9"),
];

/// Empty if nothing differs. It begins and ends in the plain style, so it does not depend on what went before.
pub fn changes(before: &Shot, after: &Shot) -> String {
    let mut output = String::new();
    let (mut place, mut pen) = (None::<Position>, &Cell::EMPTY);
    for (x, y, cell) in before.cells.diff(&after.cells) {
        match place {
            Some(at) if at.y == y && at.x == x => {}
            Some(at) if at.y == y && at.x < x => output += &across(after, at, x, pen),
            _ => output += &move_to(Position::new(x, y)),
        }
        if pen.style() != cell.style() {
            output += &style_of(cell);
            pen = cell;
        }
        output += cell.symbol();
        place = is_simple(cell).then_some(Position::new(x + 1, y));
    }
    if pen.style() != Cell::EMPTY.style() {
        output += "\x1b[0m";
    }
    match (before.cursor, after.cursor) {
        (Some(_), None) => output + HIDE_CURSOR,
        (None, Some(cursor)) => output + &move_to(cursor) + SHOW_CURSOR,
        (Some(old), Some(new)) if old != new || !output.is_empty() => output + &move_to(new),
        _ => output,
    }
}

/// Draws `cells` on a blank row, in few runs of one style, since each run is an element for a browser to lay out.
#[cfg(any(test, target_family = "wasm"))]
pub fn row(cells: &[Cell]) -> String {
    let hides_blanks =
        |cell: &Cell| cell.bg == Color::Reset && (Modifier::BOLD | Modifier::DIM).contains(cell.modifier);
    let (mut output, mut pen, mut place) = (String::new(), &Cell::EMPTY, Some(0));
    for (x, cell) in visible(cells) {
        if place != Some(x) {
            output += &format!("\x1b[{}G", x + 1);
        }
        let takes_any_pen = cell.symbol() == " " && hides_blanks(cell) && hides_blanks(pen);
        if !takes_any_pen && pen.style() != cell.style() {
            output += &style_of(cell);
            pen = cell;
        }
        output += cell.symbol();
        place = is_simple(cell).then_some(x + 1);
    }
    output + "\x1b[0m"
}

/// With their columns. A wide character hides the cell after it.
#[cfg(any(test, target_family = "wasm"))]
pub fn visible(cells: &[Cell]) -> impl Iterator<Item = (usize, &Cell)> {
    let width = |cell: &Cell| if is_simple(cell) { 1 } else { cell.symbol().width().max(1) };
    let at = |x: usize| Some((x, cells.get(x)?));
    std::iter::successors(at(0), move |&(x, cell)| at(x + width(cell)))
}

/// Terminals disagree on the width of anything but a single narrow character.
fn is_simple(cell: &Cell) -> bool {
    let symbol = cell.symbol();
    symbol.len() == 1 || symbol.chars().count() == 1 && symbol.width() == 1
}

/// Crosses cells that have not changed. Writing a few of them again takes fewer bytes than a jump.
fn across(shot: &Shot, from: Position, to: u16, pen: &Cell) -> String {
    let cells = (from.x..to).map(|x| &shot.cells[(x, from.y)]);
    if cells.len() < JUMP_BYTES && cells.clone().all(|cell| cell.style() == pen.style() && cell.symbol().len() == 1) {
        cells.map(Cell::symbol).collect()
    } else {
        format!("\x1b[{}C", cells.len())
    }
}

/// Gives the viewer's terminal its cursor back, in the last corner.
pub fn parting(size: Size) -> String {
    move_to(Position::new(size.width.saturating_sub(1), size.height.saturating_sub(1))) + SHOW_CURSOR
}

fn move_to(place: Position) -> String {
    format!("\x1b[{};{}H", place.y + 1, place.x + 1)
}

fn style_of(cell: &Cell) -> String {
    let attributes: String = ATTRIBUTES.iter().filter(|(bit, _)| cell.modifier.contains(*bit)).map(|a| a.1).collect();
    format!("\x1b[0{attributes}{}{}m", colour(38, cell.fg), colour(48, cell.bg))
}

/// The theme uses only the 256-colour table; the emulator also gives true colours.
fn colour(ground: u8, colour: Color) -> String {
    match colour {
        Color::Indexed(index) => format!(";{ground};5;{index}"),
        Color::Rgb(red, green, blue) => format!(";{ground};2;{red};{green};{blue}"),
        _ => String::new(),
    }
}
