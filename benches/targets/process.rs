//! The time and peak memory of a whole process.

use std::process::{Command, ExitCode, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

pub const TUTOR: &str = env!("CARGO_BIN_EXE_cfg-tutor");

/// A child's peak memory starts from its parent's, so a fresh copy of this program launches it.
pub const LAUNCH: &str = "--launch";

pub struct Cost {
    pub time: Duration,
    pub peak_bytes: u64,
    pub status: i32,
}

pub fn launch(command: &[String]) -> ExitCode {
    let began = Instant::now();
    let child = Command::new(&command[0]).args(&command[1..]).stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    let ended = child.and_then(|child| child.wait4()).expect("a program that runs");
    println!("{} {} {}", began.elapsed().as_micros(), ended.rusage.maxrss, ended.status.code().unwrap_or(255));
    ExitCode::SUCCESS
}

/// The run of median time among `runs`.
pub fn measure(command: &[&str], runs: usize) -> Cost {
    let once = |_| {
        let launcher =
            std::env::current_exe().and_then(|program| Command::new(program).arg(LAUNCH).args(command).output());
        let output = String::from_utf8(launcher.expect("the launcher").stdout).expect("three numbers");
        let numbers: Vec<u64> = output.split_whitespace().map(|number| number.parse().expect("a number")).collect();
        Cost { time: Duration::from_micros(numbers[0]), peak_bytes: numbers[1], status: numbers[2] as i32 }
    };
    let mut costs: Vec<Cost> = (0..runs).map(once).collect();
    costs.sort_by_key(|cost| cost.time);
    costs.swap_remove(runs / 2)
}

/// Measures the tutor, which must end with `status`.
pub fn tutor(arguments: &[&str], runs: usize, status: i32) -> Cost {
    let cost = measure(&[&[TUTOR], arguments].concat(), runs);
    assert_eq!(cost.status, status, "{:?}", &arguments[..arguments.len().min(6)]);
    cost
}
