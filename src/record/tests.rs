use std::time::Duration;

use proptest::prelude::*;
use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::style::{Color, Modifier, Style, Stylize};

use super::cast::{Damage, Kind, Unplayable};
use super::*;
use crate::grammar::mutation::fuzz;
use crate::grammar::testing::seeded;

const FIXTURE: &[u8] = include_bytes!("../../tests/fixtures/recording-v2.cast");
const THIRD_VERSION: &str = r#"{"version": 3, "term": {"cols": 10, "rows": 3, "type": "xterm"}, "idle_time_limit": 5}
# A comment.
[0.5, "o", "one"]
[1, "i", "key"]
[0.25, "m", "typed"]
[60, "r", "20x2"]
[1, "o", " two"]
[1, "x", "0"]
"#;
const HEADER: &str = "{\"version\": 2, \"width\": 10, \"height\": 3}\n";

fn read(events: &str) -> Result<Cast, Unplayable> {
    Cast::read(format!("{HEADER}{events}").as_bytes())
}

fn rows(player: &mut Player) -> Vec<String> {
    player.catch_up(Duration::MAX);
    let cells = player.shot().cells;
    let row = |row: &[ratatui::buffer::Cell]| row.iter().map(|cell| cell.symbol()).collect::<String>();
    cells.content.chunks(cells.area.width.into()).map(|cells| row(cells).trim_end().to_owned()).collect()
}

fn scene(lines: &[&str]) -> Scene {
    let mut cells = Buffer::empty(Rect::new(0, 0, 10, 3));
    (0..).zip(lines).for_each(|(y, line)| cells.set_string(0, y, line, Style::new()));
    Scene {
        shot: Shot { cells, cursor: None },
        number: 1,
        title: lines[0].to_owned(),
        caption: None,
        lasts: Duration::from_millis(1500),
    }
}

fn written(scenes: impl IntoIterator<Item = Scene>) -> String {
    let mut writer = CastWriter::begin(Vec::new(), Size::new(10, 3), "a \"title\"").unwrap();
    scenes.into_iter().for_each(|scene| writer.play(scene).unwrap());
    String::from_utf8(writer.end().unwrap()).unwrap()
}

fn three_steps() -> String {
    written([scene(&["one", "same"]), scene(&["two", "same"]), scene(&["six", "same"])])
}

#[test]
fn a_recording_is_a_header_then_only_what_changed_with_a_marker_for_each_step() {
    let expected = r#"{"version": 2, "width": 10, "height": 3, "title": "a \"title\"", "env": {"TERM": "xterm-256color"}}
[0.000, "o", "\u001b[0m\u001b[2J\u001b[?25l\u001b[1;1Hone\u001b[2;1Hsame"]
[0.000, "m", "one"]
[1.500, "o", "\u001b[1;2Hw\u001b[2;4H "]
[1.500, "m", "owe"]
[3.000, "o", "\u001b[3;10H\u001b[?25h"]
"#;
    assert_eq!(written([scene(&["one", "same"]), scene(&["owe", "sam"])]), expected);
}

#[test]
fn markers_are_visited_in_both_directions() {
    let mut player = Player::new(Cast::read(three_steps().as_bytes()).unwrap());
    let mut after = |motion: fn(&mut Player)| {
        motion(&mut player);
        (rows(&mut player).swap_remove(0), player.marker_title().unwrap().to_owned())
    };
    let [next, back]: [fn(&mut Player); 2] = [Player::next_marker, Player::previous_marker];
    let path = [(back, "one"), (next, "two"), (next, "six"), (next, "six"), (back, "two"), (back, "one")];
    for (motion, wanted) in path {
        assert_eq!(after(motion), (wanted.to_owned(), wanted.to_owned()));
    }
}

#[test]
fn going_back_from_between_markers_stops_at_the_one_just_passed() {
    let events = "[0, \"o\", \"a\"]\n[1, \"o\", \"b\"]\n[1, \"m\", \"\"]\n[2, \"o\", \"c\"]\n";
    let mut player = Player::new(read(events).unwrap());
    player.go_to_end();
    assert_eq!(rows(&mut player)[0], "abc");
    player.previous_marker();
    assert_eq!(rows(&mut player)[0], "ab");
    player.previous_frame();
    assert_eq!(rows(&mut player)[0], "a");
    player.next_frame();
    assert_eq!(rows(&mut player)[0], "ab");
}

#[test]
fn a_file_cut_at_any_byte_plays_its_whole_lines() {
    let whole = written([scene(&["é文"]), scene(&["two"])]);
    let first_frame_end = whole.match_indices('\n').nth(1).unwrap().0;
    for cut in 0..whole.len() {
        let kept = &whole.as_bytes()[..cut];
        let whole_lines = whole.match_indices('\n').filter(|&(end, _)| end <= cut).count();
        match Cast::read(kept) {
            Ok(cast) => {
                assert_eq!(cast.events.len(), whole_lines - 1);
                let is_mid_line = !kept.ends_with(b"\n") && whole.as_bytes()[cut] != b'\n';
                assert_eq!(cast.damage, is_mid_line.then_some(Damage { line: whole_lines + 1, cause: "is cut off" }));
            }
            Err(_) => assert!(cut < first_frame_end),
        }
    }
}

#[test]
fn another_kind_of_file_is_named_for_what_it_is() {
    let nested = format!("{{\"env\": {}", "[".repeat(100_000));
    for (text, cause) in [
        (" \n", Unplayable::Empty),
        ("S -> aSb | eps\n", Unplayable::NoHeader),
        ("[2, 80, 24, 1]\n", Unplayable::NoHeader),
        ("{\"version\": 1, \"grammar\": {}}", Unplayable::NoHeader),
        (&nested, Unplayable::NoHeader),
        ("{\"version\": 1, \"width\": 80, \"height\": 24, \"stdout\": []}", Unplayable::Version(1)),
        ("{\"version\": 4, \"term\": {\"cols\": 80, \"rows\": 24}}\n", Unplayable::Version(4)),
        ("{\"version\": 3, \"term\": {\"cols\": 0, \"rows\": 24}}\n", Unplayable::Size(0, 24)),
        ("{\"version\": 2, \"width\": 0, \"height\": 24}\n", Unplayable::Size(0, 24)),
        ("{\"version\": 2, \"width\": 80, \"height\": -1}\n", Unplayable::Size(80, -1)),
        ("{\"version\": 2, \"width\": 65616, \"height\": 24}\n", Unplayable::Size(65616, 24)),
        (HEADER, Unplayable::NoOutput),
    ] {
        assert_eq!(Cast::read(text.as_bytes()).unwrap_err(), cause);
    }
}

#[test]
fn a_bad_event_ends_the_recording_and_is_named() {
    let nested = "[".repeat(100_000);
    for bad in [r#"[-1, "o", "x"]"#, r#"[1e300, "o", "x"]"#, r#"[1, "r", "9999x9999"]"#, r#"[1, "o", 7]"#, &nested] {
        let cast = read(&format!("[0, \"o\", \"a\"]\n\n{bad}\n[2, \"o\", \"b\"]\n")).unwrap();
        assert_eq!((cast.events.len(), cast.damage.unwrap().line), (1, 4));
    }
}

#[test]
fn time_never_runs_backwards_and_the_idle_limit_holds() {
    let text = "{\"version\": 2, \"width\": 9, \"height\": 9, \"idle_time_limit\": 2}\r\n\
        [1, \"o\", \"a\"]\r\n[0.5, \"o\", \"b\"]\r\n[7, \"i\", \"key\"]\r\n[60, \"m\", \"\\u001b[2Jx\\n\"]\r\n[61, \"o\", \"c\"]";
    let cast = Cast::read(text.as_bytes()).unwrap();
    assert_eq!(cast.events.iter().map(|event| event.time.as_secs()).collect::<Vec<_>>(), [1, 1, 3, 4]);
    assert_eq!(cast.events[2].kind, Kind::Marker("?[2Jx ".into()));
}

#[test]
fn version_three_times_each_event_from_the_one_before() {
    let cast = Cast::read(THIRD_VERSION.as_bytes()).unwrap();
    assert_eq!(cast.events.iter().map(|event| event.time.as_millis()).collect::<Vec<_>>(), [500, 1750, 6750, 7750]);
    assert_eq!((cast.size, &cast.damage), (Size::new(10, 3), &None));
    let mut player = Player::new(cast);
    player.go_to_end();
    assert_eq!(rows(&mut player), ["one two", ""]);
    let endless = THIRD_VERSION.to_owned() + &"[2e7, \"o\", \"a\"]\n".repeat(2);
    assert_eq!(Cast::read(endless.as_bytes()).unwrap().damage.unwrap().line, 10);
}

#[test]
fn what_panics_a_bare_emulator_plays() {
    for (events, shown) in [
        (r#"[0, "r", "1x1"]|[0, "o", "文文文文\u001b[Hx"]"#, "x"),
        (r#"[0, "o", "\u001b[3;10H\u001b7"]|[0, "r", "4x2"]|[0, "o", "\u001b8x"]"#, "x"),
        (r#"[0, "o", "abc文"]|[0, "r", "4x2"]|[0, "o", "\u001b[1;4Hx"]"#, "abcx"),
        (r#"[0, "o", "\u001b[1"]|[0, "o", ";3Hx"]"#, "  x"),
    ] {
        let mut player = Player::new(read(&events.replace('|', "\n")).unwrap());
        player.go_to_end();
        assert_eq!(rows(&mut player)[0], shown);
    }
}

#[test]
fn heavy_output_is_emulated_a_little_at_a_time() {
    let mut player = Player::new(read(&format!("[0, \"o\", \"{}x\"]", "\\u001bc".repeat(100))).unwrap());
    player.catch_up(Duration::ZERO);
    assert!(player.is_behind());
    assert_eq!(rows(&mut player)[0], "x");
}

#[test]
fn a_picture_is_well_formed_and_keeps_markup_as_text() {
    let mut picture = Picture::new(Size::new(10, 3));
    [scene(&["<script>&", "╭──╮"]), scene(&["two", "╭──╮"])].iter().for_each(|scene| picture.play(scene));
    let svg = picture.end("</title>");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = |tag| document.descendants().filter(move |node| node.has_tag_name(tag)).map(|node| node.text());
    assert!(texts("text").eq([Some("<script>&"), Some("two")]));
    assert!(texts("title").eq([Some("</title>")]));
    assert_eq!((texts("path").count(), texts("use").count()), (1, 4), "the border is drawn once and used twice");
    assert!(svg.contains("play 3.000s") && svg.contains("50.000%{transform:translateX(-124px)}"), "{svg}");
}

#[test]
fn a_stored_recording_still_plays() {
    let mut player = Player::new(Cast::read(FIXTURE).unwrap());
    player.next_marker();
    assert_eq!(player.marker_title(), Some("Generating: Round 2 of W"));
    assert!(rows(&mut player).concat().contains("W₂ = W₁ ∪ { S } = { A, C, E, S }"));
}

#[test]
fn a_mutated_recording_is_played_or_refused() {
    let foreign =
        format!("{HEADER}[0.5, \"o\", \"文\\u001b[2@\\u001b[1;2r\\u001bM\"]\n[1, \"r\", \"4x2\"]\n[2, \"m\", \"\"]\n");
    fuzz(&[three_steps(), foreign, THIRD_VERSION.to_owned()], |bytes| {
        let Ok(cast) = Cast::read(bytes) else { return };
        let mut player = Player::new(cast);
        for motion in [Player::go_to_end, Player::previous_marker, Player::previous_frame, Player::next_marker] {
            motion(&mut player);
            let shown = rows(&mut player).concat() + player.marker_title().unwrap_or_default();
            assert!(!shown.contains(char::is_control));
        }
    });
}

fn random_shot() -> impl Strategy<Value = Shot> {
    let styles = vec![Style::new(), Style::new().bold().fg(Color::Indexed(32)), Style::new().reversed().underlined()];
    let stroke = (0..9u16, "(a|b| |→|文|e\u{301}){1,5}", prop::sample::select(styles));
    (8..10u16, prop::collection::vec(stroke, 0..4)).prop_map(|(width, strokes)| {
        let mut cells = Buffer::empty(Rect::new(0, 0, width, 3));
        for (row, (x, text, style)) in (0..).zip(strokes) {
            cells.set_string(x.min(width - 1), row, text, style);
        }
        Shot { cells, cursor: None }
    })
}

fn random_event() -> impl Strategy<Value = String> {
    let number = "(|0|1|2|3|4|9|65535)";
    let piece = format!(
        "a|文|\u{301}|[\r\n\t\x08]|\x1b[78Mc]|\x1b\\[{number}(;{number})?[@A-DGHJKLMPSTXdr]|\x1b\\[\\?(6|47|1049)[hl]"
    );
    let output = prop::string::string_regex(&format!("({piece}){{1,40}}")).unwrap().prop_map(|data| ("o", data));
    prop_oneof![4 => output, 1 => "[1-9]x[1-4]".prop_map(|size| ("r", size))]
        .prop_map(|(code, data)| serde_json::json!([0, code, data]).to_string())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_frame_comes_back_at_its_marker(shots in prop::collection::vec(random_shot(), 1..6)) {
        let scenes = shots.iter().map(|shot| Scene { shot: shot.clone(), ..scene(&["step"]) });
        let mut player = Player::new(Cast::read(written(scenes).as_bytes()).unwrap());
        for (index, shot) in shots.iter().enumerate() {
            while player.marker_count().0 <= index {
                player.next_marker();
            }
            player.catch_up(Duration::MAX);
            // Neither the cell behind a wide character nor its style is ever seen.
            prop_assert_eq!(player.shot().cells.diff(&shot.cells), vec![]);
            prop_assert_eq!(player.size(), shot.cells.area.as_size());
        }
    }

    #[test]
    fn rows_drawn_one_by_one_look_like_their_cells(shot in random_shot()) {
        let (size, mut terminal) = (shot.cells.area.as_size(), vt100::Parser::new(3, shot.cells.area.width, 0));
        for (y, cells) in (0..).zip(shot.cells.content.chunks(size.width.into())) {
            terminal.process(format!("\x1b[{}H{}", y + 1, ansi::row(cells)).as_bytes());
            let mut x = 0;
            while let Some(cell) = cells.get(usize::from(x)) {
                let drawn = terminal.screen().cell(y, x).unwrap();
                let has = |modifier| cell.modifier.contains(modifier);
                prop_assert_eq!(drawn.contents(), cell.symbol());
                prop_assert_eq!((drawn.inverse(), drawn.underline()), (has(Modifier::REVERSED), has(Modifier::UNDERLINED)));
                if cell.symbol() != " " {
                    prop_assert_eq!(drawn.bold(), has(Modifier::BOLD));
                    prop_assert_eq!(drawn.fgcolor() == vt100::Color::Idx(32), cell.fg == Color::Indexed(32));
                }
                x += 1 + u16::from(drawn.is_wide());
            }
        }
    }

    #[test]
    fn no_sequence_panics_the_emulator_or_passes_through_it(events in prop::collection::vec(random_event(), 1..8)) {
        let mut player = Player::new(read(&format!("[0, \"o\", \"\"]\n{}", events.join("\n"))).unwrap());
        player.go_to_end();
        prop_assert!(!rows(&mut player).concat().contains(char::is_control));
    }
}
