//! Row variables whose elements can be a C array, static or on the stack. Nothing is then
//! allocated, and the C compiler knows their bounds and strides, and that no two overlap.

use super::growth::Growths;
use super::ranges::{Bounds, Ranges};
use super::settled::Settled;
use super::{Contents, EffectTable, Nesting, Reach, key};
use crate::hash::HashMap;
use crate::modes::{Mode, ModeId, Modes};
use crate::options::IntBits;
use crate::tree::{BindingId, Expr, Kind, Phrase, Program, RoutineId};

/// In all. Linkers have limits, and a heap that is exhausted is only a fault.
const MOST_STATIC_BYTES: i128 = 64 << 20;
/// In each routine.
const MOST_STACK_BYTES: i128 = 1024;
const DEEPEST_STRUCTURE: usize = 3;

pub struct Array<'a> {
    pub bounds: Vec<Bounds>,
    pub source: Option<&'a Expr>,
    pub is_static: bool,
    pub(super) bytes: i128,
}

pub type Arrays<'a> = HashMap<BindingId, Array<'a>>;

pub struct Finder<'a, 'b> {
    pub program: &'a Program,
    pub nesting: &'b Nesting<'a>,
    pub ranges: &'b Ranges,
    pub growths: &'b Growths<'a>,
    pub int_bits: IntBits,
}

impl<'a> Finder<'a, '_> {
    pub fn statics(&self, settled: &Settled) -> Arrays<'a> {
        let (mut arrays, mut room) = (Arrays::default(), MOST_STATIC_BYTES);
        let phrases = lasting_phrases(&self.program.body).into_iter();
        for (variable, array) in phrases.filter_map(|phrase| self.array(phrase)) {
            if settled.contains(&variable) && array.bytes <= room {
                room -= array.bytes;
                arrays.insert(variable, Array { is_static: true, ..array });
            }
        }
        arrays
    }

    /// A value that is stored is a copy, so only the yield of its range can take the elements of a
    /// variable out of it. A recursive routine gets none, so that it can go as deep as any other.
    pub fn add_locals(
        &self,
        arrays: &mut Arrays<'a>,
        contents: &Contents,
        reach: &Reach,
        effects: &EffectTable,
    ) {
        let mut rooms: HashMap<Option<RoutineId>, i128> = HashMap::default();
        let phrases = self.nesting.units().flat_map(|unit| match &unit.kind {
            Kind::Series(series) if !contents.may_carry_rows(unit.mode) => &series.phrases[..],
            _ => &[],
        });
        for (variable, array) in phrases.filter_map(|phrase| self.array(phrase)) {
            let (facts, owner) = (self.nesting.binding(variable), self.nesting.owner(variable));
            let is_confined =
                !facts.captured && !facts.early && !reach.outlives_range(variable, self.nesting);
            let room = rooms.entry(owner).or_insert(MOST_STACK_BYTES);
            if is_confined
                && array.bytes <= *room
                && !owner.is_some_and(|routine| effects.is_recursive(routine))
                && !arrays.contains_key(&variable)
            {
                *room -= array.bytes;
                arrays.insert(variable, array);
            }
        }
    }

    fn array(&self, phrase: &'a Phrase) -> Option<(BindingId, Array<'a>)> {
        let Phrase::Variable { binding, shape: Some(shape), source } = phrase else { return None };
        let (modes, bounds) = (&self.program.modes, self.ranges.constant_bounds(shape)?);
        let is_fixed = modes.is_fixed_row_name(self.program[*binding].mode)
            && !self.growths.rows.contains_key(&key(shape));
        let bytes = bytes_of_row(modes, shape.mode, bounds, self.int_bits).filter(|_| is_fixed)?;
        let (bounds, source) = (bounds.to_vec(), source.as_ref());
        Some((*binding, Array { bounds, source, is_static: false, bytes }))
    }
}

/// Those of the ranges that end only with the program, so that the collector would free nothing.
fn lasting_phrases(mut unit: &Expr) -> Vec<&Phrase> {
    let mut phrases = Vec::new();
    loop {
        unit = match &unit.kind {
            Kind::Void(voided) => voided,
            Kind::Series(series) => {
                phrases.extend(&series.phrases);
                &series.result
            }
            _ => return phrases,
        };
    }
}

/// None if it is empty, or if generating it may be a fault.
fn bytes_of_row(modes: &Modes, row: ModeId, bounds: &[Bounds], int_bits: IntBits) -> Option<i128> {
    let element = plain_bytes(modes, modes.as_row(row)?.1, DEEPEST_STRUCTURE)?;
    bounds.iter().try_fold(element, |bytes, bounds| {
        let is_ordinary = bounds.extent() > 0
            && int_bits.holds(2 * bounds.extent())
            && int_bits.holds(bounds.lower - 2);
        bytes.checked_mul(bounds.extent()).filter(|_| is_ordinary)
    })
}

/// Roughly. None if the collector may have to look into it.
fn plain_bytes(modes: &Modes, mode: ModeId, depth: usize) -> Option<i128> {
    match &modes[mode] {
        Mode::Bool | Mode::Char => Some(1),
        Mode::Int(..=0) | Mode::Real(..=0) | Mode::Bits(..=0) => Some(8),
        Mode::Int(1) | Mode::Real(1) | Mode::Bits(1) => Some(16),
        Mode::Struct(fields) if depth > 0 => {
            fields.iter().map(|(_, field)| plain_bytes(modes, *field, depth - 1)).sum()
        }
        _ => None,
    }
}
