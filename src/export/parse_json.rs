//! The JSON of `parse`.

use serde_json::json;

use crate::engine::language::{Parse, Table, Tree};
use crate::grammar::{Pool, Symbol};

/// `reasons` say why there is no tree.
pub fn one_word(pool: &Pool, word: &[String], parse: &Parse, reasons: &[String], table: Option<&Table>) -> String {
    let (accepted, word, reasons) = (parse.is_accepted(), json!(word), json!(reasons));
    let tree = if let Parse::Accepted(Some(found)) = parse { tree(pool, found) } else { "null".to_owned() };
    let table = table.map_or_else(String::new, |table| format!(r#","table":{}"#, json!(rows(table))));
    format!(r#"{{"version":1,"accepted":{accepted},"word":{word},"tree":{tree},"reasons":{reasons}{table}}}"#) + "\n"
}

pub fn many_words(words: &[Vec<String>], verdicts: &[bool]) -> String {
    let words: Vec<_> =
        words.iter().zip(verdicts).map(|(word, accepted)| json!({"word": word, "accepted": accepted})).collect();
    format!("{}\n", json!({"version": 1, "accepted": !verdicts.contains(&false), "words": words}))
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
        let tag = if matches!(node.symbol, Symbol::Variable(_)) { "v" } else { "t" };
        text += &format!(r#"{{"symbol":{},"children":["#, json!({tag: pool.name(node.symbol)}));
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
