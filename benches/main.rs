//! Times each Algol 68 program here against its C twin. See docs/performance.md.
//!
//! `cargo bench [-- NAME...]`

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

type Outcome<T> = Result<T, Box<dyn Error>>;

const ROUNDS: usize = 7;

fn output_of(command: &mut Command) -> Outcome<Vec<u8>> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(
            format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(output.stdout)
}

fn compile(c_file: &Path, executable: PathBuf) -> Outcome<PathBuf> {
    let compiler = std::env::var("CC").unwrap_or_else(|_| "gcc".to_owned());
    output_of(Command::new(compiler).arg("-O2").arg(c_file).arg("-o").arg(&executable).arg("-lm"))?;
    Ok(executable)
}

fn translate(program: &Path, checks: &str, scratch: &Path) -> Outcome<PathBuf> {
    let c_file = scratch.join("out.c");
    output_of(
        Command::new(env!("CARGO_BIN_EXE_a68toc"))
            .arg(program)
            .args(["--checks", checks, "-o"])
            .arg(&c_file),
    )?;
    compile(&c_file, scratch.join(checks))
}

/// The best time of each. They take turns, so that a busy machine slows all alike.
fn race(executables: &[PathBuf; 3]) -> Outcome<[Duration; 3]> {
    let answer = output_of(&mut Command::new(&executables[0]))?;
    let mut best = [Duration::MAX; 3];
    for _ in 0..ROUNDS {
        for (executable, best) in executables.iter().zip(&mut best) {
            let start = Instant::now();
            if output_of(&mut Command::new(executable))? != answer {
                return Err(format!("{} disagrees with its twin", executable.display()).into());
            }
            *best = start.elapsed().min(*best);
        }
    }
    Ok(best)
}

fn main() -> Outcome<()> {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let entries = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches").read_dir()?;
    let mut programs: Vec<PathBuf> =
        entries.map(|entry| Ok(entry?.path())).collect::<Outcome<_>>()?;
    programs.retain(|path| path.extension().is_some_and(|extension| extension == "a68"));
    programs.sort();
    println!("{:<12} {:>8} {:>10} {:>11}", "", "C", "checks on", "checks off");
    for program in programs {
        let name = program.file_stem().unwrap_or_default().to_string_lossy();
        if !wanted.is_empty() && !wanted.iter().any(|wanted| *wanted == name) {
            continue;
        }
        let scratch = tempfile::tempdir()?;
        let twin = compile(&program.with_extension("c"), scratch.path().join("twin"))?;
        let executables = [
            twin,
            translate(&program, "on", scratch.path())?,
            translate(&program, "off", scratch.path())?,
        ];
        let [c, on, off] = race(&executables)?.map(|time| time.as_secs_f64());
        println!("{name:<12} {c:>7.3}s {:>9.2}x {:>10.2}x", on / c, off / c);
    }
    Ok(())
}
