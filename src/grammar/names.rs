//! Interned names, numbered in order of arrival. They share one string, so a large set is quick to build and copy.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Debug, Default)]
pub struct NameTable {
    text: String,
    /// Where each name ends in `text`.
    ends: Vec<usize>,
    numbers: HashTable<u32>,
}

fn slice<'a>(text: &'a str, ends: &[usize], number: usize) -> &'a str {
    &text[number.checked_sub(1).map_or(0, |before| ends[before])..ends[number]]
}

impl NameTable {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, number: usize) -> &str {
        slice(&self.text, &self.ends, number)
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.numbers.find(FxBuildHasher.hash_one(name), |&number| self.get(number as usize) == name).copied()
    }

    pub fn intern(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| {
            let Self { text, ends, numbers } = self;
            let number = ends.len() as u32;
            text.push_str(name);
            ends.push(text.len());
            let hash = |&number: &u32| FxBuildHasher.hash_one(slice(text, ends, number as usize));
            numbers.insert_unique(hash(&number), number, hash);
            number
        })
    }
}
