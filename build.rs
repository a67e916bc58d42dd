//! Lists the files of `prelude/` and `runtime-c/`, so that the translator can embed them.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs, io};

/// Adds the paths of the files under `root/folder`, relative to `root`, with `/` between parts.
fn list(root: &Path, folder: &str, paths: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(root.join(folder))? {
        let entry = entry?;
        let path = format!("{folder}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            list(root, &format!("{path}/"), paths)?;
        } else if [".a68", ".txt", ".c", ".h"].iter().any(|ending| path.ends_with(ending)) {
            paths.push(path);
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for folder in ["prelude", "runtime-c"] {
        println!("cargo::rerun-if-changed={folder}");
        let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join(folder);
        let mut paths = Vec::new();
        list(&root, "", &mut paths)?;
        paths.sort();
        let mut table = String::from("&[\n");
        for path in paths {
            writeln!(table, "({path:?}, include_str!({:?})),", root.join(&path))?;
        }
        fs::write(Path::new(&env::var("OUT_DIR")?).join(format!("{folder}.rs")), table + "]\n")?;
    }
    // The `cc` crate expects to run in a build script, so it must be told this.
    println!("cargo::rustc-env=A68TOC_HOST={}", env::var("TARGET")?);
    Ok(())
}
