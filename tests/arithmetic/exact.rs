//! Rational numbers, which are the reference for every size of REAL.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use std::cmp::Ordering;

/// Not in lowest terms, which would take most of the time. The denominator is positive.
#[derive(Clone)]
pub struct Exact(BigInt, BigInt);

#[derive(Clone, Copy)]
pub enum Ties {
    ToEven,
    Away,
}

pub fn power(base: u32, exponent: u32) -> BigInt {
    BigInt::from(base).pow(exponent)
}

impl Exact {
    pub fn of(n: impl Into<BigInt>) -> Self {
        Self(n.into(), 1.into())
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    pub fn abs(&self) -> Self {
        Self(self.0.abs(), self.1.clone())
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self(&self.0 * &other.1 + &other.0 * &self.1, &self.1 * &other.1)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&Self(-&other.0, other.1.clone()))
    }

    pub fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0, &self.1 * &other.1)
    }

    pub fn over(&self, other: &Self) -> Option<Self> {
        let inverse = Self(&other.1 * other.0.signum(), other.0.abs());
        (!other.is_zero()).then(|| self.times(&inverse))
    }

    /// Times `base ** exponent`.
    pub fn scaled(&self, base: u32, exponent: i32) -> Self {
        let factor = power(base, exponent.unsigned_abs());
        match exponent {
            0.. => Self(&self.0 * factor, self.1.clone()),
            _ => Self(self.0.clone(), &self.1 * factor),
        }
    }

    /// A number so near the root that the two round alike to `bits` bits or their like in digits:
    /// both lie between the same two neighbours on a grid that is finer in either base.
    pub fn root(&self, bits: u32) -> Option<Self> {
        let scale = power(10, bits + 2);
        let square = &self.0 * &self.1 * &scale * &scale;
        let root = (!self.is_negative()).then(|| square.sqrt())?;
        let is_inexact = &root * &root != square;
        Some(Self(root * 2 + u8::from(is_inexact), &self.1 * scale * 2))
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        (&self.0 * &other.1).cmp(&(&other.0 * &self.1))
    }

    pub fn floor(&self) -> BigInt {
        self.0.div_floor(&self.1)
    }

    pub fn nearest(&self, ties: Ties) -> BigInt {
        let (whole, rest) = self.0.abs().div_rem(&self.1);
        let goes_up = match ((rest * 2u8).cmp(&self.1), ties) {
            (Ordering::Equal, Ties::ToEven) => whole.is_odd(),
            (order, _) => order.is_ge(),
        };
        (whole + u8::from(goes_up)) * self.0.signum()
    }

    /// The `n` for which `base ** (n - 1) <= ABS self < base ** n`, or 1 for zero.
    pub fn point(&self, base: u32) -> i32 {
        if self.is_zero() {
            return 1;
        }
        let bits = self.0.bits() as f64 - self.1.bits() as f64;
        let too_low = ((bits - 1.0) / f64::from(base).log2()).floor() as i32;
        let size = self.abs().scaled(base, -too_low).floor();
        too_low + (0..).find(|&n| size < power(base, n)).unwrap() as i32
    }

    /// Its leading `count` digits, rounded, and the power of ten of the first.
    pub fn digits(&self, count: usize) -> (String, i32) {
        let point = self.point(10);
        let digits = self.abs().scaled(10, count as i32 - point).nearest(Ties::Away).to_string();
        let carried = i32::from(digits.len() > count);
        (format!("{digits:0<count$.count$}"), point - 1 + carried)
    }

    pub fn sign(&self) -> char {
        if self.is_negative() { '-' } else { '+' }
    }

    /// As `get` reads it, to so many digits.
    pub fn text(&self, count: usize) -> String {
        let (digits, exponent) = self.digits(count);
        format!("{}.{digits}e{}", self.sign(), exponent + 1)
    }

    /// As `float` writes it, with an exponent of width 9. RR 10.3.2.1.d
    pub fn float(&self, before: usize, after: usize) -> String {
        let (digits, exponent) = self.digits(before + after);
        let exponent = exponent + 1 - before as i32;
        format!("{}{}.{}e{exponent:+9}", self.sign(), &digits[..before], &digits[before..])
    }
}
