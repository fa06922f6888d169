//! Grammars for tests, and a naive reference that shares no code with the reader or the engine.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde::de::DeserializeOwned;

use super::{Grammar, Pool, Symbol};

/// The `[[case]]` tables of each file.
pub fn cases_in<Case: DeserializeOwned>(files: &[&str]) -> Vec<Case> {
    let read = |file: &&str| toml::from_str::<BTreeMap<String, Vec<Case>>>(file).unwrap().remove("case").unwrap();
    files.iter().flat_map(read).collect()
}

/// Reads `S -> aSb | ε; A -> a`: a capital with its primes is a variable, any other character a terminal.
pub fn packed(text: &str) -> Grammar {
    let mut pool = Pool::default();
    let mut start = None;
    for line in text.split(';') {
        let (left, alternatives) = line.split_once("->").expect("an arrow");
        let left = pool.intern_variable(left.trim());
        start.get_or_insert(left);
        for alternative in alternatives.split('|') {
            let mut right = Vec::new();
            let mut letters = alternative.chars().filter(|c| !" ε".contains(*c)).peekable();
            while let Some(letter) = letters.next() {
                let mut name = letter.to_string();
                while let Some(prime) = letters.next_if_eq(&'\'') {
                    name.push(prime);
                }
                right.push(if letter.is_ascii_uppercase() {
                    pool.intern_variable(&name).into()
                } else {
                    pool.intern_terminal(&name).into()
                });
            }
            pool.add_rule(left, &right);
        }
    }
    Grammar::from_pool(pool, start.expect("a rule"))
}

/// The rules as `S -> aSb`, in order.
pub fn rule_texts(grammar: &Grammar) -> Vec<String> {
    let pool = grammar.pool();
    let spell = |&id| {
        let right: String = pool.right(id).iter().map(|&symbol| pool.name(symbol)).collect();
        format!("{} -> {}", pool.name(pool.left(id)), if right.is_empty() { "ε" } else { &right })
    };
    grammar.rules().iter().map(spell).collect()
}

/// Text for [`packed`], rich in ε-rules, unit rules, cycles and variables with no rules.
pub fn random_text() -> impl Strategy<Value = String> {
    let right = prop_oneof![1 => "ε", 2 => "[SABCD]", 2 => "[ab]", 6 => "[SABCDaabb]{2,4}"];
    (right.clone(), prop::collection::vec(("[SSAABBC]|[ABCD]", right), 0..10)).prop_map(|(first, rest)| {
        rest.iter().fold(format!("S -> {first}"), |text, (left, right)| format!("{text}; {left} -> {right}"))
    })
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(0x5EED), failure_persistence: None, ..Config::default() }
}

/// Every word of at most `longest` terminals, by applying all rules until nothing is new.
pub fn words_up_to(grammar: &Grammar, longest: usize) -> BTreeSet<Vec<String>> {
    let pool = grammar.pool();
    let mut words = BTreeMap::<_, BTreeSet<Vec<_>>>::new();
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for &rule in grammar.rules() {
            let mut prefixes = BTreeSet::from([Vec::new()]);
            for symbol in pool.right(rule) {
                let parts = match symbol {
                    Symbol::Terminal(terminal) => BTreeSet::from([vec![*terminal]]),
                    Symbol::Variable(variable) => words.get(variable).cloned().unwrap_or_default(),
                };
                prefixes = prefixes
                    .iter()
                    .flat_map(|prefix| {
                        let fitting = parts.iter().filter(|part| prefix.len() + part.len() <= longest);
                        fitting.map(|part| [prefix.as_slice(), part].concat())
                    })
                    .collect();
            }
            for word in prefixes {
                grew |= words.entry(pool.left(rule)).or_default().insert(word);
            }
        }
    }
    let words = words.remove(&grammar.start()).unwrap_or_default();
    words.iter().map(|word| word.iter().map(|&terminal| pool.name(terminal).to_owned()).collect()).collect()
}
