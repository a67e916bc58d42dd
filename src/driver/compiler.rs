//! Finding and running the C compiler.

use super::arguments::Toolchain;
use super::target::Target;
use super::{Failure, Outcome};
use crate::runtime::Variant;
use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};

const INSTALL_ADVICE: &str = "\
Install one: `apt install gcc` on Debian or Ubuntu, `dnf install gcc` on Fedora,
`xcode-select --install` on macOS, or MinGW-w64 on Windows. Or name yours with --cc or $CC.";

const CROSS_ADVICE: &str = "Install a cross compiler, or name one with --cc.";

pub const RUNTIME_OBJECT: &str = "a68.o";

pub struct Compiler {
    tool: cc::Tool,
    /// The user's own flags come last, so that they prevail.
    flags: Vec<OsString>,
    is_for_apple: bool,
    /// What it says of itself, so that an upgrade is noticed.
    version: String,
}

/// The compiler, and the flags that `--cc` gives it.
fn choose_tool(
    toolchain: &Toolchain,
    target: &Target,
    variant: Variant,
) -> Outcome<(cc::Tool, Vec<OsString>)> {
    let mut build = target.builder();
    build.debug(false).warnings(false).cargo_metadata(false).cargo_warnings(false);
    build.opt_level_str(if variant.machine.freestanding { "s" } else { "2" });
    let mut words = match &toolchain.cc {
        Some(command) if Path::new(command).is_file() => vec![command.as_str()],
        Some(command) => command.split_whitespace().collect(),
        None => Vec::new(),
    };
    let is_named = |(name, _): (OsString, OsString)| {
        name.to_str().is_some_and(|name| name.starts_with("CC_") || name == "TARGET_CC")
    };
    if !words.is_empty() {
        build.compiler(words.remove(0));
    } else if let Some(cross) = target.gnu_compiler().filter(|_| !std::env::vars_os().any(is_named))
    {
        build.compiler(cross);
    }
    let tool = build.try_get_compiler().map_err(|error| {
        Failure::Trouble(format!("cannot find a C compiler for {}: {error}", target.triple))
    })?;
    Ok((tool, words.into_iter().map(OsString::from).collect()))
}

/// What a compiler prints when it is given this flag.
fn ask(tool: &cc::Tool, flag: &str, target: &Target) -> Outcome<String> {
    let name = tool.path().display();
    let advice = if target.is_host() { INSTALL_ADVICE } else { CROSS_ADVICE };
    match Command::new(tool.path()).arg(flag).stdin(Stdio::null()).output() {
        Ok(output) => Ok(String::from_utf8_lossy(&output.stdout).into_owned()),
        Err(error) => Err(Failure::Trouble(match error.kind() {
            ErrorKind::NotFound => {
                format!("the C compiler `{name}` was not found.\n{advice}")
            }
            _ => format!("cannot run the C compiler `{name}`: {error}"),
        })),
    }
}

impl Compiler {
    pub fn find(toolchain: &Toolchain, variant: Variant) -> Outcome<Self> {
        let target = Target::named(toolchain.target.as_deref());
        let (tool, own_flags) = choose_tool(toolchain, &target, variant)?;
        let macros = variant.macros().map(|(name, value)| format!("-D{name}={value}").into());
        let mut flags: Vec<OsString> = macros.collect();
        flags.extend(variant.threads.then(|| "-pthread".into()));
        let version = ask(&tool, "--version", &target)?;
        flags.extend(target.flags(&version).iter().map(OsString::from));
        flags.extend(own_flags);
        if !target.is_host() && version.contains("Free Software Foundation") {
            let machine = ask(&tool, "-dumpmachine", &target)?;
            if !target.has_processor_of(&machine) {
                return Err(Failure::Trouble(format!(
                    "the C compiler `{}` is for {}, not {}.\n{CROSS_ADVICE}",
                    tool.path().display(),
                    machine.trim(),
                    target.triple
                )));
            }
        }
        Ok(Self { tool, flags, is_for_apple: target.triple.contains("apple"), version })
    }

    /// All that decides what it makes of a file.
    pub fn identity(&self) -> impl std::hash::Hash {
        (self.tool.path(), self.tool.args(), &self.flags, &self.version)
    }

    fn command(&self) -> Command {
        let mut command = self.tool.to_command();
        // The `cc` crate takes tcc for Microsoft's compiler, whose flags are never wanted here.
        // pcc refuses gcc's, and its optimiser miscompiles some of the long arithmetic.
        let is_pcc = self.version.contains("Portable C Compiler");
        if self.tool.is_like_msvc() || is_pcc {
            command = Command::new(self.tool.path());
            let environment = std::env::var("CFLAGS").unwrap_or_default();
            command.args((!is_pcc).then_some("-O2")).args(environment.split_whitespace());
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

    /// `others` are the user's own files, directories and libraries. With no `runtime`, the C has its own.
    pub fn link(
        &self,
        c_file: &Path,
        others: &[OsString],
        runtime: Option<&Path>,
        executable: &Path,
    ) -> Outcome<()> {
        let mut command = self.command();
        command.arg(c_file);
        if let Some(runtime) = runtime {
            command.arg("-I").arg(runtime).arg(runtime.join(RUNTIME_OBJECT));
        }
        command.args(others).arg("-o").arg(executable).arg("-lm");
        if self.version.contains("Free Software Foundation") || self.version.contains("clang") {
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
