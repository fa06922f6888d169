//! The table of figures, in Markdown.

use std::process::ExitCode;
use std::time::Duration;

pub struct Report {
    missed: usize,
}

impl Report {
    pub fn begin() -> Self {
        println!("| Work | Measured | Target |\n|---|---|---|");
        Self { missed: 0 }
    }

    pub fn figure(&self, work: &str, measured: String) {
        println!("| {work} | {measured} | |");
    }

    pub fn target(&mut self, work: &str, measured: String, target: &str, is_met: bool) {
        self.missed += usize::from(!is_met);
        println!("| {work} | {measured} | {target}{} |", if is_met { "" } else { ": **missed**" });
    }

    pub fn time_under(&mut self, work: &str, time: Duration, limit: Duration) {
        self.target(
            work,
            shown(time),
            &format!("under {}", shown(limit).replace(".00", "").replace(".0 ", " ")),
            time < limit,
        );
    }

    pub fn end(self) -> ExitCode {
        if self.missed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
    }
}

pub fn shown(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ 1.0.. => format!("{seconds:.2} s"),
        seconds @ 0.1.. => format!("{:.0} ms", seconds * 1e3),
        seconds => format!("{:.1} ms", seconds * 1e3),
    }
}

pub fn megabytes(bytes: u64) -> String {
    format!("{:.0} MB", bytes as f64 / 1e6)
}

pub fn percentile(mut times: Vec<Duration>, share: usize) -> Duration {
    times.sort_unstable();
    times[(times.len() * share).div_ceil(100).max(1) - 1]
}
