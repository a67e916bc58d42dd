//! Finding and running the C compiler.

use super::arguments::Toolchain;
use super::{Failure, Outcome};
use crate::runtime::Variant;
use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};

const HOST: &str = env!("A68TOC_HOST");

const INSTALL_ADVICE: &str = "\
Install one: `apt install gcc` on Debian or Ubuntu, `dnf install gcc` on Fedora,
`xcode-select --install` on macOS, or MinGW-w64 on Windows. Or name yours with --cc or $CC.";

pub const RUNTIME_OBJECT: &str = "a68.o";

pub struct Compiler {
    tool: cc::Tool,
    /// The user's own flags come last, so that they prevail.
    flags: Vec<OsString>,
    is_for_apple: bool,
    /// What it says of itself, so that an upgrade is noticed.
    version: Vec<u8>,
}

impl Compiler {
    pub fn find(toolchain: &Toolchain, variant: Variant) -> Outcome<Self> {
        let target = toolchain.target.as_deref().unwrap_or(HOST);
        let mut build = cc::Build::new();
        build
            .host(HOST)
            .target(target)
            .opt_level(2)
            .debug(false)
            .warnings(false)
            .cargo_metadata(false)
            .cargo_warnings(false);
        let mut flags: Vec<OsString> =
            variant.macros().map(|(name, value)| format!("-D{name}={value}").into()).collect();
        flags.extend(variant.threads.then(|| "-pthread".into()));
        if let Some(command) = &toolchain.cc {
            let mut words = if Path::new(command).is_file() {
                vec![command.as_str()]
            } else {
                command.split_whitespace().collect()
            }
            .into_iter();
            build.compiler(words.next().unwrap_or("cc"));
            flags.extend(words.map(OsString::from));
        }
        let tool = build.try_get_compiler().map_err(|error| {
            Failure::Trouble(format!("cannot find a C compiler for {target}: {error}"))
        })?;
        let version =
            Command::new(tool.path()).arg("--version").stdin(Stdio::null()).output().map_err(
                |error| {
                    let name = tool.path().display();
                    Failure::Trouble(match error.kind() {
                        ErrorKind::NotFound => {
                            format!("the C compiler `{name}` was not found.\n{INSTALL_ADVICE}")
                        }
                        _ => format!("cannot run the C compiler `{name}`: {error}"),
                    })
                },
            )?;
        Ok(Self { tool, flags, is_for_apple: target.contains("apple"), version: version.stdout })
    }

    /// All that decides what it makes of a file.
    pub fn identity(&self) -> impl std::hash::Hash {
        (self.tool.path(), self.tool.args(), &self.flags, &self.version)
    }

    fn command(&self) -> Command {
        let mut command = self.tool.to_command();
        // The `cc` crate takes tcc for Microsoft's compiler, whose flags are never wanted here.
        if self.tool.is_like_msvc() {
            command = Command::new(self.tool.path());
            let environment = std::env::var("CFLAGS").unwrap_or_default();
            command.arg("-O2").args(environment.split_whitespace());
        }
        // A fused multiply-add would make results differ between machines.
        command.arg("-ffp-contract=off").args(&self.flags).stdin(Stdio::null());
        command
    }

    /// Compiles the runtime whose sources are in `directory`, and leaves its object there.
    pub fn compile_runtime(&self, directory: &Path) -> Outcome<()> {
        self.run(
            self.command()
                .arg("-c")
                .arg(directory.join("a68.c"))
                .arg("-o")
                .arg(directory.join(RUNTIME_OBJECT)),
        )
    }

    pub fn link(&self, c_file: &Path, runtime: &Path, executable: &Path) -> Outcome<()> {
        let mut command = self.command();
        command
            .arg("-I")
            .arg(runtime)
            .arg(c_file)
            .arg(runtime.join(RUNTIME_OBJECT))
            .arg("-o")
            .arg(executable)
            .arg("-lm");
        let version = String::from_utf8_lossy(&self.version);
        if version.contains("Free Software Foundation") || version.contains("clang") {
            command.arg(if self.is_for_apple { "-Wl,-dead_strip" } else { "-Wl,--gc-sections" });
        }
        self.run(&mut command)
    }

    fn run(&self, command: &mut Command) -> Outcome<()> {
        let name = self.tool.path().display();
        let output = command.output().map_err(|error| {
            Failure::Trouble(format!("cannot run the C compiler `{name}`: {error}"))
        })?;
        if output.status.success() {
            return Ok(());
        }
        let said = [output.stdout, output.stderr].concat();
        Err(Failure::Trouble(format!(
            "the C compiler `{name}` failed ({}):\n{}",
            output.status,
            String::from_utf8_lossy(&said).trim_end()
        )))
    }
}
