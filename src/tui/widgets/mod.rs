//! The parts that screens are drawn from.

mod pane;
mod scroll;
mod wrap;

pub use pane::{centered, more_signs, overlay, pane};
pub use scroll::{MOVE_KEYS, Motion, Scroll};
pub use wrap::{beside, clip, hanging, pad, wrap};
