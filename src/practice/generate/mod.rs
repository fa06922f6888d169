//! Endless exercises.

use super::{Exercise, Level, Pack, Task};

pub fn generate(task: Task, level: Level, seed: u64) -> Exercise {
    let written = &Pack::built_in().exercises;
    let name = format!("{}-{}-{seed}", task.name(), level.name());
    Exercise { key: format!("/{name}"), name, task, level, ..written[0].clone() }
}

pub(super) fn key_of(task: Task, level: Level, seed: u64) -> String {
    format!("/{}-{}-{seed}", task.name(), level.name())
}
