//! What the translator says and writes, each shown under its source. `cargo insta review` updates.

mod support;

use a68toc::{IntBits, Linkage, NoIncludes, Output, RealBits, Settings, Standard};
use std::path::Path;
use support::programs;

/// A comment on the first line may ask for other settings.
fn outcome(path: &Path) -> (String, Result<Output, String>) {
    let source = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let mut settings = Settings::default();
    settings.runtime = Linkage::Extern;
    settings.library = source.starts_with("# library #");
    if source.starts_with("# 16 bits #") {
        settings.machine.int_bits = IntBits::Bits16;
        settings.machine.real_bits = RealBits::Bits32;
    }
    if source.starts_with("# report #") {
        settings.standard = Standard::Report;
    }
    let name = path.file_name().unwrap().to_str().unwrap();
    let result = settings.translate(name, source.as_bytes(), &NoIncludes);
    (source, result.map_err(|refusal| refusal.to_string()))
}

fn assert_snapshot(path: &Path, source: &str, output: &str) {
    let name = path.file_stem().unwrap().to_str().unwrap();
    insta::with_settings!({snapshot_path => path.parent().unwrap(), prepend_module_to_snapshot => false, omit_expression => true}, {
        insta::assert_snapshot!(name, format!("----- SOURCE\n{source}\n----- OUTPUT\n{output}"));
    });
}

#[test]
fn diagnostics() {
    for path in programs("tests/diagnostics") {
        let (source, result) = outcome(&path);
        let said = result.map_or_else(|errors| errors, |translation| translation.warnings);
        assert!(!said.is_empty(), "{}", path.display());
        assert_snapshot(&path, &source, &said);
    }
}

#[test]
fn emitted_c() {
    for path in programs("tests/emitted") {
        let (source, result) = outcome(&path);
        let output = result.unwrap_or_else(|refusal| panic!("{refusal}"));
        assert_snapshot(&path, &source, &(output.header.unwrap_or_default() + &output.c));
    }
}
