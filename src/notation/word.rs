//! Splits a typed word into terminals.

use unicode_segmentation::UnicodeSegmentation;

use super::epsilon;
use super::normalise::Normalised;
use super::span::Span;
use crate::grammar::Grammar;

/// Splits a typed word into terminal names, as the grammar's own terminals are split.
///
/// Text that is no terminal is kept whole, so that the caller can name it.
pub fn split_word(grammar: &Grammar, word: &str) -> Vec<String> {
    let pool = grammar.pool();
    let is_terminal = |name: &str| pool.find_terminal(name).is_some();
    let longest = pool.terminal_ids().map(|terminal| pool.name(terminal).len()).max().unwrap_or(0);
    let by_letters = pool.terminal_ids().all(|terminal| pool.name(terminal).graphemes(true).nth(1).is_none());
    let has_spaces = pool.terminal_ids().any(|terminal| pool.name(terminal).contains(' '));
    let split = |text: &str| -> Vec<String> {
        if let Some(names) =
            has_spaces.then(|| cover(text, longest, &is_terminal)).flatten().filter(|names| !joins_words(text, names))
        {
            return names.into_iter().map(str::to_owned).collect();
        }
        let split_part = |part| match part {
            _ if by_letters => str::graphemes(part, true).collect(),
            // `id+id` needs no spaces, but "another" is not "an other".
            _ => cover(part, longest, &is_terminal)
                .filter(|names| !joins_words(part, names))
                .unwrap_or_else(|| vec![part]),
        };
        text.split_whitespace().flat_map(split_part).map(str::to_owned).collect()
    };
    let as_typed = split(word);
    match word.trim() {
        _ if as_typed.iter().all(|name| is_terminal(name)) => as_typed,
        "''" | "\"\"" => Vec::new(),
        spelling if spelling != "?" && epsilon::is_surely(spelling) => Vec::new(),
        _ => split(Normalised::new(word).text()),
    }
}

/// Whether two of `names`, which are slices of `text`, meet between letters.
fn joins_words(text: &str, names: &[&str]) -> bool {
    let follows_letter = |name: &str| text[..Span::within(text, name).start()].ends_with(char::is_alphabetic);
    names.iter().any(|name| name.starts_with(char::is_alphabetic) && follows_letter(name))
}

/// Terminals that spell all of `text`, but for spaces between them. Longer ones are preferred.
fn cover<'a>(text: &'a str, longest: usize, is_terminal: &dyn Fn(&str) -> bool) -> Option<Vec<&'a str>> {
    const LONGEST_PART: usize = 64;
    if is_terminal(text) {
        return Some(vec![text]);
    }
    // Where the first step ends, for each offset from which the rest can be spelt.
    let mut steps = vec![None; text.len() + 1];
    steps[text.len()] = Some(text.len());
    for (start, c) in text.char_indices().rev() {
        let mut ends = (start + 1..=text.len().min(start + longest.min(LONGEST_PART))).rev();
        let terminal = ends.find(|&end| steps[end].is_some() && is_terminal(&text[start..end]));
        steps[start] = terminal.or(Some(start + c.len_utf8()).filter(|&end| c.is_whitespace() && steps[end].is_some()));
    }
    let (mut names, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let end = steps[start]?;
        names.extend(Some(&text[start..end]).filter(|name| is_terminal(name)));
        start = end;
    }
    Some(names)
}
