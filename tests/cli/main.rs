//! Tests of the real binary, through pipes and through a terminal.

mod compare;
mod parse;
mod pipe;
mod pty;
