//! No command: the tutor itself, at home or on a grammar.

use super::options::{PlanOptions, Settings};
use super::source::OneGrammar;
use super::{Outcome, interactive};
use crate::engine::Plan;
use crate::tui::home::Home;
use crate::tui::stepper::Stepper;

#[derive(clap::Args)]
#[group(id = "tutor")]
pub struct Arguments {
    #[command(flatten)]
    grammar: OneGrammar,
    /// Open at the result instead of step 1
    #[arg(long)]
    result: bool,
    #[command(flatten)]
    plan: PlanOptions,
}

impl Arguments {
    pub fn run(self, settings: &Settings) -> Outcome {
        let Ok(source) = self.grammar.source() else {
            return interactive::open(Home::new(self.plan.over(Plan::default())), settings);
        };
        let stepper = Stepper::new(source.open(self.grammar.hints.hints(), settings)?, self.plan.over(source.plan()));
        interactive::open(if self.result { stepper.at_result() } else { stepper }.first_screen(), settings)
    }
}
