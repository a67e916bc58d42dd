//! An ahead-of-time translator from Algol 68 to C. See docs/architecture.md.
//!
//! ```
//! use a68toc::{NoIncludes, Options, translate};
//!
//! let translation = translate("hi.a68", b"print (\"hi\")", &NoIncludes, Options::default());
//! assert!(translation.unwrap().c.contains("int main("));
//! ```

mod analysis;
mod c;
mod check;
mod diagnostic;
#[doc(hidden)]
pub mod driver;
mod emit;
mod format;
mod graph;
mod hash;
mod modes;
mod options;
mod prelude;
mod runtime;
mod source;
mod syntax;
mod tree;

pub use options::{
    Checks, IntBits, Linkage, Machine, Messages, Options, Processes, RealBits, Settings, Standard,
    Stropping, Warnings,
};
pub use source::{Loader, NoIncludes};

use diagnostic::Diagnostic;
use source::Sources;

/// Every stage recurses as deep as the syntax tree, whose depth the parser limits.
const STACK_BYTES: usize = 256 << 20;

#[derive(Debug)]
pub struct Translation {
    pub c: String,
    /// In the form that `Options::messages` asks for; empty if there are none.
    pub warnings: String,
}

/// All that a translation gives.
#[derive(Debug)]
#[non_exhaustive]
pub struct Output {
    pub c: String,
    /// For a library.
    pub header: Option<String>,
    /// The names of the program's file, and of those that it includes.
    pub files: Vec<String>,
    /// In the form that `Settings::messages` asks for; empty if there are none.
    pub warnings: String,
}

/// The diagnostics of a program that was refused, in the form that `Options::messages` asks for.
#[derive(Debug)]
pub struct Refusal(String);

impl std::fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for Refusal {}

/// Checks the program whose file has this name and these contents, and yields its warnings.
pub fn check(
    name: &str,
    bytes: &[u8],
    loader: &(dyn Loader + Sync),
    options: Options,
) -> Result<String, Refusal> {
    Settings::from(options).check(name, bytes, loader)
}

/// Translates the program whose file has this name and these contents.
pub fn translate(
    name: &str,
    bytes: &[u8],
    loader: &(dyn Loader + Sync),
    options: Options,
) -> Result<Translation, Refusal> {
    let Output { c, warnings, .. } = Settings::from(options).translate(name, bytes, loader)?;
    Ok(Translation { c, warnings })
}

impl Settings {
    /// As [`translate`].
    pub fn translate(
        self,
        name: &str,
        bytes: &[u8],
        loader: &(dyn Loader + Sync),
    ) -> Result<Output, Refusal> {
        translate_with(name, bytes, loader, self, Memory::Free)
    }

    /// As [`check`].
    pub fn check(
        self,
        name: &str,
        bytes: &[u8],
        loader: &(dyn Loader + Sync),
    ) -> Result<String, Refusal> {
        with_checked(name, bytes, loader, self, Memory::Free, |_, _| ())
            .map(|((), warnings)| warnings)
    }
}

/// What becomes of the trees that a translation builds.
#[derive(Clone, Copy)]
enum Memory {
    Free,
    /// For a process that is about to end, and would spend a tenth of its time taking them apart.
    Abandon,
}

impl Memory {
    fn release<T>(self, trees: T) {
        if let Self::Abandon = self {
            std::mem::forget(trees);
        }
    }
}

fn translate_with(
    name: &str,
    bytes: &[u8],
    loader: &(dyn Loader + Sync),
    options: Settings,
    memory: Memory,
) -> Result<Output, Refusal> {
    let (output, warnings) =
        with_checked(name, bytes, loader, options, memory, |program, sources| {
            let analysis = analysis::analyse(program, options);
            let files = emit::emit(program, &analysis, sources, options);
            let output = Output {
                c: c::print(&files.c),
                header: files.header.as_deref().map(c::print),
                files: sources.program_files().map(|file| file.name.clone()).collect(),
                warnings: String::new(),
            };
            memory.release((analysis, files));
            output
        })?;
    Ok(Output { warnings, ..output })
}

fn with_checked<T: Send>(
    name: &str,
    bytes: &[u8],
    loader: &(dyn Loader + Sync),
    options: Settings,
    memory: Memory,
    then: impl Fn(&tree::Program, &Sources) -> T + Sync,
) -> Result<(T, String), Refusal> {
    let work = || {
        let mut sources = Sources::default();
        let syntax::Parsed { program, errors, spelling } =
            syntax::parse(name, bytes, loader, options, &mut sources);
        let checked = match &program {
            Some(program) => check::check(program, errors, &sources, options),
            None => Err(errors),
        };
        let render = |mut diagnostics: Vec<Diagnostic>| {
            diagnostics.iter_mut().for_each(|diagnostic| spelling.respell(diagnostic));
            diagnostic::render_all(&diagnostics, &sources, options)
        };
        let (checked, warnings) = checked.map_err(|errors| Refusal(render(errors)))?;
        let result = then(&checked, &sources);
        memory.release((program, checked));
        Ok((result, render(warnings)))
    };
    std::thread::scope(|scope| {
        // The runtime is indexed while the program is parsed, or failing that when it is needed.
        let _ = std::thread::Builder::new().spawn_scoped(scope, || runtime::index(options));
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // Where there is no memory for such a stack, or no threads, ordinary programs still work.
            Err(_) => work(),
        }
    })
}
