//! The commands that compile the C: `build` and `run`.

use super::arguments::Toolchain;
use super::compiler::Compiler;
use super::files::{self, Source};
use super::target::Target;
use super::{Failure, Outcome, cache, translated, trouble_with};
use crate::runtime::Variant;
use crate::{Linkage, Output, Settings};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{ExitCode, ExitStatus};

/// All that goes into an executable.
pub struct Job<'a> {
    pub source: Source,
    /// The user's C files, objects and archives.
    pub others: Vec<PathBuf>,
    pub options: Settings,
    pub toolchain: &'a Toolchain,
}

impl Job<'_> {
    pub fn build(&self, output: Option<PathBuf>, depfile: Option<PathBuf>) -> Outcome<()> {
        let suffix = Target::named(self.toolchain.target.as_deref()).executable_suffix();
        let output = output.unwrap_or_else(|| self.source.executable_name(suffix));
        self.source.refuse_to_overwrite(&output)?;
        for other in &self.others {
            files::refuse_to_overwrite(other, "one of its inputs", &output)?;
        }
        let scratch = files::scratch()?;
        let (executable, sources) = self.compile(scratch.path())?;
        depfile.iter().try_for_each(|path| super::depfile::write(path, &output, &sources))?;
        files::install(&executable, &output)
    }

    pub fn run(&self, arguments: &[OsString]) -> Outcome<ExitCode> {
        let scratch = files::scratch()?;
        let (executable, _) = self.compile(scratch.path())?;
        let mut child = std::process::Command::new(&executable)
            .args(arguments)
            .spawn()
            .map_err(trouble_with("run", &executable))?;
        // Where a running program can be deleted, an interrupt then leaves nothing behind.
        let _ = std::fs::remove_dir_all(scratch.path());
        child.wait().map(exit_code).map_err(trouble_with("wait for", &executable))
    }

    /// Yields the executable, which is in `scratch`, and the names of the program's files.
    fn compile(&self, scratch: &Path) -> Outcome<(PathBuf, Vec<String>)> {
        if self.options.library {
            let advice = "a library has no `main`: translate it, and compile its C with yours";
            return Err(Failure::Trouble(advice.to_owned()));
        }
        // A linker cannot drop all of a compiled runtime that is unused, and a board has no room.
        let is_bare = self.options.machine.freestanding;
        let runtime = if is_bare { Linkage::Included } else { Linkage::Extern };
        let options = Settings {
            runtime,
            line_directives: self.options.line_directives || self.toolchain.debug,
            ..self.options
        };
        let mut variant = Variant::of(options);
        // Asking the C compiler about itself takes as long as translating a small program.
        let (output, compiler) = std::thread::scope(|scope| {
            let find = || Compiler::find(self.toolchain, variant);
            let finder = std::thread::Builder::new().spawn_scoped(scope, find);
            let output = translated(&self.source, options);
            (output, finder.ok().and_then(|finder| finder.join().ok()).unwrap_or_else(find))
        });
        let Output { c: text, files: sources, .. } = output?;
        variant.threads = text.lines().any(|line| line == "#define A68_THREADS 1");
        let compiler =
            if variant.threads { Compiler::find(self.toolchain, variant)? } else { compiler? };
        let others = self.other_arguments()?;
        let runtime =
            (!is_bare).then(|| cache::compiled_runtime(&compiler, scratch)).transpose()?;
        let write = |name: &str, contents: &str| {
            let path = scratch.join(name);
            std::fs::write(&path, contents).map_err(trouble_with("write", &path)).map(|()| path)
        };
        write("a68.h", &variant.index().header_for(&text))?;
        let (c_file, executable) = (write("program.c", &text)?, scratch.join("program.exe"));
        compiler.link(&c_file, &others, runtime.as_deref(), &executable)?;
        Ok((executable, sources))
    }

    fn other_arguments(&self) -> Outcome<Vec<OsString>> {
        let Toolchain { header_directories, library_directories, libraries, .. } = self.toolchain;
        let flag = |flag: &str, value: &Path| [flag.as_ref(), value.as_os_str()].join("".as_ref());
        let mut arguments = vec![flag("-I", self.source.directory())];
        arguments.extend(header_directories.iter().map(|directory| flag("-I", directory)));
        arguments.extend(
            self.toolchain.debug.then_some(["-g", "-O0"]).into_iter().flatten().map(OsString::from),
        );
        for other in &self.others {
            std::fs::metadata(other).map_err(trouble_with("read", other))?;
            arguments.push(Path::new(".").join(other).into());
        }
        arguments.extend(library_directories.iter().map(|directory| flag("-L", directory)));
        arguments.extend(libraries.iter().map(|name| flag("-l", name.as_ref())));
        Ok(arguments)
    }
}

/// A program that a signal ended gets the status that a shell would give it.
fn exit_code(status: ExitStatus) -> ExitCode {
    #[cfg(unix)]
    let signal = std::os::unix::process::ExitStatusExt::signal(&status).map(|signal| 128 + signal);
    #[cfg(not(unix))]
    let signal = None;
    ExitCode::from(
        status.code().or(signal).and_then(|code| u8::try_from(code).ok()).unwrap_or(u8::MAX),
    )
}
