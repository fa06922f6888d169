//! The worked examples and the traps: each round, the result and the moves.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use super::{rule_set, traced, whole_rounds};
use crate::engine::{Action, Method, Plan, StageKind};
use crate::explain::Example;
use crate::grammar::testing::{cases_in, packed, rule_texts};

const WORKED: &str = include_str!("../../../tests/cases/worked.toml");
const TRAPS: &str = include_str!("../../../tests/cases/traps.toml");

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    name: String,
    about: String,
    grammar: String,
    stages: String,
    #[serde(default)]
    drop_empty: bool,
    #[serde(rename = "N")]
    nullable: Option<Vec<String>>,
    #[serde(rename = "W")]
    generating: Option<Vec<String>>,
    #[serde(rename = "Y")]
    reachable: Option<Vec<String>>,
    #[serde(rename = "D", default)]
    closures: BTreeMap<String, Vec<String>>,
    result: String,
    after_generating: Option<String>,
    moves: Option<Vec<String>>,
    stable: Option<bool>,
}

impl Case {
    fn plan(&self, method: Method) -> Plan {
        Plan { drop_empty: self.drop_empty, method, ..Plan::of(&StageKind::list(&self.stages).unwrap()) }
    }
}

fn rounds(listed: &[String]) -> Vec<BTreeSet<String>> {
    listed.iter().map(|round| round.split_whitespace().map(str::to_owned).collect()).collect()
}

fn rules(listed: &str) -> BTreeSet<String> {
    if listed.is_empty() { BTreeSet::new() } else { rule_set(&packed(listed)) }
}

#[test]
fn every_case_has_its_rounds() {
    for case in cases_in::<Case>(&[WORKED, TRAPS]) {
        let trace = traced(&case.grammar, &case.plan(Method::Closure));
        for stage in &trace.stages {
            let listed = match stage.kind {
                StageKind::Null => &case.nullable,
                StageKind::Generating => &case.generating,
                StageKind::Reachable => &case.reachable,
                _ => {
                    let graph = stage.units().unwrap();
                    let closure = |&of| (trace.pool().name(of), whole_rounds(&trace, &trace.unit_closure(graph, of)));
                    let found: BTreeMap<_, _> =
                        graph.sources().iter().map(closure).filter(|(_, all)| all.len() > 2).collect();
                    let listed = case.closures.iter().map(|(of, listed)| (of.as_str(), rounds(listed))).collect();
                    assert_eq!(found, listed, "{}", case.name);
                    continue;
                }
            };
            assert_eq!(whole_rounds(&trace, stage.set().unwrap()), rounds(listed.as_ref().unwrap()), "{}", case.name);
        }
    }
}

#[test]
fn every_case_has_its_result_by_both_methods() {
    for case in cases_in::<Case>(&[WORKED, TRAPS]) {
        for method in [Method::Closure, Method::OneByOne] {
            let trace = traced(&case.grammar, &case.plan(method));
            assert_eq!(rule_set(trace.result()), rules(&case.result), "{}: {}", case.name, case.about);
            assert_eq!(trace.validation().is_stable(), case.stable.unwrap_or(true), "{}", case.name);
            assert_eq!(trace.validation().empty_language, case.result.is_empty(), "{}", case.name);
            let start = if case.result.is_empty() { &case.grammar } else { &case.result }.split(' ').next();
            assert_eq!(Some(trace.pool().name(trace.result().start())), start, "{}", case.name);
            if let Some(listed) = &case.after_generating {
                assert_eq!(rule_set(&trace.stages[0].after), rules(listed), "{}", case.name);
            }
        }
    }
}

#[test]
fn one_by_one_removes_the_listed_rules_in_order() {
    for case in cases_in::<Case>(&[WORKED, TRAPS]) {
        let Some(listed) = &case.moves else { continue };
        let trace = traced(&case.grammar, &case.plan(Method::OneByOne));
        let removed = trace.stages[0].moves.clone().map(|index| match trace.action(index) {
            Action::RemoveEmptyRule { rule } | Action::RemoveUnitRule { rule } => {
                assert_eq!(trace.removed(index), [rule]);
                let right = trace.pool().right(rule).first().map_or("ε", |&symbol| trace.pool().name(symbol));
                format!("{} -> {right}", trace.pool().name(trace.pool().left(rule)))
            }
            other => panic!("{other:?}"),
        });
        assert_eq!(&removed.collect::<Vec<_>>(), listed, "{}", case.name);
    }
}

#[test]
fn the_built_in_examples_are_the_worked_cases() {
    let worked = cases_in::<Case>(&[WORKED]);
    assert_eq!(Example::all().len(), worked.len());
    for case in worked {
        let example = Example::named(&case.name).unwrap();
        assert_eq!(example.grammar.trim().replace('\n', "; "), case.grammar);
        assert_eq!(example.plan(crate::engine::Course::own()), case.plan(Method::Closure));
    }
}

#[test]
fn new_alternatives_follow_their_source() {
    let trace = traced("S -> aAb | c; A -> d | ε; S -> Ae", &Plan::of(&[StageKind::Null]));
    assert_eq!(rule_texts(trace.result()), ["S -> aAb", "S -> ab", "S -> c", "S -> Ae", "S -> e", "A -> d"]);
}

#[test]
fn validation_names_the_stage_that_brought_a_rule_back() {
    let trace = traced("P -> QR; Q -> x; R -> y | ε", &Plan::of(&StageKind::list("unit,reachable,null").unwrap()));
    let check = &trace.validation().checks[0];
    assert_eq!(
        (check.kind, check.left.len(), check.cause),
        (StageKind::Unit, 1, Some(crate::engine::Cause::UndoneBy(2)))
    );
}
