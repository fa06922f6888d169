//! Tells the mathematics in a line from its prose, for the formats that set them apart.
//!
//! Signs and symbols are mathematics by their ink. A sentence also spells some out, as in "is not in W" or
//! "A → BC", and those are known by their shape.

use crate::explain::{Ink, Piece, Text};

/// Words that are only ever mathematics.
const SIGNS: &[&str] = &["→", "=", "≠", "∪", "−", "…", "ε", "{ε}", "D(", "L", "N", "T", "W", "Y"];

pub enum Run {
    Prose(Text),
    Formula(Text),
}

pub fn runs(text: &Text) -> Vec<Run> {
    let mut atoms: Vec<Piece> = text.pieces.iter().flat_map(atoms_of).collect();
    let is = |atoms: &[Piece], at: Option<usize>, test: fn(&Piece) -> bool| {
        at.and_then(|at| atoms.get(at)).is_some_and(test)
    };
    let (arrow, formula) = (|atom: &Piece| atom.text == "→", |atom: &Piece| atom.ink != Ink::Words);
    for at in 0..atoms.len() {
        let word = atoms[at].text.as_str();
        let beside_arrow = is(&atoms, at.checked_sub(2), arrow) || is(&atoms, Some(at + 2), arrow);
        let closes = word == ")" && at >= 2 && atoms[at - 2].text == "D(";
        if atoms[at].ink == Ink::Words && (SIGNS.contains(&word) || beside_arrow || closes) {
            atoms[at].ink = Ink::Sign;
        }
    }
    for at in 0..atoms.len() {
        if atoms[at].text == " " && is(&atoms, at.checked_sub(1), formula) && is(&atoms, Some(at + 1), formula) {
            atoms[at].ink = Ink::Sign;
        }
    }
    let run = |pieces: &[Piece]| {
        let text = Text { pieces: pieces.to_vec() };
        if formula(&pieces[0]) { Run::Formula(text) } else { Run::Prose(text) }
    };
    atoms.chunk_by(|a, b| formula(a) == formula(b)).map(run).collect()
}

/// Prose falls into words, and the single spaces and stops between them.
fn atoms_of(piece: &Piece) -> Vec<Piece> {
    if piece.ink != Ink::Words {
        return vec![piece.clone()];
    }
    let parts = piece.text.split_inclusive([' ', ',', '.', ':']).flat_map(|part| {
        let (word, stop) = part.split_at(part.trim_end_matches([' ', ',', '.', ':']).len());
        [word, stop]
    });
    let atom = |text: &str| Piece { ink: Ink::Words, text: text.to_owned(), marked: piece.marked };
    parts.filter(|part| !part.is_empty()).map(atom).collect()
}
