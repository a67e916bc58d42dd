//! The program as it was written, with what the checker found out about each construct. Only
//! explanations use it.

use crate::modes::{ModeId, Step};
use crate::source::Span;

/// Each construct comes before its parts, and they are in the order of the text.
pub type Outline = Vec<Construct>;

#[derive(Debug)]
pub struct Construct {
    pub span: Span,
    /// Such as "assignation".
    pub form: &'static str,
    /// Of the Report.
    pub section: &'static str,
    /// How many constructs it is within.
    pub depth: usize,
    /// For a unit.
    pub context: Option<Context>,
    /// Before any coercion.
    pub mode: Option<ModeId>,
    /// In the order in which they happen, each with the mode that it yields.
    pub coercions: Vec<(Coercion, ModeId)>,
    /// The defining occurrence of its identifier, operator or mode indication, with its mode.
    pub identifies: Option<(Span, ModeId)>,
    /// What the front end chose for it, and why.
    pub note: Option<&'static str>,
}

/// A walk over a syntax tree, which makes its outline.
pub trait Outliner: Sized {
    /// The outline so far, and how many constructs are open.
    fn progress(&mut self) -> &mut (Outline, usize);

    fn construct(
        &mut self,
        span: Span,
        (form, section): (&'static str, &'static str),
        context: Option<Context>,
        parts: impl FnOnce(&mut Self),
    ) {
        let (outline, open) = self.progress();
        let (depth, mode, coercions, identifies, note) = (*open, None, Vec::new(), None, None);
        outline.push(Construct {
            span,
            form,
            section,
            depth,
            context,
            mode,
            coercions,
            identifies,
            note,
        });
        *open += 1;
        parts(self);
        self.progress().1 = depth;
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Context {
    /// Such as "strong".
    pub sort: &'static str,
    /// Such as "the source of an assignation".
    pub position: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coercion {
    Step(Step),
    Void,
    /// In ALGOL 60, to the type with this name.
    Transfer(&'static str),
}

impl Coercion {
    /// What is done to the coercend, and the section of the Report that says so.
    pub fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::Step(Step::Dereference) => ("dereferenced", "6.2"),
            Self::Step(Step::Deprocedure) => ("deprocedured", "6.3"),
            Self::Step(Step::Unite) => ("united", "6.4"),
            Self::Step(Step::Widen) => ("widened", "6.5"),
            Self::Step(Step::Row) => ("rowed", "6.6"),
            Self::Step(Step::Unflex) => ("taken as a transient name", "2.1.3.6"),
            Self::Void => ("voided", "6.7"),
            Self::Transfer(_) => ("transferred", "4.2.4"),
        }
    }
}
