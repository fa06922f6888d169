//! Answers that show their working.

use serde::Deserialize;

use super::super::Verdict;
use super::by_hand::{Rules, print};
use super::pasted::marking;
use super::slips::{Dice, count, is_homework, words};
use super::{grade, grader, said};
use crate::answer::Role;
use crate::engine::Watch;
use crate::grammar::testing::cases_in;
use crate::mark::Task::{self, Cnf, Gnf, LeftRecursion, Null, Simplify, Unit, Useless};

#[derive(Deserialize)]
struct Case {
    name: String,
    task: Task,
    grammar: String,
    #[serde(default)]
    args: Vec<String>,
    answer: String,
    wrong_lines: Vec<usize>,
}

#[track_caller]
fn wrong_lines(verdict: &Verdict) -> Vec<usize> {
    assert!(!verdict.steps().is_empty(), "{verdict:?}");
    verdict.steps().iter().filter(|step| !step.mistakes.is_empty()).map(|step| *step.lines.start()).collect()
}

/// `2 null`, with a `!` after a wrong step.
fn marks(verdict: &Verdict) -> String {
    let mark = |step: &super::super::Step| {
        let stage = step.stage.map_or("-", |stage| stage.name());
        format!("{} {stage}{}", step.lines.start(), if step.mistakes.is_empty() { "" } else { "!" })
    };
    verdict.steps().iter().map(mark).collect::<Vec<_>>().join(", ")
}

/// The stages that the headings name, and the gist of what each case `says`.
const EXPECTED: [(&str, &str, &str); 7] = [
    ("all-right", "2 null, 3 null, 8 unit, 13 reachable, 17 terminals, 23 split", ""),
    ("one-slip-carried-through", "2 null!, 7 unit", "A is nullable too, "),
    (
        "wrong-set-then-consistent",
        "1 generating!, 2 reachable, 5 -",
        "A is not generating: its only rule, A → aA, needs A",
    ),
    ("rounds", "1 generating, 2 generating, 3 generating, 4 reachable, 5 reachable, 6 reachable, 9 generating", ""),
    ("only-the-changed-rules", "2 unit, 5 unit, 8 -", ""),
    ("blank-lines-only", "1 terminals, 5 split!", "it should be P → SB"),
    ("the-question-miscopied", "2 -!, 6 null", "The exercise has A → cA, not A → c."),
];

#[test]
fn every_working_is_wrong_at_its_wrong_lines_and_no_others() {
    let cases: Vec<Case> = cases_in(&[include_str!("../../../tests/cases/working.toml")]);
    for (case, (name, stages, says)) in cases.iter().zip(EXPECTED) {
        let has = |flag: &str| case.args.iter().any(|own| own == flag);
        let verdict = marking(&grader(case.task, &case.grammar, has("--drop-empty")), &case.answer, has("--working"));
        assert_eq!((&case.name[..], wrong_lines(&verdict)), (name, case.wrong_lines.clone()), "{}", said(&verdict));
        assert_eq!(verdict.is_correct(), case.wrong_lines.is_empty(), "{name}");
        assert_eq!(marks(&verdict), stages, "{name}");
        assert!(said(&verdict).contains(says), "{name}: {}", said(&verdict));
    }
}

const OPTIONAL: &str = "S -> aAb | B; A -> cA | ε; B -> d";
const CHAIN: &str = "S -> A | a; A -> B | b; B -> c";
const DEAD: &str = "S -> AB | a | C; A -> aA; B -> b; C -> cD; D -> d";

/// Each with `/` for a new line, and its marks.
const WRITTEN: &[(Task, &str, &str, &str)] = &[
    (Null, OPTIONAL, "Variáveis anuláveis: {A}/Resultado:/S → aAb | ab | B/A → cA | c/B → d", "1 null, 3 null"),
    (Null, OPTIONAL, "Обнуляемые = {A, B}/Ответ:/S → aAb | ab | B/A → cA | c/B → d", "1 null!, 3 null"),
    (Null, OPTIONAL, "Nullable variables: A/S -> aAb | ab | B (A may vanish)/A -> cA | c/B -> d", "1 null, 2 null"),
    (
        Null,
        OPTIONAL,
        "$N_{1} = \\{A\\}$/$N_{2} = N_{1} \\cup \\emptyset$/S -> aAb | ab | B; A -> cA | c; B -> d",
        "1 null, 2 null, 3 null",
    ),
    // One variable after another, where the first alone would lose words.
    (Null, OPTIONAL, "For A:/A -> cA | c/For S:/S -> aAb | ab | B", "2 null"),
    (
        Null,
        OPTIONAL,
        "The ε-rules are/A -> ε/New rules:/S -> ab/A -> c/In all:/S -> aAb | ab | B/A -> cA | c/B -> d",
        "4 null, 7 null",
    ),
    (
        Null,
        OPTIONAL,
        "Step 1: S -> aAb | ab | B/A -> cA | c/B -> d/Step 2: S -> aAb | ab | d/A -> cA | c",
        "1 null, 4 unit",
    ),
    // ε is dropped, and put back at the end or not.
    (Null, "S -> aS | ε", "First:/S -> aS | a/Then:/Z -> S | ε/S -> aS | a", "2 null, 4 new-start"),
    (Simplify, "S -> aS | A | ε; A -> b", "First:/S -> aS | a | A/A -> b/Then:/S -> aS | a | b", "2 null!, 5 unit"),
    (Unit, CHAIN, "D(S) = {S, A, B}, D(A) = {A, B}/S -> a | b | c/A -> b | c/B -> c", "1 unit, 1 unit, 2 unit"),
    (Unit, CHAIN, "CHAIN(S) = {S, A}/S -> a | b/A -> b | c/B -> c", "1 unit!, 2 unit"),
    (Unit, CHAIN, "Unit pairs: {(S, A), (S, B), (B, A)}/S -> a | b | c/A -> b | c/B -> c", "1 unit, 1 unit!, 2 unit"),
    (
        Useless,
        DEAD,
        "Non-generating: {A}/Unreachable: {A, B}/S -> a | C/C -> cD/D -> d",
        "1 generating, 2 reachable, 3 generating",
    ),
    (
        Useless,
        DEAD,
        "W1 = {S, B, D}/W2 = W1 ∪ {A}/W3 = W2 ∪ {C}/S -> a | C/C -> cD/D -> d",
        "1 generating, 2 generating!, 3 generating, 4 generating",
    ),
    (
        Useless,
        DEAD,
        "V1 = {S, B, C, D}/V2 = {S, C, D}/S -> a | C/C -> cD/D -> d",
        "1 generating, 2 reachable, 3 generating",
    ),
    // Helpers before the rules that use them, and after.
    (
        Cnf,
        "S -> aSb | c",
        "Let/X -> a/Y -> b/Then/S -> XSY | c/and finally/S -> XZ | c/Z -> SY",
        "2 terminals, 5 terminals, 7 split",
    ),
    (Cnf, "S -> aSb | c", "S -> XZ | c/where/Z -> SY/X -> a/Y -> b", "1 cnf"),
    // A slip of the pen that the next step does not copy.
    (
        Cnf,
        "S -> aSb | c",
        "1./S -> XSX | c/X -> a/Y -> b/2./S -> XZ | c/Z -> SY/X -> a/Y -> b",
        "2 terminals!, 6 split",
    ),
    (Cnf, "S -> aSb | c", "1./S -> XSY | c/X -> a/Y -> b/Done:/S -> XSY | c/X -> a/Y -> b", "2 terminals, 6 -"),
    (
        Gnf,
        "S -> SA | b; A -> a",
        "# 1/S -> b | bZ/Z -> A | AZ/A -> a/# 2/S -> b | bZ/Z -> a | aZ",
        "2 left-recursion, 6 gnf",
    ),
];

#[test]
fn working_is_read_as_people_write_it() {
    let marked = |&(task, exercise, working, expected): &(Task, &str, &str, &str)| {
        let verdict = grade(task, exercise, &working.replace('/', "\n"));
        (marks(&verdict) != expected)
            .then(|| format!("{working}: {}, not {expected}\n{}", marks(&verdict), said(&verdict)))
    };
    let failures: Vec<String> = WRITTEN.iter().filter_map(marked).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn one_grammar_with_headers_or_comments_is_no_working() {
    for answer in [
        "V = {S, A, B}/T = {a, b, c}/P:/S -> a | b | c/A -> b | c/B -> c",
        "N = {S, A, B}/S -> a | b | c/A -> b | c/B -> c",
        "# kept/S -> a/A -> b/B -> c/# copied/S -> b | c/A -> c",
    ] {
        let verdict = grade(Unit, CHAIN, &answer.replace('/', "\n"));
        assert!(verdict.is_correct() && verdict.steps().len() < 2, "{answer}: {}", said(&verdict));
    }
}

#[test]
fn every_line_has_a_role() {
    let working = "Remove S -> A first:\nQ = {x, y}\nS -> a | b | B\nNow the rest\nS -> a | b | c\nA -> b | c\nB -> c";
    let lines = marking(&grader(Unit, CHAIN, false), &format!("{working}\n\nS => A => b\nD(B) = {{B}}"), false).lines;
    let (remark, rules) = (Role::Remark, Role::Rules);
    let roles = [remark, remark, rules, remark, rules, rules, rules, Role::Derivation, Role::Set];
    assert_eq!(lines, Vec::from_iter([1, 2, 3, 4, 5, 6, 7, 9, 10].into_iter().zip(roles)));
    let verdict = grade(Unit, CHAIN, "First:\nS -> a | b | B\nThen:\nS -> a | b | c\nA b | c\nB -> c");
    assert!(matches!(&verdict, Verdict::Unreadable(faults) if faults[0].place.line == 5), "{verdict:?}");
}

#[test]
fn a_working_of_too_many_steps_is_refused() {
    let verdict = grade(Unit, CHAIN, &"Again:\nS -> a | b | c\n".repeat(101));
    assert!(matches!(&verdict, Verdict::Unreadable(faults) if faults[0].place.line == 202), "{verdict:?}");
    assert!(grade(Unit, CHAIN, &"Again:\nS -> a | b | c\n".repeat(100)).is_correct());
}

#[test]
fn one_planted_slip_costs_one_step() {
    let (mut dice, mut tried, mut failures) = (Dice::new(7), 0, Vec::new());
    while tried < count(60) {
        let task = [Useless, Simplify, Cnf, Cnf, Gnf, LeftRecursion][dice.below(6)];
        let exercise = dice.exercise(task);
        let road = dice.road(task, &exercise);
        let (slip_at, mut grammars) = (dice.below(road.len()), vec![exercise.clone()]);
        for (at, stage) in road.iter().enumerate() {
            let Some(before) = grammars.last().filter(|before| is_homework(before)) else { break };
            let next: Rules = stage(before);
            grammars.push(if at == slip_at && !next.is_empty() { dice.slip(&next) } else { next });
        }
        // The slip has to change the words, and leave the later stages able to finish.
        let is_fair = grammars.len() == road.len() + 1
            && grammars.iter().all(is_homework)
            && words(&grammars[slip_at]) != words(&grammars[slip_at + 1])
            && (slip_at + 1 == road.len() || super::fixes::has_form(task, &grammars[road.len()]))
            && grammars.windows(2).skip(slip_at + 1).all(|pair| words(&pair[0]) == words(&pair[1]));
        if !is_fair {
            continue;
        }
        tried += 1;
        let working: String = grammars.iter().map(|rules| format!("Next:\n{}\n", print(rules).unwrap())).collect();
        let verdict = grader(task, &print(&exercise).unwrap(), true).grade(&working, &Watch::default()).unwrap();
        if super::pasted::blamed(&verdict) != [2 * slip_at + 4] {
            failures.push(format!(
                "{} line {}: {}\n{working}{}",
                task.name(),
                2 * slip_at + 4,
                marks(&verdict),
                said(&verdict)
            ));
        }
    }
    assert!(failures.is_empty(), "{} failures:\n{}", failures.len(), failures.join("\n\n"));
}

#[test]
fn talk_about_rules_is_not_taken_for_rules() {
    let (units, right) = ("S -> 0A | C; A -> 00; C -> 01", "S->0A|01\nA->00\nC->01");
    let cnf = "Each rule must look like:\nA -> BC\nA -> a\nHence:\nS -> AB\nA -> a\nB -> b";
    for (task, exercise, answer, noted) in [
        (Unit, units, format!("Mine:\n{right}\nThanks for reading!"), ""),
        (Unit, units, format!("S->C is a unit rule, so it has to go.\n{right}"), ""),
        (Unit, units, format!("S->C 是单元产生式\n{right}"), ""),
        (
            Unit,
            units,
            "Given:\nS->0A|C\nA->00\nC->01\nSo:\nS->0A|01 because this comes from C\nA->00\nC->01".into(),
            "",
        ),
        (Unit, units, format!("From\nS \\to 0A | C \\quad \\text{{(eq1)}}\nA->00\nC->01\nwe get\n{right}"), ""),
        (Cnf, "S -> Ab; A -> a", cnf.into(), ""),
        (LeftRecursion, "S -> Sa | b", "Recall:\nA -> Aα | β\nHere:\nS -> bT\nT -> aT | ε".into(), ""),
        (Useless, "S -> a | AB; A -> b; B -> B", "Useful: {a, b, S, A}\nS -> a\nA -> b\nThen:\nS -> a".into(), ""),
        (Cnf, "S -> aB; B -> b", "Given:\nS -> aB\nB -> b\nIn CNF:\nS -> AB\nA -> a".into(), "S → AB; B → b; A → a"),
    ] {
        let verdict = grader(task, exercise, false).grade(&answer, &Watch::default()).unwrap();
        let notes: String = verdict.notes().iter().map(|note| note.plain(crate::notation::Charset::Unicode)).collect();
        assert!(verdict.is_correct() && notes.contains(noted), "{answer}\n{}\n{notes}", said(&verdict));
    }
}

#[test]
fn a_double_spaced_grammar_under_a_heading_is_one_step() {
    let grader = grader(Simplify, OPTIONAL, false);
    let answer = "No ε:\nS -> aAb | ab | B\n\nA -> cA | c\n\nB -> d\nNo units:\nS -> aAb | ab | d\n\nA -> cA | c";
    assert_eq!(marks(&marking(&grader, answer, true)), "2 null, 8 unit");
}
