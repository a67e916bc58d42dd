//! The ways in which these tests compile a program, and the limits that it runs under.

use crate::support::{STRICT, a68toc, c_compiler, directory_with, succeeded};
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Output};
use tempfile::TempDir;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Build {
    /// As in tests/programs.rs, whose compiled runtime it shares.
    Plain,
    SanitizedStress,
    SanitizedPortable,
}

pub const SANITIZED: [Build; 2] = [Build::SanitizedStress, Build::SanitizedPortable];

/// Without optimising, since an optimiser may drop the very access that is wrong.
const SANITIZERS: [&str; 4] =
    ["-O0", "-g1", "-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"];

impl Build {
    pub fn c_flags(self) -> Vec<&'static str> {
        match self {
            Self::Plain => Vec::new(),
            Self::SanitizedStress => [&SANITIZERS[..], &["-DA68_GC_STRESS"]].concat(),
            Self::SanitizedPortable => [&SANITIZERS[..], &["-DA68_PORTABLE"]].concat(),
        }
    }

    /// The translator, ready to make `program` of the files that it is then given.
    pub fn translator(self, directory: &Path) -> Command {
        let flags = [&STRICT[..], &self.c_flags()].concat().join(" ");
        let mut command = a68toc(directory);
        command.args(["build", "-o", "program", "--cc", &format!("{} {flags}", c_compiler())]);
        command
    }

    pub fn program(self, source: &str, options: &[&str]) -> Program {
        let directory = directory_with(&[("test.a68", source)]);
        succeeded(self.translator(directory.path()).arg("test.a68").args(options)).unwrap();
        Program { directory, build: self, megabytes: None }
    }
}

pub struct Program {
    pub directory: TempDir,
    pub build: Build,
    pub megabytes: Option<usize>,
}

impl Program {
    pub fn given(&self, input: &str) -> Output {
        let path = self.directory.path().join("input");
        fs::write(&path, input).unwrap();
        run(self.command().stdin(File::open(path).unwrap()))
    }

    /// One that loops for ever is killed, and so fails its test.
    pub fn command(&self) -> Command {
        let mut script = "ulimit -t 120".to_owned();
        // A fault ends a program without its freeing anything.
        let mut options = "allocator_may_return_null=1:detect_leaks=0".to_owned();
        match self.megabytes {
            Some(most) if self.build == Build::Plain => {
                script += &format!(" && ulimit -v {}", most * 1024);
            }
            // AddressSanitizer takes terabytes of addresses, so it has to do the limiting.
            Some(most) => options += &format!(":soft_rss_limit_mb={most}"),
            None => {}
        }
        let mut command = Command::new("sh");
        command.args(["-c", &format!("{script} && exec ./program")]);
        command.current_dir(&self.directory).env("ASAN_OPTIONS", options);
        command
    }
}

/// Leaves out what AddressSanitizer says of things that are no errors.
pub fn run(command: &mut Command) -> Output {
    const REMARKS: [&str; 5] = [
        "AddressSanitizer failed to allocate",
        "soft rss limit",
        "ASan is ignoring requested __asan_handle_no_return",
        "False positive error reports may follow",
        "For details see https://github.com/google/sanitizers/issues/189",
    ];
    let is_remark =
        |line: &[u8]| REMARKS.iter().any(|it| String::from_utf8_lossy(line).contains(it));
    let mut output = command.output().unwrap();
    let lines = output.stderr.split_inclusive(|&byte| byte == b'\n');
    output.stderr = lines.filter(|line| !is_remark(line)).flatten().copied().collect();
    output
}

/// The message of the fault that ended a program, if any. Ending in any other way is an error.
pub fn fault_of(ran: &Output) -> Result<Option<String>, String> {
    let errors = String::from_utf8_lossy(&ran.stderr);
    match (ran.status.code(), errors.split_once(": ")) {
        (Some(0), _) if errors.is_empty() => Ok(None),
        (Some(70), Some((place, message))) if place.starts_with("test.a68") => {
            Ok(Some(message.trim_end().to_owned()))
        }
        _ => Err(format!("{}\n{errors}", ran.status)),
    }
}
