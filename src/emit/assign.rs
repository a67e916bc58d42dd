//! Assignations, and copying the rows that a name must have to itself. RR 5.2.1

use super::heap::Object;
use super::row::{Row, extent};
use super::{Emitter, Made};
use crate::analysis::variable_of;
use crate::c::{self, Statement};
use crate::modes::{self, Mode, ModeId};
use crate::source::Span;
use crate::tree::{Expr, Kind, Operation};

impl Emitter<'_> {
    /// Yields the name, though that is of use only if `yields`.
    pub(super) fn assignation(
        &mut self,
        expr: &Expr,
        destination: &Expr,
        source: &Expr,
        yields: bool,
    ) -> c::Expr {
        let referent = self.modes.without_ref(expr.mode);
        let holds = self.analysis.contents.of(referent);
        if let (Kind::Generator(None), false) = (&destination.kind, holds.fixed_rows) {
            return self.new_with_value(destination, source);
        }
        let [mut name, value] =
            <[c::Expr; 2]>::try_from(self.operands(&[destination, source])).expect("two operands");
        if yields {
            name = self.keep(&self.temporary_name(destination), expr.mode, name);
        } else if holds.own_rows && name.any(&|part| self.may_collect_itself(part)) {
            name = self.temporary(&self.temporary_name(destination), expr.mode, Some(name));
        }
        if self.modes.is_fixed_row_name(expr.mode) {
            let row = self.named_row(destination, name.clone(), true);
            self.assign_elements(referent, row, value, self.at(expr.span));
        } else {
            let place = self.follow(destination, name.clone());
            let place = self.as_accessed(destination, place);
            self.store(referent, place, source, value, expr.span);
        }
        if let Some(variable) = variable_of(self.program, destination) {
            self.body.not_nil.forget(variable);
        }
        name
    }

    /// Nothing else can see a new name, so each field can be stored as soon as it is elaborated.
    fn new_with_value(&mut self, generator: &Expr, source: &Expr) -> c::Expr {
        let referent = self.modes.without_ref(generator.mode);
        let new = self.value(generator);
        let name = self.temporary(&self.new_name_word(referent), generator.mode, Some(new));
        let place = name.clone().pointee();
        let parts: Vec<(c::Expr, ModeId, &Expr)> = match &source.kind {
            Kind::StructDisplay(fields) => {
                let modes = self.modes[referent].parts().into_iter().enumerate();
                modes
                    .zip(fields)
                    .map(|((index, mode), field)| {
                        (self.field(place.clone(), referent, index), mode, field)
                    })
                    .collect()
            }
            _ => vec![(place, referent, source)],
        };
        for (place, mode, source) in parts {
            let value = self.value(source);
            self.store(mode, place, source, value, source.span);
        }
        name
    }

    /// Assigns the value of `source` to a place that holds a `referent`.
    pub(super) fn store(
        &mut self,
        referent: ModeId,
        place: c::Expr,
        source: &Expr,
        value: c::Expr,
        span: Span,
    ) {
        if self.analysis.contents.of(referent).fixed_rows {
            return self.assign_whole(referent, place, value, self.at(span));
        }
        let value = self.owned(referent, source, value);
        self.set(place, value);
    }

    /// The value of `source`, in a form that a name can keep.
    pub(super) fn owned(&mut self, referent: ModeId, source: &Expr, value: c::Expr) -> c::Expr {
        let is_flat_row = self
            .modes
            .as_row(referent)
            .is_some_and(|(_, element)| !self.analysis.contents.of(element).own_rows);
        let is_new = match &source.kind {
            Kind::Primitive { operation: Operation::Function { .. }, .. } | Kind::Stack(_) => true,
            Kind::RowDisplay { elements, .. } => elements.is_empty() || !self.is_constant(source),
            Kind::Dereference(_) => self.analysis.takes_snapshot(source),
            _ => false,
        };
        if (is_flat_row && is_new) || self.analysis.is_moved(source) {
            return value;
        }
        self.own(referent, value, self.at(source.span))
    }

    /// A copy of a value, as deep as the rows that a name of this mode has to itself.
    pub(super) fn own(&mut self, referent: ModeId, value: c::Expr, at: c::Expr) -> c::Expr {
        if !self.analysis.contents.of(referent).own_rows {
            return value;
        }
        if self.modes.as_row(referent).is_some() {
            return self.copy_row(
                referent,
                Row { descriptor: value, of: self.row_type(referent) },
                at,
            );
        }
        let function = self.helper(
            Made::Copy(referent, false),
            |emitter| format!("copy_{}", emitter.words(referent)),
            |emitter| {
                let value = emitter.parameter("value", referent);
                emitter.where_parameter();
                for (index, mode) in emitter.modes[referent].parts().into_iter().enumerate() {
                    let field = emitter.field(value.clone(), referent, index);
                    let copy = emitter.own(mode, field.clone(), emitter.here());
                    emitter.set(field, copy);
                }
                Some((emitter.c_type(referent), value))
            },
        );
        c::call(&function, vec![value, at])
    }

    fn has_ghost(&self, referent: ModeId) -> bool {
        matches!(self.modes[referent], Mode::Flex(_))
            && self.analysis.contents.of(referent).fixed_rows
    }

    fn is_empty(&self, row: &Row) -> c::Expr {
        let tests = (0..self.shape_of(row.of.mode).0)
            .map(|dimension| extent(&row.descriptor, dimension).binary("==", c::number(0)));
        tests.reduce(|any, test| any.binary("||", test)).unwrap_or_else(|| c::global("false"))
    }

    pub(super) fn copy_row(&mut self, referent: ModeId, row: Row, at: c::Expr) -> c::Expr {
        let function = self.helper(
            Made::Copy(referent, row.of.strided),
            |emitter| format!("copy_{}", emitter.row_words(row.of)),
            |emitter| {
                let original = emitter.row_parameter("row", row.of);
                emitter.where_parameter();
                if emitter.has_ghost(referent) {
                    // A ghost element never changes, so it can be shared.
                    emitter.push(Statement::If(
                        emitter.is_empty(&original),
                        vec![Statement::Return(Some(original.descriptor.clone()))],
                        Vec::new(),
                    ));
                }
                let new = emitter.new_row_like(referent, &original.descriptor);
                let copy = emitter.row_temporary("copy", emitter.row_type(referent), Some(new));
                let element = emitter.shape_of(referent).1;
                emitter.for_each_pair(&copy, &original, element, |emitter, place, value| {
                    let value = emitter.own(element, value, emitter.here());
                    emitter.set(place, value);
                });
                Some((emitter.row_c_type(copy.of), copy.descriptor))
            },
        );
        c::call(&function, vec![row.descriptor, at])
    }

    /// Transfers each element of `from` to its place in `to`, by `transfer` or as one block.
    fn for_each_pair(
        &mut self,
        to: &Row,
        from: &Row,
        element: ModeId,
        transfer: impl FnOnce(&mut Self, c::Expr, c::Expr),
    ) {
        if self.shape_of(to.of.mode).0 == 1
            && !to.of.strided
            && !from.of.strided
            && !self.analysis.contents.of(element).own_rows
        {
            let size = if element == modes::CHAR {
                c::number(1)
            } else {
                c::size_of(self.c_type(element))
            };
            let [target, source] = [to, from].map(|row| row.descriptor.clone().member("base"));
            return self.run(c::call(
                "a68_move",
                vec![target, source, extent(&to.descriptor, 0).times(size)],
            ));
        }
        self.for_each_element(to, |emitter, offsets| {
            let (place, value) =
                (emitter.element(to, offsets.clone()), emitter.element(from, offsets));
            transfer(emitter, place, value);
        });
    }

    /// Assigns to a field or an element. In Genie, a fixed row there takes any bounds if it is empty.
    fn assign_part(&mut self, referent: ModeId, place: c::Expr, value: c::Expr, at: c::Expr) {
        let replace = |emitter: &mut Self| {
            let value = emitter.own(referent, value.clone(), at.clone());
            emitter.set(place.clone(), value);
        };
        if !self.analysis.contents.of(referent).fixed_rows {
            replace(self);
        } else if matches!(self.modes[referent], Mode::Row { .. }) && !self.options.is_report() {
            let is_empty =
                self.is_empty(&Row { descriptor: place.clone(), of: self.row_type(referent) });
            let replaced = self.branch(replace);
            let assigned = self.branch(|emitter| emitter.assign_whole(referent, place, value, at));
            self.push(Statement::If(is_empty, replaced, assigned));
        } else {
            self.assign_whole(referent, place, value, at);
        }
    }

    /// Assigns to something that has fixed rows. RR 5.2.1.2.b
    fn assign_whole(&mut self, referent: ModeId, place: c::Expr, value: c::Expr, at: c::Expr) {
        if matches!(self.modes[referent], Mode::Row { .. }) {
            return self.assign_elements(
                referent,
                Row { descriptor: place, of: self.row_type(referent) },
                value,
                at,
            );
        }
        let function = self.helper(
            Made::Assign(referent, false),
            |emitter| format!("assign_{}", emitter.words(referent)),
            |emitter| {
                let c_type = emitter.c_type(referent).pointer();
                let place = emitter.raw_parameter("name", c_type, Some(Object::Pointer)).pointee();
                let value = emitter.parameter("value", referent);
                emitter.where_parameter();
                if emitter.has_ghost(referent) {
                    emitter.assign_over_ghost(referent, place, value);
                    return None;
                }
                for (index, mode) in emitter.modes[referent].parts().into_iter().enumerate() {
                    let [place, value] =
                        [&place, &value].map(|whole| emitter.field(whole.clone(), referent, index));
                    emitter.assign_part(mode, place, value, emitter.here());
                }
                None
            },
        );
        self.run(c::call(&function, vec![place.address(), value, at]));
    }

    pub(super) fn assign_elements(
        &mut self,
        referent: ModeId,
        row: Row,
        value: c::Expr,
        at: c::Expr,
    ) {
        let function = self.helper(
            Made::Assign(referent, row.of.strided),
            |emitter| format!("assign_{}", emitter.row_words(row.of)),
            |emitter| {
                let (dimensions, element) = emitter.shape_of(referent);
                let (name, value) = (
                    emitter.row_parameter("name", row.of),
                    emitter.row_parameter("value", emitter.row_type(referent)),
                );
                emitter.where_parameter();
                emitter.check_bounds(&name.descriptor, &value.descriptor, dimensions, false);
                emitter.for_each_pair(&name, &value, element, |emitter, place, value| {
                    emitter.assign_part(element, place, value, emitter.here())
                });
                None
            },
        );
        self.run(c::call(&function, vec![row.descriptor, value, at]));
    }

    /// The new elements start as variants of an old one, or of the ghost element, so their own
    /// bounds must match its. RR 5.2.1.2.b, case C
    fn assign_over_ghost(&mut self, referent: ModeId, place: c::Expr, value: c::Expr) {
        let (of, element) = (self.row_type(referent), self.shape_of(referent).1);
        let source = Row { descriptor: value.clone(), of };
        let model = place.clone().member("base");
        let unconstrained = model.clone().binary("==", c::global("NULL"));
        let copied = self.branch(|emitter| {
            let copy = emitter.own(referent, value.clone(), emitter.here());
            emitter.set(place.clone(), copy);
        });
        let matched = self.branch(|emitter| {
            let new = emitter.new_row_like(referent, &value);
            let new = emitter.row_temporary("row", of, Some(new));
            let fill = c::call(
                &emitter.filler(referent),
                vec![new.descriptor.clone(), model.pointee(), emitter.here()],
            );
            emitter.run(fill);
            emitter.for_each_pair(&new, &source, element, |emitter, place, value| {
                emitter.assign_part(element, place, value, emitter.here())
            });
            emitter.set(place.clone(), new.descriptor);
        });
        self.push(Statement::If(unconstrained, copied, matched));
    }
}
