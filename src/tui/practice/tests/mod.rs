mod mock;
mod stages;
mod words;

use std::path::Path;

use super::*;
use crate::grammar::Limits;
use crate::notation::{self, Charset};
use crate::tui::keys::Key::{Ctrl, Down, Enter, Esc, Right};
use crate::tui::testing::Driver;

const PACK: &str = r#"
version = 1
name = "week-3"
title = "Week 3"

[[exercise]]
name = "through-b"
title = "Through B"
task = "null"
empty_word = "keep"
grammar = "S -> aAc\nA -> B\nB -> b | eps"
hints = ["Start from B.", "A is nullable too."]

[[exercise]]
name = "chain"
title = "A chain"
task = "unit"
grammar = "S -> A\nA -> a"
"#;
const WRONG: &str = "S -> aAc\nA -> B\nB -> b";
const RIGHT: &str = "S -> ac | aAc\nA -> B\nB -> b";

fn practising(folder: Option<&Path>) -> Driver {
    let context = Context { data_folder: folder.map(Path::to_owned), ..Context::default() };
    Driver::with(Practice::new(Pack::read(PACK, Path::new(""), Limits::default()).unwrap()), context)
}

#[test]
fn an_exercise_shows_its_task_grammar_and_convention_beside_the_answer() {
    let mut driver = practising(None);
    driver.shows("Progress is not being saved").press(&[Enter]).type_text("S -> a");
    driver.shows("Remove the ε-rules.").shows("Keep ε, if it is in the language").shows("B → b | ε").shows("S -> a");
}

#[test]
fn a_mistake_leads_to_its_step_and_back() {
    let mut driver = practising(None);
    driver.press(&[Enter]).paste(WRONG).press(&[Ctrl('s')]).shows("✗ Not yet");
    driver.press(&[Enter]).shows("[Null]").shows("A joins by A → B").press(&[Esc]).shows("✗ Not yet");
    driver.press(&[Esc]).shows("S -> aAc").press(&[Ctrl('s'), Esc, Esc]).type_text("d");
    assert_eq!(
        driver.app.context.with_progress(
            |progress| progress.mastery(Concept::Nullable).wrong + progress.mastery(Concept::Variants).wrong
        ),
        1
    );
    driver.shows("needs work").shows("✗ Through B");
}

#[test]
fn a_correct_answer_says_how_sure_it_is_and_leads_on() {
    let mut driver = practising(None);
    driver.press(&[Enter]).paste(RIGHT).press(&[Ctrl('s')]).shows("✓ Correct").shows("exactly the same");
    driver.press(&[Enter]).shows("A chain").press(&[Esc]).shows("1 of 2 solved");
}

#[test]
fn hints_come_in_steps_and_the_solution_last() {
    let mut driver = practising(None);
    driver
        .press(&[Enter, Ctrl('o')])
        .shows("Start from B.")
        .lacks("nullable too")
        .press(&[Ctrl('o')])
        .shows("nullable too");
    driver
        .press(&[Ctrl('o'); 3])
        .shows("One rule to add")
        .press(&[Ctrl('o'), Enter])
        .lacks("step 1/")
        .press(&[Ctrl('o')])
        .type_text("w")
        .shows("step 1/");
}

#[test]
fn an_answer_outlives_leaving_quitting_and_a_closed_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let reopened = || {
        let mut driver = practising(Some(folder.path()));
        driver.press(&[Enter]);
        driver
    };
    reopened().type_text("S -> a").press(&[Esc]).shows("Practice: Week 3");
    assert!(reopened().shows("S -> a").press(&[Key::End]).type_text("b").press(&[Ctrl('c')]).app.is_finished());
    reopened().shows("S -> ab").press(&[Key::End]).type_text("c").app.rescue();
    reopened().shows("S -> abc").shows("from last time");
}

#[test]
fn two_tutors_at_one_answer_lose_neither_text() {
    let folder = tempfile::tempdir().unwrap();
    let [mut first, mut second, mut third] = [(); 3].map(|()| practising(Some(folder.path())));
    let set_aside = || -> Vec<_> {
        crate::storage::recovery::left_behind(folder.path()).into_iter().map(|left| left.unsaved.text).collect()
    };
    first.press(&[Enter]).type_text("S -> a").app.keep_work();
    second.press(&[Enter, Key::End]);
    first.type_text("x").app.keep_work();
    second.app.keep_work();
    assert!(set_aside().is_empty());
    second.type_text("y").app.keep_work();
    second.shows("also changed elsewhere").type_text("z").app.keep_work();
    assert_eq!(set_aside(), ["S -> ax"]);
    third.press(&[Enter]).shows("S -> ayz");
}

#[test]
fn an_answer_that_cannot_be_kept_is_not_lost_unasked() {
    let mut driver = practising(None);
    driver.press(&[Enter]).type_text("S -> a").press(&[Ctrl('c')]).shows("not saved").press(&[Enter]).shows("S -> a");
    driver.press(&[Esc]).shows("not saved").type_text("d").shows("Practice: Week 3");
}

#[test]
fn exercises_are_generated_by_task_and_level() {
    let mut driver = practising(None);
    driver
        .type_text("g33")
        .shows("Remove the unit rules.")
        .shows("hard")
        .press(&[Esc, Right, Down])
        .shows("›   A chain");
}

#[test]
fn every_built_in_exercise_fits_and_takes_its_model_answer() {
    for exercise in Pack::built_in().exercises.iter().filter(|exercise| !exercise.kind().has_word()) {
        let solved = |plan| crate::engine::run(&exercise.grammar, plan, &Default::default()).unwrap().result().clone();
        let model = exercise.plan().map_or(exercise.grammar.clone(), solved);
        let mut driver = Driver::new(Desk::new(exercise.clone(), Sequel::Another).unwrap());
        for _ in &exercise.hints {
            driver.press(&[Ctrl('o')]).lacks("↓ more");
        }
        driver.paste(&notation::write(&model, Charset::Unicode)).press(&[Ctrl('s')]).shows("✓ Correct");
        driver.size = (30, 10);
        driver.shows("Correct");
    }
}

#[test]
fn the_reference_of_a_grammar_to_write_is_hidden_until_it_is_asked_for() {
    let mut driver = Driver::new(Desk::new(Exercise::named("write-first").unwrap(), Sequel::Another).unwrap());
    driver.press(&[Ctrl('f')]).lacks("aSb").lacks("copy").type_text("S -> aS | Sb | eps").press(&[Ctrl('s')]);
    driver.shows("In yours, S ⇒ aS").press(&[Ctrl('o'); 4]).lacks("aSb");
    driver.type_text("w").shows("One solution").shows("S → aSb | ε");
}

fn answer_was_shown(driver: &mut Driver) -> bool {
    let pack = Pack::read(PACK, Path::new(""), Limits::default()).unwrap();
    driver.app.context.with_progress(|progress| pack.exercises.iter().any(|it| progress.history(it).answer_shown))
}

#[test]
fn the_solution_past_a_mistakes_step_is_asked_for_and_recorded() {
    let mut driver = practising(None);
    driver.press(&[Enter]).paste(WRONG).press(&[Ctrl('s'), Enter]).lacks("export");
    driver.press(&[Key::Left]).lacks("A joins by A → B").press(&[Right]).shows("A joins by A → B");
    for key in [Right, Key::End].into_iter().chain("]:pxsEoec".chars().map(Key::Char)) {
        driver.press(&[key]).shows("Go on?").press(&[Enter]).shows("A joins by A → B");
    }
    assert!(!answer_was_shown(&mut driver));
    driver.press(&[Right]).type_text("w").press(&[Key::End]).shows("[Result]");
    assert!(answer_was_shown(&mut driver));
    driver.press(&[Esc, Enter, Key::End]).shows("[Result]");
}

#[test]
fn a_step_that_is_the_whole_answer_is_not_shown_unasked() {
    let mut driver = practising(None);
    driver.press(&[Right, Right, Enter]).paste("S -> aa\nA -> a").press(&[Ctrl('s'), Enter]);
    driver.shows("Show the answer?").lacks("S → a ").press(&[Esc]).shows("Not yet");
    assert!(!answer_was_shown(&mut driver));
    driver.press(&[Enter]).type_text("w").shows("[Unit]");
    assert!(answer_was_shown(&mut driver));
}

fn answering(task: char, grammar: &str) -> Driver {
    let mut driver = Driver::new(crate::tui::home::Home::new(Default::default()));
    driver.type_text("an").paste(grammar).press(&[Esc]).shows("What does your homework ask for?");
    driver.press(&[Key::Char(task)]);
    driver
}

#[test]
fn a_in_the_stepper_suggests_the_task_being_stepped() {
    let plan = crate::engine::Plan::default().towards(Some(crate::engine::Form::Cnf));
    let mut driver = Driver::new(crate::tui::stepper::Stepper::new(crate::tui::testing::opened("S -> ab"), plan));
    driver
        .type_text("a")
        .shows("▶ 5  Chomsky")
        .type_text("\nS -> AB; A -> a; B -> b")
        .press(&[Ctrl('s')])
        .shows("✓ Correct");
}

#[test]
fn homework_on_a_word_asks_for_the_word() {
    let mut driver = answering('l', "S -> aSb | ab");
    driver.type_text("aab\n").shows("aab is not in the language").type_text("b\n").shows("leftmost derivation of aabb");
    driver.type_text("12").shows("✓ Correct");
}

/// Stands under a desk, and keeps what it hands in.
struct Paper(Option<Desk>, std::rc::Rc<std::cell::RefCell<String>>);

impl Screen for Paper {
    fn handle(&mut self, input: Input, _: &mut Context) -> Next {
        if let Input::Reply(reply) = input {
            *self.1.borrow_mut() = reply.take::<desk::HandedIn>().unwrap().0;
        }
        self.0.take().map_or(Next::Stay, Next::push)
    }

    fn draw(&self, _: &mut Frame<'_>, _: Rect, _: Theme) {}

    fn keys(&self) -> Vec<KeyHelp> {
        Vec::new()
    }
}

#[test]
fn on_a_paper_nothing_is_marked_and_the_answer_comes_back_as_check_reads_it() {
    let answers = [
        ("cyk-first", "A\nA\nB\nA\nS\nS\n", true),
        ("cyk-first", "B\nB\n", false),
        ("derive-first", "S => aSb => aaSbb => aacbb", true),
        ("write-first", "S -> aSb | eps", true),
    ];
    for (name, keys, is_right) in answers {
        let (exercise, handed_in) = (Exercise::named(name).unwrap(), std::rc::Rc::default());
        let desk = Desk::unaided(exercise.clone(), "", "Question 1".to_owned()).unwrap();
        let mut driver = Driver::new(Paper(Some(desk), std::rc::Rc::clone(&handed_in)));
        driver.type_text(keys).press(&[Ctrl('o')]).shows("Question 1").lacks("✗").lacks("✓").lacks("int");
        driver.press(&[Ctrl('s')]);
        let (text, watch) = (handed_in.take(), Default::default());
        let checker = crate::practice::Checker::of(&exercise, Default::default(), &watch).unwrap();
        assert_eq!(checker.check(&text, &watch).unwrap().is_correct(), is_right, "{text}");
        let mut review = Driver::new(Desk::marked(exercise.clone(), &text).unwrap());
        review.shows(if is_right { "✓ Correct" } else { "✗" });
        assert_eq!(review.app.context.with_progress(|progress| progress.history(&exercise).attempts), 0);
    }
}
