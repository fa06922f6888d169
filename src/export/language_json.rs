//! The JSON of `parse` and `compare`.

use serde::Serialize;
use serde_json::json;

use super::json::{Tagged, VERSION, grammar, line};
use crate::engine::language::{Comparison, Parse, Side, Table, Tree, Verdict, names};
use crate::grammar::{Grammar, Pool};

/// `reasons` say why there is no tree.
pub fn one_word(pool: &Pool, word: &[String], parse: &Parse, reasons: &[String], table: Option<&Table>) -> String {
    let (accepted, word, reasons) = (parse.is_accepted(), json!(word), json!(reasons));
    let tree = if let Parse::Accepted(Some(found)) = parse { tree(pool, found) } else { "null".to_owned() };
    let table = table.map_or_else(String::new, |table| {
        format!(r#","cnf":{},"table":{}"#, json!(grammar(table.grammar())), json!(rows(table)))
    });
    format!(r#"{{"version":{VERSION},"accepted":{accepted},"word":{word},"tree":{tree},"reasons":{reasons}{table}}}"#)
        + "\n"
}

pub fn many_words(words: &[Vec<String>], verdicts: &[bool]) -> String {
    let words: Vec<_> =
        words.iter().zip(verdicts).map(|(word, accepted)| json!({"word": word, "accepted": accepted})).collect();
    line(&json!({"version": VERSION, "accepted": !verdicts.contains(&false), "words": words}))
}

/// Written from the flat nodes, because a serialiser would recurse as deep as the tree.
fn tree(pool: &Pool, tree: &Tree) -> String {
    let mut text = String::new();
    let mut open = 0;
    for node in tree.nodes() {
        if node.depth < open {
            text += &"]}".repeat(open - node.depth);
            text.push(',');
        }
        text += &format!(r#"{{"symbol":{},"children":["#, json!(Tagged::of(pool, node.symbol)));
        open = node.depth + 1;
    }
    text + &"]}".repeat(open)
}

fn rows(table: &Table) -> Vec<Vec<Vec<&str>>> {
    let mut rows = vec![Vec::new(); table.word_length()];
    for span in table.spans() {
        rows[span.length - 1].push(table.cell(span).iter().map(|&each| table.grammar().pool().name(each)).collect());
    }
    rows
}

#[derive(Serialize)]
struct Report<'a> {
    version: u32,
    verdict: &'static str,
    #[serde(flatten)]
    difference: Option<Difference<'a>>,
    checked_up_to: usize,
    rules_untried: usize,
}

#[derive(Serialize)]
struct Difference<'a> {
    word: Vec<&'a str>,
    only_in: &'static str,
    shortest: bool,
}

pub fn compared(verdict: Verdict, found: &Comparison, [first, second]: &[Grammar; 2]) -> String {
    let difference = found.witness().map(|witness| {
        let (grammar, only_in) = if witness.only_in == Side::First { (first, "first") } else { (second, "second") };
        Difference { word: names(grammar.pool(), &witness.word), only_in, shortest: witness.is_shortest }
    });
    let verdict = match verdict {
        Verdict::Differ => "differ",
        Verdict::SameRules => "same-rules",
        Verdict::NoDifferenceFound => "no-difference-found",
    };
    let report = Report {
        version: VERSION,
        verdict,
        difference,
        checked_up_to: found.checked_up_to,
        rules_untried: found.rules_untried,
    };
    line(&report)
}
