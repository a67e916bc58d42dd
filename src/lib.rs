//! An ahead-of-time translator from Algol 68 to C. See docs/architecture.md.
//!
//! ```
//! let c = a68toc::translate("hello.a68", b"print (\"hello\")", &a68toc::NoIncludes, Default::default());
//! assert!(c.unwrap().contains("int main("));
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
mod modes;
mod options;
mod prelude;
mod runtime;
mod source;
mod syntax;
mod tree;

pub use options::{Checks, Linkage, Options, Processes, Standard, Stropping};
pub use source::{Loader, NoIncludes};

use diagnostic::Style;
use source::Sources;

/// Every stage recurses as deep as the syntax tree, whose depth the parser limits.
const STACK_BYTES: usize = 256 << 20;

/// Why a program was refused.
#[derive(Debug)]
pub struct Refusal {
    plain: String,
    coloured: String,
}

impl Refusal {
    /// The diagnostics, with the colours of a terminal.
    pub fn coloured(&self) -> &str {
        &self.coloured
    }
}

impl std::fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.plain)
    }
}

impl std::error::Error for Refusal {}

/// Checks the program whose file has this name and these contents.
pub fn check(
    name: &str,
    bytes: &[u8],
    loader: &(dyn Loader + Sync),
    options: Options,
) -> Result<(), Refusal> {
    with_checked(name, bytes, loader, options, |_, _| ())
}

/// Translates the program whose file has this name and these contents to C.
pub fn translate(
    name: &str,
    bytes: &[u8],
    loader: &(dyn Loader + Sync),
    options: Options,
) -> Result<String, Refusal> {
    with_checked(name, bytes, loader, options, |program, sources| {
        let analysis = analysis::analyse(program);
        c::print(&emit::emit(program, &analysis, sources, options))
    })
}

fn with_checked<T: Send>(
    name: &str,
    bytes: &[u8],
    loader: &(dyn Loader + Sync),
    options: Options,
    then: impl Fn(&tree::Program, &Sources) -> T + Sync,
) -> Result<T, Refusal> {
    let work = || {
        let mut sources = Sources::default();
        let checked = syntax::parse(name, bytes, loader, options, &mut sources)
            .and_then(|parsed| check::check(&parsed, &sources, options));
        match checked {
            Ok(program) => Ok(then(&program, &sources)),
            Err(errors) => {
                let [plain, coloured] = [Style::Plain, Style::Coloured]
                    .map(|style| diagnostic::render_all(&errors, &sources, style));
                Err(Refusal { plain, coloured })
            }
        }
    };
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // Where there is no memory for such a stack, or no threads, ordinary programs still work.
            Err(_) => work(),
        }
    })
}
