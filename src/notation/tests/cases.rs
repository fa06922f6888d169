//! The typed inputs under tests/cases, and the same inputs saved in other ways.

use serde::Deserialize;

use super::*;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    pub name: String,
    pub text: String,
    encoding: Option<String>,
    #[serde(default)]
    args: Vec<String>,
    #[serde(default)]
    variables: String,
    #[serde(default)]
    rules: Vec<String>,
    note: Option<String>,
    #[serde(default)]
    quiet: bool,
    error_line: Option<usize>,
    says: Option<String>,
}

pub fn cases() -> Vec<Case> {
    #[derive(Deserialize)]
    struct File {
        case: Vec<Case>,
    }
    let files = [include_str!("../../../tests/cases/notation.toml")];
    files.iter().flat_map(|file| toml::from_str::<File>(file).unwrap().case).collect()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

impl Case {
    fn bytes(&self) -> Vec<u8> {
        match self.encoding.as_deref() {
            None => self.text.clone().into_bytes(),
            Some("utf-16") => utf16(&format!("\u{FEFF}{}", self.text), u16::to_le_bytes),
            Some(label) => {
                encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(&self.text).0.into_owned()
            }
        }
    }

    fn hints(&self) -> Hints {
        let value = |flag: &str| self.args.chunks(2).find(|pair| pair[0] == flag).map(|pair| pair[1].clone());
        let symbols = value("--symbols").map(|kind| if kind == "words" { Symbols::Words } else { Symbols::Letters });
        Hints { start: value("--start"), epsilon: value("--epsilon"), symbols }
    }

    fn expected(&self) -> Contents {
        let variables: Vec<&str> = self.variables.split(' ').collect();
        let symbol = |word: &str| match word.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(quoted) => (false, quoted.to_owned()),
            None => (variables.contains(&word), word.to_owned()),
        };
        let rule = |rule: &String| {
            let (left, right) = rule.split_once(" ->").unwrap();
            (left.to_owned(), right.split_whitespace().map(symbol).collect())
        };
        (variables[0].to_owned(), self.rules.iter().map(rule).collect())
    }

    /// What is wrong with the reading of `bytes`, if anything.
    fn complaint(&self, bytes: Vec<u8>) -> Option<String> {
        let outcome =
            decode(bytes).map_err(|fault| vec![fault]).and_then(|text| read(&text, &self.hints(), Limits::default()));
        let (right, got) = match outcome {
            Ok(Reading { grammar, notes }) => {
                let noted = self.note.as_ref().is_none_or(|word| notes.iter().any(|note| note.message.contains(word)));
                let right = self.error_line.is_none() && contents(&grammar) == self.expected();
                (right && noted && (!self.quiet || notes.is_empty()), format!("{:?} {notes:?}", contents(&grammar)))
            }
            Err(faults) => {
                let says = self.says.as_ref().is_none_or(|word| faults[0].message.contains(word));
                (says && Some(faults[0].place.line) == self.error_line, format!("{faults:?}"))
            }
        };
        (!right).then(|| format!("{}: {got}", self.name))
    }
}

fn assert_all_read(save: impl Fn(&Case) -> Vec<u8>) {
    let complaints: Vec<String> = cases().iter().filter_map(|case| case.complaint(save(case))).collect();
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}

#[test]
fn every_case_reads_as_labelled() {
    assert_all_read(Case::bytes);
}
