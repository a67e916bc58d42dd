//! Row displays that can be on the stack, being short arguments that the routine does not keep.

use super::escape::{RETURNED, Reach};
use super::{Contents, Nesting, NodeKey, key};
use crate::hash::HashSet;
use crate::modes;
use crate::tree::{Expr, Kind, Program};

const MOST_ELEMENTS: usize = 16;

/// The arguments that might be, each with its position.
pub fn candidates(call: &Expr) -> impl Iterator<Item = (usize, &Expr)> {
    let arguments = match &call.kind {
        Kind::Call { arguments, .. } => &arguments[..],
        _ => &[],
    };
    arguments.iter().enumerate().filter(|(_, argument)| {
        argument.mode != modes::STRING
            && matches!(&argument.kind, Kind::RowDisplay { elements, .. }
                if (1..=MOST_ELEMENTS).contains(&elements.len()))
    })
}

pub fn find(
    program: &Program,
    nesting: &Nesting,
    contents: &Contents,
    reach: &Reach,
) -> HashSet<NodeKey> {
    let mut found = HashSet::default();
    for expr in nesting.units() {
        for (position, display) in candidates(expr) {
            // The collector does not look into the stack.
            let is_plain = !contents.of(display.children()[0].mode).pointers;
            if is_plain && reach.parameter_level(program, expr.children()[0], position) > RETURNED {
                found.insert(key(display));
            }
        }
    }
    found
}
