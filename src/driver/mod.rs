//! The commands. This is the only part that touches files and processes.

mod arguments;
mod build;
mod cache;
mod compiler;
mod depfile;
mod files;
mod reference;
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

fn wrong<T>(message: &str) -> Outcome<T> {
    Err(Failure::Trouble(format!("{message}; see `a68toc --help`")))
}

/// The answer to a call that is about a68toc itself, and not about a program.
fn answer(arguments: &Arguments) -> Outcome<Option<String>> {
    match (&arguments.explain, arguments.completions) {
        (Some(code), _) => match crate::diagnostic::explanation(code) {
            None => wrong(&format!("no diagnostic has the code {code}")),
            text => Ok(text),
        },
        (_, Some(shell)) => Ok(Some(reference::completions(shell))),
        _ => Ok(arguments.man.then(reference::manual_page)),
    }
}

fn refuse_contradictions(arguments: &Arguments, options: Settings) -> Outcome<()> {
    let Arguments { command, file, output, emit, depfile, .. } = arguments;
    let is_build = matches!(command, Some(Command::Build { .. }));
    let writes = is_build || matches!(command, None | Some(Command::Explain { .. }));
    let has_target = is_build || (command.is_none() && emit.is_none() && output.is_some());
    let is_bare = options.library || options.machine.freestanding;
    let contradictions = [
        (command.is_some() && file.is_some(), "the command comes before the program's file"),
        (command.is_some() && emit.is_some(), "--emit goes with no command"),
        (output.is_some() && !writes, "this command writes no file, so it takes no -o"),
        (
            depfile.is_some() && !has_target,
            "--depfile goes with `build`, or with -o and the C's file",
        ),
        (
            options.processes == Processes::Threads && is_bare,
            "--par threads cannot go with --library or --freestanding",
        ),
    ];
    contradictions.iter().find(|(holds, _)| *holds).map_or(Ok(()), |(_, message)| wrong(message))
}

fn obey(arguments: Arguments) -> Outcome<ExitCode> {
    if let Some(text) = answer(&arguments)? {
        return files::print(&text).map(|()| ExitCode::SUCCESS);
    }
    let options = arguments.choices.options();
    refuse_contradictions(&arguments, options)?;
    let Arguments { command, file, output, header, emit, depfile, toolchain, .. } = arguments;
    let job = |file: PathBuf, others| {
        Source::read(&file).map(|source| Job { source, others, options, toolchain: &toolchain })
    };
    match command {
        None => {
            let source = Source::read(&file.map_or_else(|| wrong("no program was named"), Ok)?)?;
            match emit {
                Some(stage) => show(&source, output, source.input(options).stage(stage)?)?,
                None => translate(&source, output, [header, depfile], options)?,
            }
        }
        Some(Command::Explain { file }) => {
            let source = Source::read(&file)?;
            show(&source, output, source.input(options).page()?)?
        }
        Some(Command::Build { file, others }) => job(file, others)?.build(output, depfile)?,
        Some(Command::Check { file }) => complain(&Source::read(&file)?.input(options).check()?),
        Some(Command::Run { file, others, arguments }) => {
            return job(file, others)?.run(&arguments);
        }
        Some(Command::Runtime { directory }) => files::write_runtime(&directory)?,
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
    [header_path, depfile]: [Option<PathBuf>; 2],
    options: Settings,
) -> Outcome<()> {
    let output = translated(source, options)?;
    let c_path = c_path.filter(|path| path != Path::new("-"));
    if let Some(path) = &c_path {
        output
            .files
            .iter()
            .try_for_each(|it| files::refuse_to_overwrite(it.as_ref(), "the program", path))?;
        depfile.iter().try_for_each(|depfile| depfile::write(depfile, path, &output.files))?;
    }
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
