//! Concatenations that can extend a string where it is, since `s := s + t` is `s +:= t`.

use super::places::is_same_value;
use super::{Nesting, NodeKey, key};
use crate::hash::HashMap;
use crate::tree::{Expr, Kind, Operation, Program};

/// Each with the function of the runtime that is to do it.
pub fn find(program: &Program, nesting: &Nesting) -> HashMap<NodeKey, &'static str> {
    let mut appends = HashMap::default();
    for expr in nesting.units(program) {
        if let Kind::Assign { destination, source } = &expr.kind {
            let (mut chain, mut first) = (Vec::new(), &**source);
            while let Some((function, left)) = concatenation(first) {
                chain.push((key(first), function));
                first = left;
            }
            if matches!(&first.kind, Kind::Dereference(name) if is_same_value(name, destination)) {
                appends.extend(chain);
            }
        }
    }
    appends
}

fn concatenation(expr: &Expr) -> Option<(&'static str, &Expr)> {
    let Kind::Primitive { operation: Operation::Function { symbol, .. }, operands } = &expr.kind
    else {
        return None;
    };
    match &**symbol {
        "a68_concat" => Some(("a68_append", &operands[0])),
        "a68_concat_char" => Some(("a68_append_char", &operands[0])),
        _ => None,
    }
}
