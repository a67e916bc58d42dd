//! Modes as declarers, by the names that the author gave them.

use super::{Mode, ModeId, Modes, Size, Sufficient};

/// An unnamed mode is cut short below this depth, since it may be recursive or huge.
const DEEPEST: usize = 5;

impl Modes {
    pub fn show(&self, id: ModeId) -> String {
        self.show_to(id, DEEPEST)
    }

    /// What the mode's name stands for.
    pub fn spell_out(&self, id: ModeId) -> String {
        self.spell_to(id, DEEPEST)
    }

    fn show_to(&self, id: ModeId, depth: usize) -> String {
        match (self.name(id), self.as_complex(id)) {
            (Some(name), _) => name.trim_start_matches("A68_").to_owned(),
            (None, Some(size)) => sized(size, "COMPL"),
            (None, None) if depth == 0 && !self[id].parts().is_empty() => "...".to_owned(),
            (None, None) => self.spell_to(id, depth),
        }
    }

    fn spell_to(&self, id: ModeId, depth: usize) -> String {
        let show = |part: &ModeId| self.show_to(*part, depth.saturating_sub(1));
        let list = |parts: &[ModeId]| parts.iter().map(show).collect::<Vec<_>>().join(", ");
        match &self[id] {
            Mode::Void => "VOID".to_owned(),
            Mode::Bool => "BOOL".to_owned(),
            Mode::Char => "CHAR".to_owned(),
            Mode::Int(size) => sized(*size, "INT"),
            Mode::Real(size) => sized(*size, "REAL"),
            Mode::Bits(size) => sized(*size, "BITS"),
            Mode::Bytes(size) => sized(*size, "BYTES"),
            Mode::Opaque(c_type) => c_type.trim_start_matches("a68_").to_uppercase(),
            // REF STRING is not REF [] CHAR, though STRING names both that row and its values.
            Mode::Ref(to) if self.value_names.contains_key(to) && !self.names.contains_key(to) => {
                format!("REF {}", self.spell_to(*to, depth.saturating_sub(1)))
            }
            Mode::Ref(to) => format!("REF {}", show(to)),
            Mode::Flex(row) => format!("FLEX {}", self.spell_to(*row, depth)),
            Mode::Row { dimensions, element } => {
                format!("[{}] {}", ",".repeat(dimensions - 1), show(element))
            }
            Mode::Struct(fields) => {
                let fields = fields
                    .iter()
                    .map(|(tag, mode)| format!("{} {}", show(mode), self.field_spelling(tag)));
                format!("STRUCT ({})", fields.collect::<Vec<_>>().join(", "))
            }
            Mode::Union(members) => format!("UNION ({})", list(members)),
            Mode::Proc { parameters, result } if parameters.is_empty() => {
                format!("PROC {}", show(result))
            }
            Mode::Proc { parameters, result } => {
                format!("PROC ({}) {}", list(parameters), show(result))
            }
            Mode::Sufficient(Sufficient::Number) => "NUMBER".to_owned(),
            Mode::Sufficient(Sufficient::Rows) => "ROWS".to_owned(),
            Mode::Sufficient(Sufficient::Output { .. }) => "OUTTYPE".to_owned(),
            Mode::Sufficient(Sufficient::Input { .. }) => "INTYPE".to_owned(),
            Mode::Undetermined | Mode::Error => "?".to_owned(),
        }
    }
}

fn sized(size: Size, name: &str) -> String {
    let word = if size < 0 { "SHORT " } else { "LONG " };
    word.repeat(size.unsigned_abs().into()) + name
}
