//! Source files, and places in them.

mod decode;

pub use decode::decode;

/// A stretch of text. All files share one space of offsets, so a span also tells its file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.start) }
    }
}

/// Finds the files that a program includes.
pub trait Loader {
    /// The name and contents of the file that `including` calls `path`, or why there is none.
    /// One file always gets the same name.
    fn load(&self, path: &str, including: &str) -> Result<(String, Vec<u8>), String>;
}

/// The loader for a program that stands alone.
pub struct NoIncludes;

impl Loader for NoIncludes {
    fn load(&self, _path: &str, _including: &str) -> Result<(String, Vec<u8>), String> {
        Err("files cannot be included here".to_owned())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Program,
    /// The Report's standard prelude.
    Prelude,
    /// What Algol 68 Genie adds to it.
    Extension,
}

#[derive(Debug)]
pub struct File {
    pub name: String,
    pub text: std::rc::Rc<str>,
    pub origin: Origin,
    /// The offset of its first byte.
    pub start: usize,
    line_starts: Vec<usize>,
}

impl File {
    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.start - self.start..span.end - self.start]
    }

    /// Counts from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset - self.start)
    }

    /// Without its end.
    pub fn line_text(&self, line: usize) -> &str {
        self.text[self.line_starts[line - 1]..].lines().next().unwrap_or("")
    }

    /// Counts characters from 1, as editors do: a tab or a wide character is one.
    pub fn column(&self, offset: usize) -> usize {
        let line_start = self.line_starts[self.line(offset) - 1];
        self.text[line_start..offset - self.start].chars().count() + 1
    }
}

#[derive(Debug, Default)]
pub struct Sources {
    files: Vec<File>,
}

impl Sources {
    pub fn add(&mut self, name: &str, text: &str, origin: Origin) -> &File {
        // The gap gives the end of each file an offset of its own.
        let start = self.files.last().map_or(0, |last| last.start + last.text.len() + 1);
        let after_line_ends = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(after_line_ends).collect();
        self.files.push(File {
            name: name.to_owned(),
            text: text.into(),
            origin,
            start,
            line_starts,
        });
        &self.files[self.files.len() - 1]
    }

    pub fn file(&self, span: Span) -> &File {
        &self.files[self.files.partition_point(|file| file.start <= span.start) - 1]
    }

    /// The program's own file, then those that it includes.
    pub fn program_files(&self) -> impl Iterator<Item = &File> {
        self.files.iter().filter(|file| file.origin == Origin::Program)
    }

    /// `FILE:LINE:COLUMN`
    pub fn location(&self, span: Span) -> String {
        let file = self.file(span);
        format!("{}:{}:{}", file.name, file.line(span.start), file.column(span.start))
    }
}
