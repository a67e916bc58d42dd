//! The names that C and its libraries have a use for.

use crate::hash::HashSet;
use std::sync::LazyLock;

/// Keywords and macros; then, after a blank line, what the headers of C libraries declare.
const TAKEN: &str = include_str!("taken_names.txt");

/// A paragraph for each standard header: the header, then what a program may bind to in it.
const LIBRARY: &str = include_str!("c_library.txt");

static SETS: LazyLock<(HashSet<&str>, HashSet<&str>)> = LazyLock::new(|| {
    let (everywhere, at_file_scope) = TAKEN.split_once("\n\n").unwrap_or((TAKEN, ""));
    (everywhere.split_whitespace().collect(), at_file_scope.split_whitespace().collect())
});

/// Whether no variable, field or label may have this name.
pub fn is_reserved(name: &str) -> bool {
    SETS.0.contains(name)
}

/// Whether something at file scope could clash with the C library if it had this name.
pub fn may_be_declared(name: &str) -> bool {
    SETS.1.contains(name)
}

/// The standard header that declares a name, with its angle brackets.
pub fn header_of(name: &str) -> Option<&'static str> {
    let mut paragraphs = LIBRARY.split("\n\n").map(str::split_whitespace);
    paragraphs.find(|words| words.clone().any(|word| word == name))?.next()
}
