//! What can be learnt from the whole program, so that its C pays only for what it does.
//!
//! Each pass uses only those before it: `nesting`, `usage`, `escape`, `storage`, `effects`,
//! `snapshots`.

mod contents;
mod effects;
mod escape;
mod nesting;
mod places;
mod snapshots;
mod storage;
mod usage;

pub use contents::Contents;
pub use effects::{EffectTable, Effects};
pub use nesting::{Nesting, known_routine};
pub use places::variable_of;
pub use storage::{FrameId, Home, Storage};
pub use usage::Usage;

use crate::tree::{Expr, Program};
use std::collections::HashSet;

pub struct Analysis<'a> {
    pub nesting: Nesting,
    pub usage: Usage,
    pub contents: Contents<'a>,
    pub storage: Storage,
    pub effects: EffectTable,
    snapshots: HashSet<NodeKey>,
}

/// Identifies a node of the tree, which does not move once it is checked.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NodeKey(usize);

pub fn key(expr: &Expr) -> NodeKey {
    NodeKey(std::ptr::from_ref(expr).addr())
}

pub fn analyse(program: &Program) -> Analysis<'_> {
    let nesting = Nesting::of(program);
    let usage = Usage::of(program, &nesting);
    let contents = Contents::new(&program.modes, &usage);
    let reach = escape::Reach::of(program, &nesting, &contents);
    let storage = Storage::of(program, &nesting, &reach);
    let effects = EffectTable::of(program, &nesting, &contents, &reach);
    let snapshots = snapshots::find(program, &nesting, &usage, &contents, &reach, &effects);
    Analysis { nesting, usage, contents, storage, effects, snapshots }
}

impl Analysis<'_> {
    /// Whether this dereferencing must copy the rows that it yields.
    pub fn takes_snapshot(&self, dereference: &Expr) -> bool {
        self.snapshots.contains(&key(dereference))
    }
}
