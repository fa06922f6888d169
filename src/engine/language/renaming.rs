//! Are two grammars the same but for the names of their variables and the order of their rules?
//!
//! That is graph isomorphism. Variables are coloured by how they are used until the colours tell them apart; where
//! they cannot, one pairing is guessed. Colours only guide the search: the pairing found is checked rule by rule.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::grammar::{Grammar, Symbol, Variable};

/// How many symbols the search may visit.
const WORK: usize = 30_000_000;

/// Each variable of `first` with its counterpart in `second`, start with start. Terminals are matched by name.
///
/// A pairing is a proof. `None` is one too, except for huge, highly regular grammars, where the search may give up.
pub fn renaming(first: &Grammar, second: &Grammar) -> Option<Vec<(Variable, Variable)>> {
    let sides = [first, second].map(Coloured::new);
    if first.rules().len() != second.rules().len() || sides[0].variables.len() != sides[1].variables.len() {
        return None;
    }
    let namesake = |&variable| Some((variable, second.pool().find_variable(first.pool().name(variable))?));
    let by_name: Option<Vec<_>> = sides[0].variables.iter().map(namesake).collect();
    let by_order = sides[0].variables.iter().copied().zip(sides[1].variables.iter().copied()).collect();
    by_name.into_iter().chain([by_order]).find(|pairs| holds(first, second, pairs)).or_else(|| search(sides))
}

fn search(sides: [Coloured; 2]) -> Option<Vec<(Variable, Variable)>> {
    let grammars = [sides[0].grammar, sides[1].grammar];
    let round_cost: usize = grammars[0].rules().iter().map(|&rule| 4 + 2 * grammars[0].pool().right(rule).len()).sum();
    let round_cost = round_cost + sides[0].colours.len() + sides[1].colours.len();
    let mut work = WORK;
    // Colourings to go back to, each with how many guesses it has had.
    let mut stack = vec![(sides, 0)];
    'guesses: while let Some((mut sides, guesses)) = stack.pop() {
        let mut count = 0;
        let ranked = loop {
            work = work.checked_sub(round_cost)?;
            let ranked = [sides[0].ranked(), sides[1].ranked()];
            if !ranked[0].iter().map(|member| member.0).eq(ranked[1].iter().map(|member| member.0)) {
                continue 'guesses;
            }
            let colours = ranked[0].chunk_by(|a, b| a.0 == b.0).count();
            if guesses > 0 || colours == ranked[0].len() || std::mem::replace(&mut count, colours) == colours {
                break ranked;
            }
            sides.iter_mut().for_each(Coloured::refine);
        };
        let Some(tie) = ranked[0].windows(2).position(|pair| pair[0].0 == pair[1].0) else {
            let pairs: Vec<_> = ranked[0].iter().zip(&ranked[1]).map(|(own, other)| (own.1, other.1)).collect();
            if holds(grammars[0], grammars[1], &pairs) {
                return Some(pairs);
            }
            continue;
        };
        let (colour, own) = ranked[0][tie];
        if let Some(&(_, other)) = ranked[1].get(tie + guesses).filter(|member| member.0 == colour) {
            stack.push((sides.clone(), guesses + 1));
            let fresh = mix((colour, stack.len()));
            sides[0].colours[own.index()] = fresh;
            sides[1].colours[other.index()] = fresh;
            stack.push((sides, 0));
        }
    }
    None
}

/// `pairs` names no variable of `second` twice, and the grammars have equally many rules.
fn holds(first: &Grammar, second: &Grammar, pairs: &[(Variable, Variable)]) -> bool {
    let mut counterpart = vec![None; first.pool().variable_count()];
    pairs.iter().for_each(|&(own, other)| counterpart[own.index()] = Some(other));
    let translate = |&symbol| match symbol {
        Symbol::Variable(variable) => counterpart[variable.index()].map(Symbol::from),
        Symbol::Terminal(_) => second.pool().find_terminal(first.pool().name(symbol)).map(Symbol::from),
    };
    let rules: FxHashSet<_> =
        second.rules().iter().map(|&rule| (second.pool().left(rule), second.pool().right(rule))).collect();
    counterpart[first.start().index()] == Some(second.start())
        && first.rules().iter().all(|&rule| {
            let right: Option<Vec<Symbol>> = first.pool().right(rule).iter().map(translate).collect();
            let left = counterpart[first.pool().left(rule).index()];
            left.zip(right.as_deref()).is_some_and(|rule| rules.contains(&rule))
        })
}

#[derive(Clone)]
struct Coloured<'a> {
    grammar: &'a Grammar,
    variables: Vec<Variable>,
    colours: Vec<u64>,
}

impl<'a> Coloured<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let mut colours = vec![1; grammar.pool().variable_count()];
        colours[grammar.start().index()] = 2;
        Self { grammar, variables: grammar.variables(), colours }
    }

    fn ranked(&self) -> Vec<(u64, Variable)> {
        let mut ranked: Vec<_> = self.variables.iter().map(|&own| (self.colours[own.index()], own)).collect();
        ranked.sort_unstable();
        ranked
    }

    /// Adds to each variable's colour the rules that it stands in, and where.
    fn refine(&mut self) {
        let pool = self.grammar.pool();
        let colour = |symbol: Symbol| match symbol {
            Symbol::Variable(variable) => self.colours[variable.index()],
            Symbol::Terminal(_) => mix(pool.name(symbol)),
        };
        let mut next: Vec<u64> = self.colours.iter().map(mix).collect();
        for &rule in self.grammar.rules() {
            let symbols = || std::iter::once(pool.left(rule).into()).chain(pool.right(rule).iter().copied());
            let shape = symbols().fold(0, |shape, symbol| mix((shape, colour(symbol))));
            for (place, symbol) in symbols().enumerate() {
                if let Symbol::Variable(variable) = symbol {
                    next[variable.index()] = next[variable.index()].wrapping_add(mix((shape, place)));
                }
            }
        }
        self.colours = next;
    }
}

/// The fast hash is nearly linear, and colours are summed, so it is scrambled once more.
fn mix(value: impl std::hash::Hash) -> u64 {
    let hash = FxBuildHasher.hash_one(value);
    FxBuildHasher.hash_one(hash ^ hash >> 29)
}
