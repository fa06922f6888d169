//! The spellings of the empty word.

/// Spellings that mean nothing else, even inside a longer alternative.
pub fn is_always(c: char) -> bool {
    matches!(c, 'ε' | 'ϵ' | 'ɛ')
}

/// Spellings that are ε as a whole alternative.
pub fn is_surely(text: &str) -> bool {
    matches!(text, "ε" | "ϵ" | "ɛ" | "Ɛ" | "є" | "Є" | "∈" | "∊" | "ℇ" | "ℰ" | "€" | "λ" | "Λ" | "?" | "\\e" | "%empty")
        || ["eps", "epsilon", "lambda"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// Spellings that some courses use for ε, and others as terminals.
pub fn is_perhaps(text: &str) -> bool {
    matches!(text, "#" | "$" | "&" | "^" | "@" | "_" | "." | "*" | "e" | "∅" | "∧" | "£")
        || ["null", "nil", "empty"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// Names that BNF puts in brackets to mean ε.
pub fn is_bracketed(name: &str) -> bool {
    is_surely(name) || name.eq_ignore_ascii_case("empty")
}
