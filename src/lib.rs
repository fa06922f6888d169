//! A terminal tutor for simplifying context-free grammars.
#![allow(dead_code, unused_imports)]

mod cli;
mod engine;
mod explain;
mod export;
mod grammar;
mod notation;
mod practice;
mod record;
mod storage;
mod tui;

#[doc(hidden)]
pub use cli::main as command_line;
