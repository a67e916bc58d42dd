//! Concatenations that can extend a string where it is, since `s := s + t` is `s +:= t`.

use super::places::{Places, is_same_value, variable_of};
use super::{Contents, EffectTable, Nesting, NodeKey, Usage, key};
use crate::hash::HashMap;
use crate::tree::{Expr, Kind, Operation, Program};

/// Each with the function of the runtime that is to do it.
pub fn find(
    program: &Program,
    nesting: &Nesting,
    usage: &Usage,
    contents: &Contents,
    effects: &EffectTable,
) -> HashMap<NodeKey, &'static str> {
    let mut appends = HashMap::default();
    for expr in nesting.units() {
        if let Kind::Assign { destination, source } = &expr.kind {
            let (mut chain, mut first) = (Vec::new(), &**source);
            while let Some((function, left)) = concatenation(first) {
                chain.push((first, function));
                first = left;
            }
            if matches!(&first.kind, Kind::Dereference(name) if is_same_value(name, destination)) {
                // What has been extended shares the elements of the name, so the operands that
                // follow it must leave those alone.
                let holds = contents.of(program.modes.without_ref(destination.mode));
                let shared = Places::within(variable_of(program, destination), &holds.borrowed);
                let disturbs = |(sum, _): &(&Expr, _)| {
                    effects.of_unit(sum.children()[1]).writes.overlaps(&shared, usage)
                };
                if !chain.iter().rev().skip(1).any(disturbs) {
                    appends.extend(chain.into_iter().map(|(sum, function)| (key(sum), function)));
                }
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
