//! A mode indication whose mode has no C type of that name becomes a `typedef`.

use super::{Emitter, Made, names};
use crate::c::{self, Field, Item, Type};
use crate::tree::BindingId;

/// Each with its comment.
#[derive(Default)]
pub struct Aliases(Vec<(c::Name, Field)>);

impl Aliases {
    pub fn items(&self) -> impl Iterator<Item = Item> {
        self.0.iter().map(|(comment, alias)| Item::Alias(comment.clone(), alias.clone()))
    }
}

impl Emitter<'_> {
    /// The name for the type of a binding, if its declarer gives it one.
    pub(super) fn alias(&mut self, binding: BindingId, c_type: &Type) -> Option<Type> {
        let indicant = self.program[binding].declarer.as_ref()?;
        let wanted = names::camel(&names::snake(&indicant.name));
        let is_named_so = self.modes.name(self.modes.deflex(indicant.mode)) == Some(&indicant.name)
            && matches!(c_type, Type::Named(name) if !name.starts_with("a68_"));
        if is_named_so || *c_type != self.c_type(indicant.mode) {
            return None;
        }
        Some(Type::Named(self.once(
            Made::Alias(indicant.clone()),
            |_| wanted,
            |emitter, name| {
                let meaning = match emitter.modes.name(indicant.mode) {
                    Some(first) if first != &*indicant.name => first.to_owned(),
                    _ if emitter.modes.as_complex(indicant.mode).is_some() => {
                        emitter.modes.show(indicant.mode)
                    }
                    _ => emitter.modes.spell_out(indicant.mode),
                };
                let name = name.clone().made_for(emitter.origin(indicant.declared));
                let comment = format!("MODE {} = {meaning}", indicant.name).into();
                emitter.aliases.0.push((comment, Field { name, c_type: c_type.clone() }));
            },
        )))
    }
}
