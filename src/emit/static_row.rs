//! A row variable as a static array, and a constant descriptor of it.

use super::binding::Static;
use super::{Emitter, Made, names};
use crate::analysis::StaticRow;
use crate::c::{self, Field};
use crate::tree::{BindingId, Expr, Kind};

impl Emitter<'_> {
    pub(super) fn declare_static_row(&mut self, binding: BindingId, row: &StaticRow) {
        let wanted = names::snake(&self.program[binding].name);
        self.once(
            Made::Static(binding),
            |_| wanted,
            |emitter, name| {
                let mode = emitter.stored_mode(binding);
                let count = row.bounds.iter().map(|bounds| bounds.extent()).product::<i128>();
                let array = emitter.c_type(emitter.shape_of(mode).1).array(count.try_into().ok());
                let values = emitter.first_elements(row).map(|elements| {
                    c::Expr::List(elements.iter().filter_map(|it| emitter.constant(it)).collect())
                });
                let elements =
                    emitter.globals.claim(&format!("{}_elements", name.trim_end_matches('_')));
                let descriptor =
                    emitter.descriptor(mode, c::Expr::Global(elements.clone()), &row.bounds);
                let c_type = emitter.storage_type(binding);
                let c_type = emitter.alias(binding, &c_type).unwrap_or(c_type).constant();
                let origin = emitter.origin(emitter.program[binding].span);
                for (name, c_type, initialiser) in
                    [(elements, array, values), (name.clone(), c_type, Some(descriptor))]
                {
                    let variable = Field { name: name.made_for(origin), c_type };
                    emitter.statics.push(Static {
                        comment: None,
                        variable,
                        initialiser,
                        contents: None,
                    });
                }
                emitter.stable_statics.insert(name.clone());
            },
        );
    }

    /// The elements of its source, if they can be the array's initialiser.
    pub(super) fn first_elements<'e>(&self, row: &StaticRow<'e>) -> Option<&'e [Expr]> {
        let source = row.source.filter(|source| self.is_constant(source))?;
        let Kind::RowDisplay { extents, elements } = &source.kind else { return None };
        let declared = row.bounds.iter().map(|bounds| (bounds.lower, bounds.upper));
        declared.eq(extents.iter().map(|&extent| (1, extent as i128))).then_some(elements)
    }
}
