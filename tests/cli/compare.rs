use serde_json::{Value, json};

use crate::pipe::{run, run_with_input};

fn compared(first: &str, second: &str, options: &[&str]) -> (i32, Value) {
    let ran = run(&[&["compare", "-g", first, "-g", second, "--format", "json"], options].concat());
    (ran.status, ran.json())
}

#[test]
fn a_shortest_word_and_its_side_are_named() {
    let (status, report) = compared("S -> aSb | ε", "S -> aS | Sb | ε", &[]);
    assert_eq!((status, &report["verdict"]), (1, &json!("differ")));
    assert_eq!((&report["word"], &report["only_in"]), (&json!(["a"]), &json!("second")));
}

#[test]
fn the_grammars_keep_their_order_however_they_are_given() {
    for (sources, side) in [(["-g", "S -> a", "-"], "second"), (["-", "-g", "S -> a"], "first")] {
        let ran = run_with_input(&[&["compare"], &sources[..]].concat(), "S -> a | ε".as_bytes());
        assert!(ran.output.contains(&format!("the {side} grammar derives the empty word")), "{}", ran.output);
    }
}

#[test]
fn agreeing_words_are_never_called_equivalent() {
    let (first, second) = ("S -> aS | bS | ε", "S -> Sa | Sb | ε");
    let (status, report) = compared(first, second, &[]);
    assert_eq!((status, &report["verdict"]), (0, &json!("no-difference-found")));
    assert!(report["checked_up_to"].as_u64() >= Some(10) && report.get("word").is_none());
    let ran = run(&["compare", "-g", first, "-g", second, "--max-length", "4"]);
    assert!(ran.output.starts_with("No difference found up to length 4.") && !ran.output.contains("quivalent"));
}

#[test]
fn rules_that_simplify_alike_are_the_same_rules() {
    let (status, report) = compared("S -> aA | U; A -> B; B -> b | aA", "Z -> aY; Y -> aY | b", &[]);
    assert_eq!((status, &report["verdict"]), (0, &json!("same-rules")));
}

#[test]
fn a_rule_that_matters_only_past_the_length_is_caught() {
    let (first, second) = ("S -> aS | b | AAAAAA; A -> cccc", "S -> aS | b");
    let (status, report) = compared(first, second, &[]);
    assert_eq!((status, &report["word"], &report["shortest"]), (1, &json!(vec!["c"; 24]), &json!(false)));
    assert_eq!(compared(first, second, &["--max-length", "23"]).1["shortest"], true);
}

#[test]
fn bad_usage_and_bad_grammars_exit_with_2() {
    let usages: [&[&str]; 4] = [
        &["-g", "S -> a"],
        &["-", "-"],
        &["-g", "S -> a", "-g", "no arrow"],
        &["-g", "S -> a", "-g", "S -> a", "--max-length", "501"],
    ];
    for usage in usages {
        let ran = run(&[&["compare"], usage].concat());
        assert!(ran.status == 2 && ran.output.is_empty() && ran.errors.starts_with("error"), "{usage:?}");
    }
}
