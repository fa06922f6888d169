//! Editing, saving and recovering text in a real terminal.

use std::fs;
use std::path::Path;
use std::time::Duration;

use tempfile::TempDir;

use crate::pty::{END, ENTER, ESC, Tutor};

const SAVE: &str = "\x13";
const QUIT: &str = "\x03";
const UNDO: &str = "\x1a";

/// A tutor in the editor, with `S -> a` in g.cfg changed to `S -> abc`.
fn editing() -> (TempDir, Tutor) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.cfg"), "S -> a\n").unwrap();
    let mut tutor = Tutor::start(&["g.cfg"], folder.path());
    tutor.wait_for("step 1/").send("e").wait_for("Reading").send(END).send("bc").wait_for("S -> abc");
    (folder, tutor)
}

fn saved(folder: &TempDir) -> String {
    fs::read_to_string(folder.path().join("g.cfg")).unwrap()
}

fn drafts(folder: &Path) -> Vec<String> {
    let paths = fs::read_dir(folder.join("drafts")).into_iter().flatten().map(|entry| entry.unwrap().path());
    let drafts = paths.filter(|path| path.extension().is_some_and(|extension| extension == "json"));
    drafts.filter_map(|path| fs::read_to_string(path).ok()).collect()
}

fn wait_for_draft(folder: &Path) {
    let is_written = |_| {
        std::thread::sleep(Duration::from_millis(20));
        drafts(folder).iter().any(|draft| draft.contains("S -> abc"))
    };
    assert!((0..3_000).any(is_written), "no draft was written");
}

#[test]
fn an_edit_is_stepped_through_and_saved_from_the_stepper() {
    let (folder, mut tutor) = editing();
    tutor.send(ESC).wait_for("S → abc").wait_for("step 1/").send(SAVE).wait_for("Saved g.cfg").send("q");
    assert!(tutor.ended().success());
    assert_eq!((saved(&folder).as_str(), drafts(folder.path())), ("S -> abc\n", vec![]));
}

#[test]
fn a_paste_with_any_line_ends_is_one_edit_and_ctrl_z_undoes_it() {
    let (folder, mut tutor) = editing();
    tutor.send("\x1b[200~ | A\rA -> x\r\nA -> y\x1b[201~").wait_for("4 rules").send(SAVE).wait_for("Saved");
    assert_eq!(saved(&folder), "S -> abc | A\nA -> x\nA -> y\n");
    tutor.send(UNDO).wait_for("1 rule ");
}

#[test]
fn quitting_with_unsaved_edits_asks_first() {
    for (answer, expected) in [("s", "S -> abc\n"), ("d", "S -> a\n")] {
        let (folder, mut tutor) = editing();
        tutor.send(QUIT).wait_for("Unsaved edits").send("c");
        tutor.wait_until("the question to close", |screen| !screen.contents().contains("Unsaved edits"));
        tutor.send(QUIT).wait_for("Unsaved edits").send(answer);
        assert!(tutor.ended().success());
        assert_eq!((saved(&folder).as_str(), drafts(folder.path())), (expected, vec![]));
    }
}

#[cfg(unix)]
#[test]
fn unsaved_text_survives_a_signal_and_is_offered_at_the_next_start() {
    for (signal, arguments) in [("HUP", &[][..]), ("TERM", &["g.cfg"]), ("KILL", &["g.cfg"])] {
        let (folder, mut tutor) = editing();
        if signal == "KILL" {
            wait_for_draft(folder.path());
        }
        let kill = format!("kill -s {signal} {}", tutor.child.process_id().unwrap());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert!(!tutor.child.wait().unwrap().success());
        let mut tutor = Tutor::start(arguments, folder.path());
        tutor.wait_for("g.cfg was left unsaved").send(ENTER).wait_for("Reading").send(SAVE).wait_for("Saved");
        assert!(tutor.send(QUIT).ended().success());
        assert_eq!((saved(&folder).as_str(), drafts(folder.path())), ("S -> abc\n", vec![]), "{signal}");
    }
}

#[test]
fn a_second_tutor_leaves_a_live_draft_alone() {
    let (folder, _first) = editing();
    wait_for_draft(folder.path());
    let mut second = Tutor::start(&["g.cfg"], folder.path());
    second.wait_for("step 1/").send("e").wait_for("Reading").send(END).send("z").send(QUIT);
    assert!(second.wait_for("Unsaved edits").send("d").ended().success());
    assert!(matches!(&drafts(folder.path())[..], [draft] if draft.contains("S -> abc")));
}

#[test]
fn the_result_is_saved_as_a_new_grammar_or_taken_into_the_editor() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.cfg"), "S -> A | B\nA -> a\n").unwrap();
    let mut tutor = Tutor::start(&["g.cfg"], folder.path());
    tutor.wait_for("step 1/").send("s").wait_for("g-result.cfg").send(ENTER).wait_for("Saved");
    assert_eq!(fs::read_to_string(folder.path().join("g-result.cfg")).unwrap(), "S → a\n");
    tutor.send("E").wait_for("1 S → a").send(END).send("b").send(ESC).wait_for("step 1/").wait_for("S → ab");
    assert!(tutor.send("q").wait_for("Unsaved edits").send("d").ended().success());
    assert_eq!(saved(&folder), "S -> A | B\nA -> a\n");
}
