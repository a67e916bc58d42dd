//! Short ways to build C, which also make the simplifications that any C programmer would.

use super::{Expr, Name, Statement, Type};

pub fn named(name: &str) -> Type {
    Type::Named(name.into())
}

pub fn global(name: &str) -> Expr {
    Expr::Global(name.into())
}

pub fn call(function: &str, arguments: Vec<Expr>) -> Expr {
    Expr::Call(Box::new(global(function)), arguments)
}

pub fn number(value: impl Into<i128>) -> Expr {
    let value: i128 = value.into();
    let magnitude = Expr::Literal(value.unsigned_abs().to_string().into());
    if value < 0 { magnitude.prefix("-") } else { magnitude }
}

pub fn count(value: usize) -> Expr {
    Expr::Literal(value.to_string().into())
}

pub fn size_of(c_type: Type) -> Expr {
    call("sizeof", vec![Expr::Type(c_type)])
}

pub fn assign(destination: Expr, source: Expr) -> Statement {
    Statement::Expr(destination.binary("=", source))
}

impl Type {
    pub fn pointer(self) -> Self {
        Self::Pointer(Box::new(self))
    }

    pub fn constant(self) -> Self {
        Self::Const(Box::new(self))
    }

    pub fn array(self, length: Option<usize>) -> Self {
        Self::Array(Box::new(self), length)
    }
}

impl Expr {
    pub fn prefix(self, operator: &'static str) -> Self {
        Self::Prefix(operator, Box::new(self))
    }

    pub fn binary(self, operator: &str, right: Self) -> Self {
        Self::Binary(Box::new(self), operator.into(), Box::new(right))
    }

    pub fn member(self, name: &str) -> Self {
        Self::Member(Box::new(self), Name::from(name))
    }

    pub fn index(self, index: Self) -> Self {
        Self::Index(Box::new(self), Box::new(index))
    }

    pub fn cast(self, to: Type) -> Self {
        Self::Cast(to, Box::new(self))
    }

    pub fn address(self) -> Self {
        match self {
            Self::Prefix("*", pointer) => *pointer,
            place => place.prefix("&"),
        }
    }

    pub fn pointee(self) -> Self {
        match self {
            Self::Prefix("&", place) => *place,
            pointer => pointer.prefix("*"),
        }
    }

    /// Orderings are left alone, since neither holds of a NaN.
    pub fn not(self) -> Self {
        match self {
            Self::Prefix("!", operand) => *operand,
            Self::Binary(left, operator, right) if &*operator == "==" => left.binary("!=", *right),
            Self::Binary(left, operator, right) if &*operator == "!=" => left.binary("==", *right),
            Self::Global(name) if &*name == "true" => global("false"),
            Self::Global(name) if &*name == "false" => global("true"),
            condition => condition.prefix("!"),
        }
    }

    /// Folds the number into one that is already added or subtracted.
    pub fn minus_number(self, amount: i128) -> Self {
        let small = |value: &Self| value.as_number().filter(|&value| i16::try_from(value).is_ok());
        if let Some(value) = small(&self) {
            return number(value - amount);
        }
        let (rest, added) = match &self {
            Self::Binary(left, operator, right) => match (&**operator, small(left), small(right)) {
                ("+", _, Some(added)) => (&**left, added),
                ("+", Some(added), _) => (&**right, added),
                ("-", _, Some(taken)) => (&**left, -taken),
                _ => (&self, 0),
            },
            _ => (&self, 0),
        };
        match added - amount {
            0 => rest.clone(),
            net => rest.clone().binary(if net > 0 { "+" } else { "-" }, number(net.abs())),
        }
    }

    pub fn conditional(self, then: Self, otherwise: Self) -> Self {
        match (then.is_global("true"), otherwise.is_global("false")) {
            (true, true) => self,
            (true, false) => self.binary("||", otherwise),
            (false, true) => self.binary("&&", then),
            _ if then.is_global("false") => self.not().conditional(otherwise, then),
            _ => Self::Conditional(Box::new(self), Box::new(then), Box::new(otherwise)),
        }
    }

    /// For offsets and sizes, which cannot overflow.
    pub fn plus(self, other: Self) -> Self {
        match (self.as_number(), other.as_number()) {
            (Some(a), Some(b)) => number(a + b),
            (Some(0), _) => other,
            (_, Some(0)) => self,
            (_, Some(b)) if b < 0 => self.binary("-", number(-b)),
            _ => self.binary("+", other),
        }
    }

    pub fn times(self, other: Self) -> Self {
        match (self.as_number(), other.as_number()) {
            (Some(0), _) | (_, Some(1)) => self,
            (Some(1), _) => other,
            _ => self.binary("*", other),
        }
    }

    pub fn as_number(&self) -> Option<i128> {
        match self {
            Self::Literal(digits) => digits.parse().ok(),
            Self::Prefix("-", magnitude) => magnitude.as_number().map(|value| -value),
            _ => None,
        }
    }

    pub fn is_global(&self, wanted: &str) -> bool {
        matches!(self, Self::Global(name) if &**name == wanted)
    }

    /// The name of the function that this calls directly.
    pub fn callee(&self) -> Option<&Name> {
        match self {
            Self::Call(function, _) => match &**function {
                Self::Global(name) => Some(name),
                _ => None,
            },
            _ => None,
        }
    }

    /// The form that it takes in an initialiser, where a compound literal needs no type.
    pub fn into_initialiser(self) -> Self {
        match self {
            Self::Compound(_, parts) => Self::List(parts),
            other => other,
        }
    }
}

impl Statement {
    pub fn blank() -> Self {
        Self::Comment(Name::default())
    }

    pub fn is_blank(&self) -> bool {
        matches!(self, Self::Comment(text) if text.trim().is_empty())
    }

    pub fn is_comment(&self) -> bool {
        matches!(self, Self::Comment(_) | Self::Quotation(_))
    }

    /// Whether control cannot go on to the next statement.
    pub fn leaves(&self) -> bool {
        let ends = |block: &[Self]| block.last().is_some_and(Self::leaves);
        match self {
            Self::Goto(_) | Self::Break | Self::Return(_) => true,
            Self::Block(block) => ends(block),
            Self::If(_, then, otherwise) => ends(then) && ends(otherwise),
            Self::Switch(_, cases) => {
                cases.iter().any(|(labels, _)| labels.is_empty())
                    && cases.iter().all(|(_, body)| ends(body))
            }
            _ => false,
        }
    }
}
