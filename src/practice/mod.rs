//! Exercises, answer checking, diagnosis, generation and progress.
