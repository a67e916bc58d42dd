//! From source text to the syntax tree.

pub mod ast;
mod brackets;
mod denotation;
mod include;
mod lexer;
mod parser;
mod pragmat;
mod pragment;
mod refinement;
mod slips;
pub mod spelling;
mod string;
mod stropping;
mod symbol;
mod token;

use crate::diagnostic::{Code, Diagnostic};
use crate::options::{Options, Stropping};
use crate::source::{Loader, Sources};
use include::Text;
use lexer::Dialect;
use std::collections::BTreeMap;
use token::{Keyword, Kind, Token};

/// The greatest depth of the syntax tree. Every later stage recurses this deep.
const DEEPEST_NESTING: usize = 4000;

/// Past so many errors a text is hardly a program, and no more are looked for.
const MOST_ERRORS: usize = 100;

/// Parses a program, and the prelude that surrounds it.
pub fn parse(
    name: &str,
    bytes: &[u8],
    loader: &dyn Loader,
    options: Options,
    sources: &mut Sources,
) -> Result<ast::Program, Vec<Diagnostic>> {
    let report = options.is_report();
    let dialect = Dialect { stropping: options.stropping, report, declared: None };
    let mut text = include::read(name, bytes, loader, dialect, sources);
    if text.settings.withdrawn {
        text.tokens.drain(..text.tokens.len() - 1);
        text = Text { tokens: text.tokens, settings: text.settings, ..Text::default() };
    }
    // Genie takes a text of nothing but pragments as a program that does nothing.
    if let ([end], false) = (&text.tokens[..], report || bytes.trim_ascii().is_empty()) {
        text.tokens.insert(0, Token { kind: Kind::Keyword(Keyword::Skip), ..end.clone() });
    }
    let stroppings = std::mem::take(&mut text.stroppings);
    parse_text(text, options, sources).map_err(|mut errors| {
        errors.sort_by_key(|error| error.span.start);
        errors.truncate(MOST_ERRORS);
        errors.into_iter().map(|error| in_own_stropping(error, &stroppings)).collect()
    })
}

fn parse_text(
    text: Text,
    options: Options,
    sources: &mut Sources,
) -> Result<ast::Program, Vec<Diagnostic>> {
    let Text { tokens, settings, mut errors, has_gaps, .. } = text;
    if text.incomplete {
        return Err(errors);
    }
    let prelude = lex_prelude(options, &tokens, sources)?;
    let standard_tags = slips::standard_tags(&prelude);
    let (prelude, indicants) = parser::parse_prelude(prelude)?;
    let parse = |tokens| {
        let tokens = refinement::apply(tokens).map_err(|error| vec![error])?;
        parser::parse_program(tokens, indicants.clone(), options.is_report())
    };
    let context = slips::Context { sources, standard_tags, indicants: &indicants };
    match slips::parse_minding_slips(tokens, &context, parse) {
        Ok(body) if errors.is_empty() => {
            let (body, precision) = (settings.surround(body), settings.precision);
            return Ok(ast::Program { prelude, body, precision });
        }
        Ok(_) => {}
        // The brackets that seem to be missing may be in the text that was refused.
        Err(more) if has_gaps && more.iter().any(|error| error.code == Code::Bracket) => {}
        Err(more) => errors.extend(more),
    }
    Err(errors)
}

fn lex_prelude(
    options: Options,
    program: &[Token],
    sources: &mut Sources,
) -> Result<Vec<Vec<Token>>, Vec<Diagnostic>> {
    let files = crate::prelude::files(options, &sizes_used(program)).into_iter();
    files
        .map(|file| {
            lexer::lex(sources.add(&file.name, &file.text, file.origin), Dialect::default())
        })
        .map(|lexed| if lexed.errors.is_empty() { Ok(lexed.tokens) } else { Err(lexed.errors) })
        .collect()
}

/// Messages are composed in upper stropping. This respells the bold words between backquotes.
fn in_own_stropping(mut error: Diagnostic, stroppings: &BTreeMap<usize, Stropping>) -> Diagnostic {
    let (Some((_, &stropping)), false) = (
        stroppings.range(..=error.span.start).next_back(),
        matches!(error.code, Code::Unclosed | Code::Character | Code::Include),
    ) else {
        return error;
    };
    let regime = stropping::regime(stropping, false);
    let respell_word = |word: &str| {
        let is_bold = word.starts_with(|c: char| c.is_ascii_uppercase())
            && word.chars().all(stropping::is_word_character);
        if is_bold { regime.spell(word) } else { word.to_owned() }
    };
    for text in [&mut error.title, &mut error.label].into_iter().chain(&mut error.hint) {
        let parts = text.split('`').enumerate().map(|(index, part)| match index % 2 {
            0 => part.to_owned(),
            _ => part.split(' ').map(respell_word).collect::<Vec<_>>().join(" "),
        });
        *text = parts.collect::<Vec<_>>().join("`");
    }
    error
}

fn too_deep(span: crate::source::Span) -> Diagnostic {
    let title = format!("constructs are nested more than {DEEPEST_NESTING} deep");
    Diagnostic::new(Code::Limit, span, title).hint("name some of the parts with declarations")
}

/// The sizes that the program can reach by LONG, SHORT, LENG and SHORTEN.
fn sizes_used(tokens: &[Token]) -> std::ops::RangeInclusive<ast::Size> {
    let furthest = |keyword: Keyword, operator: &str| {
        let runs = tokens.split(|token| token.kind != Kind::Keyword(keyword));
        let steps =
            tokens.split(|token| !matches!(&token.kind, Kind::Bold(word) if &**word == operator));
        let furthest =
            runs.map(<[_]>::len).max().unwrap_or(0) + steps.map(<[_]>::len).max().unwrap_or(0);
        ast::Size::try_from(furthest)
            .map_or(parser::GREATEST_SIZE, |size| size.min(parser::GREATEST_SIZE))
    };
    -furthest(Keyword::Short, "SHORTEN").max(1)..=furthest(Keyword::Long, "LENG").max(2)
}
