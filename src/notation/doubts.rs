//! What the reader refuses, and the guesses that it owns up to, once the symbols are known.

use rustc_hash::FxHashSet;

use super::conventions::{Conventions, Style};
use super::lexer::Form;
use super::report::{Report, Topic, as_argument, excerpt, listed};
use super::rules::Builder;
use super::span::Span;
use super::vocabulary::{Entry, Vocabulary};
use super::{Remedy, Symbols, epsilon, left, names};
use crate::grammar::{Pool, Symbol};

/// Words of the note on `0S1`, by which the writer knows to put spaces in.
pub const NUMBERED: &str = "as one variable";

/// The capital that a lower-case left side is a slip for: one that is used and has no rules.
pub fn intended_capital(
    vocabulary: &Vocabulary<'_>,
    left: &Entry<'_>,
    used_capitals: &mut Option<FxHashSet<char>>,
    report: &mut Report,
) -> Option<String> {
    let first = left.spelling.chars().next().filter(|c| c.is_lowercase())?;
    let capital = first.to_uppercase().next()?;
    let name = format!("{capital}{}", &left.spelling[first.len_utf8()..]);
    let used_capitals = used_capitals.get_or_insert_with(|| {
        let packed = vocabulary
            .unknown()
            .filter(|entry| !names::is_wordlike(entry.spelling) && !epsilon::is_surely(entry.spelling));
        packed.flat_map(|entry| entry.spelling.chars()).filter(|c| c.is_uppercase()).collect()
    });
    let is_meant = match vocabulary.find(&name) {
        // `noun -> Noun` gives a word its category.
        Some(entry) => !entry.is_left && (names::is_short(&name) || !left.is_used()),
        None => left.spelling.len() == first.len_utf8() && used_capitals.contains(&capital),
    };
    is_meant.then(|| {
        let (written, meant) = (excerpt(left.spelling), excerpt(&name));
        let message = || format!("Read the left side {written} as {meant}, which is used and has no rules. To keep both, give {meant} a rule.");
        report.note(Topic::Symbols, left.span, message);
        name
    })
}

/// Refuses `name`, a slice of `text`, if it cannot be meant as a terminal.
pub fn check_bare_terminal(text: &str, name: &str, style: Style, report: &mut Report) {
    let span = Span::within(text, name);
    let (before, after) = (&text[..span.start()], &text[span.end()..]);
    let is_quoted = before.ends_with('\'') && after.starts_with('\'');
    if name.contains(char::is_control) {
        report.fault(span, || format!("the control character {} is no symbol: remove it", excerpt(name)));
    } else if name == "\u{FFFD}" {
        report.fault(span, || "this character was lost when the text was copied: retype it".to_owned());
    } else if style == Style::Quoted && !is_quoted && name.len() == 1 && "*+?[]{}()".contains(name) {
        report.fault(span, || {
            format!("{name} is EBNF, which is not read: spell it out as rules, or write \"{name}\" for a terminal")
        });
    } else if name == "\\" && after.bytes().take(2).filter(u8::is_ascii_alphabetic).count() == 2 {
        let command = Span::new(span.start(), span.end() + after.bytes().take_while(u8::is_ascii_alphabetic).count());
        report
            .fault(command, || format!("unknown LaTeX command {}: type the symbol itself", excerpt(command.of(text))));
    }
}

pub fn raise(builder: &Builder<'_>, conventions: Conventions, report: &mut Report) {
    if conventions.style != Style::Quoted {
        refuse_several_symbols(builder, conventions, report);
    }
    if report.has_faults() {
        return;
    }
    let uses = Uses::of(builder);
    note_missing_rules(builder, &uses, conventions, report);
    note_epsilons(builder, &uses, report);
    if conventions.style != Style::Quoted {
        note_terminals(builder, &uses, conventions, report);
        note_numbered(builder, &uses, report);
    }
}

/// `CB → BC` among packed rules is not context-free, but `NP → N P` among spaced ones is.
fn refuse_several_symbols(builder: &Builder<'_>, conventions: Conventions, report: &mut Report) {
    let Builder { vocabulary, layout, text, .. } = builder;
    let is_variable = |c: char| vocabulary.find(c.encode_utf8(&mut [0; 4])).is_some_and(|entry| entry.is_left);
    let is_listed = |name: &str| layout.header.variables.iter().take(1000).any(|span| span.of(text) == name);
    let is_suspect = |left: &Entry<'_>| {
        let name = left.spelling;
        let is_name =
            left.form == Form::Bracketed || names::is_short(name) || names::is_wordlike(name) || name.starts_with('[');
        let is_known = |c: char| !c.is_uppercase() || is_variable(c) || !name.starts_with(char::is_uppercase);
        let packed = conventions.style == Style::Packed || !vocabulary.spaced;
        let is_evident = if packed { !(vocabulary.spaced && left.in_company) } else { !left.is_used() };
        !is_name
            && is_evident
            && name.len() <= 6
            && !name.contains('_')
            && name.contains(char::is_uppercase)
            && name.chars().all(is_known)
            && !is_listed(name)
    };
    let suspects: Vec<bool> = vocabulary.left_sides().map(is_suspect).collect();
    for (statement, &id) in
        layout.statements.iter().zip(&vocabulary.lefts).filter(|&(_, &id)| id > 0 && suspects[id as usize])
    {
        let name = vocabulary.entries[id as usize].spelling;
        // `Ca → a` is a helper of a normal form, named after its terminal.
        let is_helper = matches!(layout.alternatives_of(statement), [only]
            if matches!(layout.pieces_of(only), [piece] if name.get(1..) == Some(piece.span.of(text)) && !name.ends_with(char::is_uppercase)));
        if !is_helper {
            let advice = "; if it is one variable, write it in <angle brackets>";
            report.fault(statement.left.span, || left::not_context_free(name) + advice);
        }
    }
}

/// For each symbol, the first piece that holds it and whether it occurs anywhere but as that whole alternative.
struct Uses<'a> {
    variables: Vec<Option<(&'a Entry<'a>, bool)>>,
    terminals: Vec<Option<(&'a Entry<'a>, bool)>>,
}

impl<'a> Uses<'a> {
    fn of(builder: &'a Builder<'a>) -> Self {
        let mut variables = vec![None; builder.pool.variable_count()];
        let mut terminals = vec![None; builder.pool.terminal_count()];
        for (entry, meaning) in builder.vocabulary.entries.iter().zip(&builder.meanings) {
            let symbols = builder.symbols_of(meaning);
            for symbol in symbols {
                let slot = match symbol {
                    Symbol::Variable(variable) => &mut variables[variable.index()],
                    Symbol::Terminal(terminal) => &mut terminals[terminal.index()],
                };
                *slot = Some(slot.map_or((entry, entry.in_company || symbols.len() > 1), |(first, _)| (first, true)));
            }
        }
        Self { variables, terminals }
    }

    fn terminals(&self, pool: &'a Pool) -> impl Iterator<Item = (&'a str, &'a Entry<'a>, bool)> + Clone {
        let used = pool.terminal_ids().zip(&self.terminals).filter_map(|(id, used)| Some((id, (*used)?)));
        used.map(|(id, (entry, elsewhere))| (pool.name(id), entry, elsewhere))
    }
}

/// The place of `name` within the piece that holds it.
fn place(entry: &Entry<'_>, name: &str) -> Span {
    let start = entry.span.start();
    entry.spelling.find(name).map_or(entry.span, |at| Span::new(start + at, start + at + name.len()))
}

pub fn have_no_rules(names: &[&str]) -> String {
    let fact = if names.len() == 1 { "is a variable" } else { "are variables" };
    format!("{} {fact} with no rules.", listed(names))
}

fn note_missing_rules(builder: &Builder<'_>, uses: &Uses<'_>, conventions: Conventions, report: &mut Report) {
    let pool = &builder.pool;
    let with_rules = builder.lefts.iter().map(|left| left.index() + 1).max().unwrap_or(0);
    let used = pool.variable_ids().zip(&uses.variables).skip(with_rules);
    let (missing, entries): (Vec<&str>, Vec<&Entry<'_>>) =
        used.filter_map(|(id, used)| Some((pool.name(id), (*used)?.0))).unzip();
    let (Some(&first), Some(entry)) = (missing.first(), entries.first()) else { return };
    let lower_case = missing
        .iter()
        .zip(&entries)
        .find(|(name, entry)| entry.form == Form::Bare && !name.starts_with(char::is_uppercase));
    let (remedy, advice) = match lower_case {
        Some((&name, _)) if epsilon::is_perhaps(name) => {
            (Some(Remedy::Epsilon(name.to_owned())), format!(" If {name} means ε, use --epsilon {name}."))
        }
        Some(_) if conventions.style == Style::Quoted => {
            (Some(Remedy::Symbols(Symbols::Words)), " For terminals, add quotes or use --symbols words.".to_owned())
        }
        _ if entry.form == Form::Bare && !names::is_short(first) => {
            (None, " For a terminal, list it in a Terminals: line.".to_owned())
        }
        _ => (None, String::new()),
    };
    report.offer(Topic::NoRules, place(entry, first), remedy, || have_no_rules(&missing) + &advice);
}

fn note_epsilons(builder: &Builder<'_>, uses: &Uses<'_>, report: &mut Report) {
    for (name, entry, elsewhere) in uses.terminals(&builder.pool).filter(|(name, ..)| builder.names.get(name).is_none())
    {
        let may_be_empty = match entry.form {
            Form::Quoted => matches!(name, "ε" | "ϵ" | "λ"),
            _ => epsilon::is_perhaps(name),
        };
        if may_be_empty && !elsewhere {
            let message = || format!("Read {name} as a terminal. If it means ε, use --epsilon {}.", as_argument(name));
            report.offer(Topic::Epsilon, entry.span, Some(Remedy::Epsilon(name.to_owned())), message);
        } else if entry.form == Form::Bare && name != "?" && epsilon::is_surely(name) {
            let message =
                || format!("Read {name} as a terminal beside other symbols. It means ε only as a whole alternative.");
            report.note(Topic::Epsilon, place(entry, name), message);
        }
    }
    if let Some(token) = &builder.hints.epsilon {
        let mut pieces = builder.vocabulary.entries.iter().zip(&builder.meanings);
        if !pieces.any(|(entry, meaning)| entry.alone && meaning.empty_alone && entry.spelling.contains(token)) {
            report.note(Topic::Epsilon, None, || {
                format!("--epsilon {} changed nothing: no alternative is just that.", as_argument(token))
            });
        }
    }
}

fn note_terminals(builder: &Builder<'_>, uses: &Uses<'_>, conventions: Conventions, report: &mut Report) {
    let Builder { pool, names, layout, .. } = builder;
    let bare = uses.terminals(pool).filter(|(name, entry, _)| entry.form == Form::Bare && names.get(name).is_none());
    let mut note = |wanted: &dyn Fn(&str, &Entry<'_>) -> bool, message: &dyn Fn(String) -> String| {
        let (found, entries): (Vec<&str>, Vec<_>) =
            bare.clone().filter(|(name, entry, _)| wanted(name, entry)).map(|(name, entry, _)| (name, entry)).unzip();
        if let Some(entry) = entries.first() {
            report.note(Topic::Symbols, place(entry, found[0]), || message(listed(&found)));
        }
    };
    let has_alphabet = !layout.header.terminals.is_empty();
    note(&|name, _| has_alphabet && name != ",", &|found| {
        format!("Read {found} as terminal, though the header does not list it.")
    });
    let has_brackets = bare.clone().any(|(name, ..)| matches!(name, "(" | "[" | "{"));
    let has_bars = layout.alternatives.len() > layout.statements.len();
    note(
        &|name, entry| {
            name == "," && !(has_brackets && has_bars) && (conventions.style == Style::Packed || entry.spelling != ",")
        },
        &|_| "Read the comma as a terminal. To separate alternatives, use |.".to_owned(),
    );
    note(&|name, _| conventions.capitalised && name.starts_with(char::is_uppercase), &|found| {
        format!("Read {found} as terminal, having no rules. For a variable, add a rule.")
    });
    note(&|name, _| conventions.all_bracketed && name.len() > 1 && pool.find_variable(name).is_some(), &|found| {
        format!("Read {found} as terminal. For the variable, add <angle brackets>.")
    });
    note(
        &|name, entry| {
            layout.dialect.bracketed
                && name == "<"
                && entry.spelling.split('<').skip(1).any(|rest| rest.starts_with(char::is_alphabetic))
        },
        &|_| "Read < as a terminal, since no > closes it.".to_owned(),
    );
    note(&|name, _| matches!(name, "..." | "…" | ".."), &|found| {
        format!("Read {found} as a terminal. A range must be written out in full.")
    });
}

/// `0S1` holds the variable S1 if that has rules, which may be a surprise where S and 1 are symbols too.
fn note_numbered(builder: &Builder<'_>, uses: &Uses<'_>, report: &mut Report) {
    let pool = &builder.pool;
    let occurs =
        |digits: &str| pool.find_terminal(digits).is_some_and(|terminal| uses.terminals[terminal.index()].is_some());
    for (variable, (entry, _)) in pool.variable_ids().zip(&uses.variables).filter_map(|(id, used)| Some((id, (*used)?)))
    {
        let name = pool.name(variable);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = &name[stem.len()..];
        let is_packed = !builder.vocabulary.spaced || entry.spelling != name;
        if is_packed && entry.form == Form::Bare && occurs(digits) && pool.find_variable(stem).is_some() {
            let (name, stem) = (excerpt(name), excerpt(stem));
            let message = || format!("Read {name} {NUMBERED}. For {stem} and then {digits}, put a space between them.");
            report.note(Topic::Symbols, place(entry, &name), message);
        }
    }
}
