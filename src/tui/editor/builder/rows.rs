//! The text cut into the rows of the builder. Put end to end, the rows are the text again, byte for byte.

use std::ops::Range;

use crate::explain::transliterate;
use crate::notation::{self, Charset, Part, Row as WrittenRule};

/// A variable's rules on lines of their own share a row, until it has this many alternatives.
const FULL_ROW: usize = 200;

/// One box of the form.
#[derive(Clone, Debug, Default)]
pub struct Cell {
    /// What is written between the box before and this one: an arrow, a bar, a line end, a comment.
    pub before: String,
    /// Set where the text names the variable again after `before`: the arrow that follows it there.
    pub arrow_again: Option<String>,
    pub text: String,
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    /// The left side and then the alternatives; or one cell for a line that is no rule, such as a comment.
    pub cells: Vec<Cell>,
    /// The `;` or `.` that this text puts after every rule.
    pub closing: String,
    /// The rest of the line with its line end, or what comes before the next rule on the same line.
    pub tail: String,
}

/// How this text writes a rule, for new rows and alternatives to follow.
#[derive(Clone, Debug)]
pub struct Manner {
    pub arrow: String,
    pub bar: String,
    pub closing: String,
}

impl Cell {
    pub fn new(before: &str, text: &str) -> Self {
        Self { before: before.to_owned(), arrow_again: None, text: text.to_owned() }
    }
}

impl Row {
    pub fn blank(manner: &Manner, tail: &str) -> Self {
        let cells = vec![Cell::default(), Cell::new(&manner.arrow, "")];
        Self { cells, closing: manner.closing.clone(), tail: tail.to_owned() }
    }

    pub fn is_rule(&self) -> bool {
        self.cells.len() > 1
    }

    /// A row with nothing filled in is a blank line in the text.
    pub fn is_blank(&self) -> bool {
        self.cells.len() <= 2 && self.cells.iter().all(|cell| cell.text.is_empty())
    }

    pub fn ends_line(&self) -> bool {
        self.tail.ends_with('\n')
    }

    pub fn line_ends(&self) -> usize {
        self.text().matches('\n').count()
    }

    /// What the text has between the cell before `index` and that cell.
    pub fn joint(&self, index: usize) -> [&str; 3] {
        let Cell { before, arrow_again, .. } = &self.cells[index];
        match arrow_again {
            _ if index > 0 && self.is_blank() => [""; 3],
            Some(arrow) => [before, &self.cells[0].text, arrow],
            None => [before, "", ""],
        }
    }

    /// The text before the cell `index`.
    pub fn text_before(&self, index: usize) -> String {
        let cells = (0..index).flat_map(|index| self.joint(index).into_iter().chain([self.cells[index].text.as_str()]));
        cells.chain(self.joint(index)).collect()
    }

    pub fn text(&self) -> String {
        let last = self.cells.len() - 1;
        let closing = if self.is_blank() { "" } else { &self.closing };
        self.text_before(last) + &self.cells[last].text + closing + &self.tail
    }

    /// Removes an alternative with its bar. A comment beside that bar stays.
    pub fn remove_alternative(&mut self, index: usize) {
        let removed = self.cells.remove(index);
        let joint = match self.cells.get_mut(index) {
            Some(next) if index == 1 => {
                next.arrow_again = None;
                std::mem::replace(&mut next.before, removed.before)
            }
            _ => removed.before,
        };
        let comment = comment_in(&joint);
        if !comment.is_empty() {
            let end = self.tail.len() - usize::from(self.ends_line());
            self.tail.insert_str(end, &format!(" {comment}{}", if end == self.tail.len() { "\n" } else { "" }));
        }
    }
}

/// What a joint holds besides its bar and spacing.
pub fn comment_in(joint: &str) -> &str {
    let is_spacing = |c: char| c.is_whitespace() || c == '|';
    let inside = joint.trim_matches(is_spacing);
    if inside.chars().count() > 1 { inside } else { "" }
}

pub fn rows_of(text: &str, charset: Charset) -> (Vec<Row>, Manner) {
    let rules = written_rules(text);
    let manner = Manner::of(text, &rules, charset);
    (cut(text, &rules, &manner), manner)
}

/// The rows of some whole lines from a text that is written in `manner`.
pub fn rows_of_part(text: &str, manner: &Manner) -> Vec<Row> {
    cut(text, &written_rules(text), manner)
}

/// After a last line end comes a blank row, for the empty line that follows it.
fn cut(text: &str, rules: &[WrittenRule], manner: &Manner) -> Vec<Row> {
    let line_end = |from: usize| text[from..].find('\n').map_or(text.len(), |end| from + end + 1);
    let (mut rows, mut rules, mut at) = (Vec::new(), rules.iter().peekable(), 0);
    while at < text.len() {
        let Some(rule) = rules.next_if(|rule| rule.left.start < line_end(at)) else {
            rows.push(other_line(&text[at..line_end(at)], manner));
            at = line_end(at);
            continue;
        };
        let mut cells = Vec::new();
        let add = |cells: &mut Vec<Cell>, at: &mut usize, range: &Range<usize>| {
            cells.push(Cell::new(&text[*at..range.start], &text[range.clone()]));
            *at = range.end;
        };
        [&rule.left].into_iter().chain(&rule.alternatives).for_each(|range| add(&mut cells, &mut at, range));
        while let Some(again) = rules.next_if(|next| {
            let gap = &text[at..next.left.start];
            let is_plain_gap = gap.matches('\n').count() <= 1 && matches!(gap.trim(), "" | ";" | "," | ".");
            cells.len() <= FULL_ROW && is_plain_gap && text[next.left.clone()] == cells[0].text
        }) {
            let (first, gap) = (cells.len(), text[at..again.left.start].to_owned());
            at = again.left.end;
            again.alternatives.iter().for_each(|range| add(&mut cells, &mut at, range));
            cells[first].arrow_again = Some(std::mem::replace(&mut cells[first].before, gap));
        }
        let limit = rules.peek().map_or(text.len(), |next| next.left.start);
        let end = text[at..limit].find('\n').map_or(limit, |end| at + end + 1);
        let closing = if text[at..end].starts_with(&manner.closing) { manner.closing.clone() } else { String::new() };
        rows.push(Row { cells, tail: text[at + closing.len()..end].to_owned(), closing });
        at = end;
    }
    if rows.last().is_none_or(Row::ends_line) {
        rows.push(Row::blank(manner, ""));
    }
    rows
}

/// The rules of the outline. A blank alternative is moved past the space after its arrow or bar, where one would type it.
fn written_rules(text: &str) -> Vec<WrittenRule> {
    let mut end = 0;
    let rule = |part| {
        let Part::Row(mut rule) = part else { return None };
        (!rule.left.is_empty()).then_some(())?;
        for blank in rule.alternatives.iter_mut().filter(|range| text[range.end..].starts_with(' ')) {
            if blank.start == blank.end {
                *blank = blank.end + 1..blank.end + 1;
            }
        }
        // One pasted character may stand for several, such as a left side and its arrow. That is no row.
        let bounds = [&rule.left].into_iter().chain(&rule.alternatives).flat_map(|range| [range.start, range.end]);
        [end].into_iter().chain(bounds).is_sorted().then_some(())?;
        end = rule.alternatives.last()?.end;
        Some(rule)
    };
    notation::outline(text).into_iter().filter_map(rule).collect()
}

fn other_line(line: &str, manner: &Manner) -> Row {
    let content = line.strip_suffix('\n').unwrap_or(line);
    match content.trim() {
        "" => Row::blank(manner, line),
        _ => Row { cells: vec![Cell::new("", content)], tail: line[content.len()..].to_owned(), ..Row::default() },
    }
}

impl Manner {
    fn of(text: &str, rules: &[WrittenRule], charset: Charset) -> Self {
        let arrow = rules.first().map(|rule| &text[rule.arrow.clone()]);
        let pairs = rules.iter().flat_map(|rule| rule.alternatives.windows(2));
        let bar = pairs.map(|pair| text[pair[0].end..pair[1].start].trim()).find(|bar| bar.chars().count() == 1);
        let closes = |closing: &&str| {
            let after = |rule: &WrittenRule| &text[rule.alternatives.last().map_or(0, |last| last.end)..];
            !rules.is_empty() && rules.iter().all(|rule| after(rule).starts_with(closing))
        };
        Self {
            arrow: format!(" {} ", arrow.unwrap_or(&transliterate("→", charset))),
            bar: format!(" {} ", bar.unwrap_or("|")),
            closing: [";", " ;", " ."].into_iter().find(closes).unwrap_or_default().to_owned(),
        }
    }
}
