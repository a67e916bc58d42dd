//! The rule that tells make or ninja when to translate again.

use super::{Outcome, files};
use std::path::Path;

fn escaped(path: &str) -> String {
    path.replace(' ', "\\ ").replace('#', "\\#").replace('$', "$$")
}

/// Each included file gets an empty rule too, so that deleting it is no error of make's.
pub fn write(path: &Path, target: &Path, sources: &[String]) -> Outcome<()> {
    for source in sources {
        files::refuse_to_overwrite(Path::new(source), "the program", path)?;
    }
    let mut names: Vec<String> = Vec::new();
    for name in sources.iter().filter(|name| *name != files::STANDARD_INPUT).map(|it| escaped(it)) {
        names.extend((!names.contains(&name)).then_some(name));
    }
    let mut text = format!("{}: {}\n", escaped(&target.to_string_lossy()), names.join(" "));
    text.extend(names.iter().skip(1).map(|name| format!("{name}:\n")));
    files::replace(path, text.as_bytes())
}
