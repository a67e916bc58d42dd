//! Compiles and runs every program under tests/programs and examples. See docs/testing.md.

mod support;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;
use support::{STRICT, a68toc, c_compiler, is_in, programs, succeeded, text};

/// Makes `./program` in a directory, from the file of this name there, with these options.
type Builder = fn(&Path, &str, &[&str]) -> Result<(), String>;

fn beside(program: &Path, extension: &str) -> Option<Vec<u8>> {
    fs::read(program.with_extension(extension)).ok()
}

fn check(program: &Path, build: Builder) -> Result<(), String> {
    let directory = tempfile::tempdir().unwrap();
    let name = program.file_name().unwrap().to_str().unwrap();
    fs::copy(program, directory.path().join(name)).unwrap();
    let flags = text(&beside(program, "flags").unwrap_or_default());
    build(directory.path(), name, &flags.split_whitespace().collect::<Vec<_>>())?;
    let input = fs::File::open(program.with_extension("in")).map_or(Stdio::null(), Stdio::from);
    let ran = Command::new(directory.path().join("program"))
        .current_dir(&directory)
        .stdin(input)
        .output()
        .unwrap();
    let (output, fault) = (beside(program, "out"), beside(program, "err"));
    assert!(output.is_some() || fault.is_some(), "{name} has neither .out nor .err");
    let status = if fault.is_some() { 70 } else { 0 };
    let (output, fault) = (output.unwrap_or_default(), fault.unwrap_or_default());
    if (&ran.stdout, &ran.stderr, ran.status.code()) == (&output, &fault, Some(status)) {
        return Ok(());
    }
    let [wanted, found] =
        [[output, fault], [ran.stdout, ran.stderr]].map(|streams| text(&streams.concat()));
    Err(format!(
        "expected exit status: {status}, and\n{wanted}\nfound {}, and\n{found}",
        ran.status
    ))
}

fn check_all(wanted: impl Fn(&PathBuf) -> bool, build: Builder) {
    let only = std::env::var("ONLY").unwrap_or_default();
    let all = [programs("tests/programs"), programs("examples")].concat();
    let waiting = Mutex::new(
        all.into_iter()
            .filter(|path| path.to_string_lossy().contains(&only))
            .filter(wanted)
            .collect::<Vec<_>>(),
    );
    let failures = Mutex::new(Vec::new());
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some(program) = { waiting.lock().unwrap().pop() } {
                    if let Err(why) = check(&program, build) {
                        failures.lock().unwrap().push(format!("{}: {why}", program.display()));
                    }
                }
            });
        }
    });
    let failures = failures.into_inner().unwrap();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

fn build(directory: &Path, name: &str, flags: &[&str]) -> Result<(), String> {
    let compiler = format!("{} {}", c_compiler(), STRICT.join(" "));
    succeeded(
        a68toc(directory).args(["build", name, "-o", "program", "--cc", &compiler]).args(flags),
    )
    .map(drop)
}

#[test]
fn optimised_through_build() {
    check_all(|_| true, build);
}

#[test]
fn without_checks() {
    let is_core = |program: &PathBuf| {
        ["language", "memory", "cases"].iter().any(|folder| is_in(program, folder))
    };
    // The loops in these end at the very limits of INT, which needs a check.
    let wanted = |program: &PathBuf| {
        is_core(program)
            && !["loop-limits.a68", "sizes.a68"].iter().any(|name| program.ends_with(name))
    };
    check_all(wanted, |directory, name, flags| {
        build(directory, name, &[flags, &["--checks", "off"]].concat())
    });
}

#[test]
fn self_contained_portable_and_collecting_at_every_allocation() {
    check_all(
        |program| !is_in(program, "heavy"),
        |directory, name, flags| {
            succeeded(a68toc(directory).args([name, "-o", "out.c"]).args(flags))?;
            let extra = std::env::var("STRESS_CFLAGS").unwrap_or_default();
            let mut compiler = Command::new(c_compiler());
            compiler
                .current_dir(directory)
                .args(STRICT)
                .args(["-DA68_GC_STRESS", "-DA68_PORTABLE"])
                .args(extra.split_whitespace());
            succeeded(compiler.args(["out.c", "-o", "program", "-lm"])).map(drop)
        },
    );
}
