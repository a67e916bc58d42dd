//! The parts of each piece of C.

use super::{Block, Expr, Field, Function, Item, Local, Statement, Type};

impl Expr {
    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Literal(_)
            | Self::String(_)
            | Self::Global(_)
            | Self::Local(_)
            | Self::Type(_) => Vec::new(),
            Self::Call(function, arguments) => {
                std::iter::once(&**function).chain(arguments).collect()
            }
            Self::Member(of, _)
            | Self::Prefix(_, of)
            | Self::Postfix(of, _)
            | Self::Cast(_, of) => vec![of],
            Self::Index(left, right) | Self::Binary(left, _, right) => vec![left, right],
            Self::Conditional(condition, then, otherwise) => vec![condition, then, otherwise],
            Self::List(parts) | Self::Compound(_, parts) => parts.iter().collect(),
        }
    }

    /// Visits this and everything in it.
    pub fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        self.children().into_iter().for_each(|child| child.visit(visit));
    }

    pub fn any(&self, wanted: &impl Fn(&Self) -> bool) -> bool {
        wanted(self) || self.children().into_iter().any(|child| child.any(wanted))
    }

    pub fn depth(&self) -> usize {
        1 + self.children().into_iter().map(Self::depth).max().unwrap_or(0)
    }

    /// The local variable that this is, or is a part of.
    pub fn root_local(&self) -> Option<Local> {
        match self {
            Self::Local(local) => Some(*local),
            Self::Member(of, _) => of.root_local(),
            _ => None,
        }
    }

    /// The two sides of an assignment, plain or compound.
    pub fn as_assignment(&self) -> Option<(&Self, &Self)> {
        match self {
            Self::Binary(left, operator, right)
                if matches!(&**operator, "=" | "+=" | "-=" | "*=" | "/=") =>
            {
                Some((left, right))
            }
            _ => None,
        }
    }
}

impl Statement {
    /// Its own expressions, not those of the statements in it.
    pub fn expressions(&self) -> Vec<&Expr> {
        match self {
            Self::Expr(expr) | Self::If(expr, ..) | Self::While(expr, _) => vec![expr],
            Self::Switch(subject, cases) => std::iter::once(subject)
                .chain(cases.iter().flat_map(|(labels, _)| labels))
                .collect(),
            Self::Declare(_, expr) | Self::Return(expr) => expr.iter().collect(),
            Self::For { from, condition, step, .. } => {
                std::iter::once(from).chain(condition).chain([step]).collect()
            }
            _ => Vec::new(),
        }
    }

    pub fn blocks(&self) -> Vec<&Block> {
        match self {
            Self::Block(body) | Self::While(_, body) | Self::For { body, .. } => vec![body],
            Self::If(_, then, otherwise) => vec![then, otherwise],
            Self::Switch(_, cases) => cases.iter().map(|(_, body)| body).collect(),
            _ => Vec::new(),
        }
    }

    pub fn blocks_mut(&mut self) -> Vec<&mut Block> {
        match self {
            Self::Block(body) | Self::While(_, body) | Self::For { body, .. } => vec![body],
            Self::If(_, then, otherwise) => vec![then, otherwise],
            Self::Switch(_, cases) => cases.iter_mut().map(|(_, body)| body).collect(),
            _ => Vec::new(),
        }
    }

    /// Visits this and every statement in it.
    pub fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        self.blocks().into_iter().flatten().for_each(|inner| inner.visit(visit));
    }
}

impl Function {
    pub fn visit_statements<'a>(&'a self, mut visit: impl FnMut(&'a Statement)) {
        self.body.iter().for_each(|statement| statement.visit(&mut visit));
    }

    pub fn visit_expressions<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        self.visit_statements(|statement| {
            statement.expressions().into_iter().for_each(|expr| expr.visit(&mut visit))
        });
    }

    /// Replaces each statement, innermost first, with those that `rewrite` adds to its block.
    pub fn rewrite(&mut self, mut rewrite: impl FnMut(Statement, &mut Block)) {
        fn block(statements: &mut Block, rewrite: &mut impl FnMut(Statement, &mut Block)) {
            for mut statement in std::mem::take(statements) {
                statement.blocks_mut().into_iter().for_each(|inner| block(inner, rewrite));
                rewrite(statement, statements);
            }
        }
        block(&mut self.body, &mut rewrite);
    }
}

impl Type {
    fn mentions<'a>(&'a self, names: &mut Vec<&'a str>) {
        match self {
            Self::Named(name) => names.push(name),
            Self::Pointer(of) | Self::Const(of) | Self::Array(of, _) => of.mentions(names),
            Self::Function { result, parameters } => {
                parameters.iter().chain([&**result]).for_each(|part| part.mentions(names))
            }
            Self::Union(fields) => fields.iter().for_each(|field| field.c_type.mentions(names)),
        }
    }
}

impl Item {
    /// Every name of a type, function or variable that it uses.
    pub fn mentions(&self) -> Vec<&str> {
        fn note<'a>(expr: &'a Expr, names: &mut Vec<&'a str>) {
            match expr {
                Expr::Global(name) => names.push(name),
                Expr::Type(c_type) | Expr::Cast(c_type, _) | Expr::Compound(c_type, _) => {
                    c_type.mentions(names)
                }
                _ => {}
            }
        }
        let mut names = Vec::new();
        let fields: &[Field] = match self {
            Self::Struct { fields, .. } => fields,
            Self::Static { variable, initialiser } => {
                initialiser.iter().for_each(|expr| expr.visit(&mut |expr| note(expr, &mut names)));
                std::slice::from_ref(variable)
            }
            Self::Function(function) => {
                function.result.mentions(&mut names);
                function.visit_expressions(|expr| note(expr, &mut names));
                &function.locals
            }
            _ => &[],
        };
        fields.iter().for_each(|field| field.c_type.mentions(&mut names));
        names
    }
}
