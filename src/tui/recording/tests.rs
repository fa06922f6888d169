use std::path::Path;
use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;
use ratatui::layout::Size;

use super::take::Take;
use crate::record::{Cast, Player, Shot};
use crate::tui::keys::Key;
use crate::tui::screen::{Context, Input, Position};
use crate::tui::testing::Driver;

/// The time, title and frame at each marker.
fn markers(cast: &[u8]) -> Vec<(Duration, String, Buffer)> {
    let mut player = Player::new(Cast::read(cast).unwrap());
    let at_marker = |passed| {
        if player.marker_count().0 == passed {
            player.next_marker();
        }
        player.catch_up(Duration::MAX);
        (player.clock(), player.marker_title().unwrap().to_owned(), player.shot().cells)
    };
    let count = String::from_utf8_lossy(cast).matches(", \"m\", ").count();
    (0..count).map(at_marker).collect()
}

#[test]
fn a_long_pause_is_cut_and_a_caption_gets_time_to_be_read() {
    let folder = tempfile::tempdir().unwrap();
    let (mut take, began) = (Take::begin(folder.path(), Size::new(1, 1)).unwrap(), Instant::now());
    let step = |index, words| Some(Position { index, count: 9, title: format!("step {index}"), words });
    for (second, shown, position, caption) in [
        (0, "a", step(0, 0), None),
        (1, "b", step(1, 0), None),
        (600, "c", step(2, 15), None),
        (1200, "d", step(2, 15), Some("five words to be read")),
        (1200, "e", step(3, 0), None),
    ] {
        let shot = Shot { cells: Buffer::with_lines([shown]), cursor: None };
        take.film(shot, position, caption, began + Duration::from_secs(second)).unwrap();
    }
    // Read while the file is still open, as after a crash.
    let found = markers(&std::fs::read(&take.path).unwrap());
    let found: Vec<_> = found.iter().map(|(time, title, _)| (time.as_secs_f64(), title.as_str())).collect();
    let expected =
        [(0.0, "step 0"), (1.0, "step 1"), (3.0, "step 2"), (8.25, "five words to be read"), (11.0, "step 3")];
    assert_eq!(found, expected);
}
