//! gcc lets `{0}` stand for any structure only where no other braces are round it. Elsewhere it
//! warns if the first member has parts of its own, so such a value is given a name.

use super::Emitter;
use crate::c::{self, Expr, Field, Function, Local, Statement, Type};
use crate::modes::{Mode, ModeId};

impl Emitter<'_> {
    /// The zero of a mode whose C type is a structure.
    pub(super) fn zeroes(&mut self, mode: ModeId, c_type: Type) -> Expr {
        if !self.starts_with_scalar(mode) && !self.deep_zeroes.contains(&c_type) {
            self.deep_zeroes.push(c_type.clone());
        }
        Expr::Compound(c_type, vec![c::number(0)])
    }

    fn starts_with_scalar(&self, mode: ModeId) -> bool {
        match &self.modes[mode] {
            Mode::Row { .. }
            | Mode::Flex(_)
            | Mode::Ref(_)
            | Mode::Proc { .. }
            | Mode::Union(_) => true,
            Mode::Struct(_) => {
                let first = self.modes.fields(mode)[0].1;
                match self.modes[first] {
                    Mode::Ref(_) => !self.modes.is_fixed_row_name(first),
                    Mode::Bool | Mode::Char => true,
                    Mode::Int(size) | Mode::Real(size) | Mode::Bits(size) => size <= 0,
                    _ => false,
                }
            }
            _ => false,
        }
    }

    pub(super) fn name_inner_zeroes(&self, function: &mut Function) {
        let first = function.locals.len();
        let mut types: Vec<Type> = Vec::new();
        let mut name = |part: &mut Expr| {
            if let Expr::Compound(c_type, parts) = part
                && parts[..] == [c::number(0)]
                && self.deep_zeroes.contains(c_type)
            {
                let known = types.iter().position(|known| known == c_type);
                let index = known.unwrap_or(types.len());
                types.extend(known.is_none().then(|| c_type.clone()));
                *part = Expr::Local(Local::numbered(first + index));
            }
        };
        function.rewrite(|mut statement, block| {
            statement.expressions_mut().into_iter().for_each(|it| within_braces(it, &mut name));
            block.push(statement);
        });
        let zeroes = || Some(Expr::List(vec![c::number(0)]));
        let declare = |index| Statement::Declare(Local::numbered(first + index), zeroes());
        function.body.splice(..0, (0..types.len()).map(declare));
        function
            .locals
            .extend(types.into_iter().map(|c_type| Field { name: "empty".into(), c_type }));
    }
}

fn within_braces(expr: &mut Expr, change: &mut impl FnMut(&mut Expr)) {
    let has_braces = matches!(expr, Expr::List(_) | Expr::Compound(..));
    for part in expr.children_mut() {
        if has_braces { part.change(change) } else { within_braces(part, change) }
    }
}
