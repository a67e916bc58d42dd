//! The firmware in examples/, and the room that small programs take on its boards.

use crate::support::{root, succeeded, text};
use std::process::{Command, Stdio};

struct Made {
    printed: String,
    flash: usize,
    symbols: String,
}

/// Its Makefile fails unless everything fits in the board's RAM.
fn make(board: &str, tools: &str, settings: &[&str]) -> Result<Made, String> {
    let build = tempfile::tempdir().unwrap();
    let mut make = Command::new("make");
    make.current_dir(root().join("examples").join(board)).stdin(Stdio::null());
    make.arg("-s").args(settings).arg(concat!("A68TOC=", env!("CARGO_BIN_EXE_a68toc")));
    let output = text(&succeeded(make.arg(format!("BUILD={}", build.path().display())))?.stdout);
    let mut lines = output.splitn(3, '\n').skip(1);
    let sizes = lines.next().unwrap_or_default().split_whitespace().take(2);
    let mut list = Command::new(format!("{tools}-nm"));
    Ok(Made {
        flash: sizes.map(|size| size.parse::<usize>().unwrap()).sum(),
        printed: lines.next().unwrap_or_default().to_owned(),
        symbols: text(&succeeded(list.arg(build.path().join("firmware.elf")))?.stdout),
    })
}

/// Yields what was measured.
pub fn check(board: &str) -> Result<String, String> {
    let (tools, options, ending, budgets) = match board {
        "cortex-m3" => ("arm-none-eabi", "OPTIONS=", "180 ms  go, lamps 2\n", [4096, 12288]),
        "avr" => ("avr", "OPTIONS=--int-bits 16 --real-bits 32", "16 flashes\n", [4096, 12288]),
        _ => return Ok(String::new()),
    };
    let example = make(board, tools, &[])?;
    if !example.printed.ends_with(ending) {
        return Err(format!("its example printed\n{}", example.printed));
    }
    let mut report = format!("{board}: bytes of flash: its example {}", example.flash);
    for (name, budget) in ["hello", "lists"].into_iter().zip(budgets) {
        let made = make(board, tools, &[&format!("PROGRAM=../{name}.a68"), options])?;
        let expected =
            std::fs::read_to_string(root().join(format!("examples/{name}.out"))).unwrap();
        let is_floating =
            |word: &&str| ["__aeabi_d", "__aeabi_f", "__fp_"].iter().any(|it| word.starts_with(it));
        let floating = made.symbols.split_whitespace().find(is_floating);
        if made.printed != expected || made.flash > budget || floating.is_some() {
            return Err(format!(
                "{name} takes {}, links {floating:?}, and printed\n{}",
                made.flash, made.printed
            ));
        }
        report += &format!(", {name} {}", made.flash);
    }
    Ok(report + "\n")
}
