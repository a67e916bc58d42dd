//! What pragmats ask for. One that means nothing here is ignored, as RR 9.2 allows.

use super::ast::{Argument, Cases, Choice, Denotation, Phrase, Series, Tag, Unit, UnitKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;

const GREATEST_PRECISION: u32 = 10_000_000;

/// The libraries that Algol 68 Genie may be built with and a68toc lacks, as Genie names them.
const LIBRARIES: [(&str, &str); 6] = [
    ("curses", "curses"),
    ("gsl", "GNU Scientific Library"),
    ("mathlib", "R mathlib"),
    ("mpfr", "GNU MPFR"),
    ("plotutils", "plotutils"),
    ("postgresql", "postgresql"),
];

#[derive(Default)]
pub struct Settings {
    pub precision: Option<u32>,
    /// Lines that Genie writes as it reads the program, and that ours writes as it starts.
    announcements: Vec<(String, Span)>,
    /// The program is checked, but does nothing.
    no_run: bool,
    /// The program has said that it is not to be read at all without a library that is missing.
    pub withdrawn: bool,
}

/// `include` takes a file once, and `read` each time.
pub struct Inclusion<'a> {
    pub path: &'a str,
    pub once: bool,
}

impl Settings {
    pub fn obey<'a>(&mut self, text: &'a str, span: Span, report: bool) -> Result<Option<Inclusion<'a>>, Diagnostic> {
        let lower = text.split('"').next().unwrap_or("").to_ascii_lowercase();
        let words = lower.split(|c: char| c.is_whitespace() || c == '=' || c == ',').map(|word| word.trim_start_matches('-'));
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        if let Some(at) = words.iter().position(|word| *word == "precision") {
            let digits = words.get(at + 1).and_then(|word| word.parse().ok());
            let title = format!("the precision must be from 1 to {GREATEST_PRECISION} digits");
            self.precision = Some(digits.filter(|digits| (1..=GREATEST_PRECISION).contains(digits)).ok_or_else(|| Diagnostic::new(Code::Limit, span, title))?);
        }
        match (&words[..], text.split('"').nth(1)) {
            ([command @ ("include" | "read")], Some(path)) => return Ok(Some(Inclusion { path, once: *command == "include" })),
            _ if report || self.withdrawn => {}
            (["echo"], Some(line)) => self.announcements.push((line.to_owned(), span)),
            (["norun" | "no-run"], _) => self.no_run = true,
            (["need", needed], _) => {
                if let Some((_, name)) = LIBRARIES.iter().find(|(library, _)| library == needed) {
                    self.announcements.push((format!("{name} required - exiting graciously"), span));
                    self.withdrawn = true;
                }
            }
            _ => {}
        }
        Ok(None)
    }

    /// The program as it is to run.
    pub fn surround(&self, mut body: Unit) -> Unit {
        let span = body.span;
        let alone = |unit: Unit| Series { phrases: vec![Phrase::Unit(unit)] };
        if self.no_run {
            let never = Unit { kind: UnitKind::Denotation(0, Denotation::Bool(false)), span };
            let choice = Choice { enquiry: alone(never), cases: Cases::Boolean(alone(body)), out: None };
            body = Unit { kind: UnitKind::Choice(Box::new(choice)), span };
        }
        let units = self.announcements.iter().map(|(line, span)| print_line(line, *span)).chain([body]);
        Unit { kind: UnitKind::Closed(Series { phrases: units.map(Phrase::Unit).collect() }), span }
    }
}

fn print_line(line: &str, span: Span) -> Unit {
    let unit = |kind| Unit { kind, span };
    let identifier = |name: &str| unit(UnitKind::Identifier(Tag { key: name.into(), spelling: name.into(), span }));
    let items = vec![unit(UnitKind::Denotation(0, Denotation::String(line.as_bytes().into()))), identifier("newline")];
    let arguments = vec![Argument::Unit(unit(UnitKind::Collateral(items)))];
    unit(UnitKind::Application { primary: Box::new(identifier("print")), square: false, arguments })
}
