//! The parser's place among the tokens, and its recovery from errors.

use super::ast::{Block, Statement, StatementKind, Tag};
use super::token::{Kind, Symbol, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{File, Span};
use crate::tree::Name;

/// The greatest depth of the syntax tree. The typed tree is up to twice as deep.
const DEEPEST_NESTING: usize = 2000;

/// None after an error, which has been reported.
pub type Parse<T> = Option<T>;

pub struct Parser<'a> {
    tokens: &'a [Token],
    pub file: &'a File,
    pub at: usize,
    pub depth: usize,
    pub found: &'a mut Vec<Diagnostic>,
    /// The first token whose comments have no place yet.
    uncommented: usize,
    has_given_up: bool,
    pub follows_x1: bool,
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a [Token], file: &'a File, found: &'a mut Vec<Diagnostic>) -> Self {
        Self {
            tokens,
            file,
            at: 0,
            depth: 0,
            found,
            uncommented: 0,
            has_given_up: false,
            follows_x1: false,
        }
    }

    /// Procedures may be declared before the program's block, as though in one around it.
    pub fn program(mut self, follows_x1: bool) -> Parse<Statement> {
        self.follows_x1 = follows_x1;
        let (start, declarations) = (self.span(), self.declarations());
        let body = self.statement()?;
        if !matches!(body.kind, StatementKind::Block(_)) {
            let span = Span { end: body.span.start, ..body.span };
            let error = Diagnostic::new(Code::Algol60Syntax, span, "a program starts with `begin`");
            return self.refuse(error);
        }
        self.take(Symbol::Semicolon);
        if *self.kind() != Kind::End {
            let error = self.unexpected("the end of the text");
            return self.refuse(error.hint("the `end` before this closes the whole program"));
        }
        if declarations.is_empty() {
            return Some(body);
        }
        let kind = StatementKind::Block(Block { declarations, statements: vec![body] });
        Some(Statement { comments: Vec::new(), labels: Vec::new(), kind, span: self.since(start) })
    }

    pub fn peek(&self, ahead: usize) -> &'a Kind {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)].kind
    }

    pub fn kind(&self) -> &'a Kind {
        self.peek(0)
    }

    pub fn symbol(&self) -> Option<Symbol> {
        match self.kind() {
            Kind::Symbol(symbol) => Some(*symbol),
            _ => None,
        }
    }

    pub fn span(&self) -> Span {
        self.tokens[self.at].span
    }

    pub fn previous(&self) -> &'a Token {
        &self.tokens[self.at.saturating_sub(1)]
    }

    pub fn since(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }

    pub fn advance(&mut self) {
        self.at = (self.at + 1).min(self.tokens.len() - 1);
    }

    pub fn take(&mut self, symbol: Symbol) -> bool {
        let is_there = self.symbol() == Some(symbol);
        self.at += usize::from(is_there);
        is_there
    }

    /// Those before the token at hand that have no place yet.
    pub fn comments(&mut self) -> Vec<Name> {
        let first = self.uncommented.min(self.at + 1);
        self.uncommented = self.uncommented.max(self.at + 1);
        self.tokens[first..=self.at].iter().flat_map(|it| it.comments.iter().cloned()).collect()
    }

    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        let found = match self.kind() {
            Kind::End => "the text ends".to_owned(),
            Kind::Symbol(symbol) => format!("this is `{}`", symbol.spelling()),
            Kind::Identifier(tag) => format!("this is `{}`", tag.spelling),
            Kind::Integer(_) | Kind::Real(_) => "this is a number".to_owned(),
            Kind::String(_) => "this is a string".to_owned(),
        };
        Diagnostic::new(
            Code::Algol60Syntax,
            self.span(),
            format!("{wanted} is needed, but {found}"),
        )
    }

    /// A second error in one place would only follow from the first.
    pub fn refuse<T>(&mut self, error: Diagnostic) -> Parse<T> {
        if !self.has_given_up && self.found.last().is_none_or(|last| last.span != error.span) {
            self.has_given_up = error.code == Code::Limit || self.found.len() >= super::MOST_ERRORS;
            self.found.push(error);
        }
        if self.has_given_up {
            self.at = self.tokens.len() - 1;
        }
        None
    }

    pub fn expect(&mut self, symbol: Symbol) -> Parse<()> {
        if self.take(symbol) {
            return Some(());
        }
        self.refuse(self.unexpected(&format!("`{}`", symbol.spelling())))
    }

    pub fn close(&mut self, symbol: Symbol, opened: Span) -> Parse<()> {
        if self.take(symbol) {
            return Some(());
        }
        let error = self.unexpected(&format!("`{}`", symbol.spelling()));
        self.refuse(error.related(opened, "to close this"))
    }

    pub fn identifier(&mut self) -> Parse<Tag> {
        let Kind::Identifier(tag) = self.kind() else {
            return self.refuse(self.unexpected("an identifier"));
        };
        self.advance();
        Some(tag.clone())
    }

    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.take(Symbol::Comma) {
            items.push(item(self)?);
        }
        Some(items)
    }

    pub fn deepen(&mut self) -> Parse<()> {
        self.depth += 1;
        if self.depth <= DEEPEST_NESTING {
            return Some(());
        }
        let title = format!("constructs are nested more than {DEEPEST_NESTING} deep");
        let error = Diagnostic::new(Code::Limit, self.span(), title);
        self.refuse(error.hint("give some of the parts variables or procedures of their own"))
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let depth = self.depth;
        let parsed = self.deepen().and_then(|()| parse(self));
        self.depth = depth;
        parsed
    }

    /// Goes on to the `;` or `end` after a faulty statement or declaration.
    pub fn recover(&mut self) {
        let mut depth = 0;
        while *self.kind() != Kind::End {
            match self.symbol() {
                Some(Symbol::Semicolon | Symbol::End) if depth == 0 => return,
                Some(Symbol::Begin) => depth += 1,
                Some(Symbol::End) => depth -= 1,
                _ => {}
            }
            self.advance();
        }
    }
}
