//! Tests of the real binary, through pipes and through a terminal.

mod pipe;
mod pty;
