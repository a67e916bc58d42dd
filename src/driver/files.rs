//! Reading programs, and writing results without harming what was there.

use super::{Failure, Outcome, trouble_with};
use crate::pipeline::Input;
use crate::{Loader, Settings};
use std::fs;
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf};

/// No program is this large, and an endless device must not fill the memory.
const LARGEST_SOURCE: u64 = 64 << 20;

pub const STANDARD_INPUT: &str = "<stdin>";

pub struct Source {
    path: PathBuf,
    pub name: String,
    pub bytes: Vec<u8>,
}

fn read_all(from: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if from.take(LARGEST_SOURCE + 1).read_to_end(&mut bytes)? as u64 > LARGEST_SOURCE {
        return Err(io::Error::other(format!("it is larger than {} MB", LARGEST_SOURCE >> 20)));
    }
    Ok(bytes)
}

impl Source {
    pub fn read(path: &Path) -> Outcome<Self> {
        let (name, bytes) = if path == Path::new("-") {
            (STANDARD_INPUT.to_owned(), read_all(io::stdin()))
        } else {
            (path.to_string_lossy().into_owned(), fs::File::open(path).and_then(read_all))
        };
        Ok(Self { path: path.to_owned(), name, bytes: bytes.map_err(trouble_with("read", path))? })
    }

    /// The file's own name without its extension, in the current directory.
    pub fn executable_name(&self, suffix: &str) -> PathBuf {
        match self.path.extension().and(self.path.file_stem()) {
            Some(stem) => [stem, suffix.as_ref()].join("".as_ref()).into(),
            None => "a.out".into(),
        }
    }

    pub fn input(&self, options: Settings) -> Input<'_> {
        Input::new(&self.name, &self.bytes, &Disk, options)
    }

    pub fn directory(&self) -> &Path {
        folder_of(&self.path)
    }

    pub fn refuse_to_overwrite(&self, output: &Path) -> Outcome<()> {
        refuse_to_overwrite(&self.path, "the program", output)
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn refuse_to_overwrite(input: &Path, what: &str, output: &Path) -> Outcome<()> {
    match (fs::canonicalize(input), fs::canonicalize(output)) {
        (Ok(file), Ok(output)) if file == output && file.is_file() => {
            Err(Failure::Trouble(format!("the output would overwrite {what}, {}", input.display())))
        }
        _ => Ok(()),
    }
}

/// Finds an included file beside the one that includes it, or else in the current directory.
pub struct Disk;

impl Loader for Disk {
    fn load(&self, path: &str, including: &str) -> Result<(String, Vec<u8>), String> {
        let beside = Path::new(including).with_file_name(path);
        let path = if beside.exists() { beside } else { PathBuf::from(path) };
        let bytes = fs::File::open(&path).and_then(read_all).map_err(|error| error.to_string())?;
        Ok((without_dots(&path).to_string_lossy().into_owned(), bytes))
    }
}

/// So that a file that is reached in two ways has one name.
fn without_dots(path: &Path) -> PathBuf {
    let mut parts: Vec<Component> = Vec::new();
    for part in path.components() {
        match (part, parts.last()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.into_iter().collect()
}

/// A reader that has had enough, as `head` does, is no failure.
pub fn print(text: &str) -> Outcome<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Trouble(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn scratch() -> Outcome<tempfile::TempDir> {
    tempfile::Builder::new()
        .prefix("a68toc-")
        .tempdir()
        .map_err(trouble_with("make a directory in", &std::env::temp_dir()))
}

pub fn replace(path: &Path, bytes: &[u8]) -> Outcome<()> {
    let old_permissions = fs::metadata(path).ok().map(|old| old.permissions());
    replace_with(
        path,
        |new| {
            fs::write(new, bytes)?;
            old_permissions.map_or(Ok(()), |permissions| fs::set_permissions(new, permissions))
        },
        || fs::write(path, bytes),
    )
}

pub fn install(executable: &Path, path: &Path) -> Outcome<()> {
    replace_with(
        path,
        |new| fs::copy(executable, new).map(drop),
        || fs::write(path, fs::read(executable)?),
    )
}

/// Makes the new file beside the old and renames it, so that a failure leaves the old one whole.
/// What is not an ordinary file, such as a device, is written to `in_place`.
fn replace_with(
    path: &Path,
    make: impl FnOnce(&Path) -> io::Result<()>,
    in_place: impl FnOnce() -> io::Result<()>,
) -> Outcome<()> {
    let replace = || {
        if fs::metadata(path).is_ok_and(|old| !old.is_file()) {
            return in_place();
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = folder_of(&target);
        let Ok(beside) = tempfile::Builder::new().prefix(".a68toc-").tempdir_in(folder) else {
            return in_place();
        };
        let new = beside.path().join("new");
        make(&new)?;
        fs::rename(new, target)
    };
    replace().map_err(trouble_with("write", path))
}

pub fn write_runtime(directory: &Path) -> Outcome<()> {
    crate::runtime::FILES.iter().try_for_each(|(name, text)| {
        let path = directory.join(name);
        let written =
            path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(&path, text));
        written.map_err(trouble_with("write", &path))
    })
}
