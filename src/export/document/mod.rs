//! Worked solutions and worksheets: the blocks of one outline, set in each format.

mod text;

use crate::engine::{Halt, Watch};
use crate::explain::solution::{Block, Extent};
use crate::explain::{Ink, Text, Walkthrough};
use crate::notation::Charset;

/// Sets blocks, one after another.
trait Writer {
    fn write(&mut self, block: Block);

    fn finish(self) -> String;
}

pub fn text_solution(name: &str, walk: &Walkthrough, charset: Charset, watch: &Watch) -> Result<String, Halt> {
    let mut writer = text::Plain::new(charset);
    writer.write(Block::Heading(0, Text::words("Worked solution: ").then(Text::new(Ink::Terminal, name))));
    walk.outline(Extent::Steps, 1, watch, &mut |block| writer.write(block))?;
    Ok(writer.finish())
}
