//! Looks for a shortest word that is in just one of two languages: first among all words up to a length, then among
//! a shortest word through each rule. Finding none proves nothing about longer words.

use rustc_hash::FxHashSet;

use super::enumerate::Lister;
use super::meter::{Meter, unless_spent};
use super::packing::Packing;
use super::{Language, Word, names};
use crate::engine::{Halt, Watch};

/// No word through a rule is tried that is longer than this.
const LONGEST_TRIED: u64 = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effort {
    /// Compare all words up to this length, as far as the work allows.
    pub max_length: usize,
    /// Roughly, how many words may be made. The words through rules are allowed as much again, in parsing time.
    pub work: u64,
    /// Go on after the first difference, until each language has shown a word of its own.
    pub both_ways: bool,
    /// ε was dropped on purpose, and is no difference.
    pub ignores_empty: bool,
}

impl Effort {
    /// A few milliseconds: for grading, and for checking every grammar that is opened.
    pub const QUICK: Self = Self { max_length: 10, work: 300_000, both_ways: false, ignores_empty: false };
    /// About a second at worst: for a user who asked.
    pub const THOROUGH: Self = Self { max_length: 12, work: 30_000_000, both_ways: false, ignores_empty: false };

    pub const fn both_ways(self) -> Self {
        Self { both_ways: true, ..self }
    }

    /// Two letters make so few words that even a crowded grammar is worth taking to the full length.
    fn listing_work(self, letter_count: usize) -> u64 {
        if letter_count <= 2 { self.work.max(10 * Self::QUICK.work) } else { self.work }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    First,
    Second,
}

/// A word that is in just one language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub only_in: Side,
    /// Terminals of the grammar that has the word.
    pub word: Word,
    /// Whether that language is known to have no shorter word of its own.
    pub is_shortest: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Comparison {
    /// At most one for each side, the shorter first. Only [`Effort::both_ways`] looks for a second.
    pub witnesses: Vec<Witness>,
    /// All words of up to this length were compared.
    pub checked_up_to: usize,
    /// There were too many words to reach [`Effort::max_length`].
    pub cut_short: bool,
    /// Neither language has a word longer than `checked_up_to`.
    pub saw_every_word: bool,
    /// The useful rules whose shortest word was too long or too costly to try.
    pub rules_untried: usize,
}

impl Comparison {
    pub fn witness(&self) -> Option<&Witness> {
        self.witnesses.first()
    }

    pub fn only_in(&self, side: Side) -> Option<&Witness> {
        self.witnesses.iter().find(|witness| witness.only_in == side)
    }

    fn wants(&self, side: Side, effort: Effort) -> bool {
        if effort.both_ways { self.only_in(side).is_none() } else { self.witnesses.is_empty() }
    }

    fn is_settled(&self, effort: Effort) -> bool {
        SIDES.iter().all(|&side| !self.wants(side, effort))
    }
}

const SIDES: [Side; 2] = [Side::First, Side::Second];

/// Compares words alone, and so can check the stages. Terminals are matched by name. It fails only if cancelled.
pub fn differences(first: &Language, second: &Language, effort: Effort, watch: &Watch) -> Result<Comparison, Halt> {
    let mut comparison = Comparison::default();
    list_words([first, second], effort, watch, &mut comparison)?;
    if !comparison.is_settled(effort) && !comparison.saw_every_word {
        try_rules([first, second], &SIDES, effort, watch, &mut comparison)?;
    }
    Ok(comparison)
}

/// A shortest word through some rule of `first` that `second` lacks, of those longer than `effort.max_length`.
/// Another grammar for the same language has other rules, and so other words to try.
pub fn lacking_word(
    first: &Language,
    second: &Language,
    effort: Effort,
    watch: &Watch,
) -> Result<Option<Witness>, Halt> {
    let mut comparison = Comparison { checked_up_to: effort.max_length, ..Comparison::default() };
    try_rules([first, second], &[Side::First], effort, watch, &mut comparison)?;
    Ok(comparison.witnesses.pop())
}

fn list_words(languages: [&Language; 2], effort: Effort, watch: &Watch, found: &mut Comparison) -> Result<(), Halt> {
    let mut packing = Packing::of(&languages);
    let work = effort.listing_work(packing.letter_count());
    let mut meter = Meter::new(watch, work);
    let [mut first, mut second] = languages.map(|language| Lister::new(language, usize::MAX));
    let longest = languages[0].longest_length().max(languages[1].longest_length());
    for length in 0..=effort.max_length {
        if length as u64 > longest {
            found.checked_up_to = effort.max_length;
            break;
        }
        let listed = first
            .list(length, &mut packing, &mut meter)
            .and_then(|first| Ok([first, second.list(length, &mut packing, &mut meter)?]));
        let Some(words) = unless_spent(listed)? else {
            found.cut_short = true;
            break;
        };
        found.checked_up_to = length;
        if length == 0 && effort.ignores_empty {
            continue;
        }
        for (own, only_in) in SIDES.into_iter().enumerate().filter(|_| words[0] != words[1]) {
            let alone = words[own].iter().find(|word| words[1 - own].binary_search(word).is_err());
            if let Some(&word) = alone.filter(|_| found.wants(only_in, effort)) {
                let word = packing.unpack(word, length, languages[own]);
                found.witnesses.push(Witness { only_in, word, is_shortest: true });
            }
        }
        if found.is_settled(effort) {
            break;
        }
        watch.report(meter.spent() as usize, 2 * work as usize)?;
    }
    found.saw_every_word = longest < u64::MAX && found.checked_up_to as u64 >= longest;
    Ok(())
}

fn try_rules(
    languages: [&Language; 2],
    sides: &[Side],
    effort: Effort,
    watch: &Watch,
    found: &mut Comparison,
) -> Result<(), Halt> {
    let mut rules = Vec::new();
    for (own, language) in languages.into_iter().enumerate().filter(|&(own, _)| sides.contains(&SIDES[own])) {
        let lengths = (0..language.grammar.rules().len()).map(|rule| (language.length_through(rule), rule));
        rules.extend(lengths.filter_map(|(length, rule)| Some((length?, own, rule))));
    }
    rules.retain(|&(length, ..)| length > found.checked_up_to as u64);
    rules.sort_by_key(|&(length, ..)| length);
    // A parser's operation is several times cheaper than a listed word.
    let work = effort.work.saturating_mul(8);
    let mut meter = Meter::new(watch, work);
    let mut tried = FxHashSet::default();
    for (done, &(length, own, rule)) in rules.iter().enumerate() {
        if !found.wants(SIDES[own], effort) {
            continue;
        }
        let mut attempt = || {
            let word = languages[own].word_through(rule, &mut meter)?;
            let names = names(languages[own].grammar.pool(), &word);
            let alone = tried.insert(names.clone()) && !languages[1 - own].accepts_within(&names, &mut meter)?;
            Ok(alone.then_some(word))
        };
        match if length > LONGEST_TRIED { None } else { unless_spent(attempt())? } {
            None => {
                found.rules_untried = rules.len() - done;
                break;
            }
            Some(Some(word)) => {
                let shortest = |language: &Language| language.least_length(language.network.start).unwrap_or(u64::MAX);
                let unchecked_from = shortest(languages[0]).min(shortest(languages[1]));
                let is_shortest = length <= unchecked_from.max(found.checked_up_to as u64 + 1);
                found.witnesses.push(Witness { only_in: SIDES[own], word, is_shortest });
            }
            Some(None) => {}
        }
        watch.report((work + meter.spent()) as usize, 2 * work as usize)?;
    }
    Ok(())
}
