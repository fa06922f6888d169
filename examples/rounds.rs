//! Prints the rounds of W and the simplified grammar: `cargo run --example rounds`.

use cfg_tutor::{Error, Grammar, Options, Stage};

fn main() -> Result<(), Error> {
    let grammar: Grammar = "S -> AC | B; A -> a; C -> c | BC; E -> aA | e".parse()?;
    let simplified = grammar.simplify(&Options::new().stages([Stage::Generating, Stage::Reachable]))?;
    for (round, added) in (1..).zip(simplified.rounds(Stage::Generating).unwrap_or_default()) {
        println!("round {round} adds {added:?}");
    }
    print!("{}", simplified.result());
    Ok(())
}
