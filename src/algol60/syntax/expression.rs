//! Expressions. 3

use super::ast::{Expression, ExpressionKind};
use super::parser::{Parse, Parser};
use super::token::{Kind, Symbol};

impl Parser<'_> {
    pub fn expression(&mut self) -> Parse<Expression> {
        self.nested(|parser| {
            let start = parser.span();
            if !parser.take(Symbol::If) {
                return parser.formula(0);
            }
            let condition = parser.expression()?;
            parser.expect(Symbol::Then)?;
            let then = parser.expression()?;
            parser.expect(Symbol::Else)?;
            let kind = ExpressionKind::Conditional([condition, then, parser.expression()?].into());
            Some(Expression { kind, span: parser.since(start) })
        })
    }

    /// Its operators have a priority above `floor`, and all group to the left.
    fn formula(&mut self, floor: u8) -> Parse<Expression> {
        let mut left = self.operand(floor)?;
        while let Some(operator) = self.symbol()
            && let Some(priority) = operator.priority().filter(|priority| *priority > floor)
        {
            self.deepen()?;
            self.advance();
            let right = self.nested(|parser| parser.formula(priority))?;
            let span = left.span.to(right.span);
            left =
                Expression { kind: ExpressionKind::Dyadic(operator, [left, right].into()), span };
        }
        Some(left)
    }

    /// A sign applies to a term. Where it follows another operator, it binds no less than that.
    fn operand(&mut self, floor: u8) -> Parse<Expression> {
        let (start, operator) = (self.span(), self.symbol());
        let (operator, binds_as) = match operator {
            Some(Symbol::Not) => (Symbol::Not, Symbol::And),
            Some(sign @ (Symbol::Plus | Symbol::Minus)) => (sign, sign),
            _ => return self.primary(),
        };
        self.advance();
        let floor = binds_as.priority().unwrap_or(0).max(floor);
        let of = self.nested(|parser| parser.formula(floor))?;
        Some(Expression {
            kind: ExpressionKind::Monadic(operator, of.into()),
            span: self.since(start),
        })
    }

    fn primary(&mut self) -> Parse<Expression> {
        let span = self.span();
        let kind = match self.kind() {
            Kind::Identifier(_) => return self.designator(),
            Kind::Integer(digits) => ExpressionKind::Integer(digits.clone()),
            Kind::Real(text) => ExpressionKind::Real(text.clone()),
            Kind::String(text) => ExpressionKind::String(text.clone()),
            Kind::Symbol(Symbol::True) => ExpressionKind::Logical(true),
            Kind::Symbol(Symbol::False) => ExpressionKind::Logical(false),
            Kind::Symbol(Symbol::Open) => {
                self.advance();
                let kind = ExpressionKind::Enclosed(self.expression()?.into());
                self.close(Symbol::Close, span)?;
                return Some(Expression { kind, span: self.since(span) });
            }
            Kind::Symbol(Symbol::If) => {
                let hint = "a conditional expression that is an operand goes in parentheses";
                return self.refuse(self.unexpected("an operand").hint(hint));
            }
            _ => return self.refuse(self.unexpected("an expression")),
        };
        self.advance();
        Some(Expression { kind, span })
    }

    /// An identifier, with any subscripts or parameters.
    pub fn designator(&mut self) -> Parse<Expression> {
        let tag = self.identifier()?;
        let (start, opened) = (tag.span, self.span());
        let kind = if self.take(Symbol::OpenSquare) {
            let subscripts = self.list(Self::expression)?;
            self.close(Symbol::CloseSquare, opened)?;
            ExpressionKind::Subscripted(tag, subscripts)
        } else if self.take(Symbol::Open) {
            let actuals = self.list(Self::expression)?;
            self.close(Symbol::Close, opened)?;
            ExpressionKind::Call(tag, actuals)
        } else {
            ExpressionKind::Identifier(tag)
        };
        Some(Expression { kind, span: self.since(start) })
    }
}
