//! What the values of each mode hold, as far as the collector, copying and aliasing care.

use super::Usage;
use crate::hash::{HashMap, HashSet};
use crate::modes::{Mode, ModeId, Modes};
use crate::runtime::Index;
use std::cell::{OnceCell, RefCell};
use std::collections::BTreeSet;

/// None of these looks past a REF or a PROC.
#[derive(Debug, Default)]
pub struct Holds {
    /// Anything that the collector must follow.
    pub pointers: bool,
    pub rows: bool,
    /// A row whose bounds an assignation must match, even if only as a ghost element.
    pub fixed_rows: bool,
    /// Rows that may change while a name refers to them, so that each name needs its own.
    pub own_rows: bool,
    /// Rows that an assignation shares with its source.
    pub shared_rows: bool,
    /// Names or routines, which may lead to variables.
    pub links: bool,
    /// Routines, alone or within a file or a format.
    pub routines: bool,
    /// The modes of the smallest things that an assignation replaces.
    pub written: BTreeSet<ModeId>,
    /// Those, and the modes of the elements of its flexible rows.
    pub read: BTreeSet<ModeId>,
    /// The modes of the smallest things in `own_rows`.
    pub borrowed: BTreeSet<ModeId>,
}

pub struct Contents<'a> {
    modes: &'a Modes,
    pub(super) runtime: &'a Index,
    mutated: HashSet<ModeId>,
    /// Deflexed modes of row that some name or the stack has as its own, and so may lend out.
    lent: HashSet<ModeId>,
    known: Vec<OnceCell<Holds>>,
    borrowing: RefCell<HashMap<ModeId, bool>>,
}

impl<'a> Contents<'a> {
    pub fn new(modes: &'a Modes, usage: &Usage, runtime: &'a Index) -> Self {
        let (known, borrowing) =
            (modes.ids().map(|_| OnceCell::new()).collect(), RefCell::default());
        let mut contents = Self {
            modes,
            runtime,
            mutated: usage.mutated.clone(),
            lent: usage.displayed.clone(),
            known,
            borrowing,
        };
        let mut seen = HashSet::default();
        let mut waiting: Vec<ModeId> = usage.referents.iter().copied().collect();
        while let Some(mode) = waiting.pop() {
            if contents.of(mode).own_rows && seen.insert(mode) {
                contents.lent.extend(modes.as_row(mode).map(|_| modes.deflex(mode)));
                waiting.extend(modes[mode].parts());
            }
        }
        contents
    }

    pub fn of(&self, mode: ModeId) -> &Holds {
        self.known[mode.number()].get_or_init(|| self.work_out(mode))
    }

    /// A routine carries the rows that it captures.
    pub fn may_carry_rows(&self, mode: ModeId) -> bool {
        self.of(mode).rows || self.of(mode).routines
    }

    /// Whether a value of this mode may be, or contain, rows that belong to a name.
    pub fn may_borrow(&self, mode: ModeId) -> bool {
        if let Some(&known) = self.borrowing.borrow().get(&mode) {
            return known;
        }
        let is_lent = |(_, element): (usize, ModeId)| {
            let has_field =
                |of: ModeId| self.modes.fields(of).iter().any(|(_, field)| *field == element);
            self.lent
                .iter()
                .filter_map(|&row| self.modes.as_row(row))
                .any(|(_, of)| of == element || has_field(of))
        };
        let borrows = self.of(mode).rows
            && (self.modes.as_row(mode).is_some_and(is_lent)
                || self.modes[mode].parts().into_iter().any(|part| self.may_borrow(part)));
        self.borrowing.borrow_mut().insert(mode, borrows);
        borrows
    }

    fn work_out(&self, mode: ModeId) -> Holds {
        let cell = BTreeSet::from([self.modes.deflex(mode)]);
        let scalar = Holds { written: cell.clone(), read: cell.clone(), ..Holds::default() };
        match &self.modes[mode] {
            Mode::Int(size) | Mode::Real(size) => Holds { pointers: *size >= 2, ..scalar },
            Mode::Ref(_) => Holds { pointers: true, links: true, ..scalar },
            Mode::Proc { .. } => Holds { pointers: true, links: true, routines: true, ..scalar },
            Mode::Opaque(c_type) => {
                let pointers = self.runtime.declares(&format!("{c_type}_trace"));
                Holds { pointers, links: pointers, routines: pointers, ..scalar }
            }
            Mode::Struct(_) => self.combined(mode),
            Mode::Union(_) => {
                let Holds { pointers, rows, links, routines, .. } = self.combined(mode);
                Holds { pointers, rows, links, routines, shared_rows: rows, ..scalar }
            }
            Mode::Row { .. } => {
                let element = self.combined(mode);
                Holds {
                    pointers: true,
                    rows: true,
                    fixed_rows: true,
                    own_rows: true,
                    borrowed: element.read.clone(),
                    ..element
                }
            }
            Mode::Flex(row) => {
                let element = self.combined(*row);
                let own_rows = self.mutated.contains(&mode) || element.fixed_rows;
                Holds {
                    pointers: true,
                    rows: true,
                    own_rows,
                    shared_rows: !own_rows || element.shared_rows,
                    written: cell.clone(),
                    read: &cell | &element.read,
                    borrowed: if own_rows { element.read.clone() } else { BTreeSet::new() },
                    ..element
                }
            }
            _ => scalar,
        }
    }

    fn combined(&self, mode: ModeId) -> Holds {
        let mut all = Holds::default();
        for part in self.modes[mode].parts() {
            let part = self.of(part);
            all.pointers |= part.pointers;
            all.rows |= part.rows;
            all.fixed_rows |= part.fixed_rows;
            all.own_rows |= part.own_rows;
            all.shared_rows |= part.shared_rows;
            all.links |= part.links;
            all.routines |= part.routines;
            all.written.extend(&part.written);
            all.read.extend(&part.read);
            all.borrowed.extend(&part.borrowed);
        }
        all
    }
}
