//! `--annotate`: each line of the source above its C, with the coercions that it has.

use super::{chain, excerpt, is_written};
use crate::c::{Block, Function, Item, Statement};
use crate::hash::HashMap;
use crate::source::{Sources, Span};
use crate::tree::{Construct, Program};
use std::collections::BTreeSet;

/// The offset of a file, and a line of it.
type Line = (usize, usize);

fn line_at(sources: &Sources, offset: usize) -> Line {
    let file = sources.file(Span { start: offset, end: offset });
    (file.start, file.line(offset))
}

struct Annotator<'a> {
    program: &'a Program,
    sources: &'a Sources,
    /// The constructs that start on each line, and are coerced.
    coerced: HashMap<Line, Vec<&'a Construct>>,
    /// The lines that have any construct, and that no function has quoted.
    unquoted: BTreeSet<Line>,
}

/// Inner routines come first, so each line goes with the innermost function that has C for it.
pub fn annotate(items: &mut [Item], program: &Program, sources: &Sources) {
    let mut annotator =
        Annotator { program, sources, coerced: HashMap::default(), unquoted: BTreeSet::new() };
    for construct in program.outline.iter().filter(|it| is_written(sources, it.span)) {
        let line = line_at(sources, construct.span.start);
        annotator.unquoted.insert(line);
        if !construct.coercions.is_empty() {
            annotator.coerced.entry(line).or_default().push(construct);
        }
    }
    for item in items {
        if let Item::Function(function) = item {
            annotator.function(function);
        }
    }
}

impl Annotator<'_> {
    fn function(&mut self, function: &mut Function) {
        let Some(span) = function.name.origin.span() else { return };
        let mut reached = None;
        self.block(&mut function.body, span, &mut reached);
        let rest = self.quotation(span, reached, line_at(self.sources, span.end - 1));
        let position =
            function.body.len() - usize::from(function.body.last().is_some_and(Statement::leaves));
        function.body.splice(position..position, rest);
    }

    /// `reached` is the last line that this function has quoted.
    fn block(&mut self, block: &mut Block, whole: Span, reached: &mut Option<Line>) {
        for mut statement in std::mem::take(block) {
            if let Some(span) =
                statement.own_origin().span().filter(|it| is_written(self.sources, *it))
            {
                // A loop's own words stand for all of it.
                let is_simple = statement.blocks().is_empty();
                let is_short = |last: &Line| last.1 <= line_at(self.sources, span.start).1 + 4;
                let end = Some(line_at(self.sources, span.end - 1))
                    .filter(|last| is_simple && is_short(last));
                let last = end.unwrap_or_else(|| line_at(self.sources, span.start));
                self.quote_up_to(block, whole, span, last, reached);
            }
            statement.blocks_mut().into_iter().for_each(|inner| self.block(inner, whole, reached));
            block.push(statement);
        }
    }

    fn quote_up_to(
        &mut self,
        block: &mut Block,
        whole: Span,
        own: Span,
        last: Line,
        reached: &mut Option<Line>,
    ) {
        if reached.is_some_and(|reached| reached.0 == last.0 && reached >= last) {
            return;
        }
        // A line that it shares with a routine is quoted again.
        let first = line_at(self.sources, own.start)
            .max(reached.filter(|it| it.0 == last.0).map_or((0, 0), |it| (it.0, it.1 + 1)));
        self.unquoted.insert(first);
        block.extend(self.quotation(whole, reached.replace(last), last));
    }

    /// The unquoted lines after `reached` and up to `last`, of the function for `whole`.
    fn quotation(&mut self, whole: Span, reached: Option<Line>, last: Line) -> Option<Statement> {
        let start = reached.unwrap_or_else(|| line_at(self.sources, whole.start));
        let first = if start.0 == last.0 { start.min(last) } else { (last.0, 0) };
        let lines: Vec<Line> = self.unquoted.range(first..=last).copied().collect();
        let mut text = Vec::new();
        for line in lines {
            self.unquoted.remove(&line);
            let file = self.sources.file(Span { start: line.0, end: line.0 });
            text.push(format!("{} | {}", line.1, file.line_text(line.1).trim()));
            let margin = " ".repeat(line.1.to_string().len() + 3);
            text.extend(
                self.coerced
                    .get(&line)
                    .into_iter()
                    .flatten()
                    .map(|it| margin.clone() + &self.note(it)),
            );
        }
        (!text.is_empty()).then_some(Statement::Quotation(text))
    }

    fn note(&self, construct: &Construct) -> String {
        let context = construct.context.map(|it| format!(" ({}: {})", it.sort, it.position));
        let (text, chain) =
            (excerpt(self.sources, construct.span), chain(&self.program.modes, construct));
        format!("`{text}` is {chain}{}", context.unwrap_or_default())
    }
}
