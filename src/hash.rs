//! Hash tables. The standard library's hash function would take a tenth of a translation's time.

pub use rustc_hash::{FxHashMap as HashMap, FxHashSet as HashSet};
