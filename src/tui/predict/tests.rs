use crate::engine::{Form, Method, Plan, StageKind};
use crate::notation;
use crate::practice::Concept;
use crate::tui::document::{Document, Opened};
use crate::tui::keys::Key::{Char, Ctrl, End, Enter, Esc, Left, PageDown, Right, Tab};
use crate::tui::stepper::Stepper;
use crate::tui::testing::Driver;

const REDUCTION: &str = "S -> AC | B\nA -> a\nC -> c | BC\nE -> aA | e";

fn stepping(text: &str, plan: Plan) -> Driver {
    let reading = notation::read(text, &Default::default(), Default::default()).unwrap();
    Driver::new(Stepper::new(Opened { document: Document::from_text("test", text), reading }, plan))
}

fn reduction() -> Driver {
    stepping(REDUCTION, Plan::of(&[StageKind::Generating]))
}

#[test]
fn a_question_shows_the_set_so_far_and_nothing_of_its_answer() {
    let mut driver = reduction();
    driver.press(&[Right]).type_text("p").shows("W₁ = { A, C, E }").lacks("W₂ =").lacks("joins");
    assert_eq!(driver.style_of("S → AC"), driver.style_of("B has no rules"));
    assert_ne!(driver.style_of("S → AC"), driver.style_of("A → a"));
    insta::assert_snapshot!(driver.type_text("B\n").press(&[Left]).text());
}

#[test]
fn what_was_left_out_is_named_only_after_a_second_miss() {
    let mut driver = reduction();
    driver.type_text("pAB\n").shows("B does not join").shows("2 are missing").lacks("C joins");
    driver.type_text("BC\n").shows("E is missing. E joins by E → e");
    driver.type_text("E\n\nB\n").shows("One is missing").lacks("S joins");
    let mut driver = stepping("S -> aAA\nA -> ε", Plan { method: Method::OneByOne, ..Plan::of(&[StageKind::Null]) });
    driver.type_text("paA\n").shows("One is missing").lacks("Read as").press(&[Enter]).shows("a is missing");
}

#[test]
fn long_names_are_neither_broken_nor_cut() {
    let name = |n: usize| format!("A_VARIABLE_WITH_A_NAME_OF_GREAT_LENGTH_{n:03}");
    let text: String = (0..100).map(|n| format!("{} -> word {}\n", name(n), name(n + 1))).collect();
    let mut driver = stepping(&text, Plan::of(&[StageKind::Generating]));
    driver.type_text("p").shows(&format!("[ ] {}", name(0))).shows(&format!("{} → word", name(0)));
    driver.shows("Which of these").shows("none of these").lacks("…");
}

#[test]
fn the_stepper_is_left_at_the_last_step_that_was_answered() {
    let mut driver = reduction();
    driver.type_text("p").press(&[Esc]).shows("step 1/");
    driver.type_text("pACE\n").shows("✓ Right: A, C and E").press(&[Enter, Esc]).shows("step 2/").lacks("W₂");
    driver.press(&[End]).type_text("p").shows("Which variables are in W₁?");
}

#[test]
fn hints_come_in_steps_and_the_answer_last() {
    let mut driver = reduction();
    driver.type_text("ph").shows("Hint 1:").lacks("Hint 2:").type_text("h").shows("again for the answer");
    driver.type_text("h").shows("The answer: A, C and E").shows("0 of 1 right");
}

#[test]
fn the_score_comes_at_the_end_and_feeds_progress() {
    let mut driver = stepping("S -> a", Plan::of(&[StageKind::Generating]));
    driver.type_text("p\n").shows("Tick something").type_text("S\n\n").shows("Nothing to predict").press(&[Enter]);
    driver.press(&[Left]).type_text(" \n\n").shows("2 of 2 answers right first time").press(&[Enter]).shows("[Result]");
    assert_eq!(driver.app.context.with_progress(|progress| progress.mastery(Concept::Generating).right), 1);
}

#[test]
fn typed_letters_are_not_commands() {
    let mut driver =
        stepping("S -> hAq\nA -> a | ε", Plan { method: Method::OneByOne, ..Plan::of(&[StageKind::Null]) });
    driver.type_text("p").shows("A → ε goes.").type_text("h q").shows("Read as hq").press(&[Enter]).shows("✓ Right");
}

#[test]
fn every_question_can_be_drawn_at_any_size() {
    for (form, size) in [(Form::Cnf, (30, 10)), (Form::Gnf, (64, 12))] {
        let mut driver = stepping("S -> SaA | A | ε\nA -> Sb | c", Plan { form: Some(form), ..Plan::default() });
        driver.size = size;
        driver.press(&[Char('p')]);
        while !driver.text().contains("Your score") {
            driver.press(&[Ctrl('o'), PageDown, Tab, PageDown, Ctrl('o'), Ctrl('o'), Enter]);
        }
    }
}
