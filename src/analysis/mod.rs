//! What can be learnt from the whole program, so that its C pays only for what it does.
//!
//! Each pass uses only those before it: `nesting`, `usage`, `escape`, `storage`, `effects`,
//! `snapshots`, `settled`, `ranges`, `callees`, `appends`, `joins`, `displays`, `growth`, `arrays`.

mod appends;
mod arrays;
mod callees;
mod contents;
mod displays;
mod effects;
mod escape;
mod growth;
mod interval;
mod joins;
mod nesting;
mod places;
mod ranges;
mod settled;
mod snapshots;
mod storage;
mod usage;

pub use arrays::Array;
pub use contents::Contents;
pub use effects::{EffectTable, Effects};
pub use escape::{FOREVER, RETURNED, Reach};
pub use growth::Growth;
pub use nesting::{Nesting, known_routine};
pub use places::variable_of;
pub use ranges::{Bounds, Ranges};
pub use storage::{FrameId, Home, Storage};
pub use usage::Usage;

use crate::hash::{HashMap, HashSet};
use crate::options::Settings;
use crate::tree::{BindingId, Expr, Kind, Program, RoutineId};

pub struct Analysis<'a> {
    pub nesting: Nesting<'a>,
    pub usage: Usage,
    pub contents: Contents<'a>,
    pub storage: Storage,
    pub effects: EffectTable,
    pub ranges: Ranges,
    pub reach: Reach,
    pub has_extreme_integer: bool,
    snapshots: snapshots::Snapshots,
    sole_routines: HashMap<BindingId, RoutineId>,
    appends: HashMap<NodeKey, &'static str>,
    joins: HashMap<NodeKey, Vec<&'a Expr>>,
    stack_displays: HashSet<NodeKey>,
    growths: growth::Growths<'a>,
    arrays: arrays::Arrays<'a>,
}

/// Identifies a node of the tree, which does not move once it is checked.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NodeKey(usize);

pub fn key(expr: &Expr) -> NodeKey {
    NodeKey(std::ptr::from_ref(expr).addr())
}

fn only_if<T: Default>(is_wanted: bool, find: impl FnOnce() -> T) -> T {
    if is_wanted { find() } else { T::default() }
}

pub fn analyse(program: &Program, options: Settings) -> Analysis<'_> {
    let nesting = Nesting::of(program);
    let optimises = options.optimises();
    let mut usage = Usage::of(program, &nesting);
    if !optimises {
        usage.assume_the_worst(program);
    }
    let contents = Contents::new(&program.modes, &usage, crate::runtime::index(options));
    let reach =
        if optimises { Reach::of(program, &nesting, &contents) } else { Reach::endless(program) };
    let storage = Storage::of(program, &nesting, &reach);
    let effects = EffectTable::of(program, &nesting, &contents, &reach);
    let snapshots = match optimises {
        true => snapshots::find(program, &nesting, &usage, &contents, &reach, &effects),
        false => snapshots::everywhere(program, &nesting, &contents),
    };
    // A library's routines can be called even if its body has ended half way.
    let settled = only_if(optimises && !options.library, || settled::find(program, &nesting));
    let int_bits = options.machine.int_bits;
    let ranges = only_if(optimises, || Ranges::of(program, &nesting, &usage, &settled, int_bits));
    let sole_routines = only_if(optimises, || callees::sole_routines(program, &nesting));
    let appends =
        only_if(optimises, || appends::find(program, &nesting, &usage, &contents, &effects));
    let joins = only_if(optimises, || joins::find(&nesting, &usage, &effects, &appends));
    let stack_displays =
        only_if(optimises, || displays::find(program, &nesting, &contents, &reach));
    // Processes could extend one row at once.
    let growths = only_if(optimises && !usage.has_processes, || {
        growth::find(program, &nesting, &contents, &effects)
    });
    // On a board, the heap is all the memory that the user has set aside for rows.
    let arrays = only_if(!options.machine.freestanding, || {
        let (nesting, ranges, growths) = (&nesting, &ranges, &growths);
        let finder = arrays::Finder { program, nesting, ranges, growths, int_bits };
        let mut arrays = finder.statics(&settled);
        // A process has a small stack.
        if !usage.has_processes {
            finder.add_locals(&mut arrays, &contents, &reach, &effects);
        }
        arrays
    });
    Analysis {
        has_extreme_integer: ranges::has_extreme_integer(&nesting, int_bits),
        arrays,
        growths,
        reach,
        stack_displays,
        appends,
        joins,
        nesting,
        usage,
        contents,
        storage,
        effects,
        ranges,
        snapshots,
        sole_routines,
    }
}

impl<'a> Analysis<'a> {
    /// The row that this new one can be made by extending.
    pub fn growth(&self, shape: &Expr) -> Option<Growth<'a>> {
        self.growths.rows.get(&key(shape)).copied()
    }

    pub fn is_done_by_growth(&self, assignation: &Expr) -> bool {
        self.growths.done.contains(&key(assignation))
    }

    /// Whether this dereferencing can give its variable's rows away.
    pub fn is_moved(&self, dereference: &Expr) -> bool {
        self.growths.moved.contains(&key(dereference))
    }

    /// If this variable's elements are a C array.
    pub fn array(&self, variable: BindingId) -> Option<&Array<'a>> {
        self.arrays.get(&variable)
    }

    /// Of all that are on the stack, in whichever routine.
    pub fn bytes_of_local_arrays(&self) -> u64 {
        let locals = self.arrays.values().filter(|array| !array.is_static);
        locals.map(|array| array.bytes).sum::<i128>().try_into().unwrap_or(u64::MAX)
    }

    pub fn is_on_stack(&self, display: &Expr) -> bool {
        self.stack_displays.contains(&key(display))
    }

    /// The function that does this concatenation in place, if it can be.
    pub fn append_for(&self, concatenation: &Expr) -> Option<&'static str> {
        self.appends.get(&key(concatenation)).copied()
    }

    /// The parts of a sum of strings that is made all at once.
    pub fn joined_parts(&self, sum: &Expr) -> Option<&[&'a Expr]> {
        self.joins.get(&key(sum)).map(Vec::as_slice)
    }

    /// The only routine text that this unit, if it is a parameter, can have come from.
    pub fn sole_routine(&self, callee: &Expr) -> Option<RoutineId> {
        let Kind::Identifier(parameter) = callee.kind else { return None };
        self.sole_routines.get(&parameter).copied()
    }

    /// Whether this dereferencing must copy the rows that it yields.
    pub fn takes_snapshot(&self, dereference: &Expr) -> bool {
        self.snapshots.certain.contains(&key(dereference)) && !self.is_moved(dereference)
    }

    /// Whether its value is kept for longer than anything can be known about its row.
    pub fn is_kept(&self, dereference: &Expr) -> bool {
        self.snapshots.kept.contains(&key(dereference))
    }

    /// The positions of the names that this argument must be copied if it overlaps.
    pub fn rivals(&self, argument: &Expr) -> &[usize] {
        self.snapshots.if_overlapping.get(&key(argument)).map_or(&[], Vec::as_slice)
    }
}
