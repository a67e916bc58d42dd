//! Sums of three or more strings, such as `a + ", " + b`, which can be made in one allocation.

use super::places::Places;
use super::{EffectTable, Nesting, NodeKey, Usage, key};
use crate::hash::{HashMap, HashSet};
use crate::modes;
use crate::tree::{Expr, Kind, Operation};

/// The parts are in an array on the stack. A longer sum is made in stages.
const MOST_PARTS: usize = 16;

/// Each sum with its parts, which are strings and characters.
pub fn find<'a>(
    nesting: &Nesting<'a>,
    usage: &Usage,
    effects: &EffectTable,
    appends: &HashMap<NodeKey, &'static str>,
) -> HashMap<NodeKey, Vec<&'a Expr>> {
    let characters = Places::within(None, &[modes::CHAR].into()).in_any_variable();
    let terms_of = |sum: &'a Expr| terms(sum).filter(|_| !appends.contains_key(&key(sum)));
    let (mut joins, mut absorbed) = (HashMap::default(), HashSet::default());
    for sum in nesting.units() {
        let Some((mut first, last)) = terms_of(sum).filter(|_| !absorbed.contains(&key(sum)))
        else {
            continue;
        };
        let mut parts = vec![last];
        // The earlier parts may borrow the characters of a name until the last is elaborated.
        while parts.len() + 1 < MOST_PARTS
            && !effects.of_unit(parts[parts.len() - 1]).writes.overlaps(&characters, usage)
            && let Some((left, right)) = terms_of(first)
        {
            absorbed.insert(key(first));
            parts.push(right);
            first = left;
        }
        if parts.len() > 1 {
            parts.push(first);
            parts.reverse();
            joins.insert(key(sum), parts);
        }
    }
    joins
}

fn terms(sum: &Expr) -> Option<(&Expr, &Expr)> {
    let Kind::Primitive { operation: Operation::Function { symbol, .. }, operands } = &sum.kind
    else {
        return None;
    };
    let sums = ["a68_concat", "a68_concat_char", "a68_char_concat", "a68_char_concat_char"];
    sums.contains(&&**symbol).then(|| (&operands[0], &operands[1]))
}
