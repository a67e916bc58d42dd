//! Showing what the translator has done: its stages, annotated C, and the page of `explain`.

mod annotate;
mod figure;
mod page;
mod reasons;
pub mod stages;

pub use annotate::annotate;
pub use page::Page;

use crate::modes::Modes;
use crate::source::{Origin, Sources, Span};
use crate::tree::Construct;

fn is_written(sources: &Sources, span: Span) -> bool {
    let file = sources.file(span);
    file.origin == Origin::Program
        && span.start < span.end
        && span.end <= file.start + file.text.len()
}

/// The start of a construct's text, on one line.
fn excerpt(sources: &Sources, span: Span) -> String {
    const LONGEST: usize = 32;
    let file = sources.file(span);
    let text = &file.text[span.start - file.start..(span.end - file.start).min(file.text.len())];
    let words: Vec<&str> = text.split_whitespace().take(LONGEST).collect();
    let text = words.join(" ");
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}...", text[..end].trim_end()),
        None => text,
    }
}

/// Such as "REF INT, dereferenced to INT, widened to REAL".
fn chain(modes: &Modes, construct: &Construct) -> String {
    let steps = construct.coercions.iter().map(|&(coercion, mode)| match mode {
        crate::modes::VOID => coercion.describe().0.to_owned(),
        _ => format!("{} to {}", coercion.describe().0, modes.show(mode)),
    });
    construct
        .mode
        .map(|mode| modes.show(mode))
        .into_iter()
        .chain(steps)
        .collect::<Vec<_>>()
        .join(", ")
}
