//! The test programs, under the sanitizers.

use crate::build::{Build, Program, run};
use crate::support::cases::{Case, assert_all_pass, cases, compile};
use crate::support::succeeded;
use tempfile::TempDir;

fn compiled(case: &Case, build: Build) -> Result<TempDir, String> {
    // A whole runtime for each pair of sizes would take longer than the parts that are used.
    if case.flags().iter().any(|flag| flag.ends_with("-bits")) {
        return compile(case, &[], &build.c_flags());
    }
    let directory = case.directory();
    let mut translator = build.translator(directory.path());
    succeeded(translator.arg(case.file_name()).args(case.c_file()).args(case.flags()))?;
    Ok(directory)
}

fn check_all_but(build: Build, is_spared: impl Fn(&Case) -> bool) {
    let cases: Vec<Case> = cases().into_iter().filter(|case| !is_spared(case)).collect();
    assert_all_pass(&cases, |case| {
        let program = Program { directory: compiled(case, build)?, build, megabytes: None };
        case.judge(&run(program.command().stdin(case.input())))
    });
}

#[test]
#[ignore = "needs AddressSanitizer and UBSan"]
fn sanitized_and_collecting_at_every_allocation() {
    check_all_but(Build::SanitizedStress, |case| case.is_in("heavy"));
}

#[test]
#[ignore = "needs AddressSanitizer and UBSan"]
fn sanitized_and_portable() {
    // Under a sanitizer each process is a thread, and it cannot follow so many.
    check_all_but(Build::SanitizedPortable, |case| case.name() == "ten-thousand");
}
