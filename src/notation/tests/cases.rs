//! The typed inputs under tests/cases, and the same inputs saved in other ways.

use serde::Deserialize;

use super::*;
use crate::grammar::testing::cases_in;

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
    let files = [
        include_str!("../../../tests/cases/notation.toml"),
        include_str!("../../../tests/cases/pasted.toml"),
        include_str!("../../../tests/cases/reading.toml"),
        include_str!("../../../tests/cases/formats.toml"),
        include_str!("../../../tests/cases/files.toml"),
    ];
    cases_in(&files)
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
            let words: Vec<String> =
                right.replace("\" \"", "\"\0\"").split_whitespace().map(|word| word.replace('\0', " ")).collect();
            (left.to_owned(), words.iter().map(|word| symbol(word)).collect())
        };
        (variables[0].to_owned(), self.rules.iter().map(rule).collect())
    }

    /// What is wrong with the reading of `bytes`, if anything.
    fn complaint(&self, bytes: Vec<u8>) -> Option<String> {
        let outcome =
            decode(bytes).map_err(|fault| vec![fault]).and_then(|text| read(&text, &self.hints(), Limits::default()));
        let (right, got) = match outcome {
            Ok(Reading { grammar, notes }) => {
                let noted =
                    self.note.as_ref().is_none_or(|word| notes.iter().any(|note| note.message().contains(word)));
                let right =
                    self.error_line.is_none() && (self.variables.is_empty() || contents(&grammar) == self.expected());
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

#[test]
fn other_encodings_and_line_ends_read_the_same() {
    let marked = |case: &Case| format!("\u{FEFF}{}", case.text.trim_start_matches('\u{FEFF}'));
    let with_ends = |case: &Case, end| case.text.replace("\r\n", "\n").replace('\n', end);
    assert_all_read(|case| marked(case).into_bytes());
    assert_all_read(|case| utf16(&marked(case), u16::to_be_bytes));
    assert_all_read(|case| utf16(&with_ends(case, "\r\n"), u16::to_le_bytes));
    assert_all_read(|case| marked(case).chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
    assert_all_read(|case| with_ends(case, "\r").into_bytes());
    assert_all_read(|case| (with_ends(case, " \t\r\n") + "\r\n\r\n\x1A").into_bytes());
}

#[test]
fn other_spacing_reads_the_same() {
    let respaced = |case: &Case, from: &str, to: &str| {
        if is_jflap(&case.text) || case.text.contains('"') { case.text.clone() } else { case.text.replace(from, to) }
            .into_bytes()
    };
    assert_all_read(|case| respaced(case, " ", "\u{A0}"));
    assert_all_read(|case| respaced(case, " | ", "|"));
    assert_all_read(|case| respaced(case, " -> ", "->"));
    assert_all_read(|case| respaced(case, " -> ", "\t  ->\t"));
    assert_all_read(|case| respaced(case, "\n", "\n    "));
}

#[test]
fn code_pages_are_told_apart() {
    use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};
    for (encoding, text) in [
        (WINDOWS_1252, "# Übung\nS -> café | à S"),
        (WINDOWS_1253, "S -> aSb | ε"),
        (WINDOWS_1251, "# Контекстно-свободная грамматика\nS -> кошка | собака"),
        (GBK, "S→aSb|ε"),
        (SHIFT_JIS, "S → aSb | ε"),
        (SHIFT_JIS, "S -> 表 | テスト | これは文法です"),
        (WINDOWS_1252, "S -> “é” | ‘à’ | €"),
    ] {
        // A plain line after it moves its last byte to every place in a block.
        for text in (0..70).map(|length| format!("{text}\n{}", "#".repeat(length))).chain([text.to_owned()]) {
            assert_eq!(decode(encoding.encode(&text).0.into_owned()).unwrap(), text, "{}", encoding.name());
        }
    }
}

#[test]
fn each_remedy_gives_the_other_reading() {
    for (text, other) in [
        ("S -> aSa | #", "S -> aSa | ε"),
        ("A -> a\nS -> AA", "Start: S\nA -> a\nS -> AA"),
        ("S -> a S b | ab", "S -> 'a' S 'b' | 'ab'"),
        ("E -> E+E | id", "E -> E '+' E | 'i' 'd'"),
        ("e -> e '+' e | num", "e -> e '+' e | 'num'"),
    ] {
        let mut hints = Hints::default();
        hints.apply(reading(text).notes[0].remedy.as_ref().expect(text));
        let settled = read(text, &hints, Limits::default()).unwrap();
        assert_eq!((contents(&settled.grammar), settled.notes), (contents(&reading(other).grammar), Vec::new()));
    }
}

#[test]
#[ignore = "needs the published grammars"]
fn corpus_grammars_read_and_read_back() {
    let folder = std::env::var("CFG_TUTOR_CORPUS").expect("CFG_TUTOR_CORPUS names the published grammars");
    for (name, rules) in [("atis", 5_517), ("commandtalk", 28_851)] {
        let bytes = std::fs::read(format!("{folder}/{name}.cfg")).unwrap();
        let grammar = reading(&decode(bytes).unwrap()).grammar;
        assert_eq!((grammar.rules().len(), grammar.pool().name(grammar.start())), (rules, "SIGMA"));
        assert_eq!(grouped_contents(&reading(&write(&grammar, Charset::Ascii)).grammar), grouped_contents(&grammar));
    }
}

#[test]
fn each_example_in_the_manual_reads_as_it_says() {
    let page = include_str!("../../../docs/notation.md").replace("\\|", "¦");
    let text = |cell: &str| cell.trim().trim_matches('`').replace("`<br>`", "\n").replace('¦', "|");
    let rows = page.lines().filter(|line| line.starts_with("| `")).map(|line| line.split('|').collect::<Vec<_>>());
    let examples: Vec<(String, String)> = rows.map(|cells| (text(cells[1]), text(cells[2]))).collect();
    assert!(examples.len() > 20);
    for (written, meant) in examples {
        assert_eq!(
            grouped_contents(&reading(&written).grammar),
            grouped_contents(&reading(&meant).grammar),
            "{written}"
        );
    }
}
