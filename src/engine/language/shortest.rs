//! The shortest word that each node derives (Knuth's form of Dijkstra's algorithm), the shortest text around it in
//! a word of the language, and the longest word. Lengths can be exponential, so they saturate.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::meter::Meter;
use super::network::{Network, Node, NodeId};
use super::{Language, Word};
use crate::engine::{Halt, Watch};
use crate::grammar::{Grouped, Variable};

/// The most work that spelling out one shortest word may take.
const SPELLING_WORK: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Least {
    pub length: u64,
    /// How many rules the smallest tree of that length applies.
    pub size: u32,
    /// For a variable, the place of the rule at that tree's root.
    pub rule: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Context {
    /// The fewest terminals that stand around the node in a word of the language.
    pub length: u64,
    parent: NodeId,
}

/// Settles nodes in order of their best offer.
struct Frontier<T> {
    best: Vec<Option<T>>,
    settled: Vec<bool>,
    heap: BinaryHeap<Reverse<(T, NodeId)>>,
}

impl<T: Copy + Ord> Frontier<T> {
    fn new(network: &Network) -> Self {
        let count = network.nodes.len();
        Self { best: vec![None; count], settled: vec![false; count], heap: BinaryHeap::new() }
    }

    fn offer(&mut self, node: NodeId, offer: T) {
        let best = &mut self.best[node as usize];
        if !self.settled[node as usize] && best.is_none_or(|best| offer < best) {
            *best = Some(offer);
            self.heap.push(Reverse((offer, node)));
        }
    }

    fn settle(&mut self) -> Option<(NodeId, T)> {
        loop {
            let Reverse((offer, node)) = self.heap.pop()?;
            if !std::mem::replace(&mut self.settled[node as usize], true) {
                return Some((node, offer));
            }
        }
    }

    fn settled(&self, node: NodeId) -> Option<T> {
        self.best[node as usize].filter(|_| self.settled[node as usize])
    }
}

pub fn least(network: &Network) -> Vec<Option<Least>> {
    let count = network.nodes.len();
    let rules_over = Grouped::new(count, network.rules.iter().zip(0..).map(|(rule, at)| (rule.right as usize, at)));
    let halves = |(pair, first, second)| [(first as usize, (pair, second)), (second as usize, (pair, first))];
    let pairs_over = Grouped::new(count, network.pairs().flat_map(halves));
    let mut frontier = Frontier::new(network);
    for (node, id) in network.nodes.iter().zip(0..) {
        match node {
            Node::Empty => frontier.offer(id, Least { length: 0, size: 0, rule: 0 }),
            Node::Terminal(_) => frontier.offer(id, Least { length: 1, size: 0, rule: 0 }),
            Node::Variable(_) | Node::Pair(..) => {}
        }
    }
    while let Some((node, Least { length, size, .. })) = frontier.settle() {
        for &rule in rules_over.get(node as usize) {
            frontier.offer(network.rules[rule as usize].left, Least { length, size: size.saturating_add(1), rule });
        }
        for &(pair, other) in pairs_over.get(node as usize) {
            if let Some(other) = frontier.settled(other) {
                let (length, size) = (length.saturating_add(other.length), size.saturating_add(other.size));
                frontier.offer(pair, Least { length, size, rule: 0 });
            }
        }
    }
    frontier.best
}

pub fn contexts(network: &Network, least: &[Option<Least>]) -> Vec<Option<Context>> {
    let length_of = |node: NodeId| least[node as usize].map(|least| least.length);
    let mut frontier = Frontier::new(network);
    if length_of(network.start).is_some() {
        frontier.offer(network.start, Context { length: 0, parent: network.start });
    }
    while let Some((parent, Context { length, .. })) = frontier.settle() {
        for &rule in network.rules_of.get(parent as usize) {
            let right = network.rules[rule as usize].right;
            if length_of(right).is_some() {
                frontier.offer(right, Context { length, parent });
            }
        }
        if let Node::Pair(first, second) = network.node(parent) {
            for (half, other) in [(first, second), (second, first)] {
                let length = length.saturating_add(length_of(other).unwrap_or_default());
                frontier.offer(half, Context { length, parent });
            }
        }
    }
    frontier.best
}

impl Language {
    /// `None` if the variable derives no word. The length saturates.
    pub fn shortest_length(&self, variable: Variable) -> Option<u64> {
        self.least_length(self.network.node_of(variable))
    }

    /// `None` if the variable derives no word, or only words far too long to spell out.
    pub fn shortest_word(&self, variable: Variable) -> Option<Word> {
        self.shortest_length(variable)?;
        self.spell(vec![self.network.node_of(variable)], &mut Meter::new(&Watch::default(), SPELLING_WORK)).ok()
    }

    pub(super) fn least_length(&self, node: NodeId) -> Option<u64> {
        self.least[node as usize].map(|least| least.length)
    }

    pub(super) fn is_useful(&self, node: NodeId) -> bool {
        self.contexts[node as usize].is_some()
    }

    /// The length of a shortest word of the language that uses the rule at this place; `None` if it is useless.
    pub(super) fn length_through(&self, rule: usize) -> Option<u64> {
        let rule = self.network.rules[rule];
        Some(self.contexts[rule.left as usize]?.length.saturating_add(self.least_length(rule.right)?))
    }

    /// The word that [`Self::length_through`] measures.
    pub(super) fn word_through(&self, rule: usize, meter: &mut Meter) -> Result<Word, Halt> {
        let rule = self.network.rules[rule];
        let (mut before, mut after, mut node) = (Vec::new(), vec![rule.right], rule.left);
        while let Some(Context { parent, .. }) = self.contexts[node as usize].filter(|_| node != self.network.start) {
            meter.spend(1)?;
            match self.network.node(parent) {
                Node::Pair(first, second) if first == node => after.push(second),
                Node::Pair(first, _) => before.push(first),
                _ => {}
            }
            node = parent;
        }
        self.spell(after.into_iter().rev().chain(before).collect(), meter)
    }

    /// The shortest words of the nodes on the stack, one after the other from its top.
    fn spell(&self, mut stack: Vec<NodeId>, meter: &mut Meter) -> Result<Word, Halt> {
        let mut word = Word::new();
        while let Some(node) = stack.pop() {
            meter.spend(1)?;
            // The tree of an empty word can be exponential, so it is never walked.
            let Some(least) = self.least[node as usize].filter(|least| least.length > 0) else { continue };
            match self.network.node(node) {
                Node::Empty => {}
                Node::Terminal(terminal) => word.push(terminal),
                Node::Variable(_) => stack.push(self.network.rules[least.rule as usize].right),
                Node::Pair(first, second) => stack.extend([second, first]),
            }
        }
        Ok(word)
    }

    /// No word is longer than this. It is `u64::MAX` for an infinite language, and 0 for an empty one.
    pub(super) fn longest_length(&self) -> u64 {
        let network = &self.network;
        let rules = network.rules.iter().map(|rule| (rule.left, rule.right));
        let halves = network.pairs().flat_map(|(pair, first, second)| [(pair, first), (pair, second)]);
        let edges = rules.chain(halves).filter(|&(from, to)| self.is_useful(from) && self.is_useful(to));
        let (members, component_of) = network.components(edges);
        let mut longest = vec![0u64; network.nodes.len()];
        for component in 0..longest.len() {
            let inside = |node: NodeId| component_of[node as usize] as usize == component;
            let of = |node: NodeId| longest[component_of[node as usize] as usize];
            let (mut most, mut doubles) = (0, false);
            for &node in members.get(component).iter().filter(|&&node| self.is_useful(node)) {
                let rights = network.rules_of.get(node as usize).iter().map(|&at| network.rules[at as usize].right);
                most = most.max(match network.node(node) {
                    Node::Empty => 0,
                    Node::Terminal(_) => 1,
                    Node::Variable(_) => rights.filter(|&right| self.is_useful(right)).map(of).max().unwrap_or(0),
                    Node::Pair(first, second) => {
                        doubles |= inside(first) && inside(second);
                        let sum = of(first).saturating_add(of(second));
                        if sum > 0 && (inside(first) || inside(second)) { u64::MAX } else { sum }
                    }
                });
            }
            longest[component] = if doubles && most > 0 { u64::MAX } else { most };
        }
        longest[component_of[network.start as usize] as usize]
    }
}
