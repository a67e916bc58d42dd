//! The two front ends, as the pipeline sees them.

use crate::diagnostic::Diagnostic;
use crate::options::{Language, Settings};
use crate::source::{Loader, Sources};
use crate::syntax::{self, Lexeme, Spelling};
use crate::tree::{Outline, Program};
use crate::{algol60, check};

enum Tree {
    Algol68(syntax::ast::Program),
    Algol60(algol60::Tree),
}

/// What could be made of a text.
pub struct Parsed {
    tree: Option<Tree>,
    pub diagnostics: Vec<Diagnostic>,
    pub spelling: Spelling,
    /// Empty, unless the settings ask for explanations.
    pub lexemes: Vec<Lexeme>,
}

pub fn parse(
    name: &str,
    bytes: &[u8],
    loader: &dyn Loader,
    options: Settings,
    sources: &mut Sources,
) -> Parsed {
    if options.language == Language::Algol60 {
        let algol60::Parsed { program, diagnostics, lexemes } =
            algol60::parse(name, bytes, options, sources);
        return Parsed {
            tree: program.map(Tree::Algol60),
            diagnostics,
            spelling: Spelling::default(),
            lexemes,
        };
    }
    let syntax::Parsed { program, errors, spelling, lexemes } =
        syntax::parse(name, bytes, loader, options, sources);
    Parsed { tree: program.map(Tree::Algol68), diagnostics: errors, spelling, lexemes }
}

impl Parsed {
    /// A program, with its warnings; or its errors.
    pub fn check(
        &mut self,
        sources: &Sources,
        options: Settings,
    ) -> Result<(Program, Vec<Diagnostic>), Vec<Diagnostic>> {
        let found = std::mem::take(&mut self.diagnostics);
        match &self.tree {
            Some(Tree::Algol68(program)) => check::check(program, found, sources, options),
            Some(Tree::Algol60(program)) => algol60::check(program, found, sources, options),
            None => Err(found),
        }
    }

    /// The constructs, if the syntax has no error.
    pub fn skeleton(&self) -> Option<Outline> {
        let is_sound = self.diagnostics.iter().all(|diagnostic| diagnostic.code.is_warning());
        Some(match self.tree.as_ref().filter(|_| is_sound)? {
            Tree::Algol68(program) => check::skeleton(&program.body, &|_, square| square),
            Tree::Algol60(program) => algol60::skeleton(program),
        })
    }
}
