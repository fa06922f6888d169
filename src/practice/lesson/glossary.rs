//! The words of the subject, and the search among them.

use std::sync::LazyLock;

use serde::Deserialize;

use super::{Prose, Run, Specimen};
use crate::explain::transliterate;
use crate::notation::Charset;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    pub term: String,
    /// What other books call it.
    #[serde(default)]
    pub also: Vec<String>,
    pub text: Prose,
    pub grammar: Option<Specimen>,
    /// What holds of `grammar`.
    #[serde(default)]
    pub example: Prose,
    /// The name of the lesson that teaches it.
    pub lesson: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Glossary {
    entry: Vec<Entry>,
}

static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let written = include_str!("../../../assets/glossary.toml");
    let mut entries = toml::from_str::<Glossary>(written).expect("the glossary is tested").entry;
    entries.sort_by_cached_key(|entry| folded(&entry.term));
    entries
});

/// As a keyboard would give it: `eps rule` for `ε-rule`.
fn folded(text: &str) -> String {
    transliterate(text.trim(), Charset::Ascii).to_lowercase().replace('-', " ")
}

impl Entry {
    /// The entries that mention `query`, best first. An empty query gives all, in alphabetical order.
    pub fn search(query: &str) -> Vec<&'static Self> {
        let query = folded(query);
        let mut found: Vec<_> = ENTRIES.iter().filter_map(|entry| Some((entry.distance(&query)?, entry))).collect();
        found.sort_by_key(|&(distance, _)| distance);
        found.into_iter().map(|(_, entry)| entry).collect()
    }

    fn distance(&self, query: &str) -> Option<usize> {
        let names: Vec<String> = [&self.term].into_iter().chain(&self.also).map(|name| folded(name)).collect();
        let text = folded(&self.text.runs().map(Run::shown).collect::<String>());
        let singular = query.strip_suffix('s').unwrap_or(query);
        let tests = [
            names.iter().any(|name| name == query),
            names[0].starts_with(query),
            names.iter().any(|name| name.starts_with(query) || name == singular),
            names.iter().any(|name| name.contains(query)),
            text.contains(query),
        ];
        tests.iter().position(|&holds| holds)
    }
}
