//! Tests of the real binary, through pipes and through a terminal.

mod compare;
mod editor;
mod parse;
mod pipe;
mod pty;
mod record;
