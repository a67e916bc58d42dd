//! The compiled runtime, kept for each compiler and set of flags.
//!
//! An entry is named by a hash of all that went into it, so it is never stale. It is made aside
//! and renamed into place, so it is whole or absent, whatever else is running or is interrupted.

use super::compiler::{Compiler, RUNTIME_OBJECT};
use super::{Outcome, files};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

/// A directory with the runtime's headers and its object. With no cache to be had, that is made
/// in `scratch`.
pub fn compiled_runtime(compiler: &Compiler, scratch: &Path) -> Outcome<PathBuf> {
    let mut hasher = DefaultHasher::new();
    (compiler.identity(), crate::runtime::FILES).hash(&mut hasher);
    let root = std::env::var_os("A68TOC_CACHE")
        .map(PathBuf::from)
        .or_else(|| Some(dirs::cache_dir()?.join("a68toc")));
    let is_whole =
        |entry: &Path| entry.join(RUNTIME_OBJECT).is_file() && entry.join("a68.h").is_file();
    if let Some(root) = root {
        let entry = root.join(format!("runtime-{:016x}", hasher.finish()));
        if !is_whole(&entry)
            && let Ok(aside) =
                std::fs::create_dir_all(&root).and_then(|()| tempfile::tempdir_in(&root))
        {
            make(compiler, aside.path())?;
            if !is_whole(&entry) {
                let _ = std::fs::remove_dir_all(&entry);
                // This fails if another process has just put the same there.
                let _ = std::fs::rename(aside.path(), &entry);
            }
        }
        if is_whole(&entry) {
            return Ok(entry);
        }
    }
    let directory = scratch.join("runtime");
    make(compiler, &directory).map(|()| directory)
}

fn make(compiler: &Compiler, directory: &Path) -> Outcome<()> {
    files::write_runtime(directory)?;
    compiler.compile_runtime(directory)
}
