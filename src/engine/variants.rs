//! The variants of a right side: every distinct string left by omitting some omittable occurrences.
//! k copies of one variable have k + 1 variants, and only those are visited.

use rustc_hash::FxHashMap;

use crate::grammar::Symbol;

/// How many variants there are, the right side itself and ε included. Saturates.
pub fn count_variants(right: &[Symbol], omittable: impl Fn(Symbol) -> bool) -> u128 {
    let distinct_subsequences = |run: &[Symbol]| {
        let mut count_before = FxHashMap::default();
        run.iter().try_fold(1u128, |count, symbol| {
            Some(count.checked_mul(2)? - count_before.insert(*symbol, count).unwrap_or(0))
        })
    };
    let runs = right.split(|&symbol| !omittable(symbol));
    runs.fold(1, |product, run| product.saturating_mul(distinct_subsequences(run).unwrap_or(u128::MAX)))
}

/// Visits each variant once, the right side itself first.
pub fn for_each_variant<E>(
    right: &[Symbol],
    omittable: impl Fn(Symbol) -> bool,
    mut visit: impl FnMut(&[Symbol]) -> Result<(), E>,
) -> Result<(), E> {
    let mut kept: Vec<usize> = (0..right.len()).collect();
    let mut variant = right.to_vec();
    visit(&variant)?;
    while let Some(omitted) = kept.pop() {
        if !omittable(right[omitted]) {
            continue;
        }
        // Keeping a symbol that was just passed over would spell an earlier variant again.
        let gap = kept.last().map_or(0, |place| place + 1);
        let resumed = (omitted + 1..right.len()).find(|&place| !right[gap..place].contains(&right[place]));
        let resumed = resumed.unwrap_or(right.len());
        variant.truncate(kept.len());
        variant.extend(&right[resumed..]);
        kept.extend(resumed..right.len());
        visit(&variant)?;
    }
    Ok(())
}
