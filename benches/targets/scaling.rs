//! How the cost grows with the input, and how soon too much is refused.

use std::time::Duration;

use crate::report::{megabytes, shown};
use crate::{Bench, process};

fn numbered(count: usize, rule: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|number| rule(number, number + 1) + "\n").collect()
}

type Family = (&'static str, fn(usize) -> String);

const FAMILIES: [Family; 3] = [
    ("a chain with one variable a round", |count| {
        numbered(count - 1, |this, next| format!("A{this} -> 'a' A{next}")) + &format!("A{} -> 'a'\n", count - 1)
    }),
    ("a nullable chain", |count| {
        numbered(count - 2, |this, next| format!("A{this} -> A{next}")) + &format!("A{} -> 'a' | ε\n", count - 2)
    }),
    ("a ring of unit rules", |count| {
        numbered(count - 1, |this, next| format!("A{this} -> A{}", next % (count - 1))) + "A0 -> 'a'\n"
    }),
];

pub fn growth(bench: &mut Bench) {
    for (name, family) in FAMILIES {
        let [small, large] = [10_000, 100_000]
            .map(|count| process::tutor(&["simplify", &bench.scratch_file("family", &family(count))], 11, 0));
        let (time, memory) =
            (large.time.div_duration_f64(small.time), large.peak_bytes as f64 / small.peak_bytes as f64);
        let measured = format!("{time:.1} times the time ({}), {memory:.1} times the memory", shown(large.time));
        bench.report.target(
            &format!("10,000 to 100,000 rules: {name}"),
            measured,
            "at most 15 times",
            time.max(memory) <= 15.0,
        );
    }
}

pub fn refusals(bench: &mut Bench) {
    let forty = format!("S -> {}\n", numbered(40, |this, _| format!("A{this}")).replace('\n', " "))
        + &numbered(40, |this, _| format!("A{this} -> 'a' | ε"));
    let cases: [(&str, String, &[&str]); 5] = [
        ("40 different nullable variables", bench.scratch_file("forty", &forty), &[]),
        ("600,000 rules in", bench.scratch_file("many", &FAMILIES[0].1(600_000)), &[]),
        (
            "a unit chain with a quadratic result",
            bench.scratch_file("square", &numbered(100_000, |this, next| format!("A{this} -> A{next} | 't{this}'"))),
            &[],
        ),
        ("the Greibach form of atis.cfg", bench.published("atis.cfg"), &["--form", "gnf"]),
        ("an endless stream", "/dev/zero".to_owned(), &[]),
    ];
    for (name, file, options) in cases {
        let cost = process::tutor(&[&["simplify", &file], options].concat(), 3, 2);
        let is_met = cost.time < Duration::from_secs(2) && cost.peak_bytes < 2 << 30;
        let measured = format!("{}, {}", shown(cost.time), megabytes(cost.peak_bytes));
        bench.report.target(&format!("Refusing {name}"), measured, "under 2 s and 2 GiB", is_met);
    }
}
