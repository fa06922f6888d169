//! How long text stays up.

use std::time::Duration;

/// Time to find what changed, before any reading.
const A_GLANCE: Duration = Duration::from_millis(1500);
/// 240 a minute. Each sign in a formula counts as a word.
const A_WORD: Duration = Duration::from_millis(250);
/// More than one screen could show.
const MOST_WORDS: usize = 100;

pub fn reading_time(words: usize) -> Duration {
    A_GLANCE + A_WORD * words.min(MOST_WORDS) as u32
}
