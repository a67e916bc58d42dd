//! Wrong programs end in a fault, or get the harmless value that is documented.
//!
//! In the tables, a serial clause on one line is followed by `=>`, the words that it prints, and
//! `!` with the start of its fault if it has one. A table is compiled as one program.

use crate::build::{Build, Program, SANITIZED, fault_of};
use crate::support::text;

const BOUNDS: &str = include_str!("bounds.txt");
const LIFETIMES: &str = include_str!("lifetimes.txt");
const EXHAUSTION: &str = include_str!("exhaustion.txt");

struct Row<'a> {
    clause: &'a str,
    printed: &'a str,
    fault: Option<&'a str>,
}

fn rows(table: &str) -> Vec<Row<'_>> {
    let lines: Vec<&str> =
        table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    let rows = lines.chunks(2).map(|pair| {
        let mut parts = pair[1].trim().strip_prefix("=>").expect(pair[0]).split('!').map(str::trim);
        Row { clause: pair[0], printed: parts.next().unwrap(), fault: parts.next() }
    });
    rows.collect()
}

/// Where the clauses stand, which decides whether their variables are static.
#[derive(Clone, Copy)]
enum Place {
    Outermost,
    InRoutine,
}

fn source(rows: &[Row], place: Place) -> String {
    let unit = |Row { clause, .. }: &Row| match place {
        Place::Outermost => format!("({clause})"),
        Place::InRoutine => format!("(PROC attempt = VOID: ({clause}); attempt)"),
    };
    format!("CASE read int IN\n{}\nESAC\n", Vec::from_iter(rows.iter().map(unit)).join(",\n"))
}

fn judge(program: &Program, number: usize, row: &Row) -> Result<(), String> {
    let ran = program.given(&format!("{number}\n"));
    let fault = fault_of(&ran)?;
    let printed = Vec::from_iter(text(&ran.stdout).split_whitespace()).join(" ");
    let ends_rightly = match (&fault, row.fault) {
        (Some(found), Some(start)) => found.starts_with(start),
        (found, wanted) => found.is_none() && wanted.is_none(),
    };
    if ends_rightly && printed == row.printed {
        return Ok(());
    }
    Err(format!("printed {printed:?}, and the fault was {fault:?}"))
}

fn check(table: &str, build: Build, place: Place, megabytes: Option<usize>) {
    let rows = rows(table);
    let program = Program { megabytes, ..build.program(&source(&rows, place), &[]) };
    let failure = |(row, number)| {
        judge(&program, number, row).err().map(|why| format!("{}\n  {why}", row.clause))
    };
    let failures: Vec<String> = rows.iter().zip(1..).filter_map(failure).collect();
    assert!(failures.is_empty(), "{build:?}:\n{}", failures.join("\n"));
}

#[test]
fn extreme_bounds_and_sizes() {
    check(BOUNDS, Build::Plain, Place::Outermost, None);
}

#[test]
fn uses_outside_a_lifetime() {
    check(LIFETIMES, Build::Plain, Place::InRoutine, None);
}

#[test]
#[cfg(target_os = "linux")] // Other systems do not enforce the limit.
fn exhausted_memory() {
    check(EXHAUSTION, Build::Plain, Place::Outermost, Some(60));
}

#[test]
#[ignore = "needs AddressSanitizer and UBSan"]
fn sanitized() {
    for build in SANITIZED {
        check(BOUNDS, build, Place::Outermost, None);
        check(LIFETIMES, build, Place::Outermost, None);
        check(LIFETIMES, build, Place::InRoutine, None);
    }
    check(EXHAUSTION, Build::SanitizedPortable, Place::Outermost, Some(100));
}
