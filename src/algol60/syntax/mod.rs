//! From source text to the syntax tree.

pub mod ast;
mod declaration;
mod expression;
mod lexer;
mod literal;
mod parser;
mod representation;
mod statement;
mod token;

pub use token::Symbol;

use crate::diagnostic::Diagnostic;
use crate::options::Settings;
use crate::source::{self, Origin, Sources};
use crate::syntax::Lexeme;
use representation::Representation;
use token::Kind;

const ENVIRONMENT: &str = include_str!("../../../prelude/algol60/environment.a60");

/// Past so many errors a text is hardly a program, and no more are looked for.
const MOST_ERRORS: usize = 100;

/// What could be made of a text.
pub struct Parsed {
    /// Only if there is no error.
    pub program: Option<ast::Program>,
    pub diagnostics: Vec<Diagnostic>,
    pub lexemes: Vec<Lexeme>,
}

/// Parses a program, and the environment that surrounds it.
pub fn parse(name: &str, bytes: &[u8], options: Settings, sources: &mut Sources) -> Parsed {
    let mut parsed = Parsed { program: None, diagnostics: Vec::new(), lexemes: Vec::new() };
    let found = &mut parsed.diagnostics;
    let file = sources.add(name, &source::decode(bytes), Origin::Program);
    let representation = Representation::of(&file.text, options.stropping);
    let (tokens, follows_x1) =
        (lexer::lex(file, representation, found), representation == Representation::Underlined);
    let shown = tokens.iter().filter(|token| options.explains && token.kind != Kind::End);
    parsed.lexemes = shown.map(|it| Lexeme { span: it.span, class: it.kind.class() }).collect();
    let is_sound = |found: &[Diagnostic]| found.iter().all(|it| it.code.is_warning());
    let body =
        is_sound(found).then(|| parser::Parser::new(&tokens, file, found).program(follows_x1));
    let file = sources.add("prelude/algol60/environment.a60", ENVIRONMENT, Origin::Prelude);
    let tokens = lexer::lex(file, Representation::Plain, found);
    let environment = parser::Parser::new(&tokens, file, found).declarations();
    let body = body.flatten().filter(|_| is_sound(found));
    parsed.program = body.map(|body| ast::Program { environment, follows_x1, body });
    parsed.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    parsed
}
