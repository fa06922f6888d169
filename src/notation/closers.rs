//! The `;`, `,` and `.` that end a rule, told apart from the same marks as terminals.

use super::layout::{Layout, Piece};
use super::lexer::Form;
use super::report::{Report, Topic};
use super::span::Span;

/// The `;` or `,` shortly before `arrow`, among the last of `pieces`.
pub fn separator_before(text: &str, pieces: &[Piece], arrow: Span) -> Option<Span> {
    const LONGEST_HEAD: usize = 200;
    let earliest = arrow.start().saturating_sub(LONGEST_HEAD);
    let mut in_triple = false;
    for piece in pieces.iter().rev().take(4).filter(|piece| piece.form == Form::Bare) {
        for offset in (piece.span.start().max(earliest)..piece.span.end()).rev() {
            match text.as_bytes()[offset] {
                b']' | b'[' => in_triple = text.as_bytes()[offset] == b']',
                b';' | b',' if !in_triple => return Some(Span::new(offset, offset + 1)),
                _ => {}
            }
        }
    }
    None
}

/// Ends a statement at `closer`, which lies in its last alternative and may be empty.
pub fn cut(layout: &mut Layout, statement: usize, closer: Span) {
    let statement = &mut layout.statements[statement];
    statement.closer = Some(closer).filter(|closer| !closer.is_empty());
    let kept = &mut layout.alternatives[statement.alternatives.end() - 1].pieces;
    let pieces = &mut layout.pieces[kept.range()];
    let count = pieces.partition_point(|piece| piece.span.start() < closer.start());
    if let Some(last) = pieces[..count].last_mut() {
        last.span = Span::new(last.span.start(), last.span.end().min(closer.start()));
    }
    *kept = Span::new(kept.start(), kept.start() + count);
}

/// Takes the closing marks off the rules, where they are punctuation.
pub fn remove(text: &str, layout: &mut Layout, report: &mut Report) {
    let final_mark = |(index, statement): (usize, &super::layout::Statement)| {
        let last = layout.pieces_of(layout.alternatives_of(statement).last()?).last()?;
        let closes =
            statement.closer.is_none() && last.form == Form::Bare && last.span.of(text).ends_with([';', ',', '.']);
        closes.then(|| (index, Span::new(last.span.end() - 1, last.span.end())))
    };
    let marks: Vec<(usize, Span)> = layout.statements.iter().enumerate().filter_map(final_mark).collect();
    if marks.is_empty() {
        return;
    }
    let count = layout.statements.len();
    let is_open = |index: usize| {
        layout.statements[index].closer.is_none() && marks.binary_search_by_key(&index, |&(index, _)| index).is_err()
    };
    let all_but_last = !(0..count - 1).any(is_open);
    let on_every_rule = all_but_last && !is_open(count - 1);
    let quotes = layout.pieces.iter().any(|piece| piece.form == Form::Quoted);
    let mut punctuation = Vec::new();
    for mark in [";", ",", "."] {
        let ends: Vec<(usize, Span)> = marks.iter().copied().filter(|(_, span)| span.of(text) == mark).collect();
        let Some(&(first_index, first)) = ends.first() else { continue };
        let bare = layout.pieces.iter().filter(|piece| piece.form == Form::Bare);
        let used_inside = bare.map(|piece| piece.span.of(text).matches(mark).count()).sum::<usize>() > ends.len();
        let declared = layout.header.terminals.iter().any(|terminal| terminal.of(text) == mark);
        let attached = ends.iter().all(|(_, span)| !text[..span.start()].ends_with([' ', '\t', '|', '>']));
        let is_full_stop = mark == "." && first_index == count - 1;
        let is_sure =
            quotes || (on_every_rule && count > 1 && (mark != "," || attached) && (ends.len() > 1 || !used_inside));
        let is_likely =
            !used_inside && !declared && (on_every_rule && mark != "," || attached && (mark != "." || is_full_stop));
        if is_sure || is_likely {
            punctuation.extend(ends);
        }
        let is_expected = if mark == "." { on_every_rule && !attached } else { all_but_last };
        if is_likely && !is_sure && !is_expected {
            let message =
                || format!("Read the closing {mark} as punctuation. For a terminal, write \"{mark}\" in quotes.");
            report.note(Topic::Layout, first, message);
        } else if !is_likely && !is_sure && !used_inside && !declared && mark != "." {
            let message = || format!("Read the closing {mark} as a terminal, since not every rule ends with one.");
            report.note(Topic::Layout, first, message);
        }
    }
    for (statement, closer) in punctuation {
        cut(layout, statement, closer);
    }
}
