//! The tokens of a whole program: its own, and those of the files that its pragmats include.

use super::lexer::{Dialect, Pragmat, lex};
use super::pragmat::{Inclusion, Settings};
use super::token::{Keyword, Kind, Name, Token, is_defined};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Loader, Origin, Sources, Span, decode};
use std::collections::HashSet;

const MOST_INCLUDES: usize = 1000;

pub struct Reader<'a> {
    sources: &'a mut Sources,
    loader: &'a dyn Loader,
    report: bool,
    declared: HashSet<Name>,
    /// The files being read, outermost first.
    open: Vec<String>,
    /// Every file included so far.
    read: Vec<String>,
    pub tokens: Vec<Token>,
    pub settings: Settings,
    pub errors: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    pub fn new(sources: &'a mut Sources, loader: &'a dyn Loader, report: bool) -> Self {
        Self {
            sources,
            loader,
            report,
            declared: HashSet::new(),
            open: Vec::new(),
            read: Vec::new(),
            tokens: Vec::new(),
            settings: Settings::default(),
            errors: Vec::new(),
        }
    }

    /// Appends the file's tokens, the last of which is `End`.
    pub fn read(&mut self, name: &str, bytes: &[u8]) {
        let file = self.sources.add(name, &decode(bytes), Origin::Program);
        let report = self.report;
        let mut lexed = lex(file, Dialect { report, declared: None });
        self.declared.extend(declared_bold_words(&lexed.tokens));
        if lexed.tokens.iter().any(|token| self.may_read_otherwise(token)) {
            let file = self.sources.file(lexed.tokens[0].span);
            lexed = lex(file, Dialect { report, declared: Some(&self.declared) });
        }
        self.errors.append(&mut lexed.errors);
        self.open.push(name.to_owned());
        let mut pragmats = lexed.pragmats.into_iter().peekable();
        for (index, token) in lexed.tokens.into_iter().enumerate() {
            while let Some(pragmat) = pragmats.next_if(|pragmat| pragmat.before == index) {
                self.obey(&pragmat);
            }
            self.tokens.push(token);
        }
        self.open.pop();
    }

    fn may_read_otherwise(&self, token: &Token) -> bool {
        matches!(&token.kind, Kind::Bold(word) if !self.declared.contains(word)
            && (word.contains(|c: char| c.is_ascii_digit()) || Keyword::from_extension(word).is_some()))
    }

    fn obey(&mut self, pragmat: &Pragmat) {
        match self.settings.obey(&pragmat.text, pragmat.span, self.report) {
            Ok(Some(inclusion)) => self.include(&inclusion, pragmat.span),
            Ok(None) => {}
            Err(error) => self.errors.push(error),
        }
    }

    fn include(&mut self, &Inclusion { path, once }: &Inclusion, span: Span) {
        let including = self.open.last().map_or("", String::as_str);
        let title = match self.loader.load(path, including) {
            Err(reason) => format!("cannot include \"{path}\": {reason}"),
            Ok((name, _)) if self.open.contains(&name) => format!("\"{path}\" includes itself"),
            Ok((name, _)) if once && self.read.contains(&name) => return,
            Ok(_) if self.read.len() >= MOST_INCLUDES => {
                format!("more than {MOST_INCLUDES} includes")
            }
            Ok((name, bytes)) => {
                self.read.push(name.clone());
                self.read(&name, &bytes);
                self.tokens.pop();
                return;
            }
        };
        self.errors.push(Diagnostic::new(Code::Include, span, title));
    }
}

/// The bold words before the `=` of a MODE, OP or PRIO declaration, in any range.
fn declared_bold_words(tokens: &[Token]) -> Vec<Name> {
    let mut words = Vec::new();
    let mut after_declaring_word = false;
    for (index, token) in tokens.iter().enumerate() {
        match &token.kind {
            Kind::Keyword(Keyword::Mode | Keyword::Op | Keyword::Prio) => {
                after_declaring_word = true
            }
            Kind::Bold(word) if is_defined(tokens, index) => {
                let after_comma = index > 0 && tokens[index - 1].kind == Kind::Comma;
                words.extend((after_declaring_word || after_comma).then(|| word.clone()));
            }
            kind if kind.is_equals() => after_declaring_word = false,
            _ => {}
        }
    }
    words
}
