//! Statements. 4

use super::ast::{
    Block, Element, Expression, ExpressionKind, For, Progression, Statement, StatementKind, Tag,
};
use super::parser::{Parse, Parser};
use super::token::{Kind, Symbol};
use crate::diagnostic::{Code, Diagnostic};

impl Parser<'_> {
    pub fn statement(&mut self) -> Parse<Statement> {
        let (start, mut labels) = (self.span(), Vec::new());
        while let Some(label) = self.label() {
            labels.push(label);
        }
        let comments = self.comments();
        let kind = self.nested(Self::unlabelled)?;
        Some(Statement { comments, labels, kind, span: self.since(start) })
    }

    fn label(&mut self) -> Option<Tag> {
        let tag = match (self.kind(), self.peek(1)) {
            (Kind::Identifier(tag), Kind::Symbol(Symbol::Colon)) => tag.clone(),
            (Kind::Integer(digits), Kind::Symbol(Symbol::Colon)) => Tag {
                key: digits.clone(),
                spelling: format!("label {digits}").into(),
                span: self.span(),
            },
            _ => return None,
        };
        self.at += 2;
        Some(tag)
    }

    fn unlabelled(&mut self) -> Parse<StatementKind> {
        match self.kind() {
            Kind::Symbol(Symbol::Begin) => self.block().map(StatementKind::Block),
            Kind::Symbol(Symbol::If) => self.conditional(),
            Kind::Symbol(Symbol::For) => self.for_statement(),
            Kind::Symbol(Symbol::GoTo) => {
                self.advance();
                self.expression().map(StatementKind::GoTo)
            }
            Kind::Identifier(_) => self.assignment_or_call(),
            Kind::Symbol(Symbol::Semicolon | Symbol::End) | Kind::End => Some(StatementKind::Dummy),
            Kind::Symbol(Symbol::Else)
                if self.previous().kind == Kind::Symbol(Symbol::Semicolon) =>
            {
                self.refuse(self.unexpected("a statement").hint("no `;` comes before `else`"))
            }
            Kind::Symbol(Symbol::Else) => Some(StatementKind::Dummy),
            _ if self.is_at_declaration() => {
                let hint = "the declarations of a block come before its statements";
                self.refuse(self.unexpected("a statement").hint(hint))
            }
            _ => self.refuse(self.unexpected("a statement")),
        }
    }

    /// 4.1.1
    fn block(&mut self) -> Parse<Block> {
        let opened = self.span();
        self.advance();
        let mut block = Block { declarations: self.declarations(), statements: Vec::new() };
        loop {
            match self.statement() {
                Some(statement) => block.statements.push(statement),
                None => self.recover(),
            }
            if self.take(Symbol::Semicolon) || self.forgive_semicolon() {
                continue;
            }
            if matches!(self.kind(), Kind::End | Kind::Symbol(Symbol::End)) {
                return self.close(Symbol::End, opened).map(|()| block);
            }
            self.refuse::<()>(self.unexpected("`;` or `end`"));
            self.recover();
            self.take(Symbol::Semicolon);
        }
    }

    /// A line that ends in `)` cannot go on with an identifier. The X1's compiler allowed it.
    fn forgive_semicolon(&mut self) -> bool {
        let previous = self.previous();
        let is_missing = self.follows_x1
            && previous.kind == Kind::Symbol(Symbol::Close)
            && matches!(self.kind(), Kind::Identifier(_))
            && self.file.line(previous.span.start) < self.file.line(self.span().start);
        if is_missing {
            let title = "a `;` is missing after this statement";
            let warning = Diagnostic::new(Code::Algol60Semicolon, previous.span, title);
            self.found.push(warning.label("one is taken to be here"));
        }
        is_missing
    }

    /// 4.5.1
    fn conditional(&mut self) -> Parse<StatementKind> {
        self.advance();
        let condition = self.expression()?;
        self.expect(Symbol::Then)?;
        let then = self.statement()?.into();
        let otherwise = if self.take(Symbol::Else) { Some(self.statement()?.into()) } else { None };
        Some(StatementKind::Conditional { condition, then, otherwise })
    }

    /// 4.6.1
    fn for_statement(&mut self) -> Parse<StatementKind> {
        self.advance();
        let variable = self.designator()?;
        self.require_variable(&variable)?;
        self.expect(Symbol::Becomes)?;
        let elements = self.list(Self::element)?;
        self.expect(Symbol::Do)?;
        Some(StatementKind::For(For { variable, elements, body: self.statement()? }.into()))
    }

    fn element(&mut self) -> Parse<Element> {
        let first = self.expression()?;
        let rest = if self.take(Symbol::Step) {
            let step = self.expression()?;
            self.expect(Symbol::Until)?;
            Progression::Step { step, until: self.expression()? }
        } else if self.take(Symbol::While) {
            Progression::While(self.expression()?)
        } else {
            Progression::Once
        };
        Some(Element { first, rest })
    }

    /// 4.2.1, 4.7.1
    fn assignment_or_call(&mut self) -> Parse<StatementKind> {
        let (mut left_parts, mut value) = (Vec::new(), self.designator()?);
        while self.take(Symbol::Becomes) {
            self.require_variable(&value)?;
            self.deepen()?;
            left_parts.push(std::mem::replace(&mut value, self.expression()?));
        }
        if !left_parts.is_empty() {
            return Some(StatementKind::Assignment { left_parts, value });
        }
        match value.kind {
            _ if self.symbol() == Some(Symbol::Equal) => {
                self.refuse(self.unexpected("`:=`").hint("`=` compares, and `:=` assigns"))
            }
            ExpressionKind::Identifier(tag) => Some(StatementKind::Call(tag, Vec::new())),
            ExpressionKind::Call(tag, actuals) => Some(StatementKind::Call(tag, actuals)),
            _ => self.refuse(self.unexpected("`:=`")),
        }
    }

    fn require_variable(&mut self, left_part: &Expression) -> Parse<()> {
        if left_part.has_form_of_variable() {
            return Some(());
        }
        let title = "only a variable can be assigned to";
        let error = Diagnostic::new(Code::Algol60Syntax, left_part.span, title);
        self.refuse(match left_part.kind {
            ExpressionKind::Call(..) => error.hint("subscripts go in square brackets"),
            _ => error,
        })
    }
}
