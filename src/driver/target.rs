//! The platform that `build` compiles for.

use std::path::PathBuf;

const HOST: &str = env!("A68TOC_HOST");

/// The GNU triples that do not differ from Rust's only by its `unknown`, and others that are
/// commonly used.
const SYNONYMS: [(&str, &str); 7] = [
    ("riscv64-linux-gnu", "riscv64gc-unknown-linux-gnu"),
    ("riscv64-unknown-linux-gnu", "riscv64gc-unknown-linux-gnu"),
    ("x86_64-w64-mingw32", "x86_64-pc-windows-gnu"),
    ("i686-w64-mingw32", "i686-pc-windows-gnu"),
    ("wasm32-wasi", "wasm32-wasip1"),
    ("wasm32-unknown-wasi", "wasm32-wasip1"),
    ("avr", "avr-none"),
];

pub struct Target {
    /// As Rust and the `cc` crate spell it.
    pub triple: String,
}

impl Target {
    pub fn named(triple: Option<&str>) -> Self {
        let given = triple.unwrap_or(HOST);
        let synonym = SYNONYMS.iter().find(|(other, _)| *other == given);
        let triple = match (synonym, given.split_once('-')) {
            (Some((_, triple)), _) => (*triple).to_owned(),
            (_, Some((processor, rest))) if rest.starts_with("linux-gnu") => {
                format!("{processor}-unknown-{rest}")
            }
            _ => given.to_owned(),
        };
        Self { triple }
    }

    pub fn is_host(&self) -> bool {
        self.triple == HOST
    }

    fn processor(&self) -> &str {
        self.triple.split('-').next().unwrap_or_default()
    }

    pub fn is_wasi(&self) -> bool {
        self.triple.contains("-wasi")
    }

    pub fn executable_suffix(&self) -> &'static str {
        match self.triple.contains("windows") {
            true => ".exe",
            false if self.is_wasi() => ".wasm",
            false => "",
        }
    }

    /// Debian's name for its cross compiler, which the `cc` crate does not know for every platform,
    /// if that is installed.
    pub fn gnu_compiler(&self) -> Option<PathBuf> {
        let (_, system) = self.triple.split_once("-unknown-").filter(|_| !self.is_host())?;
        let name = format!("{}-{system}-gcc", self.processor().trim_end_matches("gc"));
        let path = std::env::var_os("PATH")?;
        std::env::split_paths(&path).map(|folder| folder.join(&name)).find(|file| file.is_file())
    }

    /// Whether a compiler that says that it is for `machine` makes code for this processor. That of
    /// a 64-bit PC also does for a 32-bit one.
    pub fn has_processor_of(&self, machine: &str) -> bool {
        let family = |name: &str| match name.get(..3).unwrap_or(name) {
            "i38" | "i58" | "i68" | "x86" | "amd" => "x86".to_owned(),
            "thu" | "aar" => "arm".to_owned(),
            start => start.to_owned(),
        };
        family(self.processor()) == family(machine)
    }

    /// What a compiler that describes itself as `version` needs beyond the flags of the `cc` crate.
    pub fn flags(&self, version: &str) -> &'static [&'static str] {
        let clang = version.split_once("clang version ").and_then(|(_, rest)| rest.split_once('.'));
        let clang = clang.and_then(|(major, _)| major.parse::<u32>().ok());
        match self.processor() {
            _ if self.is_host() => &[],
            // The x87 keeps more digits than REAL has, which changes results.
            "i686" => &["-msse2", "-mfpmath=sse"],
            // It knows WASI by its older name.
            "wasm32" if self.is_wasi() && clang < Some(18) => &["--target=wasm32-wasi"],
            _ => &[],
        }
    }

    pub fn builder(&self) -> cc::Build {
        let mut build = cc::Build::new();
        build.host(HOST).target(&self.triple);
        build
    }
}
