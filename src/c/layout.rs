//! Fitting an expression into lines.

use crate::source::Span;
use std::borrow::Cow;
use std::ops::Range;

pub const WIDTH: usize = 100;

pub enum Layout<'a> {
    Text(Cow<'a, str>),
    /// One after another.
    Row(Vec<Self>),
    /// With a space or a new line between each two. New lines are aligned with the first part.
    Fill(Vec<Self>),
    /// With a space between, or a new line if that lets the second stay whole.
    Hang(Box<[Self; 2]>),
    /// It was made for this part of the source.
    Marked(Span, Box<Self>),
}

/// C as text.
#[derive(Default)]
pub struct Listing {
    pub text: String,
    /// Stretches of the text, each with the part of the source that it was made for.
    pub marks: Vec<(Range<usize>, Span)>,
}

impl Listing {
    /// Marks what has been written since `start`, without the space around it.
    pub fn mark(&mut self, start: usize, span: Span) {
        let written = &self.text[start.min(self.text.len())..];
        let start = self.text.len() - written.trim_start().len();
        self.marks.push((start..start + written.trim().len(), span));
    }

    fn column(&self) -> usize {
        self.text.len() - self.text.rfind('\n').map_or(0, |at| at + 1)
    }

    fn break_line(&mut self, margin: usize) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', margin));
    }
}

impl<'a> From<&'a str> for Layout<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Layout<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl Layout<'_> {
    /// Its length on one line, or anything above `WIDTH` if that is.
    fn length(&self) -> usize {
        let (parts, gap) = match self {
            Self::Text(text) => return text.len(),
            Self::Marked(_, part) => return part.length(),
            Self::Row(parts) => (&parts[..], 0),
            Self::Fill(parts) => (&parts[..], 1),
            Self::Hang(parts) => (&parts[..], 1),
        };
        let mut length = 0;
        for part in parts {
            length += part.length() + gap;
            if length > WIDTH + gap {
                break;
            }
        }
        length.saturating_sub(gap)
    }

    /// The length up to the first place at which it could break.
    fn unbreakable(&self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::Row(parts) => parts.iter().map(Self::unbreakable).sum(),
            Self::Fill(parts) => parts.first().map_or(0, Self::unbreakable),
            Self::Hang(parts) => parts[0].unbreakable(),
            Self::Marked(_, part) => part.unbreakable(),
        }
    }

    fn is_text(&self) -> bool {
        match self {
            Self::Marked(_, part) => part.is_text(),
            _ => matches!(self, Self::Text(_)),
        }
    }

    fn write_unbroken(&self, out: &mut Listing) {
        let parts = match self {
            Self::Text(text) => return out.text.push_str(text),
            Self::Row(parts) => return parts.iter().for_each(|part| part.write_unbroken(out)),
            Self::Marked(span, part) => {
                let start = out.text.len();
                part.write_unbroken(out);
                return out.mark(start, *span);
            }
            Self::Fill(parts) => &parts[..],
            Self::Hang(parts) => &parts[..],
        };
        for (index, part) in parts.iter().enumerate() {
            out.text.extend((index > 0).then_some(' '));
            part.write_unbroken(out);
        }
    }

    pub fn write_line(&self, out: &mut Listing, indent: usize) {
        out.text.extend(std::iter::repeat_n(' ', indent));
        let (start, marks) = (out.text.len(), out.marks.len());
        self.write_unbroken(out);
        if indent + out.text.len() - start > WIDTH {
            out.text.truncate(start);
            out.marks.truncate(marks);
            self.write(out, indent, 0);
        }
        out.text.push('\n');
    }

    /// Appends it to the last line of `out`. `indent` is that of the statement, and `tail` is the
    /// length of what must follow on the same line.
    fn write(&self, out: &mut Listing, indent: usize, tail: usize) {
        match self {
            Self::Text(text) => out.text.push_str(text),
            Self::Marked(span, part) => {
                let start = out.text.len();
                part.write(out, indent, tail);
                out.mark(start, *span);
            }
            Self::Row(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    let rest = &parts[index + 1..];
                    let texts = rest.iter().take_while(|part| part.is_text());
                    let beyond = rest.get(texts.clone().count()).map_or(tail, Self::unbreakable);
                    part.write(out, indent, texts.map(Self::length).sum::<usize>() + beyond);
                }
            }
            Self::Hang(parts) => {
                let [first, second] = &**parts;
                first.write(out, indent, 0);
                let needed = second.length() + tail;
                let is_cramped = out.column() + 1 + second.unbreakable() > WIDTH * 3 / 4;
                if out.column() + 1 + needed > WIDTH && (indent + 4 + needed <= WIDTH || is_cramped)
                {
                    out.break_line(indent + 4);
                    second.write(out, indent + 4, tail);
                } else {
                    out.text.push(' ');
                    second.write(out, indent, tail);
                }
            }
            Self::Fill(parts) => Self::fill(parts, out, indent, tail),
        }
    }

    fn fill(parts: &[Self], out: &mut Listing, indent: usize, tail: usize) {
        let tail_of = |index: usize| if index + 1 == parts.len() { tail } else { 0 };
        let lengths = parts.iter().enumerate().map(|(index, part)| part.length() + tail_of(index));
        let (widest, hanging) = (lengths.max().unwrap_or(0), indent + 4);
        let is_cramped = out.column() + widest > WIDTH && out.column() > hanging + 8;
        let margin = if is_cramped { hanging } else { out.column() };
        for (index, part) in parts.iter().enumerate() {
            let whole = part.length() + tail_of(index);
            let needed = match index {
                0 if margin + whole > WIDTH => part.unbreakable(),
                0 => whole,
                _ => 1 + whole,
            };
            if out.column() + needed > WIDTH && out.column() > margin {
                out.break_line(margin);
            } else if index > 0 {
                out.text.push(' ');
            }
            part.write(out, margin.min(hanging + 8).max(indent), tail_of(index));
        }
    }
}
