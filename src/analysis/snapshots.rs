//! Which dereferencings must copy. A value is a snapshot (RR 6.2.2), but it can borrow the rows of
//! its name for as long as nothing assigns to them.

use super::escape::{FOREVER, RETURNED, Reach};
use super::places::{Places, variable_of};
use super::{Contents, EffectTable, Nesting, NodeKey, Usage, key};
use crate::tree::{BindingId, Expr, Kind, Phrase, Program, Role, Series};
use std::collections::HashSet;

/// What may be assigned to while a value is in use.
#[derive(Clone, Default)]
struct Hazard {
    writes: Places,
    /// The value is kept, and no one can say for how long.
    kept: bool,
}

impl Hazard {
    fn kept() -> Self {
        Self { writes: Places::default(), kept: true }
    }

    fn and(&self, writes: &Places) -> Self {
        let mut both = self.clone();
        both.writes.add(writes);
        both
    }
}

struct Walk<'a> {
    program: &'a Program,
    nesting: &'a Nesting,
    usage: &'a Usage,
    contents: &'a Contents<'a>,
    reach: &'a Reach,
    effects: &'a EffectTable,
    /// Dereferencings that are the last that will ever be done with their variable.
    last_uses: HashSet<NodeKey>,
    snapshots: HashSet<NodeKey>,
}

pub fn find(
    program: &Program,
    nesting: &Nesting,
    usage: &Usage,
    contents: &Contents,
    reach: &Reach,
    effects: &EffectTable,
) -> HashSet<NodeKey> {
    let mut walk = Walk {
        program,
        nesting,
        usage,
        contents,
        reach,
        effects,
        last_uses: HashSet::new(),
        snapshots: HashSet::new(),
    };
    for (routine, body) in nesting.bodies(program) {
        let yields_shape =
            routine.is_some_and(|routine| matches!(program[routine].role, Role::Bounds(_)));
        walk.expr(body, &if yields_shape { Hazard::default() } else { Hazard::kept() });
    }
    walk.snapshots
}

impl Walk<'_> {
    fn expr(&mut self, expr: &Expr, hazard: &Hazard) {
        let brief = Hazard::default();
        let hazard = if self.may_carry_rows(expr) { hazard } else { &brief };
        let own = &self.effects.of_operation(expr).writes;
        match &expr.kind {
            Kind::Dereference(name) => {
                self.dereference(expr, name, hazard);
                self.expr(name, &brief);
            }
            Kind::Row(of)
                if self
                    .program
                    .modes
                    .as_row(expr.mode)
                    .is_some_and(|(dimensions, _)| dimensions == 1) =>
            {
                self.expr(of, &Hazard::kept())
            }
            Kind::RowDisplay { elements, .. } => {
                elements.iter().for_each(|element| self.expr(element, &Hazard::kept()))
            }
            Kind::Unite(_)
            | Kind::Row(_)
            | Kind::Select { .. }
            | Kind::Slice { .. }
            | Kind::StructDisplay(_) => {
                self.parts(expr, own, |_, _| hazard.clone());
            }
            Kind::Assign { destination, source } => {
                self.expr(destination, &brief);
                self.expr(source, &self.assigned(destination.mode, own));
            }
            Kind::Call { callee, .. } => self.parts(expr, own, |walk, index| {
                match index
                    .checked_sub(1)
                    .map(|position| walk.reach.parameter_level(walk.program, callee, position))
                {
                    Some(FOREVER) => Hazard::kept(),
                    Some(RETURNED) => hazard.clone(),
                    _ => Hazard::default(),
                }
            }),
            // Bounds are in the descriptor, which is a copy in any case.
            Kind::Primitive { operation, operands } if operation.is_enquiry() => {
                operands.iter().for_each(|operand| self.expr(operand, &brief))
            }
            Kind::Series(series) => self.series(expr, series, hazard),
            Kind::If { .. } | Kind::Case { .. } | Kind::Conformity { .. } => {
                self.choice(expr, hazard)
            }
            // The runtime keeps no row, but it may keep a routine.
            _ => {
                let parts = expr.children();
                self.parts(expr, own, |walk, index| Hazard {
                    kept: walk.contents.of(parts[index].mode).routines,
                    ..Hazard::default()
                });
            }
        }
    }

    /// A routine carries the rows that it captures.
    fn may_carry_rows(&self, expr: &Expr) -> bool {
        let holds = self.contents.of(expr.mode);
        holds.rows || holds.routines
    }

    fn dereference(&mut self, expr: &Expr, name: &Expr, hazard: &Hazard) {
        let holds = self.contents.of(self.program.modes.without_ref(name.mode));
        let borrowed = Places::within(variable_of(self.program, name), &holds.borrowed);
        if holds.own_rows
            && !self.last_uses.contains(&key(expr))
            && (hazard.kept || borrowed.overlaps(&hazard.writes, self.usage))
        {
            self.snapshots.insert(key(expr));
        }
    }

    /// Each part is in use while the later ones are elaborated, during the operation, and then as
    /// `after` says.
    fn parts(&mut self, expr: &Expr, operation: &Places, after: impl Fn(&Self, usize) -> Hazard) {
        let mut later = operation.clone();
        for (index, part) in expr.children().into_iter().enumerate().rev() {
            let hazard = if self.may_carry_rows(part) {
                after(self, index).and(&later)
            } else {
                Hazard::default()
            };
            self.expr(part, &hazard);
            later.add(&self.effects.of_unit(part).writes);
        }
    }

    /// The source of an assignation that writes to `destination`.
    fn assigned(&self, name_mode: crate::modes::ModeId, destination: &Places) -> Hazard {
        let modes = &self.program.modes;
        let referent = modes.without_ref(name_mode);
        // Adjacent elements are moved as a block, which allows for overlap.
        let moved = modes.as_row(referent).is_some_and(|(dimensions, element)| {
            dimensions == 1 && !self.contents.of(element).rows
        }) && !self.usage.is_strided(modes, name_mode);
        Hazard {
            writes: if moved { Places::default() } else { destination.clone() },
            kept: self.contents.of(referent).shared_rows || self.contents.of(referent).routines,
        }
    }

    /// A value that is ascribed to a constant, in a range that does `writes`.
    fn ascribed(&self, binding: BindingId, writes: &Places) -> Hazard {
        let facts = self.nesting.binding(binding);
        let kept = self.reach.level(binding) < facts.depth
            || (facts.captured && facts.region == super::nesting::ONCE);
        Hazard { writes: writes.clone(), kept }
    }

    fn choice(&mut self, expr: &Expr, hazard: &Hazard) {
        let mut enquiry = Hazard::default();
        if let Kind::Conformity { cases, .. } = &expr.kind {
            for (binding, unit) in cases.iter().filter_map(|case| Some((case.binding?, &case.unit)))
            {
                let ascribed = self.ascribed(binding, &self.effects.of_unit(unit).writes);
                enquiry =
                    Hazard { kept: enquiry.kept || ascribed.kept, ..enquiry.and(&ascribed.writes) };
            }
        }
        self.expr(expr.children()[0], &enquiry);
        expr.branches().into_iter().for_each(|branch| self.expr(branch, hazard));
    }

    fn series(&mut self, expr: &Expr, series: &Series, hazard: &Hazard) {
        self.note_last_uses(expr, series);
        self.expr(&series.result, hazard);
        // No declaration follows a label, so what comes after one is all that can run after it.
        let mut later = self.effects.of_unit(&series.result).writes.clone();
        for phrase in series.phrases.iter().rev() {
            match phrase {
                Phrase::Exit(unit) => self.expr(unit, hazard),
                Phrase::Identity { binding, source } => {
                    self.expr(source, &self.ascribed(*binding, &later))
                }
                Phrase::Variable { binding, shape, source } => {
                    shape.iter().for_each(|shape| self.expr(shape, &Hazard::default()));
                    source.iter().for_each(|source| {
                        self.expr(
                            source,
                            &self.assigned(self.program[*binding].mode, &Places::default()),
                        )
                    });
                }
                _ => {
                    phrase.units().into_iter().for_each(|unit| self.expr(unit, &Hazard::default()))
                }
            }
            phrase
                .units()
                .into_iter()
                .for_each(|unit| later.add(&self.effects.of_unit(unit).writes));
        }
    }

    /// A range that yields the value of one of its own variables can give that variable's rows away.
    fn note_last_uses(&mut self, expr: &Expr, series: &Series) {
        let dying = series.phrases.iter().filter_map(|phrase| match phrase {
            Phrase::Variable { binding, .. } => Some(*binding),
            _ => None,
        });
        let outlives = |variable| {
            let facts = self.nesting.binding(variable);
            self.reach.outlives_range(variable, self.nesting)
                || self.reach.captor_outlives_range(variable, self.nesting)
                || (facts.captured && facts.region == super::nesting::ONCE)
        };
        let dying: HashSet<BindingId> = dying.filter(|&variable| !outlives(variable)).collect();
        let mut waiting = if dying.is_empty() || !self.contents.of(expr.mode).rows {
            Vec::new()
        } else {
            expr.branches()
        };
        while let Some(branch) = waiting.pop() {
            match &branch.kind {
                Kind::Dereference(name)
                    if variable_of(self.program, name)
                        .is_some_and(|variable| dying.contains(&variable)) =>
                {
                    self.last_uses.insert(key(branch));
                }
                _ => waiting.extend(branch.branches()),
            }
        }
    }
}
