//! Appending to a row. The language has no operator for it, so programs write
//!
//! ```algol68
//! [UPB a + 1] INT longer; longer[: UPB a] := a; longer[UPB longer] := x; a := longer
//! ```
//!
//! which copies `a` twice. If nothing is assigned to the part that came from `a`, then `longer` can
//! be `a`'s own elements and some spare room after them, and neither copy is needed.

use super::places::is_same_value;
use super::{Contents, EffectTable, Nesting, NodeKey, key};
use crate::hash::{HashMap, HashSet};
use crate::tree::{BindingId, Expr, Indexer, Kind, Operation, Phrase, Program, Series};

#[derive(Clone, Copy)]
pub struct Growth<'a> {
    /// The row that the new one starts with.
    pub start: &'a Expr,
    /// Whether elements may be assigned to afterwards, so that no value may share the storage.
    pub is_mutable: bool,
}

#[derive(Default)]
pub struct Growths<'a> {
    /// By the shape of the longer row.
    pub rows: HashMap<NodeKey, Growth<'a>>,
    /// The assignations of the start, which growing has already done.
    pub done: HashSet<NodeKey>,
    /// The dereferencings that need no copy.
    pub moved: HashSet<NodeKey>,
}

struct Finder<'a, 'b> {
    program: &'a Program,
    contents: &'b Contents<'a>,
    effects: &'b EffectTable,
    nesting: &'b Nesting<'b>,
    found: Growths<'a>,
}

pub fn find<'a>(
    program: &'a Program,
    nesting: &Nesting<'a>,
    contents: &Contents<'a>,
    effects: &EffectTable,
) -> Growths<'a> {
    let mut finder = Finder { program, contents, effects, nesting, found: Growths::default() };
    for expr in nesting.units() {
        if let Kind::Series(series) = &expr.kind {
            (0..series.phrases.len()).for_each(|index| _ = finder.idiom(series, index));
        }
    }
    finder.found
}

/// A row variable that may be the longer one.
struct Longer<'a> {
    variable: BindingId,
    lower: &'a Expr,
    upper: &'a Expr,
}

impl<'a> Finder<'a, '_> {
    /// Notes the idiom, if it starts at this phrase.
    fn idiom(&mut self, series: &'a Series, index: usize) -> Option<()> {
        let Phrase::Variable { binding, shape: Some(shape), source: None } = &series.phrases[index]
        else {
            return None;
        };
        let longer = self.longer(*binding, shape)?;
        let mut units = units_from(series, index + 1);
        let first = units.next()??;
        let (start, last_copied) = longer.start(first)?;
        let mut mentions = longer.mentions(first);
        let last = loop {
            let unit = units.next()??;
            mentions += longer.mentions(unit);
            match longer.assigned_after(unit, last_copied) {
                Some(source) if self.effects.of_unit(source).writes.is_empty() => {}
                _ => break unit,
            }
        };
        (mentions == self.nesting.binding(*binding).mentions).then_some(())?;
        let is_mutable = self.handing_over(&longer, last, start)?;
        self.found.rows.insert(key(shape), Growth { start, is_mutable });
        self.found.done.insert(key(first));
        self.found.moved.insert(key(start));
        Some(())
    }

    fn longer(&self, variable: BindingId, shape: &'a Expr) -> Option<Longer<'a>> {
        let Kind::NewRow { bounds, element: None } = &shape.kind else { return None };
        let [(lower, upper)] = &bounds[..] else { return None };
        let element = self.contents.of(self.program.modes.as_row(shape.mode)?.1);
        let is_simple = !element.own_rows && !element.routines;
        (is_simple && self.effects.of_unit(shape).is_invisible()).then_some(Longer {
            variable,
            lower,
            upper,
        })
    }

    /// If the unit yields the longer row or gives it to a flexible name, yields whether its
    /// elements can then be assigned to.
    fn handing_over(&mut self, longer: &Longer, unit: &Expr, start: &Expr) -> Option<bool> {
        let Kind::Assign { destination, source } = &unit.kind else {
            return longer.is_value(unit).then_some(false);
        };
        let modes = &self.program.modes;
        let is_plain = is_same_value(destination, destination) && longer.mentions(destination) == 0;
        (is_plain && longer.is_value(source) && !modes.is_fixed_row_name(unit.mode))
            .then_some(())?;
        let is_mutable = self.contents.of(modes.without_ref(unit.mode)).own_rows;
        let is_own =
            matches!(&start.kind, Kind::Dereference(name) if is_same_value(name, destination));
        (is_own || !is_mutable).then_some(())?;
        self.found.moved.insert(key(source));
        Some(is_mutable)
    }
}

/// The phrases from `index` on, with None for each that is not a unit.
fn units_from(series: &Series, index: usize) -> impl Iterator<Item = Option<&Expr>> {
    let phrases = series.phrases[index..].iter().filter(|it| !matches!(it, Phrase::Comment(_)));
    let units =
        phrases.map(|phrase| if let Phrase::Unit(unit) = phrase { Some(unit) } else { None });
    units.chain([Some(&series.result)]).map(|unit| {
        unit.map(|unit| if let Kind::Void(voided) = &unit.kind { &**voided } else { unit })
    })
}

impl Longer<'_> {
    fn is_name(&self, name: &Expr) -> bool {
        match &name.kind {
            Kind::Unflex(flexible) => self.is_name(flexible),
            kind => matches!(kind, Kind::Identifier(binding) if *binding == self.variable),
        }
    }

    fn is_value(&self, row: &Expr) -> bool {
        matches!(&row.kind, Kind::Dereference(name) if self.is_name(name))
    }

    fn mentions(&self, expr: &Expr) -> usize {
        let own = matches!(expr.kind, Kind::Identifier(binding) if binding == self.variable);
        usize::from(own) + expr.children().iter().map(|part| self.mentions(part)).sum::<usize>()
    }

    /// For `longer[indexer] := source`.
    fn assignation<'e>(&self, unit: &'e Expr) -> Option<(&'e Indexer, &'e Expr)> {
        let Kind::Assign { destination, source } = &unit.kind else { return None };
        let Kind::Slice { of, indexers } = &destination.kind else { return None };
        (self.is_name(of) && self.mentions(source) == 0).then(|| (&indexers[0], &**source))
    }

    /// For `longer[: to] := start`, yields `start` and `to`.
    fn start<'e>(&self, unit: &'e Expr) -> Option<(&'e Expr, &'e Expr)> {
        let (Indexer::Trim { from, to: Some(to), at }, start) = self.assignation(unit)? else {
            return None;
        };
        let is_from_first = from.as_ref().is_none_or(|from| is_same_value(from, self.lower));
        let mut parts = [start, to].into_iter().chain(at.as_deref());
        (is_from_first && parts.all(|part| is_same_value(part, part))).then_some((start, to))
    }

    /// The source of an assignation to elements that come after the one numbered `last`.
    fn assigned_after<'e>(&self, unit: &'e Expr, last: &Expr) -> Option<&'e Expr> {
        let (first, source) = match self.assignation(unit)? {
            (Indexer::Subscript(index), source) => (index, source),
            (Indexer::Trim { from: Some(from), to: None, at: None }, source) => (&**from, source),
            _ => return None,
        };
        // The runtime shares elements only with a row that is longer, so its last is a new one.
        let is_after = is_same_value(first, self.upper)
            || match &first.kind {
                Kind::Primitive { operation: Operation::Upb, operands } => {
                    operands.len() == 1 && self.is_value(&operands[0])
                }
                Kind::Primitive { operation, operands } => {
                    operation.symbol().is_some_and(|symbol| &**symbol == "a68_add")
                        && is_same_value(&operands[0], last)
                        && operands[1].as_int() > Some(0)
                }
                _ => false,
            };
        is_after.then_some(source)
    }
}
