//! The commands. This is the only part that touches files and processes.

mod arguments;
mod cache;
mod compiler;
mod files;

use crate::runtime::Variant;
use crate::{Linkage, Refusal, Settings};
use arguments::{Arguments, Command, Toolchain};
use clap::Parser;
use compiler::Compiler;
use files::{Disk, Source};
use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{ExitCode, ExitStatus};

enum Failure {
    Refused(Refusal),
    /// A wrong call, or something that is missing or will not work.
    Trouble(String),
}

type Outcome<T> = Result<T, Failure>;

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

/// For `map_err`: trouble in doing something to a path.
fn trouble_with<E: std::fmt::Display>(doing: &str, path: &Path) -> impl FnOnce(E) -> Failure {
    let what = format!("cannot {doing} {}", path.display());
    move |error| Failure::Trouble(format!("{what}: {error}"))
}

pub fn main() -> ExitCode {
    let (message, status) = match obey(Arguments::parse()) {
        Ok(status) => return status,
        Err(Failure::Refused(refusal)) => (refusal.to_string(), 1),
        Err(Failure::Trouble(message)) => (format!("a68toc: {message}\n"), 2),
    };
    complain(&message);
    ExitCode::from(status)
}

/// There is nowhere left to report a failure to report.
fn complain(message: &str) {
    let _ = std::io::stderr().write_all(message.as_bytes());
}

fn c_for(source: &Source, options: Settings) -> Outcome<String> {
    let translation =
        crate::translate_with(&source.name, &source.bytes, &Disk, options, crate::Memory::Abandon)?;
    complain(&translation.warnings);
    Ok(translation.c)
}

fn obey(arguments: Arguments) -> Outcome<ExitCode> {
    let Arguments { command, file, output, explain, language, toolchain } = arguments;
    let options = language.options();
    let wrong = |message: &str| Err(Failure::Trouble(format!("{message}; see `a68toc --help`")));
    if let Some(code) = explain {
        let Some(text) = crate::diagnostic::explanation(&code) else {
            return wrong(&format!("no diagnostic has the code {code}"));
        };
        return files::print(&text).map(|()| ExitCode::SUCCESS);
    }
    match (command, file) {
        (None, None) => return wrong("no program was named"),
        (Some(_), Some(_)) => return wrong("the command comes before the program's file"),
        (None, Some(file)) => translate(&Source::read(&file)?, output.as_deref(), options)?,
        (Some(Command::Build { file }), _) => {
            build(&Source::read(&file)?, output, options, &toolchain)?
        }
        (Some(_), _) if output.is_some() => {
            return wrong("this command writes no file, so it takes no -o");
        }
        (Some(Command::Check { file }), _) => {
            let source = Source::read(&file)?;
            complain(&options.check(&source.name, &source.bytes, &Disk)?);
        }
        (Some(Command::Run { file, arguments }), _) => {
            return run(&Source::read(&file)?, &arguments, options, &toolchain);
        }
        (Some(Command::Runtime { directory }), _) => files::write_runtime(&directory)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn translate(source: &Source, output: Option<&Path>, options: Settings) -> Outcome<()> {
    let text = c_for(source, options)?;
    match output.filter(|path| *path != Path::new("-")) {
        Some(path) => {
            source.refuse_to_overwrite(path)?;
            files::replace(path, text.as_bytes())
        }
        None => files::print(&text),
    }
}

fn build(
    source: &Source,
    output: Option<PathBuf>,
    options: Settings,
    toolchain: &Toolchain,
) -> Outcome<()> {
    let output = output.unwrap_or_else(|| source.executable_name());
    source.refuse_to_overwrite(&output)?;
    let scratch = files::scratch()?;
    let executable = compile(source, options, toolchain, scratch.path())?;
    files::install(&executable, &output)
}

fn run(
    source: &Source,
    arguments: &[OsString],
    options: Settings,
    toolchain: &Toolchain,
) -> Outcome<ExitCode> {
    let scratch = files::scratch()?;
    let executable = compile(source, options, toolchain, scratch.path())?;
    let mut child = std::process::Command::new(&executable)
        .args(arguments)
        .spawn()
        .map_err(trouble_with("run", &executable))?;
    // Where a running program can be deleted, an interrupt then leaves nothing behind.
    let _ = std::fs::remove_dir_all(scratch.path());
    child.wait().map(exit_code).map_err(trouble_with("wait for", &executable))
}

/// Yields the executable, which is in `scratch`.
fn compile(
    source: &Source,
    options: Settings,
    toolchain: &Toolchain,
    scratch: &Path,
) -> Outcome<PathBuf> {
    // Asking the C compiler about itself takes as long as translating a small program.
    let mut variant = Variant { machine: options.machine, threads: false };
    let (text, compiler) = std::thread::scope(|scope| {
        let find = || Compiler::find(toolchain, variant);
        let finder = std::thread::Builder::new().spawn_scoped(scope, find);
        let text = c_for(source, Settings { runtime: Linkage::Extern, ..options });
        (text, finder.ok().and_then(|finder| finder.join().ok()).unwrap_or_else(find))
    });
    let text = text?;
    variant.threads = text.lines().any(|line| line == "#define A68_THREADS 1");
    let compiler = if variant.threads { Compiler::find(toolchain, variant)? } else { compiler? };
    let runtime = cache::compiled_runtime(&compiler, scratch)?;
    let (c_file, executable) = (scratch.join("program.c"), scratch.join("program.exe"));
    let header = scratch.join("a68.h");
    std::fs::write(&header, variant.index().header_for(&text))
        .map_err(trouble_with("write", &header))?;
    std::fs::write(&c_file, text).map_err(trouble_with("write", &c_file))?;
    compiler.link(&c_file, &runtime, &executable)?;
    Ok(executable)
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
