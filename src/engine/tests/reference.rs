//! The definitions, written down as naively as they can be, on strings.

use std::collections::BTreeSet;

pub type Set = BTreeSet<String>;
pub type Rules = BTreeSet<(String, Vec<String>)>;

fn is_variable(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

/// Each round whole, up to the first that adds nothing.
fn rounds(first: Set, next: impl Fn(&Set) -> Set) -> Vec<Set> {
    let mut rounds = vec![first];
    while rounds[rounds.len() - 1].len() > rounds.iter().rev().nth(1).map_or(0, Set::len) {
        let last = &rounds[rounds.len() - 1];
        rounds.push(last | &next(last));
    }
    rounds
}

fn lefts_where(rules: &Rules, all: impl Fn(&String) -> bool) -> Set {
    rules.iter().filter(|(_, right)| right.iter().all(&all)).map(|(left, _)| left.clone()).collect()
}

pub fn nullable(rules: &Rules) -> Vec<Set> {
    rounds(lefts_where(rules, |_| false), |set| lefts_where(rules, |name| set.contains(name)))
}

pub fn generating(rules: &Rules) -> Vec<Set> {
    let next = |set: &Set| lefts_where(rules, |name| !is_variable(name) || set.contains(name));
    rounds(next(&Set::new()), next)
}

pub fn reachable(rules: &Rules, start: &str) -> Vec<Set> {
    let next =
        |set: &Set| rules.iter().filter(|(left, _)| set.contains(left)).flat_map(|(_, right)| right.clone()).collect();
    rounds(Set::from([start.to_owned()]), next)
}

fn is_unit(right: &[String]) -> bool {
    matches!(right, [only] if is_variable(only))
}

pub fn unit_closure(rules: &Rules, variable: &str) -> Vec<Set> {
    reachable(&rules.iter().filter(|(_, right)| is_unit(right)).cloned().collect(), variable)
}

pub fn after_null(rules: &Rules, start: &str, drop_empty: bool) -> Rules {
    let nullable = nullable(rules).pop().unwrap();
    let start_is_used = rules.iter().any(|(_, right)| right.iter().any(|name| name == start));
    if !drop_empty && !start_is_used && lefts_where(rules, |_| false) == Set::from([start.to_owned()]) {
        return rules.clone();
    }
    let mut result = Rules::new();
    for (left, right) in rules {
        for omitted in 0..1u32 << right.len() {
            let kept = |&(place, name): &(usize, &String)| omitted >> place & 1 == 0 || !nullable.contains(name);
            result
                .insert((left.clone(), right.iter().enumerate().filter(kept).map(|(_, name)| name.clone()).collect()));
        }
    }
    result.retain(|(_, right)| !right.is_empty());
    if nullable.contains(start) && !drop_empty {
        result.extend([(format!("{start}'"), vec![start.to_owned()]), (format!("{start}'"), vec![])]);
    }
    result
}

pub fn after_unit(rules: &Rules) -> Rules {
    let inherited = |variable: String| {
        let closure = unit_closure(rules, &variable).pop().unwrap();
        let sources = rules.iter().filter(move |(left, right)| closure.contains(left) && !is_unit(right));
        sources.map(move |(_, right)| (variable.clone(), right.clone()))
    };
    lefts_where(rules, |_| true).into_iter().flat_map(inherited).collect()
}

pub fn after_generating(rules: &Rules) -> Rules {
    let set = generating(rules).pop().unwrap();
    let survives = |name: &String| !is_variable(name) || set.contains(name);
    rules.iter().filter(|(left, right)| survives(left) && right.iter().all(survives)).cloned().collect()
}

pub fn after_reachable(rules: &Rules, start: &str) -> Rules {
    let set = reachable(rules, start).pop().unwrap();
    rules.iter().filter(|(left, _)| set.contains(left)).cloned().collect()
}
