//! Series and enclosed clauses. RR 3

use super::indicants::ends_series;
use super::{Failed, Parsed, Parser};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::ast::{Cases, Choice, Loop, Phrase, Series, Specified, Unit, UnitKind};
use crate::syntax::brackets::loop_stage;
use crate::syntax::token::{Keyword, Kind};

/// The symbols between the parts of a choice clause. RR 9.1.1
struct Style {
    then: Kind,
    again: Kind,
    out: Kind,
}

const BRIEF: Style = Style { then: Kind::Bar, again: Kind::BarColon, out: Kind::Bar };
const IF: Style = bold(Keyword::Then, Keyword::Elif, Keyword::Else);
const CASE: Style = bold(Keyword::In, Keyword::Ouse, Keyword::Out);

const fn bold(then: Keyword, again: Keyword, out: Keyword) -> Style {
    Style { then: Kind::Keyword(then), again: Kind::Keyword(again), out: Kind::Keyword(out) }
}

impl Parser<'_> {
    pub(super) fn opens_clause(&self, index: usize) -> bool {
        use Keyword::{Begin, Case, If, Par};
        let kind = self.kind_at(index);
        matches!(kind, Kind::Open | Kind::Keyword(Begin | If | Case | Par))
            || (loop_stage(kind).is_some() && self.partners[index] != index)
    }

    pub(super) fn is_label(&self, index: usize) -> bool {
        self.is_tag(index) && self.kind_at(index + 1) == &Kind::Colon
    }

    pub(super) fn at_end_of_series(&self) -> bool {
        self.partners[self.at] == self.at && ends_series(self.kind())
    }

    pub(super) fn enclosed_clause(&mut self) -> Parsed<Unit> {
        let start = self.span();
        if self.eat_keyword(Keyword::Par) {
            return self.parallel_clause(start);
        }
        let kind = self.contained(Self::clause_in_brackets)?;
        Ok(self.unit_from(start, kind.unwrap_or_else(|| UnitKind::Closed(Series::default()))))
    }

    fn clause_in_brackets(&mut self) -> Parsed<UnitKind> {
        let (opener, closer) = (self.kind().clone(), self.kind_at(self.partners[self.at]).clone());
        self.at += usize::from(loop_stage(&opener).is_none());
        let kind = match opener {
            Kind::Keyword(Keyword::If) => self.range(|parser| parser.chooser(&IF))?,
            Kind::Keyword(Keyword::Case) => self.range(|parser| parser.chooser(&CASE))?,
            Kind::Open | Kind::Keyword(Keyword::Begin) if self.kind() == &closer => {
                UnitKind::Collateral(Vec::new())
            }
            Kind::Open | Kind::Keyword(Keyword::Begin) => {
                self.range(|parser| parser.pack(opener == Kind::Open))?
            }
            _ => self.loop_clause()?,
        };
        self.expect(&closer)?;
        Ok(kind)
    }

    /// parallel-clause : PAR collateral-clause
    fn parallel_clause(&mut self, start: Span) -> Parsed<Unit> {
        if !matches!(self.kind(), Kind::Open | Kind::Keyword(Keyword::Begin)) {
            return self.expected("`(` or `BEGIN`");
        }
        let faults = self.recovery.faults;
        match self.enclosed_clause()?.kind {
            _ if self.recovery.faults > faults => Err(Failed),
            UnitKind::Collateral(units) if !units.is_empty() => {
                Ok(self.unit_from(start, UnitKind::Parallel(units)))
            }
            _ => self.fail(Diagnostic::new(
                Code::Syntax,
                start,
                "PAR needs two or more units, with commas between",
            )),
        }
    }

    /// pack : series | unit ( , unit )+ | chooser
    fn pack(&mut self, brief: bool) -> Parsed<UnitKind> {
        let series = self.series()?;
        Ok(match self.kind() {
            Kind::Comma => UnitKind::Collateral(self.rest_of_units(series)?),
            Kind::Bar if brief => self.alternatives(series, &BRIEF)?,
            _ => UnitKind::Closed(series),
        })
    }

    /// Goes on with a list of units, whose first was parsed as a series.
    fn rest_of_units(&mut self, first: Series) -> Parsed<Vec<Unit>> {
        let mut phrases =
            first.phrases.into_iter().filter(|phrase| !matches!(phrase, Phrase::Comment(_)));
        let (Some(Phrase::Unit(first)), None) = (phrases.next(), phrases.next()) else {
            let error =
                Diagnostic::new(Code::Syntax, self.span(), "a comma cannot follow a series")
                    .hint("put parentheses round the series, or write `;` for the comma");
            return self.fail(error);
        };
        let mut units = vec![first];
        while self.eat(&Kind::Comma) {
            units.push(self.listed_unit()?);
        }
        Ok(units)
    }

    /// chooser : enquiry alternatives
    fn chooser(&mut self, style: &Style) -> Parsed<UnitKind> {
        let enquiry = self.series()?;
        self.alternatives(enquiry, style)
    }

    /// alternatives : THEN cases [ ELSE series | ELIF chooser ]
    fn alternatives(&mut self, enquiry: Series, style: &Style) -> Parsed<UnitKind> {
        self.forbid_labels(&enquiry);
        self.expect(&style.then)?;
        let cases = self.cases(style)?;
        let start = self.span();
        let out = if self.eat(&style.out) {
            Some(self.range(Self::series)?)
        } else if self.eat(&style.again) {
            let kind = self.nested(|parser| parser.range(|parser| parser.chooser(style)))?;
            self.forbid_mixed_choice(&cases, &kind, start);
            Some(Series { phrases: vec![Phrase::Unit(self.unit_from(start, kind))] })
        } else {
            None
        };
        Ok(UnitKind::Choice(Box::new(Choice { enquiry, cases, out })))
    }

    /// RR 3.4.1.m
    fn forbid_mixed_choice(&mut self, first: &Cases, again: &UnitKind, symbol: Span) {
        let chooser = |cases: &Cases| match cases {
            Cases::Boolean(_) => "a boolean",
            Cases::Integral(_) => "an integer",
            Cases::United(_) => "a union",
        };
        let UnitKind::Choice(second) = again else { return };
        let (first, second) = (chooser(first), chooser(&second.cases));
        if first != second {
            let title = format!("a choice by {first} cannot go on as a choice by {second}");
            let hint = "make the second choice a clause of its own, in the out part of the first";
            self.report(Diagnostic::new(Code::Syntax, symbol, title).hint(hint));
        }
    }

    /// cases : series | unit ( , unit )+ | specified ( , specified )*
    fn cases(&mut self, style: &Style) -> Parsed<Cases> {
        if style.then != IF.then && self.at_specification() {
            return Ok(Cases::United(self.list(Self::specified)?));
        }
        if style.then == CASE.then {
            let units = self.list(Self::listed_unit)?;
            if let ([only], true) = (&units[..], self.at_end_of_series()) {
                self.extension(only.span, "a case clause with one unit");
            }
            return Ok(Cases::Integral(units));
        }
        let series = self.range(Self::series)?;
        if style.then == BRIEF.then && self.kind() == &Kind::Comma {
            return Ok(Cases::Integral(self.rest_of_units(series)?));
        }
        Ok(Cases::Boolean(series))
    }

    fn at_specification(&self) -> bool {
        self.kind() == &Kind::Open && self.kind_at(self.partners[self.at] + 1) == &Kind::Colon
    }

    /// specified : ( declarer [ identifier ] ) : unit
    fn specified(&mut self) -> Parsed<Specified> {
        if !self.at_specification() {
            return self.expected("a specification, such as `(INT n):`");
        }
        self.at += 1;
        let declarer = self.declarer()?;
        let tag = if self.is_tag(self.at) { Some(self.tag()?) } else { None };
        self.expect(&Kind::Close)?;
        self.expect(&Kind::Colon)?;
        Ok(Specified { declarer, tag, unit: self.unit()? })
    }

    /// loop : [ FOR identifier ] [ FROM unit ] [ BY unit ] [ TO unit ] [ WHILE enquiry ] DO body
    fn loop_clause(&mut self) -> Parsed<UnitKind> {
        let mut clause = Loop::default();
        if self.eat_keyword(Keyword::For) {
            clause.counter = Some(self.tag()?);
        }
        if self.kind() == &Kind::Becomes || self.kind().is_equals() {
            let hint = "the first value follows `FROM`, as in `FOR i FROM 1 TO n`";
            return self.fail(self.expectation("`FROM`").hint(hint));
        }
        clause.from = self.unit_after(Keyword::From)?;
        clause.by = self.unit_after(Keyword::By)?;
        clause.downwards = self.is(self.at, Keyword::Downto);
        clause.to =
            self.unit_after(if clause.downwards { Keyword::Downto } else { Keyword::To })?;
        if self.eat_keyword(Keyword::While) {
            self.range(|parser| {
                let condition = parser.series()?;
                parser.forbid_labels(&condition);
                clause.condition = Some(condition);
                parser.loop_body(&mut clause)
            })?;
        } else {
            self.loop_body(&mut clause)?;
        }
        Ok(UnitKind::Loop(Box::new(clause)))
    }

    /// body : DO series [ UNTIL enquiry ]
    fn loop_body(&mut self, clause: &mut Loop) -> Parsed<()> {
        self.expect_keyword(Keyword::Do)?;
        self.range(|parser| {
            if !parser.is(parser.at, Keyword::Until) {
                clause.body = parser.series()?;
            }
            if parser.eat_keyword(Keyword::Until) {
                clause.until = Some(parser.range(Self::series)?);
            }
            Ok(())
        })
    }

    pub(super) fn unit_after(&mut self, keyword: Keyword) -> Parsed<Option<Unit>> {
        if self.eat_keyword(keyword) { self.unit().map(Some) } else { Ok(None) }
    }

    /// RR 3.4.1.c
    fn forbid_labels(&mut self, enquiry: &Series) {
        if let Some(Phrase::Label(label)) =
            enquiry.phrases.iter().find(|phrase| matches!(phrase, Phrase::Label(_)))
        {
            let error =
                Diagnostic::new(Code::Label, label.span, "an enquiry clause cannot have a label");
            self.report(error.hint("put parentheses round the labelled part"));
        }
    }

    /// series : phrase ( ( ; | EXIT ) phrase )*
    ///
    /// After an error it goes on from the next semicolon, and fails at the end.
    pub(super) fn series(&mut self) -> Parsed<Series> {
        let mut phrases = Vec::new();
        let mut first_label = None;
        let mut failed = false;
        loop {
            let (start, position) = (self.at, phrases.len());
            let parsed = self.phrase(&mut phrases, &mut first_label);
            if parsed.is_err() {
                failed = true;
                self.skip_from(start, &Kind::Semicolon)?;
            }
            let separator = self.span();
            let has_semicolon = self.eat(&Kind::Semicolon);
            let more = has_semicolon || self.eat_keyword(Keyword::Exit);
            phrases.splice(position..position, self.comments_of_phrase(start));
            if has_semicolon && self.at_end_of_series() {
                self.semicolon_at_end(separator);
            }
            if !more || self.at_end_of_series() {
                break;
            }
        }
        match phrases.last() {
            _ if failed => Err(Failed),
            Some(Phrase::Unit(_)) => Ok(Series { phrases }),
            Some(Phrase::Declaration(_)) if self.is(self.at, Keyword::Until) => {
                phrases.push(Phrase::Unit(Unit { kind: UnitKind::Skip, span: self.span() }));
                Ok(Series { phrases })
            }
            Some(Phrase::Exit(_)) => self.expected("a label after `EXIT`"),
            _ => {
                let hint =
                    "a series yields a value, so a declaration cannot be last; `SKIP` will do";
                self.fail(self.expectation("a unit to end the series").hint(hint))
            }
        }
    }

    /// phrase : declaration | ( identifier : )* unit
    fn phrase(&mut self, phrases: &mut Vec<Phrase>, first_label: &mut Option<Span>) -> Parsed<()> {
        if self.at > 0 && self.is(self.at - 1, Keyword::Exit) && !self.is_label(self.at) {
            let error =
                Diagnostic::new(Code::Label, self.span(), "the unit after EXIT has no label");
            self.report(error.label("nothing could reach this"));
        }
        while self.is_label(self.at) {
            first_label.get_or_insert(self.span());
            phrases.push(Phrase::Label(self.tag()?));
            self.at += 1;
        }
        if self.at_declaration() {
            if let Some(label) = first_label.take() {
                let error = Diagnostic::new(
                    Code::Label,
                    self.span(),
                    "a declaration cannot follow a label",
                )
                .related(label, "the label")
                .hint("move the declaration up, or put it in a closed clause");
                self.report(error);
            }
            self.declarations(phrases)?;
        } else {
            let unit = self.unit()?;
            phrases.push(if self.is(self.at, Keyword::Exit) {
                Phrase::Exit(unit)
            } else {
                Phrase::Unit(unit)
            });
        }
        match self.kind() {
            Kind::Semicolon | Kind::Comma => Ok(()),
            Kind::Keyword(Keyword::Exit) if matches!(phrases.last(), Some(Phrase::Exit(_))) => {
                Ok(())
            }
            _ if self.at_end_of_series() => Ok(()),
            _ => self.expected("`;`"),
        }
    }

    /// The comments above the phrase just parsed, and those at the end of its last line.
    fn comments_of_phrase(&self, start: usize) -> Vec<Phrase> {
        let follows_phrase = start > 0 && self.kind_at(start - 1) == &Kind::Semicolon;
        let above = self.tokens[start]
            .comments
            .iter()
            .filter(|comment| !(comment.trailing && follows_phrase));
        let before_separator = self.tokens[start + 1..self.at.max(start + 1)]
            .last()
            .filter(|token| token.kind == Kind::Semicolon);
        let after = self.tokens[self.at]
            .comments
            .iter()
            .filter(|comment| comment.trailing && self.at > start);
        let comments = above
            .chain(before_separator.into_iter().flat_map(|token| &token.comments))
            .chain(after);
        comments.map(|comment| Phrase::Comment(comment.text.clone())).collect()
    }

    /// Genie passes over it, and so do programs written for Genie.
    fn semicolon_at_end(&mut self, semicolon: Span) {
        if self.strict {
            let title = format!("`;` cannot come before {}", self.kind().describe());
            let hint = "a semicolon stands between two phrases, so the last has none after it";
            self.report(
                Diagnostic::new(Code::Semicolon, semicolon, title).label("remove this").hint(hint),
            );
        }
    }
}
