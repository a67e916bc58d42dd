//! Runs tests/programs/parallel in every way of running processes that tests/programs.rs does not.
//! See docs/parallel.md.

mod support;

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use support::{STRICT, a68toc, c_compiler, is_in, programs, root, succeeded, text};
use tempfile::TempDir;

const THREADS: [&str; 2] = ["--par", "threads"];

fn folder() -> PathBuf {
    root().join("tests/programs/parallel")
}

fn name_of(program: &Path) -> &str {
    program.file_stem().unwrap().to_str().unwrap()
}

/// The programs whose output does not depend on the order in which processes run.
fn orderless() -> Vec<PathBuf> {
    let mut found = programs("tests/programs/parallel");
    found.retain(|program| name_of(program) != "order");
    found
}

fn light(mut programs: Vec<PathBuf>) -> Vec<PathBuf> {
    programs.retain(|program| !is_in(program, "heavy"));
    programs
}

/// Translates a program to one file, and compiles that to `program` in a new directory.
fn compile(program: &Path, options: &[&str], c_flags: &[&str]) -> TempDir {
    let directory = tempfile::tempdir().unwrap();
    let name = program.file_name().unwrap();
    fs::copy(program, directory.path().join(name)).unwrap();
    succeeded(a68toc(directory.path()).arg(name).args(options).args(["-o", "out.c"])).unwrap();
    let mut compiler = Command::new(c_compiler());
    compiler.current_dir(&directory).args(STRICT).args(c_flags);
    if let Err(why) = succeeded(compiler.args(["out.c", "-o", "program", "-lm", "-pthread"])) {
        panic!("{}: {why}", program.display());
    }
    directory
}

/// The standard output, the standard error and the exit status.
type Behaviour = (String, String, Option<i32>);

fn run(directory: &TempDir) -> Behaviour {
    let ran = Command::new(directory.path().join("program")).output().unwrap();
    (text(&ran.stdout), text(&ran.stderr), ran.status.code())
}

fn expected(program: &Path) -> Behaviour {
    let [output, fault] = ["out", "err"]
        .map(|extension| fs::read_to_string(program.with_extension(extension)).unwrap_or_default());
    let status = if fault.is_empty() { 0 } else { 70 };
    (output, fault, Some(status))
}

fn check_all(programs: &[PathBuf], options: &[&str], c_flags: &[&str], runs: usize) {
    let failure = |program: &PathBuf| {
        let (directory, wanted) = (compile(program, options, c_flags), expected(program));
        let found = (0..runs).map(|_| run(&directory)).find(|found| *found != wanted)?;
        Some(format!("{}: expected {wanted:?}, found {found:?}", program.display()))
    };
    let failures: Vec<String> = programs.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn on_threads() {
    check_all(&orderless(), &THREADS, &["-O1"], 1);
}

#[test]
fn on_threads_collecting_at_every_allocation() {
    check_all(&light(orderless()), &THREADS, &["-DA68_GC_STRESS"], 2);
}

#[test]
#[ignore = "needs ThreadSanitizer, which few C compilers come with"]
fn on_threads_under_thread_sanitizer() {
    // The sanitizer cannot follow so many threads, or so deep a stack.
    let mut programs = orderless();
    programs.retain(|program| !["ten-thousand", "overflow"].contains(&name_of(program)));
    let flags = ["-O1", "-g", "-fsanitize=thread", "-DA68_GC_STRESS"];
    check_all(&programs, &THREADS, &flags[..3], 1);
    check_all(&light(programs), &THREADS, &flags, 1);
    check_readers(&flags[..3]);
}

#[test]
fn in_turns_on_the_stacks_of_threads() {
    let programs = ["order", "jump-out", "merge-sort", "overflow", "deadlock"]
        .map(|name| folder().join(name).with_extension("a68"));
    check_all(&programs, &[], &["-DA68_SWITCHING=A68_BY_THREADS"], 1);
}

#[test]
fn without_switching_what_can_finish_does() {
    let flags = ["-DA68_SWITCHING=A68_NOT_AT_ALL", "-DA68_GC_STRESS"];
    let programs = ["merge-sort", "shared-string", "deadlock", "stop"]
        .map(|name| folder().join(name).with_extension("a68"));
    check_all(&programs, &[], &flags, 1);
    let (_, fault, status) = run(&compile(&folder().join("producers.a68"), &[], &flags));
    assert!(fault.contains("this platform cannot switch between processes"), "{fault}");
    assert_eq!(status, Some(70));
}

/// Two processes wait to read a pair of numbers each, and a third for a line that never comes.
const READERS: &str = r#"BEGIN
  SEMA reading = LEVEL 0, finished = LEVEL 0;
  PROC pair = VOID: (INT a, b; UP reading; read ((a, b)); print (whole (b - a, 0)); UP finished);
  PAR (pair, pair,
       (DOWN reading; DOWN reading; sleep (1); sweep heap; print (("ready", newline)); sleep (0);
        DOWN finished; DOWN finished;
        PAR ((INT never; read (never)), (sleep (1); GOTO done))));
done:
  print (" done")
END"#;

#[test]
fn a_process_that_waits_for_input_holds_up_only_other_readers() {
    check_readers(&[]);
}

fn check_readers(c_flags: &[&str]) {
    let sources = tempfile::tempdir().unwrap();
    let source = sources.path().join("readers.a68");
    fs::write(&source, READERS).unwrap();
    let directory = compile(&source, &THREADS, c_flags);
    let mut program = Command::new(directory.path().join("program"));
    let mut child = program.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap());
    input.write_all(b"10 ").unwrap();
    let mut printed = String::new();
    output.read_line(&mut printed).unwrap();
    input.write_all(b"11 20 21 ").unwrap();
    output.read_to_string(&mut printed).unwrap();
    assert_eq!(printed, "ready\n11 done");
    assert!(child.wait().unwrap().success());
}

fn translation(source: &str, options: &[&str]) -> String {
    let directory = tempfile::tempdir().unwrap();
    fs::write(directory.path().join("in.a68"), source).unwrap();
    text(&succeeded(a68toc(directory.path()).arg("in.a68").args(options)).unwrap().stdout)
}

#[test]
fn a_program_without_a_parallel_clause_carries_no_scheduler() {
    let source = r#"SEMA s = LEVEL 1; DOWN s; print (2 * "a"); UP s"#;
    let c = translation(source, &[]);
    assert_eq!(c, translation(source, &THREADS));
    for name in ["a68_port_switch", "a68_ready", "a68_self", "A68_THREADS"] {
        assert!(!c.contains(name), "{name}");
    }
}

#[test]
fn a_program_with_threads_does_not_link_with_a_runtime_without() {
    let directory = tempfile::tempdir().unwrap();
    let c = translation("PAR (SKIP, SKIP)", &["--par", "threads", "--runtime", "extern"]);
    fs::write(directory.path().join("out.c"), c).unwrap();
    let runtime = root().join("runtime-c");
    let mut compiler = Command::new(c_compiler());
    compiler.current_dir(&directory).arg("-I").arg(&runtime).arg(runtime.join("a68.c"));
    let why = succeeded(compiler.args(["out.c", "-lm", "-pthread"])).unwrap_err();
    assert!(why.contains("a68_run_with_threads"), "{why}");
}
