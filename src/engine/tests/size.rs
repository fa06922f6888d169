//! Large and explosive grammars: what is refused, and what must not be.

use super::traced;
use crate::engine::{Form, Halt, Method, Plan, StageKind, Watch, run};
use crate::grammar::testing::packed;
use crate::grammar::{Grammar, Limit, Pool, Symbol};

/// A₀ … Aₙ₋₁, each with the right sides that `rights` gives for it.
fn numbered(count: usize, rights: impl Fn(usize, &[Symbol], &mut Pool) -> Vec<Vec<Symbol>>) -> Grammar {
    let mut pool = Pool::default();
    let variables: Vec<_> = (0..count).map(|number| pool.intern_variable(&format!("A{number}"))).collect();
    let symbols: Vec<Symbol> = variables.iter().map(|&variable| variable.into()).collect();
    for (number, &left) in variables.iter().enumerate() {
        for right in rights(number, &symbols, &mut pool) {
            pool.add_rule(left, &right);
        }
    }
    Grammar::from_pool(pool, variables[0])
}

#[test]
fn forty_different_nullables_are_counted_and_refused_until_split() {
    let grammar = numbered(41, |number, all, pool| match number {
        0 => vec![all[1..].to_vec()],
        _ => vec![vec![], vec![pool.intern_terminal(&number.to_string()).into()]],
    });
    let refusal = run(&grammar, &Plan::default(), &Watch::default()).unwrap_err();
    assert!(matches!(refusal, Halt::TooManyVariants { rules, .. } if rules == (1 << 40) - 1));
    assert!(refusal.to_string().contains("1,099,511,627,775 rules") && refusal.to_string().contains("--split-first"));
    let split = run(&grammar, &Plan { split_first: true, ..Plan::default() }, &Watch::default()).unwrap();
    assert!(split.validation().is_stable());
}

#[test]
fn sixty_copies_of_one_nullable_give_sixty_one_variants() {
    for method in [Method::Closure, Method::OneByOne] {
        let trace =
            traced(&format!("S -> b{}; A -> a | ε", "A".repeat(60)), &Plan { method, ..Plan::of(&[StageKind::Null]) });
        assert_eq!(trace.rules_of(trace.result().start(), trace.result().rules()).len(), 61);
    }
}

#[test]
fn a_long_ring_of_unit_rules_needs_no_deep_recursion() {
    let count = 30_000;
    let ring = numbered(count, |number, all, pool| {
        vec![vec![all[(number + 1) % count]], vec![pool.intern_terminal("a").into()]]
    });
    for method in [Method::Closure, Method::OneByOne] {
        let trace = run(&ring, &Plan { method, ..Plan::default() }, &Watch::default()).unwrap();
        assert_eq!((trace.stages[1].after.rules().len(), trace.result().rules().len()), (count, 1));
    }
}

#[test]
fn a_quadratic_unit_result_is_refused() {
    let ring = numbered(2_000, |number, all, pool| {
        vec![vec![all[(number + 1) % 2_000]], vec![pool.intern_terminal(&number.to_string()).into()]]
    });
    let refusal = run(&ring, &Plan::default(), &Watch::default()).unwrap_err();
    assert!(matches!(refusal, Halt::Exceeded(exceeded) if exceeded.limit == Limit::RulesOut));
}

#[test]
fn a_quadratic_left_corner_result_is_refused() {
    let chain = numbered(3_000, |number, all, pool| {
        let letter = pool.intern_terminal("a").into();
        all.get(number + 1).map_or(vec![vec![letter]], |&next| vec![vec![next, letter], vec![letter, next, next]])
    });
    let refusal = run(&chain, &Plan { form: Some(Form::Gnf), ..Plan::default() }, &Watch::default()).unwrap_err();
    assert!(matches!(refusal, Halt::Exceeded(exceeded) if exceeded.limit == Limit::RulesOut));
}

#[test]
fn few_rules_that_would_take_gigabytes_to_print_are_refused() {
    let with_name_of = |length: usize| {
        let grammar = numbered(13, |number, all, pool| match number {
            0 => vec![[&all[1..], &[pool.intern_terminal(&"a".repeat(length)).into()]].concat()],
            _ => vec![vec![], vec![pool.intern_terminal("b").into()]],
        });
        run(&grammar, &Plan::default(), &Watch::default())
    };
    assert!(with_name_of(1_000).is_ok());
    assert!(matches!(with_name_of(1_000_000), Err(Halt::Exceeded(exceeded)) if exceeded.limit == Limit::SymbolsOut));
}

#[test]
fn cancelled_work_stops() {
    let watch = Watch::default();
    watch.cancel();
    assert_eq!(run(&packed("S -> a"), &Plan::default(), &watch).unwrap_err(), Halt::Cancelled);
}
