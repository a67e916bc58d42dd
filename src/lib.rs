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
mod explain;
mod format;
mod graph;
mod hash;
mod modes;
mod options;
mod pipeline;
mod prelude;
mod runtime;
mod source;
mod syntax;
mod tree;

pub use options::{
    Checks, IntBits, Linkage, Machine, Messages, Optimisation, Options, Processes, RealBits,
    Settings, Standard, Stropping, Warnings,
};
pub use source::{Loader, NoIncludes};

use pipeline::{Input, Memory};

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
        Input { name, bytes, loader, options: self }.translate(Memory::Free)
    }

    /// As [`check`].
    pub fn check(
        self,
        name: &str,
        bytes: &[u8],
        loader: &(dyn Loader + Sync),
    ) -> Result<String, Refusal> {
        Input { name, bytes, loader, options: self }.check()
    }
}
