//! Diagnostics as text, through miette.

use super::Diagnostic;
use crate::source::{Sources, Span};
use miette::{GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteDiagnostic, NamedSource};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Coloured,
}

/// A longer line is not quoted, since it would bury the message.
const LONGEST_QUOTED_LINE: usize = 400;

const MOST_SHOWN: usize = 50;

pub fn render_all(diagnostics: &[Diagnostic], sources: &Sources, style: Style) -> String {
    let mut texts: Vec<String> = diagnostics
        .iter()
        .take(MOST_SHOWN)
        .map(|diagnostic| render(diagnostic, sources, style))
        .collect();
    if diagnostics.len() > MOST_SHOWN {
        texts.push(format!("and {} more errors\n", diagnostics.len() - MOST_SHOWN));
    }
    texts.join("\n")
}

/// The first line is always `FILE:LINE:COLUMN: error[CODE]: title`.
fn render(diagnostic: &Diagnostic, sources: &Sources, style: Style) -> String {
    let location = sources.location(diagnostic.span);
    let heading = format!("{location}: error[{}]: {}", diagnostic.code.text(), diagnostic.title);
    let file = sources.file(diagnostic.span);
    let mut body = MietteDiagnostic::new("");
    body.labels = Some(labels(diagnostic, sources));
    body.help = help(diagnostic, sources);
    let source = NamedSource::new(&file.name, file.text.to_string());
    let report = miette::Report::new(body).with_source_code(source);
    let theme = match style {
        Style::Plain => GraphicalTheme::unicode_nocolor(),
        Style::Coloured => GraphicalTheme::unicode(),
    };
    let handler = GraphicalReportHandler::new_themed(theme).with_width(100).with_context_lines(1);
    let mut text = String::new();
    // Writing to a string cannot fail; and were a span unreadable, the heading still stands.
    let _ = handler.render_report(&mut text, report.as_ref());
    // The heading stands in for miette's own, which has no place for the location.
    let quoted = text.lines().skip_while(|line| line.trim().is_empty()).skip(1);
    let lines: Vec<&str> =
        std::iter::once(heading.as_str()).chain(quoted.map(str::trim_end)).collect();
    lines.join("\n") + "\n"
}

fn in_same_file(a: Span, b: Span, sources: &Sources) -> bool {
    sources.file(a).start == sources.file(b).start
}

fn labels(diagnostic: &Diagnostic, sources: &Sources) -> Vec<LabeledSpan> {
    let file = sources.file(diagnostic.span);
    let related = diagnostic.related.iter().map(|(span, label)| (*span, label));
    std::iter::once((diagnostic.span, &diagnostic.label))
        .chain(related.filter(|(span, _)| in_same_file(*span, diagnostic.span, sources)))
        .filter_map(|(span, label)| {
            let start = span.start - file.start;
            let line_start = file.text[..start].rfind('\n').map_or(0, |at| at + 1);
            let line_end = file.text[start..].find('\n').map_or(file.text.len(), |at| start + at);
            let range = start..(span.end - file.start).min(line_end);
            let label = Some(label.clone());
            (line_end - line_start <= LONGEST_QUOTED_LINE).then(|| {
                if span == diagnostic.span {
                    LabeledSpan::new_primary_with_span(label, range)
                } else {
                    LabeledSpan::new_with_span(label, range)
                }
            })
        })
        .collect()
}

fn help(diagnostic: &Diagnostic, sources: &Sources) -> Option<String> {
    let elsewhere = diagnostic
        .related
        .iter()
        .filter(|(span, _)| !in_same_file(*span, diagnostic.span, sources))
        .map(|(span, label)| format!("{}: {label}", sources.location(*span)));
    let section = diagnostic.code.section().map(|at| format!("see the Revised Report, {at}"));
    let lines: Vec<String> =
        diagnostic.hint.clone().into_iter().chain(elsewhere).chain(section).collect();
    (!lines.is_empty()).then(|| lines.join("\n"))
}
