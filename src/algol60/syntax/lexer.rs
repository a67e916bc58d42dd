//! From text to tokens. Comments and the long parameter delimiters go no further. 2.3, 4.7.7

use super::ast::Tag;
use super::literal;
use super::representation::Representation;
use super::token::{Kind, Symbol, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{File, Span};
use crate::tree::Name;

struct Lexer<'a> {
    file: &'a File,
    at: usize,
    representation: Representation,
    /// What ends a comment: `;`, or `.,` in a text that has more of those.
    semicolon: &'static str,
    tokens: Vec<Token>,
    comments: Vec<Name>,
    found: &'a mut Vec<Diagnostic>,
}

/// An underline may run on over a space.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{332}' | '\u{200b}' | '\u{feff}')
}

/// The last token is `Kind::End`.
pub fn lex(file: &File, representation: Representation, found: &mut Vec<Diagnostic>) -> Vec<Token> {
    let semicolon =
        [".,", ";"].into_iter().max_by_key(|it| file.text.matches(it).count()).unwrap_or(";");
    let (tokens, comments) = (Vec::new(), Vec::new());
    let mut lexer = Lexer { file, at: 0, representation, semicolon, tokens, comments, found };
    while lexer.found.len() < super::MOST_ERRORS {
        lexer.at = file.text.len() - lexer.rest().trim_start_matches(is_blank).len();
        if lexer.rest().is_empty() {
            break;
        }
        lexer.token();
    }
    lexer.at = file.text.trim_end().len();
    lexer.push(Kind::End, 0);
    lexer.tokens
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.file.text[self.at..]
    }

    fn span(&self, length: usize) -> Span {
        Span { start: self.file.start + self.at, end: self.file.start + self.at + length }
    }

    fn push(&mut self, kind: Kind, length: usize) {
        let (span, comments) = (self.span(length), std::mem::take(&mut self.comments));
        self.tokens.push(Token { kind, span, comments });
        self.at += length;
    }

    fn refuse(&mut self, length: usize, title: String) {
        self.found.push(Diagnostic::new(Code::Algol60Symbol, self.span(length), title));
        self.at += length;
    }

    fn token(&mut self) {
        let rest = self.rest();
        if let Some((symbol, length)) = self.representation.word_at(rest) {
            return self.word(symbol, length);
        }
        match literal::number(rest).or_else(|| literal::string(rest)) {
            Some((Ok(kind), length)) => return self.push(kind, length),
            Some((Err(title), length)) => return self.refuse(length, title),
            None => {}
        }
        if let Some(length) = parameter_delimiter(rest) {
            self.push(Kind::Symbol(Symbol::Comma), length);
        } else if let Some((symbol, length)) = Symbol::mark_at(rest) {
            self.push(Kind::Symbol(symbol), length);
        } else if self.representation.continues_identifier(rest) {
            self.identifier();
        } else if let Some((_, length)) = self.representation.marked_word(rest) {
            self.refuse(length, format!("{} is not a word of ALGOL 60", &rest[..length]));
        } else {
            let c = rest.chars().next().unwrap_or_default();
            let title = format!("the character {c:?} (U+{:04X}) means nothing here", u32::from(c));
            self.refuse(c.len_utf8(), title);
        }
    }

    fn word(&mut self, symbol: Symbol, length: usize) {
        if symbol == Symbol::Comment {
            return self.comment(length);
        }
        self.push(Kind::Symbol(symbol), length);
        if symbol == Symbol::End {
            self.end_comment();
        }
    }

    fn comment(&mut self, keyword: usize) {
        let Some((text, _)) = self.rest()[keyword..].split_once(self.semicolon) else {
            self.refuse(keyword, "this comment has no `;` to end it".to_owned());
            self.at = self.file.text.len();
            return;
        };
        self.at += keyword + text.len() + self.semicolon.len();
        let text = text.trim_start_matches(':').trim();
        self.comments.extend((!text.is_empty()).then(|| text.into()));
    }

    /// All up to the next `end`, `else` or `;`.
    fn end_comment(&mut self) {
        let (all, mut length) = (self.rest(), 0);
        let is_over = |rest: &str| {
            rest.is_empty()
                || rest.starts_with(self.semicolon)
                || matches!(
                    self.representation.word_at(rest),
                    Some((Symbol::End | Symbol::Else, _))
                )
        };
        while !is_over(&all[length..]) {
            length += self.representation.next_start(&all[length..]);
        }
        let text = &all[..length];
        let later_lines = text.split_once('\n').map_or("", |(_, later)| later);
        if length < all.len() && (text.contains(":=") || later_lines.contains('(')) {
            let start = self.span(length - text.trim_start().len()).end;
            let span = Span { start, end: self.span(text.trim_end().len()).end };
            let title = "this looks like a statement, but is the comment of the `end` before it";
            let warning = Diagnostic::new(Code::Algol60Semicolon, span, title);
            self.found.push(warning.label("never executed").hint("put a `;` after the `end`"));
        }
        self.at += length;
    }

    /// Spaces within it mean nothing.
    fn identifier(&mut self) {
        let (all, representation) = (self.rest(), self.representation);
        let (mut words, mut rest) = (Vec::new(), all);
        let length = loop {
            let mut ends = rest.char_indices().map(|(at, _)| at);
            let end = ends.find(|&at| !representation.continues_identifier(&rest[at..]));
            let (word, after) = rest.split_at(end.unwrap_or(rest.len()));
            words.push(word);
            rest = after.trim_start();
            if !representation.continues_identifier(rest) || representation.word_at(rest).is_some()
            {
                break all.len() - after.len();
            }
        };
        let (key, spelling) = (words.concat().into(), words.join(" ").into());
        self.push(Kind::Identifier(Tag { key, spelling, span: self.span(length) }), length);
    }
}

/// The length of `) letters: (`. Its letters may spell reserved words.
fn parameter_delimiter(text: &str) -> Option<usize> {
    let inner = text.strip_prefix(')')?;
    let after = inner.trim_start_matches(|c: char| c.is_alphabetic() || c.is_whitespace());
    let first = inner[..inner.len() - after.len()].split_whitespace().next()?;
    // As in the bound pair `if p then (1) else n : (m)`.
    let is_conditional = ["then", "else"].iter().any(|word| word.eq_ignore_ascii_case(first));
    let after = after.strip_prefix(':').or_else(|| after.strip_prefix(".."))?;
    let after = after.trim_start().strip_prefix('(').filter(|_| !is_conditional)?;
    Some(text.len() - after.len())
}
