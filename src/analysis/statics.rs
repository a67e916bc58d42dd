//! Row variables whose elements can be a static array. The C compiler then knows their bounds and
//! strides, and that no two of them overlap.

use super::growth::Growths;
use super::key;
use super::ranges::{Bounds, Ranges};
use super::settled::Settled;
use crate::hash::HashMap;
use crate::modes::{Mode, ModeId, Modes};
use crate::options::IntBits;
use crate::tree::{BindingId, Expr, Kind, Phrase, Program};

/// Of all such rows together. Linkers have limits, and a heap that is exhausted is a fault.
const MOST_BYTES: i128 = 64 << 20;
const DEEPEST_STRUCTURE: usize = 3;

pub struct StaticRow<'a> {
    pub bounds: Vec<Bounds>,
    pub source: Option<&'a Expr>,
}

pub fn find<'a>(
    program: &'a Program,
    settled: &Settled,
    ranges: &Ranges,
    growths: &Growths,
    int_bits: IntBits,
) -> HashMap<BindingId, StaticRow<'a>> {
    let (mut rows, mut room) = (HashMap::default(), MOST_BYTES);
    for phrase in lasting_phrases(&program.body) {
        if let Phrase::Variable { binding, shape: Some(shape), source } = phrase
            && settled.contains(binding)
            && program.modes.is_fixed_row_name(program[*binding].mode)
            && !growths.rows.contains_key(&key(shape))
            && let Some(bounds) = ranges.constant_bounds(shape)
            && let Some(bytes) = bytes_of_row(&program.modes, shape.mode, bounds, int_bits)
            && bytes <= room
        {
            room -= bytes;
            rows.insert(*binding, StaticRow { bounds: bounds.to_vec(), source: source.as_ref() });
        }
    }
    rows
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
