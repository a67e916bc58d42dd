//! Words of C, which remember what part of the source they were made for.

use crate::source::Span;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// A stretch of the source, or none. All origins are equal, so that having one changes nothing
/// about the C that is written.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub struct Origin {
    start: u32,
    end: u32,
}

impl Origin {
    pub fn of(span: Span) -> Self {
        let [start, end] = [span.start, span.end].map(|offset| u32::try_from(offset).unwrap_or(0));
        Self { start, end }
    }

    pub fn span(self) -> Option<Span> {
        (self.start < self.end)
            .then_some(Span { start: self.start as usize, end: self.end as usize })
    }

    /// The least that covers both.
    pub fn and(self, other: Self) -> Self {
        match (self.span(), other.span()) {
            (Some(_), Some(_)) => {
                Self { start: self.start.min(other.start), end: self.end.max(other.end) }
            }
            (Some(_), None) => self,
            (None, _) => other,
        }
    }
}

impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Ord for Origin {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl PartialOrd for Origin {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Origin {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Name {
    text: Rc<str>,
    pub origin: Origin,
}

impl Name {
    pub fn made_for(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }
}

impl<T: Into<Rc<str>>> From<T> for Name {
    fn from(text: T) -> Self {
        Self { text: text.into(), origin: Origin::default() }
    }
}

impl std::ops::Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl std::borrow::Borrow<str> for Name {
    fn borrow(&self) -> &str {
        &self.text
    }
}

impl std::fmt::Display for Name {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.text)
    }
}
