//! From source text to the syntax tree.

pub mod ast;
mod brackets;
mod denotation;
mod include;
mod lexer;
mod parser;
mod pragmat;
mod refinement;
pub mod spelling;
mod token;

use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::source::{Loader, Sources};
use lexer::Dialect;

/// Parses a program, and the prelude that surrounds it.
pub fn parse(
    name: &str,
    bytes: &[u8],
    loader: &dyn Loader,
    options: Options,
    sources: &mut Sources,
) -> Result<ast::Program, Vec<Diagnostic>> {
    let mut reader = include::Reader::new(sources, loader, options.is_report());
    reader.read(name, bytes);
    let include::Reader { mut tokens, settings, mut errors, .. } = reader;
    if settings.withdrawn {
        errors.clear();
        tokens.drain(..tokens.len() - 1);
    }
    // Genie takes a text of nothing but pragments as a program that does nothing.
    if let ([end], false) = (&tokens[..], options.is_report() || bytes.trim_ascii().is_empty()) {
        tokens.insert(
            0,
            token::Token { kind: token::Kind::Keyword(token::Keyword::Skip), ..end.clone() },
        );
    }
    let mut prelude_tokens = Vec::new();
    for file in crate::prelude::files(options, &sizes_used(&tokens)) {
        let file = sources.add(&file.name, &file.text, file.origin);
        let mut lexed = lexer::lex(file, Dialect { report: false, declared: None });
        errors.append(&mut lexed.errors);
        prelude_tokens.push(lexed.tokens);
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let tokens = refinement::apply(tokens).map_err(|error| vec![error])?;
    let (prelude, body) = parser::parse(prelude_tokens, tokens, options)?;
    Ok(ast::Program { prelude, body: settings.surround(body), precision: settings.precision })
}

/// The sizes that the program can reach by LONG, SHORT, LENG and SHORTEN.
fn sizes_used(tokens: &[token::Token]) -> std::ops::RangeInclusive<ast::Size> {
    use token::{Keyword, Kind};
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
