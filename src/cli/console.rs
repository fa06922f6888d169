//! Results go to standard output or a file; notes, progress and errors to standard error.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::failure::Failure;
use super::options::Settings;
use crate::engine::Watch;
use crate::explain::{printable, transliterate};
use crate::storage;

#[derive(clap::Args)]
pub struct Destination {
    /// Write the result to this file instead of standard output
    #[arg(short = 'o', long = "output", value_name = "OUT")]
    pub path: Option<PathBuf>,
}

impl Destination {
    pub fn write(&self, result: &str) -> Result<(), Failure> {
        match &self.path {
            Some(path) if path.as_os_str() != "-" => write_file(path, result.as_bytes()),
            _ => print(result.as_bytes()),
        }
    }
}

pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    storage::write_atomically(path, bytes).map_err(|error| unwritten(&path.display().to_string(), &error))
}

pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output.write_all(bytes).and_then(|()| output.flush()).map_err(|error| unwritten("standard output", &error))
}

fn unwritten(target: &str, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::new(format!("cannot write {target}: {}", storage::cause(error))),
    }
}

/// Unlike `eprintln!`, survives a closed standard error.
pub fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn note(message: &str, settings: &Settings) {
    tell(&format!("note: {}", printable(&transliterate(message, settings.charset()))));
}

/// Runs `job`, with a progress bar if it takes more than a moment and someone is watching.
pub fn with_progress<T>(doing: &'static str, settings: &Settings, job: impl FnOnce(&Watch) -> T) -> T {
    let watch = &Watch::new(settings.limits());
    if !io::stderr().is_terminal() {
        return job(watch);
    }
    let (running, ended) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let style = ProgressStyle::with_template("{msg} [{bar:30}] {percent}%  Ctrl-C cancels");
            let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
            let bar = ProgressBar::new(1000).with_style(style).with_message(doing);
            while ended.recv_timeout(Duration::from_millis(200)) == Err(RecvTimeoutError::Timeout) {
                bar.set_position((watch.progress() * 1000.0) as u64);
            }
            bar.finish_and_clear();
        });
        let _running = running;
        job(watch)
    })
}
