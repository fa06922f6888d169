//! Reads an asciicast v2 file, which may have come from anyone.

use std::borrow::Cow;
use std::time::Duration;

use ratatui::layout::Size;
use serde::Deserialize;

use super::{LARGEST, size_from};
use crate::explain::printable;

/// The latest time that an event may have: a year.
const LATEST: f64 = 365.0 * 24.0 * 3600.0;
const LONGEST_TITLE: usize = 500;

#[derive(Debug)]
pub struct Cast {
    pub size: Size,
    /// Their times never decrease.
    pub events: Vec<Event>,
    /// Why the events end before the file does.
    pub damage: Option<Damage>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Event {
    pub time: Duration,
    pub kind: Kind,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Kind {
    Output(Box<str>),
    /// Its title is safe to print.
    Marker(Box<str>),
    Resize(Size),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line} {cause}")]
pub struct Damage {
    pub line: usize,
    pub cause: &'static str,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unplayable {
    #[error("the file is empty")]
    Empty,
    #[error("it is not a recording: line 1 is not an asciicast header")]
    NoHeader,
    #[error("it is UTF-16, and a recording is UTF-8; write it with -o, not with >")]
    Wide,
    #[error("it is asciicast version {0}, and only version 2 is played here")]
    Version(u64),
    #[error("its size, {0}x{1}, is not between 1x1 and {w}x{h}", w = LARGEST.width, h = LARGEST.height)]
    Size(i64, i64),
    #[error("it shows nothing")]
    NoOutput,
    #[error("{0}, and nothing is shown before it")]
    Damaged(Damage),
}

#[derive(Deserialize)]
struct Header {
    version: u64,
    width: Option<i64>,
    height: Option<i64>,
    idle_time_limit: Option<f64>,
}

#[derive(Deserialize)]
struct Line<'a>(f64, #[serde(borrow)] Cow<'a, str>, Box<str>);

impl Cast {
    /// Keeps every event before the first line that is not one.
    pub fn read(bytes: &[u8]) -> Result<Self, Unplayable> {
        if let [0xFF, 0xFE, b'{', ..] | [0xFE, 0xFF, 0, b'{', ..] = bytes {
            return Err(Unplayable::Wide);
        }
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let lines = (1..).zip(bytes.split_inclusive(|&byte| byte == b'\n'));
        let mut lines = lines.filter(|(_, line)| !line.trim_ascii().is_empty());
        let (size, longest_pause) = header(lines.next().ok_or(Unplayable::Empty)?.1)?;
        let mut cast = Self { size, events: Vec::new(), damage: None };
        let (mut stated, mut time) = (Duration::ZERO, Duration::ZERO);
        for (number, line) in lines {
            match event(line) {
                Ok(Some(event)) => {
                    time += event.time.saturating_sub(stated).min(longest_pause);
                    stated = stated.max(event.time);
                    cast.events.push(Event { time, ..event });
                }
                Ok(None) => {}
                Err(cause) => {
                    cast.damage = Some(Damage { line: number, cause });
                    break;
                }
            }
        }
        if cast.events.iter().any(|event| matches!(event.kind, Kind::Output(_))) {
            Ok(cast)
        } else {
            Err(cast.damage.map_or(Unplayable::NoOutput, Unplayable::Damaged))
        }
    }

    pub fn length(&self) -> Duration {
        self.events.last().map_or(Duration::ZERO, |event| event.time)
    }
}

fn header(line: &[u8]) -> Result<(Size, Duration), Unplayable> {
    // serde would also read an array, such as an event, as the fields in order.
    let header = serde_json::from_slice(line).ok().filter(|_| line.trim_ascii().starts_with(b"{"));
    match header.ok_or(Unplayable::NoHeader)? {
        Header { version: 2, width: Some(width), height: Some(height), idle_time_limit } => {
            let size = Size::new(width.try_into().unwrap_or(0), height.try_into().unwrap_or(0));
            let longest_pause = idle_time_limit.filter(|&seconds| seconds > 0.0).and_then(duration);
            let size = playable(size).ok_or(Unplayable::Size(width, height))?;
            Ok((size, longest_pause.unwrap_or(Duration::MAX)))
        }
        Header { version: 1, width: Some(_), .. } => Err(Unplayable::Version(1)),
        Header { version: 3, .. } => Err(Unplayable::Version(3)),
        _ => Err(Unplayable::NoHeader),
    }
}

/// `None` for an event that changes nothing on the screen, such as a key press.
fn event(line: &[u8]) -> Result<Option<Event>, &'static str> {
    let unread = |_| if line.ends_with(b"\n") { "is not an event" } else { "is cut off" };
    let Line(seconds, code, data) = serde_json::from_slice(line).map_err(unread)?;
    let time = duration(seconds).ok_or("has a time that is negative or past a year")?;
    let kind = match &*code {
        "o" => Kind::Output(data),
        "m" => Kind::Marker(printable(&data.chars().take(LONGEST_TITLE).collect::<String>()).into()),
        "r" => Kind::Resize(size_from(&data).and_then(playable).ok_or("has a size that cannot be played")?),
        _ => return Ok(None),
    };
    Ok(Some(Event { time, kind }))
}

fn duration(seconds: f64) -> Option<Duration> {
    (0.0..=LATEST).contains(&seconds).then(|| Duration::from_micros((seconds * 1e6).round() as u64))
}

fn playable(size: Size) -> Option<Size> {
    ((1..=LARGEST.width).contains(&size.width) && (1..=LARGEST.height).contains(&size.height)).then_some(size)
}
