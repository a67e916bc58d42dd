//! The several spellings of the standard operators. RR 10.2.3.0

/// The prelude declares each of these under its first spelling alone.
const SYNONYMS: &[&[&str]] = &[
    &["<", "LT"],
    &["<=", "LE", "≤"],
    &["=", "EQ"],
    &["/=", "NE", "≠", "~=", "^=", "¬="],
    &[">=", "GE", "≥"],
    &[">", "GT"],
    &["*", "×"],
    &["%", "OVER", "÷"],
    &["%*", "MOD", "÷×", "÷*", "%×"],
    &["I", "+*", "+×", "⊥"],
    &["AND", "&", "∧"],
    &["OR", "∨"],
    &["NOT", "~", "¬"],
    &["ELEM", "□", "⎕"],
    &["LWB", "⌊"],
    &["UPB", "⌈"],
    &["+:=", "PLUSAB"],
    &["-:=", "MINUSAB"],
    &["*:=", "TIMESAB", "×:="],
    &["/:=", "DIVAB"],
    &["%:=", "OVERAB", "÷:="],
    &["%*:=", "MODAB", "÷×:=", "÷*:=", "%×:="],
    &["+=:", "PLUSTO"],
    &["**", "UP", "^", "↑"],
    &["SHL", "UP", "^", "↑"],
    &["SHR", "DOWN", "↓"],
    &["UP", "↑"],
    &["DOWN", "↓"],
];

/// Every spelling that a declaration of `operator` in the prelude stands for.
pub fn of_standard_operator(operator: &str) -> impl Iterator<Item = &str> {
    let others =
        SYNONYMS.iter().filter(move |group| group[0] == operator).flat_map(|group| &group[1..]);
    std::iter::once(operator).chain(others.copied())
}

/// Whether a symbol is barred from being a monadic operator. RR 9.4.2.1.K
pub fn is_only_dyadic(operator: &str) -> bool {
    operator.starts_with(['<', '>', '/', '=', '*', '×'])
}

pub fn is_keyword(word: &str) -> bool {
    super::token::Keyword::from_word(word).is_some()
        || matches!(word, "INT" | "REAL" | "BOOL" | "CHAR" | "VOID")
}
