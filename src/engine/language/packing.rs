//! Words as single numbers, which join and compare in a few instructions. Letters are shared between grammars by name.
//!
//! A short word is its letters' bits in a row; a word too long for that is its place in a table. Either way, two words
//! of one length are equal exactly when their numbers are.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::network::Node;
use super::{Language, Word};

pub type Packed = u64;

pub struct Packing<'a> {
    /// Sorted, so that short words sort as in a dictionary.
    letters: Vec<&'a str>,
    bits: usize,
    long: IndexSet<Box<[u32]>, FxBuildHasher>,
}

impl<'a> Packing<'a> {
    pub fn of(languages: &[&'a Language]) -> Self {
        let mut letters = Vec::new();
        for language in languages {
            for (node, id) in language.network.nodes.iter().zip(0..) {
                match *node {
                    Node::Terminal(terminal) if language.is_useful(id) => {
                        letters.push(language.grammar.pool().name(terminal));
                    }
                    _ => {}
                }
            }
        }
        letters.sort_unstable();
        letters.dedup();
        let bits = letters.len().next_power_of_two().ilog2().max(1) as usize;
        Self { letters, bits, long: IndexSet::default() }
    }

    pub fn letter_count(&self) -> usize {
        self.letters.len()
    }

    pub fn letter(&self, name: &str) -> Option<Packed> {
        self.letters.binary_search(&name).ok().map(|letter| letter as Packed)
    }

    fn is_short(&self, length: usize) -> bool {
        length * self.bits <= Packed::BITS as usize
    }

    /// What making one word of this length costs, in time and in memory.
    pub fn cost(&self, length: usize) -> usize {
        if self.is_short(length) { 1 } else { 8 + length / 2 }
    }

    /// Appends `head` followed by each of `tails`. Neither length is 0.
    pub fn join(&mut self, head: (Packed, usize), tails: &[Packed], tail_length: usize, joined: &mut Vec<Packed>) {
        if self.is_short(head.1 + tail_length) {
            let shifted = head.0 << (tail_length * self.bits);
            joined.extend(tails.iter().map(|tail| shifted | tail));
        } else {
            for &tail in tails {
                let mut letters = self.letters_of(head.0, head.1);
                letters.extend(self.letters_of(tail, tail_length));
                joined.push(self.long.insert_full(letters.into()).0 as Packed);
            }
        }
    }

    fn letters_of(&self, word: Packed, length: usize) -> Vec<u32> {
        if self.is_short(length) {
            (0..length).rev().map(|place| (word >> (place * self.bits) & ((1 << self.bits) - 1)) as u32).collect()
        } else {
            self.long[word as usize].to_vec()
        }
    }

    /// The terminals of a word of `language`.
    pub fn unpack(&self, word: Packed, length: usize, language: &Language) -> Word {
        let terminal = |letter: u32| language.grammar.pool().find_terminal(self.letters[letter as usize]);
        self.letters_of(word, length).into_iter().filter_map(terminal).collect()
    }
}
