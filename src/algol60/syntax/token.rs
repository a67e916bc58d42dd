//! Basic symbols, identifiers, numbers and strings. 2

use super::ast::Tag;
use crate::source::Span;
use crate::tree::Name;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Begin,
    End,
    Comment,
    If,
    Then,
    Else,
    For,
    Do,
    Step,
    Until,
    While,
    GoTo,
    Own,
    Boolean,
    Integer,
    Real,
    Array,
    Switch,
    Procedure,
    String,
    Label,
    Value,
    True,
    False,

    Plus,
    Minus,
    Times,
    Divide,
    Over,
    Power,
    Less,
    AtMost,
    Equal,
    AtLeast,
    Greater,
    Unequal,
    Not,
    And,
    Or,
    Implies,
    Equivalent,

    Comma,
    Colon,
    Semicolon,
    Becomes,
    Open,
    Close,
    OpenSquare,
    CloseSquare,
}

/// The words of every representation.
pub const KEYWORDS: &[(&str, Symbol)] = {
    use Symbol::*;
    &[
        ("begin", Begin),
        ("end", End),
        ("comment", Comment),
        ("if", If),
        ("then", Then),
        ("else", Else),
        ("for", For),
        ("do", Do),
        ("step", Step),
        ("until", Until),
        ("while", While),
        ("goto", GoTo),
        ("own", Own),
        ("boolean", Boolean),
        ("integer", Integer),
        ("real", Real),
        ("array", Array),
        ("switch", Switch),
        ("procedure", Procedure),
        ("string", String),
        ("label", Label),
        ("value", Value),
        ("true", True),
        ("false", False),
    ]
};

/// Each of the other symbols: its marks, of which messages use the first; and its words, where
/// words are quoted or underlined.
pub const SPELLINGS: &[(Symbol, &[&str], &[&str])] = {
    use Symbol::*;
    &[
        (Plus, &["+"], &[]),
        (Minus, &["-", "−"], &[]),
        (Times, &["*", "×"], &["times"]),
        (Divide, &["/"], &[]),
        (Over, &["%", "÷", "'/'", ":\u{332}", "_:"], &["div"]),
        (Power, &["^", "↑", "**", "|∧"], &["power"]),
        (Less, &["<"], &["less", "lt", "ls"]),
        (AtMost, &["<=", "≤", "⩽", "<\u{332}", "_<"], &["notgreater", "le", "lq"]),
        (Equal, &["="], &["equal", "eq"]),
        (AtLeast, &[">=", "≥", "⩾", ">\u{332}", "_>"], &["notless", "ge", "gq"]),
        (Greater, &[">"], &["greater", "gt", "gr"]),
        (Unequal, &["!=", "≠", "<>", "¬=", "|="], &["notequal", "ne", "nq"]),
        (Not, &["!", "¬", "~"], &["not"]),
        (And, &["&", "∧"], &["and"]),
        (Or, &["|", "∨"], &["or"]),
        (Implies, &["->", "⊃", "→", "¬\u{332}", "_¬"], &["impl", "implies", "imp"]),
        (Equivalent, &["==", "≡", "=\u{332}", "_="], &["equiv", "equivalent", "eqv"]),
        (Comma, &[","], &[]),
        (Colon, &[":", ".."], &[]),
        (Semicolon, &[";", ".,"], &[]),
        (Becomes, &[":=", "..=", ".=", "≔"], &[]),
        (Open, &["("], &[]),
        (Close, &[")"], &[]),
        (OpenSquare, &["[", "(/"], &[]),
        (CloseSquare, &["]", "/)"], &[]),
    ]
};

impl Symbol {
    pub fn spelling(self) -> &'static str {
        let keyword = KEYWORDS.iter().find(|(_, symbol)| *symbol == self).map(|(word, _)| *word);
        let mark = || SPELLINGS.iter().find(|it| it.0 == self).map(|(_, marks, _)| marks[0]);
        keyword.or_else(mark).unwrap_or_default()
    }

    /// The longest mark that a text starts with, and its length.
    pub fn mark_at(text: &str) -> Option<(Self, usize)> {
        let all = SPELLINGS.iter().flat_map(|it| it.1.iter().map(|mark| (it.0, *mark)));
        let found = all.filter(|(_, mark)| text.starts_with(mark));
        found.map(|(symbol, mark)| (symbol, mark.len())).max_by_key(|(_, length)| *length)
    }

    /// The word is in lower case.
    pub fn keyword(word: &str) -> Option<Self> {
        KEYWORDS.iter().find(|(spelling, _)| *spelling == word).map(|(_, symbol)| *symbol)
    }

    pub fn word_operator(word: &str) -> Option<Self> {
        SPELLINGS.iter().find(|(_, _, words)| words.contains(&word)).map(|it| it.0)
    }

    pub fn is_relation(self) -> bool {
        use Symbol::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
        matches!(self, Less | AtMost | Equal | AtLeast | Greater | Unequal)
    }

    pub fn is_logical(self) -> bool {
        matches!(self, Self::Not | Self::And | Self::Or | Self::Implies | Self::Equivalent)
    }

    /// Of a dyadic operator; the greater binds first. 3.3.5, 3.4.6
    pub fn priority(self) -> Option<u8> {
        Some(match self {
            Self::Equivalent => 1,
            Self::Implies => 2,
            Self::Or => 3,
            Self::And => 4,
            _ if self.is_relation() => 5,
            Self::Plus | Self::Minus => 6,
            Self::Times | Self::Divide | Self::Over => 7,
            Self::Power => 8,
            _ => return None,
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Symbol(Symbol),
    Identifier(Tag),
    /// With no leading zero.
    Integer(Name),
    /// As C writes it.
    Real(Name),
    String(Rc<[u8]>),
    End,
}

impl Kind {
    pub fn class(&self) -> &'static str {
        match self {
            Self::Symbol(it) if KEYWORDS.iter().any(|(_, keyword)| keyword == it) => "keyword",
            Self::Symbol(it) if it.priority().is_some() || it.is_logical() => "operator",
            Self::Symbol(_) | Self::End => "punctuation",
            Self::Identifier(_) => "tag",
            Self::Integer(_) | Self::Real(_) => "number",
            Self::String(_) => "string",
        }
    }
}

#[derive(Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Those that stand before it.
    pub comments: Vec<Name>,
}
