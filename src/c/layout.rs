//! Fitting an expression into lines.

use std::borrow::Cow;

const WIDTH: usize = 100;

pub enum Layout<'a> {
    Text(Cow<'a, str>),
    /// One after another.
    Row(Vec<Self>),
    /// With a space or a new line between each two. New lines are aligned with the first part.
    Fill(Vec<Self>),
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
            Self::Row(parts) => (parts, 0),
            Self::Fill(parts) => (parts, 1),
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
        }
    }

    fn write_unbroken(&self, out: &mut String) {
        match self {
            Self::Text(text) => out.push_str(text),
            Self::Row(parts) => parts.iter().for_each(|part| part.write_unbroken(out)),
            Self::Fill(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    out.extend((index > 0).then_some(' '));
                    part.write_unbroken(out);
                }
            }
        }
    }

    pub fn write_line(&self, out: &mut String, indent: usize) {
        out.extend(std::iter::repeat_n(' ', indent));
        let start = out.len();
        self.write_unbroken(out);
        if indent + out.len() - start > WIDTH {
            out.truncate(start);
            self.write(out, indent, 0);
        }
        out.push('\n');
    }

    /// Appends it to the last line of `out`. `indent` is that of the statement, and `tail` is the
    /// length of what must follow on the same line.
    fn write(&self, out: &mut String, indent: usize, tail: usize) {
        let column = |out: &String| out.len() - out.rfind('\n').map_or(0, |at| at + 1);
        match self {
            Self::Text(text) => out.push_str(text),
            Self::Row(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    let rest = &parts[index + 1..];
                    let texts: Vec<usize> = rest
                        .iter()
                        .take_while(|part| matches!(part, Self::Text(_)))
                        .map(Self::length)
                        .collect();
                    part.write(
                        out,
                        indent,
                        texts.iter().sum::<usize>()
                            + if texts.len() == rest.len() { tail } else { 0 },
                    );
                }
            }
            Self::Fill(parts) => {
                let widest = parts.iter().map(Self::length).max().unwrap_or(0) + tail;
                let hanging = indent + 4;
                let mut margin = column(out);
                if margin + widest > WIDTH && margin > hanging + 8 {
                    margin = hanging;
                }
                for (index, part) in parts.iter().enumerate() {
                    let tail = if index + 1 == parts.len() { tail } else { 0 };
                    let needed =
                        if index == 0 { part.unbreakable() } else { 1 + part.length() + tail };
                    if column(out) + needed > WIDTH && column(out) > margin {
                        out.truncate(out.trim_end_matches(' ').len());
                        out.push('\n');
                        out.push_str(&" ".repeat(margin));
                    } else if index > 0 {
                        out.push(' ');
                    }
                    part.write(out, margin.min(hanging + 8).max(indent), tail);
                }
            }
        }
    }
}
