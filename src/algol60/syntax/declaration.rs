//! Declarations. 5

use super::ast::{
    Declaration, DeclarationKind, Formal, Procedure, Segment, Specifier, Statement, StatementKind,
    Tag, Type,
};
use super::parser::{Parse, Parser};
use super::token::{Kind, Symbol};
use crate::diagnostic::{Code, Diagnostic};
use crate::hash::HashMap;
use crate::source::Origin;
use crate::tree::Name;

impl Parser<'_> {
    pub fn is_at_declaration(&self) -> bool {
        use Symbol::{Array, Boolean, Integer, Own, Procedure, Real, Switch};
        matches!(self.symbol(), Some(Own | Integer | Real | Boolean | Array | Switch | Procedure))
    }

    pub fn declarations(&mut self) -> Vec<Declaration> {
        let mut declarations = Vec::new();
        while self.is_at_declaration() {
            declarations.extend(self.nested(Self::declaration).or_else(|| {
                self.recover();
                None
            }));
            if self.symbol() != Some(Symbol::End) && self.expect(Symbol::Semicolon).is_none() {
                self.recover();
            }
            while self.take(Symbol::Semicolon) {}
        }
        declarations
    }

    fn declaration(&mut self) -> Parse<Declaration> {
        let (start, mut comments) = (self.span(), self.comments());
        let (own, of) = (self.take(Symbol::Own), self.type_word());
        let kind = if self.take(Symbol::Array) {
            let of = of.unwrap_or(Type::Real);
            DeclarationKind::Arrays { own, of, segments: self.list(Self::segment)? }
        } else if !own && self.take(Symbol::Procedure) {
            DeclarationKind::Procedure(self.procedure(of, &mut comments)?.into())
        } else if let Some(of) = of {
            DeclarationKind::Variables { own, of, tags: self.list(Self::identifier)? }
        } else if !own && self.take(Symbol::Switch) {
            let tag = self.identifier()?;
            self.expect(Symbol::Becomes)?;
            DeclarationKind::Switch(tag, self.list(Self::expression)?)
        } else {
            return self.refuse(self.unexpected("a type"));
        };
        Some(Declaration { comments, kind, span: self.since(start) })
    }

    fn type_word(&mut self) -> Option<Type> {
        let of = match self.symbol()? {
            Symbol::Integer => Type::Integer,
            Symbol::Real => Type::Real,
            Symbol::Boolean => Type::Boolean,
            _ => return None,
        };
        self.advance();
        Some(of)
    }

    /// 5.2.1
    fn segment(&mut self) -> Parse<Segment> {
        let (tags, opened) = (self.list(Self::identifier)?, self.span());
        self.expect(Symbol::OpenSquare)?;
        let bounds = self.list(|parser| {
            let lower = parser.expression()?;
            parser.expect(Symbol::Colon)?;
            Some([lower, parser.expression()?])
        })?;
        self.close(Symbol::CloseSquare, opened)?;
        Some(Segment { tags, bounds })
    }

    /// The comments in its heading describe it. 5.4.1
    fn procedure(&mut self, result: Option<Type>, comments: &mut Vec<Name>) -> Parse<Procedure> {
        let name = self.name_and_formals();
        if name.is_none() {
            self.recover();
            self.take(Symbol::Semicolon);
        }
        let (is_named, (tag, formals)) = (name.is_some(), name.unzip());
        let mut formals = formals.unwrap_or_default();
        let places = formals.iter().map(|formal| formal.tag.key.clone()).zip(0..).collect();
        while let Some(specifier) = self.specifier() {
            match self.list(Self::identifier).zip(self.expect(Symbol::Semicolon)) {
                Some((tags, ())) if is_named => {
                    tags.iter().for_each(|tag| self.specify(&mut formals, &places, tag, specifier))
                }
                Some(_) => {}
                None => {
                    self.recover();
                    self.take(Symbol::Semicolon);
                }
            }
        }
        formals.iter_mut().for_each(|formal| self.check_value(formal));
        comments.extend(self.comments());
        let body = self.code().or_else(|| self.statement())?;
        Some(Procedure { tag: tag?, result, formals, body })
    }

    fn name_and_formals(&mut self) -> Parse<(Tag, Vec<Formal>)> {
        let (tag, opened, mut tags) = (self.identifier()?, self.span(), Vec::new());
        if self.take(Symbol::Open) {
            tags = self.list(Self::identifier)?;
            self.close(Symbol::Close, opened)?;
        }
        self.expect(Symbol::Semicolon)?;
        let formal = |tag| Formal { tag, by_value: false, specifier: None };
        Some((tag, tags.into_iter().map(formal).collect()))
    }

    /// The start of a specification, or with nothing in it, of the value part.
    fn specifier(&mut self) -> Option<Option<Specifier>> {
        let of = self.type_word();
        let specifier = match (self.symbol(), of) {
            (Some(Symbol::Array), _) => Some(Specifier::Array(of.unwrap_or(Type::Real))),
            (Some(Symbol::Procedure), _) => Some(Specifier::Procedure(of)),
            (_, Some(of)) => return Some(Some(Specifier::Simple(of))),
            (Some(Symbol::Label), _) => Some(Specifier::Label),
            (Some(Symbol::Switch), _) => Some(Specifier::Switch),
            (Some(Symbol::String), _) => Some(Specifier::String),
            (Some(Symbol::Value), _) => None,
            _ => return None,
        };
        self.advance();
        Some(specifier)
    }

    /// 5.4.5
    fn specify(
        &mut self,
        formals: &mut [Formal],
        places: &HashMap<Name, usize>,
        tag: &Tag,
        specifier: Option<Specifier>,
    ) {
        let complaint = match (places.get(&tag.key).map(|&place| &mut formals[place]), specifier) {
            (None, _) => "is not a formal parameter of this procedure",
            (Some(formal), None) if !formal.by_value => return formal.by_value = true,
            (Some(_), None) => "is in the value part twice",
            (Some(formal), _) if formal.specifier.is_none() => return formal.specifier = specifier,
            (Some(_), _) => "is specified twice",
        };
        self.refuse_formal(tag, complaint);
    }

    /// 4.7.5.4, 5.4.5
    fn check_value(&mut self, formal: &mut Formal) {
        match formal.specifier {
            _ if !formal.by_value => {}
            None if self.file.origin == Origin::Prelude => {
                formal.specifier = Some(Specifier::Simple(Type::Dynamic))
            }
            None => self.refuse_formal(&formal.tag, "is called by value, so it must be specified"),
            Some(Specifier::Procedure(Some(of))) => formal.specifier = Some(Specifier::Simple(of)),
            Some(Specifier::Procedure(None) | Specifier::Switch) => {
                self.refuse_formal(&formal.tag, "has no value, so it cannot be called by value")
            }
            Some(Specifier::String) => formal.by_value = false,
            Some(_) => {}
        }
    }

    fn refuse_formal(&mut self, tag: &Tag, complaint: &str) {
        let title = format!("`{}` {complaint}", tag.spelling);
        self.refuse::<()>(Diagnostic::new(Code::Algol60Declaration, tag.span, title));
    }

    /// 5.4.6
    fn code(&mut self) -> Option<Statement> {
        let (Kind::Identifier(word), Kind::String(text)) = (self.kind(), self.peek(1)) else {
            return None;
        };
        (&*word.key == "code" && self.file.origin == Origin::Prelude).then(|| {
            self.at += 2;
            let kind = StatementKind::Code(String::from_utf8_lossy(text).into());
            Statement {
                comments: Vec::new(),
                labels: Vec::new(),
                kind,
                span: self.since(word.span),
            }
        })
    }
}
