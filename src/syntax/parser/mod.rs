//! Recursive descent without backtracking. Brackets are matched beforehand, and each range's
//! MODE, OP and PRIO declarations are collected before the range is parsed.

mod clause;
mod declaration;
mod declarer;
mod format_text;
mod indicants;
mod unit;

pub use super::ast::GREATEST_SIZE;
use super::ast::{Series, Tag, Unit, UnitKind};
use super::brackets::match_brackets;
use super::token::{Keyword, Kind, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::options::Options;
use crate::source::Span;
use indicants::Indicants;

/// The greatest depth of the syntax tree. Every later stage recurses this deep.
const DEEPEST_NESTING: usize = 4000;

/// The diagnostic has been recorded.
struct Failed;

type Parsed<T> = Result<T, Failed>;

struct Parser<'a> {
    tokens: Vec<Token>,
    partners: Vec<usize>,
    at: usize,
    depth: usize,
    indicants: &'a mut Indicants,
    /// Whether Genie's extensions are refused.
    strict: bool,
    errors: Vec<Diagnostic>,
}

pub fn parse(
    prelude: Vec<Vec<Token>>,
    program: Vec<Token>,
    options: Options,
) -> Result<(Vec<Series>, Unit), Vec<Diagnostic>> {
    let mut indicants = Indicants::standard();
    let prelude: Vec<_> = prelude.into_iter().map(prepare).collect::<Result<_, _>>()?;
    for (tokens, partners) in &prelude {
        indicants.declare_standard(tokens, partners);
    }
    let mut files = Vec::new();
    for prepared in prelude {
        files.push(Parser::new(prepared, &mut indicants, false).finish(Parser::prelude_file)?);
    }
    let parser = Parser::new(prepare(program)?, &mut indicants, options.is_report());
    Ok((files, parser.finish(Parser::program)?))
}

fn prepare(tokens: Vec<Token>) -> Result<(Vec<Token>, Vec<usize>), Vec<Diagnostic>> {
    let tokens = indicants::split_defining_symbols(tokens);
    let partners = match_brackets(&tokens).map_err(|error| vec![error])?;
    Ok((tokens, partners))
}

impl<'a> Parser<'a> {
    fn new(
        (tokens, partners): (Vec<Token>, Vec<usize>),
        indicants: &'a mut Indicants,
        strict: bool,
    ) -> Self {
        Self { tokens, partners, at: 0, depth: 0, indicants, strict, errors: Vec::new() }
    }

    fn finish<T>(mut self, rule: fn(&mut Self) -> Parsed<T>) -> Result<T, Vec<Diagnostic>> {
        let parsed = rule(&mut self).and_then(|parsed| self.expect(&Kind::End).map(|()| parsed));
        match parsed {
            Ok(parsed) if self.errors.is_empty() => Ok(parsed),
            _ => Err(self.errors),
        }
    }

    /// program : label* enclosed-clause, or in Genie any series
    fn program(&mut self) -> Parsed<Unit> {
        let start = self.span();
        let mut first = 0;
        while self.is_label(first) {
            first += 2;
        }
        if self.kind_at(self.partners[first + usize::from(self.is(first, Keyword::Par))] + 1)
            != &Kind::End
            || !self.opens_clause(first)
        {
            self.extension(start, "a program that is not one enclosed clause");
        }
        let series = self.range(Self::series)?;
        Ok(self.unit_from(start, UnitKind::Closed(series)))
    }

    /// prelude-file : ( declaration ; )*
    fn prelude_file(&mut self) -> Parsed<Series> {
        let mut series = Series::default();
        while self.kind() != &Kind::End {
            self.declarations(&mut series.phrases)?;
            self.expect(&Kind::Semicolon)?;
        }
        Ok(series)
    }

    fn kind_at(&self, index: usize) -> &Kind {
        self.tokens.get(index).map_or(&Kind::End, |token| &token.kind)
    }

    fn kind(&self) -> &Kind {
        self.kind_at(self.at)
    }

    fn is(&self, index: usize, keyword: Keyword) -> bool {
        self.kind_at(index) == &Kind::Keyword(keyword)
    }

    fn is_tag(&self, index: usize) -> bool {
        matches!(self.kind_at(index), Kind::Tag(_))
    }

    fn span(&self) -> Span {
        self.tokens[self.at.min(self.tokens.len() - 1)].span
    }

    fn span_from(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].span)
    }

    fn unit_from(&self, start: Span, kind: UnitKind) -> Unit {
        Unit { kind, span: self.span_from(start) }
    }

    fn eat(&mut self, kind: &Kind) -> bool {
        let found = self.kind() == kind;
        self.at += usize::from(found);
        found
    }

    fn eat_keyword(&mut self, keyword: Keyword) -> bool {
        self.eat(&Kind::Keyword(keyword))
    }

    fn expect(&mut self, kind: &Kind) -> Parsed<()> {
        if self.eat(kind) { Ok(()) } else { self.expected(&kind.describe()) }
    }

    fn expect_keyword(&mut self, keyword: Keyword) -> Parsed<()> {
        self.expect(&Kind::Keyword(keyword))
    }

    fn tag(&mut self) -> Parsed<Tag> {
        let Kind::Tag(tag) = self.kind().clone() else {
            return self.expected("an identifier");
        };
        self.at += 1;
        Ok(tag)
    }

    /// list : item ( , item )*
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(&Kind::Comma) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Parsed<T> {
        self.errors.push(error);
        Err(Failed)
    }

    fn expected<T>(&mut self, wanted: &str) -> Parsed<T> {
        let title = format!("expected {wanted}, but found {}", self.kind().describe());
        self.fail(Diagnostic::new(Code::Syntax, self.span(), title))
    }

    fn extension(&mut self, span: Span, what: &str) {
        if self.strict {
            self.errors.push(Diagnostic::extension(span, what));
        }
    }

    /// Counts one more level of the tree, until the enclosing `nested` ends.
    fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= DEEPEST_NESTING {
            return Ok(());
        }
        let title = format!("constructs are nested more than {DEEPEST_NESTING} deep");
        let hint = "name some of the parts with declarations";
        self.fail(Diagnostic::new(Code::Limit, self.span(), title).hint(hint))
    }

    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let parsed = self.deepen().and_then(|()| rule(self));
        self.depth = depth;
        parsed
    }

    /// Applies `rule` with the indicants of the series that starts here in force.
    fn range<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let mark = self.indicants.enter(&self.tokens, &self.partners, self.at, &mut self.errors);
        let parsed = rule(self);
        self.indicants.leave(mark);
        parsed
    }
}
