//! From the text of one file, in upper stropping, to tokens. RR 9

use super::token::{Comment, Keyword, Kind, Name, Tag, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{File, Origin, Span};
use std::collections::HashSet;

/// A pragmat, and the index of the token that follows it.
pub struct Pragmat {
    pub text: String,
    pub span: Span,
    pub before: usize,
}

#[derive(Default)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    pub pragmats: Vec<Pragmat>,
    pub errors: Vec<Diagnostic>,
}

/// How to read the bold words on which the Report and Algol 68 Genie differ.
#[derive(Clone, Copy)]
pub struct Dialect<'a> {
    pub report: bool,
    /// The bold words that the program declares, once that is known. Any other ends before a
    /// digit, as `UPB1` does in Genie, or may be one of Genie's keywords.
    pub declared: Option<&'a HashSet<Name>>,
}

/// What the text at hand is inside, innermost last.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Within {
    Format,
    /// Brackets that hold ordinary units, inside a format text.
    Clause,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    base: usize,
    pub(super) at: usize,
    pub(super) within: Vec<Within>,
    dialect: Dialect<'a>,
    in_prelude: bool,
    comments: Vec<Comment>,
    previous_end: Option<usize>,
    pub(super) output: Lexed,
}

pub fn lex(file: &File, dialect: Dialect) -> Lexed {
    let mut lexer = Lexer {
        text: &file.text,
        base: file.start,
        at: 0,
        within: Vec::new(),
        dialect,
        in_prelude: file.origin != Origin::Program,
        comments: Vec::new(),
        previous_end: None,
        output: Lexed::default(),
    };
    while let Some(first) = lexer.skip_space() {
        let start = lexer.at;
        if let Some(kind) = lexer.token(first) {
            lexer.push(kind, start);
        }
    }
    let end = lexer.previous_end.unwrap_or(0);
    lexer.at = end;
    lexer.push(Kind::End, end);
    lexer.output
}

const MONADS: &str = "+-!?%^&~÷≠≤≥¬∧∨⌊⌈⊥↑↓□⎕";
const NOMADS: &str = "<>/=*×";

impl<'a> Lexer<'a> {
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        if found {
            self.at += text.len();
        }
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Yields the character after the space.
    pub(super) fn skip_space(&mut self) -> Option<char> {
        self.eat_while(char::is_whitespace);
        self.peek()
    }

    pub(super) fn span_from(&self, start: usize) -> Span {
        Span { start: self.base + start, end: self.base + self.at }
    }

    pub(super) fn error(&mut self, error: Diagnostic) {
        self.output.errors.push(error);
    }

    pub(super) fn extension(&mut self, start: usize, what: &str) {
        if self.dialect.report && !self.in_prelude {
            self.error(Diagnostic::extension(self.span_from(start), what));
        }
    }

    fn push(&mut self, kind: Kind, start: usize) {
        let comments = std::mem::take(&mut self.comments);
        self.output.tokens.push(Token { kind, span: self.span_from(start), comments });
        self.previous_end = Some(self.at);
    }

    /// Yields nothing for a pragment or an error.
    fn token(&mut self, first: char) -> Option<Kind> {
        match first {
            '#' | '¢' => {
                let start = self.at;
                self.at += first.len_utf8();
                self.pragment(start);
                None
            }
            '"' => self.string(),
            'A'..='Z' => self.bold_word(),
            _ if self.within.last() == Some(&Within::Format) => self.format_symbol(first),
            'a'..='z' => Some(self.tag()),
            _ if self.at_number() => Some(self.number()),
            _ => self.symbol(first),
        }
    }

    fn tag(&mut self) -> Kind {
        let start = self.at;
        let in_tag = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_';
        let mut words = vec![self.eat_while(in_tag)];
        let mut end = self.at;
        while self.skip_space().is_some_and(in_tag) {
            words.push(self.eat_while(in_tag));
            end = self.at;
        }
        self.at = end;
        let key = words.concat();
        if key.contains('_') {
            self.extension(start, "an underscore in a name");
        }
        Kind::Tag(Tag {
            key: key.into(),
            spelling: words.join(" ").into(),
            span: self.span_from(start),
        })
    }

    fn bold_word(&mut self) -> Option<Kind> {
        let start = self.at;
        let mut word = self.eat_while(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '_');
        let undeclared = self.dialect.declared.is_some_and(|declared| !declared.contains(word));
        if let Some(digit) = word.find(|c: char| c.is_ascii_digit())
            && (undeclared || is_pragment_word(&word[..digit]))
        {
            word = &word[..digit];
            self.at = start + digit;
        }
        if is_pragment_word(word) {
            self.pragment(start);
            return None;
        }
        if word.contains('_') {
            self.extension(start, "an underscore in a name");
        }
        if let Some(keyword) = Keyword::from_extension(word) {
            if !undeclared {
                return Some(Kind::Bold(word.into()));
            }
            self.extension(start, &format!("`{word}`"));
            return Some(Kind::Keyword(keyword));
        }
        Some(match Keyword::from_word(word) {
            Some(Keyword::Go) => {
                self.skip_space();
                self.eat("TO");
                Kind::Keyword(Keyword::Goto)
            }
            Some(keyword) => {
                self.track_clauses_in_format(keyword);
                Kind::Keyword(keyword)
            }
            None => Kind::Bold(word.into()),
        })
    }

    /// A dynamic replicator or a format pattern may be any enclosed clause.
    fn track_clauses_in_format(&mut self, keyword: Keyword) {
        match (keyword, self.within.last()) {
            (Keyword::Begin | Keyword::If | Keyword::Case, Some(_)) => {
                self.within.push(Within::Clause)
            }
            (Keyword::End | Keyword::Fi | Keyword::Esac, Some(Within::Clause)) => {
                self.within.truncate(self.within.len() - 1)
            }
            _ => {}
        }
    }

    /// The rest of a comment or pragmat, whose opening symbol began at `start`. RR 9.2
    fn pragment(&mut self, start: usize) {
        let delimiter = &self.text[start..self.at];
        let rest = self.rest();
        let is_bold = |c: Option<char>| c.is_some_and(|c| c.is_ascii_uppercase());
        let closing = rest.match_indices(delimiter).map(|(at, _)| at).find(|&at| {
            !is_pragment_word(delimiter)
                || !(is_bold(rest[..at].chars().next_back())
                    || is_bold(rest[at + delimiter.len()..].chars().next()))
        });
        let is_pragmat = delimiter.starts_with('P');
        let Some(length) = closing else {
            let what = if is_pragmat { "pragmat" } else { "comment" };
            let error =
                Diagnostic::new(Code::Unclosed, self.span_from(start), format!("unclosed {what}"))
                    .label("it starts here")
                    .hint(format!("end it with another `{delimiter}`"));
            self.error(error);
            self.at = self.text.len();
            return;
        };
        self.at += length + delimiter.len();
        let text = &rest[..length];
        if is_pragmat {
            let (span, before) = (self.span_from(start), self.output.tokens.len());
            self.output.pragmats.push(Pragmat { text: text.trim().to_owned(), span, before });
        } else {
            let trailing = self.comments.iter().all(|comment| comment.trailing)
                && self.previous_end.is_some_and(|end| !self.text[end..start].contains('\n'));
            self.comments.push(Comment { text: text.into(), trailing });
        }
    }

    fn symbol(&mut self, first: char) -> Option<Kind> {
        let start = self.at;
        if self.eat("..") {
            self.extension(start, "`..`");
            return Some(Kind::Colon);
        }
        if self.eat(".") {
            self.extension(start, "a refinement");
            return Some(Kind::Point);
        }
        if let Some(kind) = self.punctuation() {
            return Some(kind);
        }
        self.at += first.len_utf8();
        if !MONADS.contains(first) && !NOMADS.contains(first) {
            self.stray_character(start, first);
            return None;
        }
        // RR 9.4.2.1.F: at most one nomad, then perhaps `:=` or `=:`. The longest reading wins.
        let nomad = self.peek().filter(|&c| NOMADS.contains(c)).map_or(0, char::len_utf8);
        let ending = |at: usize| [":=", "=:"].iter().any(|end| self.rest()[at..].starts_with(end));
        if ending(nomad) {
            self.at += nomad + 2;
        } else if ending(0) {
            self.at += 2;
        } else if first == '=' && self.eat(":") {
            self.extension(start, "the operator `=:`");
        } else {
            self.at += nomad;
        }
        Some(Kind::Symbol(self.text[start..self.at].into()))
    }

    fn punctuation(&mut self) -> Option<Kind> {
        let symbols = [
            (":=:", Kind::Keyword(Keyword::Is)),
            (":/=:", Kind::Keyword(Keyword::Isnt)),
            (":≠:", Kind::Keyword(Keyword::Isnt)),
            (":~=:", Kind::Keyword(Keyword::Isnt)),
            (":=", Kind::Becomes),
            (":", Kind::Colon),
            ("|:", Kind::BarColon),
            ("|", Kind::Bar),
            ("(", Kind::Open),
            (")", Kind::Close),
            ("[", Kind::Sub),
            ("]", Kind::Bus),
            (",", Kind::Comma),
            (";", Kind::Semicolon),
            ("$", Kind::FormatOpen),
            ("@", Kind::Keyword(Keyword::At)),
            ("°", Kind::Keyword(Keyword::Nil)),
            ("○", Kind::Keyword(Keyword::Nil)),
        ];
        let (_, kind) = symbols.into_iter().find(|(text, _)| self.eat(text))?;
        match kind {
            Kind::FormatOpen => self.within.push(Within::Format),
            Kind::Open if !self.within.is_empty() => self.within.push(Within::Clause),
            Kind::Close => drop(self.within.pop()),
            _ => {}
        }
        Some(kind)
    }

    /// RR 10.3.4.1.1
    fn format_symbol(&mut self, first: char) -> Option<Kind> {
        let start = self.at;
        if first.is_ascii_digit() {
            return Some(Kind::Int(self.digits(10).into()));
        }
        self.at += first.len_utf8();
        let previous = self.output.tokens.iter().rev().map(|token| &token.kind);
        match first {
            '$' => {
                self.within.pop();
                Some(Kind::FormatClose)
            }
            '(' if takes_units(previous) => {
                self.within.push(Within::Clause);
                Some(Kind::Open)
            }
            'a'..='z' | '+' | '-' | '.' | '%' | '/' | ',' | '(' | ')' => {
                Some(Kind::FormatMark(first))
            }
            _ => {
                self.stray_character(start, first);
                None
            }
        }
    }

    fn stray_character(&mut self, start: usize, character: char) {
        let title = format!("the character {character:?} has no meaning here");
        let error = Diagnostic::new(Code::Character, self.span_from(start), title);
        self.error(match character {
            '“' | '”' | '„' | '‘' | '’' => error.label("a curly quote").hint(
                "word processors put these in; a string stands between plain quotes: \"...\"",
            ),
            _ => error,
        });
    }
}

fn is_pragment_word(word: &str) -> bool {
    matches!(word, "CO" | "COMMENT" | "PR" | "PRAGMAT")
}

/// Whether a parenthesis in a format text, after these tokens (latest first), holds units.
fn takes_units<'a>(mut previous: impl Iterator<Item = &'a Kind>) -> bool {
    matches!(previous.next(), Some(Kind::FormatMark('n' | 'f' | 'g' | 'h')))
}
