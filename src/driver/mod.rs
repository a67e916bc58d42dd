//! The commands. This is the only part that touches files and processes.

mod arguments;
mod build;
mod cache;
mod compiler;
mod files;
mod target;

use crate::pipeline::Memory;
use crate::{Output, Processes, Refusal, Settings};
use arguments::{Arguments, Command};
use build::Job;
use clap::Parser;
use files::Source;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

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

fn translated(source: &Source, options: Settings) -> Outcome<Output> {
    let output = source.input(options).translate(Memory::Abandon)?;
    complain(&output.warnings);
    Ok(output)
}

fn obey(arguments: Arguments) -> Outcome<ExitCode> {
    let Arguments { command, file, output, header, emit, explain, language, toolchain } = arguments;
    let options = language.options();
    let wrong = |message: &str| Err(Failure::Trouble(format!("{message}; see `a68toc --help`")));
    if let Some(code) = explain {
        let Some(text) = crate::diagnostic::explanation(&code) else {
            return wrong(&format!("no diagnostic has the code {code}"));
        };
        return files::print(&text).map(|()| ExitCode::SUCCESS);
    }
    if options.processes == Processes::Threads && (options.library || options.machine.freestanding)
    {
        return wrong("--par threads cannot go with --library or --freestanding");
    }
    let job = |file: PathBuf, others| {
        Source::read(&file).map(|source| Job { source, others, options, toolchain: &toolchain })
    };
    match (command, file) {
        (None, None) => return wrong("no program was named"),
        (Some(_), Some(_)) => return wrong("the command comes before the program's file"),
        (Some(_), _) if emit.is_some() => return wrong("--emit goes with no command"),
        (None, Some(file)) => match (Source::read(&file)?, emit) {
            (source, None) => translate(&source, output, header, options)?,
            (source, Some(stage)) => show(&source, output, source.input(options).stage(stage)?)?,
        },
        (Some(Command::Explain { file }), _) => {
            let source = Source::read(&file)?;
            show(&source, output, source.input(options).page()?)?
        }
        (Some(Command::Build { file, others }), _) => job(file, others)?.build(output)?,
        (Some(_), _) if output.is_some() => {
            return wrong("this command writes no file, so it takes no -o");
        }
        (Some(Command::Check { file }), _) => {
            let source = Source::read(&file)?;
            complain(&source.input(options).check()?);
        }
        (Some(Command::Run { file, others, arguments }), _) => {
            return job(file, others)?.run(&arguments);
        }
        (Some(Command::Runtime { directory }), _) => files::write_runtime(&directory)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn show(source: &Source, path: Option<PathBuf>, (text, warnings): (String, String)) -> Outcome<()> {
    complain(&warnings);
    match path.filter(|path| path != Path::new("-")) {
        Some(path) => {
            source.refuse_to_overwrite(&path).and_then(|()| files::replace(&path, text.as_bytes()))
        }
        None => files::print(&text),
    }
}

fn translate(
    source: &Source,
    c_path: Option<PathBuf>,
    header_path: Option<PathBuf>,
    options: Settings,
) -> Outcome<()> {
    let output = translated(source, options)?;
    let c_path = c_path.filter(|path| path != Path::new("-"));
    c_path.iter().try_for_each(|path| source.refuse_to_overwrite(path))?;
    if let Some(header) = output.header {
        let path = header_path.unwrap_or_else(|| match &c_path {
            Some(c_path) => c_path.with_extension("h"),
            None => format!("{}.h", crate::emit::library_prefix(&source.name)).into(),
        });
        write_header(&path, &header, c_path.as_deref())?;
    }
    show(source, c_path, (output.c, String::new()))
}

/// Its name is seldom the user's choice, so it replaces only an earlier header of ours.
fn write_header(path: &Path, text: &str, c_path: Option<&Path>) -> Outcome<()> {
    let is_ours = |old: Vec<u8>| {
        old.is_empty() || old.starts_with(format!("/* {}", crate::emit::HEADER_MARK).as_bytes())
    };
    if c_path == Some(path) || (path.is_file() && !std::fs::read(path).is_ok_and(is_ours)) {
        let path = path.display();
        return Err(Failure::Trouble(format!(
            "the header would overwrite {path}; give it another name with --header"
        )));
    }
    files::replace(path, text.as_bytes())
}
