//! Series. RR 3.2

use super::Emitter;
use super::unit::Destination;
use crate::c::{self, Statement};
use crate::tree::{Expr, Kind, Phrase, Series};

pub fn has_labels(series: &Series) -> bool {
    series.phrases.iter().any(|phrase| matches!(phrase, Phrase::Label(_)))
}

/// Whether the clause can end other than by reaching its last statement.
pub fn has_labels_at_top(clause: &Expr) -> bool {
    matches!(&clause.kind, Kind::Series(series) if has_labels(series))
}

impl Emitter<'_> {
    /// The statements go in the block at hand: locals are named afterwards, so none can clash.
    pub(super) fn series(&mut self, expr: &Expr, series: &Series, to: &Destination) {
        let in_scope = self.body.labels.enter(series);
        let end = self.phrases(expr, series, to);
        self.deliver(&series.result, to);
        self.body.labels.leave(in_scope);
        if let Some(end) = end {
            self.label(end);
        }
    }

    pub(super) fn series_value(&mut self, expr: &Expr, series: &Series) -> c::Expr {
        self.phrases(expr, series, &Destination::Nowhere);
        self.value(&series.result)
    }

    /// Yields the label that its EXITs go to, if it needs one.
    fn phrases(&mut self, expr: &Expr, series: &Series, to: &Destination) -> Option<c::Name> {
        self.open_frame(self.analysis.nesting.region_of(expr), expr.span);
        series
            .phrases
            .iter()
            .filter_map(Phrase::binding)
            .for_each(|binding| self.declare_early(binding));
        let mut end = None;
        let mut comments = Vec::new();
        for phrase in &series.phrases {
            match phrase {
                Phrase::Comment(text) => comments.push(text.clone()),
                Phrase::Routine { routine, .. } => {
                    self.describe_routine(*routine, std::mem::take(&mut comments))
                }
                _ => {
                    self.body.block.extend(comments.drain(..).map(Statement::Comment));
                    self.settled(|emitter| emitter.phrase(phrase, to, &mut end));
                }
            }
        }
        self.body.block.extend(comments.into_iter().map(Statement::Comment));
        end
    }

    fn phrase(&mut self, phrase: &Phrase, to: &Destination, end: &mut Option<c::Name>) {
        match phrase {
            Phrase::Unit(unit) => self.unit_in_series(unit),
            Phrase::Exit(unit) => {
                self.deliver(unit, to);
                if !self.body.block.last().is_some_and(Statement::leaves) {
                    let end = end.get_or_insert_with(|| self.body.labels.claim("done")).clone();
                    self.push(Statement::Goto(end));
                }
            }
            Phrase::Label(label) => {
                let name = self.label_name(*label);
                self.label(name);
            }
            Phrase::Identity { binding, source } => self.identity(*binding, source),
            Phrase::Variable { binding, shape, source } => {
                self.variable(*binding, shape.as_ref(), source.as_ref())
            }
            Phrase::Comment(_) | Phrase::Routine { .. } => {}
        }
    }

    /// An inner range keeps its braces, so that its names end where the author's did.
    fn unit_in_series(&mut self, unit: &Expr) {
        let declares =
            |phrase: &Phrase| matches!(phrase, Phrase::Identity { .. } | Phrase::Variable { .. });
        if matches!(&unit.kind, Kind::Series(series) if series.phrases.iter().any(declares)) {
            let (block, ()) = self.apart(|emitter| emitter.statement(unit));
            self.push(Statement::Block(block));
        } else {
            self.statement(unit);
        }
    }

    /// Control may come here from anywhere, so nothing stays known.
    fn label(&mut self, name: c::Name) {
        self.push(Statement::Label(name));
        self.poll();
        self.body.not_nil = super::nil::Known::default();
    }
}
