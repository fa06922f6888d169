//! `show`: how a grammar was read.

use super::console::Destination;
use super::options::{Settings, TextOrJson};
use super::source::OneGrammar;
use super::{Answer, Outcome};
use crate::explain::{Detail, Text, Voice, counted, describe_grammar};
use crate::export::json;
use crate::notation::{self, Reading};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cfg-tutor show homework.txt\n  cfg-tutor show -g 'E -> E + id | id' --symbols words"
)]
pub struct Arguments {
    #[command(flatten)]
    grammar: OneGrammar,
    /// For people, or for programs
    #[arg(long, value_enum, default_value_t = TextOrJson::Text)]
    format: TextOrJson,
    #[command(flatten)]
    destination: Destination,
}

impl Arguments {
    pub fn run(self, settings: &Settings) -> Outcome {
        let Reading { grammar, notes } = self.grammar.source()?.open(self.grammar.hints.hints(), settings)?.reading;
        let notes: Vec<String> = notes.into_iter().map(|note| note.message).collect();
        let line = |text: Text| text.plain(settings.charset()) + "\n";
        self.destination.write(&match self.format {
            TextOrJson::Json => json::shown(&grammar, &notes),
            TextOrJson::Text => {
                let mut shown: String = describe_grammar(Voice::new(grammar.pool()), &grammar, Detail::Whole)
                    .into_iter()
                    .map(line)
                    .collect();
                shown += &format!("\n{}:\n", counted(grammar.rules().len(), "rule"));
                shown += &notation::write(&grammar, settings.charset());
                shown.extend((!notes.is_empty()).then_some('\n'));
                shown.extend(notes.iter().map(|note| line(Text::words(format!("Note: {note}")))));
                shown
            }
        })?;
        Ok(Answer::Yes)
    }
}
