//! Which dereferencings must copy. A value is a snapshot (RR 6.2.2), but it can borrow the rows of
//! its name for as long as nothing assigns to them.

use super::escape::{FOREVER, RETURNED, Reach};
use super::nesting::known_routine;
use super::places::{Places, variable_of};
use super::{Contents, EffectTable, Nesting, NodeKey, Usage, key};
use crate::hash::{HashMap, HashSet};
use crate::modes::ModeId;
use crate::tree::{
    BindingId, BindingKind, Expr, Kind, Parts, Phrase, Program, Role, RoutineId, Series,
};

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

#[derive(Default)]
pub struct Snapshots {
    pub certain: HashSet<NodeKey>,
    /// Those of them whose value is kept, rather than being in use while the row changes.
    pub kept: HashSet<NodeKey>,
    /// Arguments that need copying only if they overlap the names at these other positions.
    pub if_overlapping: HashMap<NodeKey, Vec<usize>>,
}

struct Walk<'a> {
    program: &'a Program,
    nesting: &'a Nesting<'a>,
    usage: &'a Usage,
    contents: &'a Contents<'a>,
    reach: &'a Reach,
    effects: &'a EffectTable,
    /// Dereferencings that are the last that will ever be done with their variable.
    last_uses: HashSet<NodeKey>,
    snapshots: Snapshots,
    /// For a routine and a mode of element, the parameters through which alone it assigns to such.
    channels: HashMap<(RoutineId, ModeId), Option<Vec<usize>>>,
}

pub fn find(
    program: &Program,
    nesting: &Nesting,
    usage: &Usage,
    contents: &Contents,
    reach: &Reach,
    effects: &EffectTable,
) -> Snapshots {
    let mut walk = Walk {
        program,
        nesting,
        usage,
        contents,
        reach,
        effects,
        last_uses: HashSet::default(),
        snapshots: Snapshots::default(),
        channels: HashMap::default(),
    };
    for (routine, body) in nesting.bodies(program) {
        let yields_shape =
            routine.is_some_and(|routine| matches!(program[routine].role, Role::Bounds(_)));
        walk.expr(body, &if yields_shape { Hazard::default() } else { Hazard::kept() });
    }
    walk.snapshots
}

/// Every dereferencing that has a row to copy.
pub fn everywhere(program: &Program, nesting: &Nesting, contents: &Contents) -> Snapshots {
    let has_rows = |unit: &&Expr| matches!(&unit.kind, Kind::Dereference(name) if contents.of(program.modes.without_ref(name.mode)).own_rows);
    Snapshots {
        certain: nesting.units().filter(has_rows).map(key).collect(),
        ..Snapshots::default()
    }
}

impl Walk<'_> {
    fn expr(&mut self, expr: &Expr, hazard: &Hazard) {
        let brief = Hazard::default();
        let hazard = if self.contents.may_carry_rows(expr.mode) { hazard } else { &brief };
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
            Kind::Call { callee, arguments } => self.call(expr, callee, arguments, hazard),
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

    fn call(&mut self, call: &Expr, callee: &Expr, arguments: &[Expr], hazard: &Hazard) {
        let level = |walk: &Self, position: usize| {
            walk.reach.parameter_level(walk.program, callee, position)
        };
        self.parts(call, &self.effects.of_operation(call).writes, |walk, index| {
            match index.checked_sub(1).map(|position| level(walk, position)) {
                Some(FOREVER) => Hazard::kept(),
                Some(RETURNED) => hazard.clone(),
                _ => Hazard::default(),
            }
        });
        let Some(routine) = known_routine(self.program, callee) else { return };
        let mut later = Places::default();
        for (position, argument) in arguments.iter().enumerate().rev() {
            if ![FOREVER, RETURNED].contains(&level(self, position)) {
                self.defer_to_run_time(routine, argument, &later);
            }
            later.add(&self.effects.of_unit(argument).writes);
        }
    }

    /// A row that is passed beside the name of another, as in `add (a[i, ], a[j, ])`, is seldom
    /// the same row, and comparing addresses is cheaper than copying.
    fn defer_to_run_time(&mut self, routine: RoutineId, argument: &Expr, later: &Places) {
        let Kind::Dereference(name) = &argument.kind else { return };
        let modes = &self.program.modes;
        let Some((_, element)) = modes.as_row(argument.mode) else { return };
        let holds = self.contents.of(modes.without_ref(name.mode));
        let borrowed = Places::within(None, &holds.borrowed);
        let variable = Places::within(variable_of(self.program, name), &holds.borrowed);
        if self.contents.of(element).rows
            || self.usage.has_processes
            || variable.overlaps(later, self.usage)
            || !self.snapshots.certain.contains(&key(argument))
        {
            return;
        }
        if !self.channels.contains_key(&(routine, element)) {
            self.channels.insert((routine, element), self.find_channels(routine, &borrowed));
        }
        if let Some(positions) = self.channels[&(routine, element)].clone() {
            self.snapshots.certain.remove(&key(argument));
            self.snapshots.if_overlapping.insert(key(argument), positions);
        }
    }

    fn find_channels(&self, routine: RoutineId, cells: &Places) -> Option<Vec<usize>> {
        let (text, anywhere) = (&self.program[routine], cells.in_any_variable());
        let (mut positions, mut waiting) = (Vec::new(), vec![&text.body]);
        while let Some(expr) = waiting.pop() {
            waiting.extend(expr.children());
            if !self.effects.of_operation(expr).writes.overlaps(&anywhere, self.usage) {
                continue;
            }
            let mut name = match &expr.kind {
                Kind::Assign { destination, .. } => &**destination,
                Kind::Update { operands, target, .. } => &operands[*target],
                _ => return None,
            };
            while let Some(whole) = name.whole() {
                name = whole;
            }
            let Kind::Identifier(root) = name.kind else { return None };
            let is_local = self.program[root].kind == BindingKind::Variable
                && self.nesting.owner(root) == Some(routine);
            if !is_local {
                let (_, element) = self
                    .program
                    .modes
                    .referent(name.mode)
                    .and_then(|row| self.program.modes.as_row(row))?;
                if !self.program.modes.is_fixed_row_name(name.mode)
                    || self.contents.of(element).rows
                {
                    return None;
                }
                positions.push(text.parameters.iter().position(|&parameter| parameter == root)?);
            }
        }
        positions.sort_unstable();
        positions.dedup();
        Some(positions)
    }

    fn dereference(&mut self, expr: &Expr, name: &Expr, hazard: &Hazard) {
        let holds = self.contents.of(self.program.modes.without_ref(name.mode));
        let borrowed = Places::within(variable_of(self.program, name), &holds.borrowed);
        if holds.own_rows
            && !self.last_uses.contains(&key(expr))
            && (hazard.kept || borrowed.overlaps(&hazard.writes, self.usage))
        {
            self.snapshots.certain.insert(key(expr));
            self.snapshots.kept.extend(hazard.kept.then(|| key(expr)));
        }
    }

    /// Each part is in use while the later ones are elaborated, during the operation, and then as
    /// `after` says.
    fn parts(&mut self, expr: &Expr, operation: &Places, after: impl Fn(&Self, usize) -> Hazard) {
        let mut later = operation.clone();
        for (index, part) in expr.children().into_iter().enumerate().rev() {
            let hazard = if self.contents.may_carry_rows(part.mode) {
                after(self, index).and(&later)
            } else {
                Hazard::default()
            };
            self.expr(part, &hazard);
            later.add(&self.effects.of_unit(part).writes);
        }
    }

    /// The source of an assignation that writes to `destination`.
    fn assigned(&self, name_mode: ModeId, destination: &Places) -> Hazard {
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
            Parts::new()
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
