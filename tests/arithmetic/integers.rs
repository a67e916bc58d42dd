//! The operators on the long sizes of INT. RR 10.2.3.3

use crate::exact::power;
use crate::quiz::Quiz;
use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

#[derive(Clone, Copy)]
pub struct IntMode {
    pub size: &'static str,
    /// Its values are less than `base ** digits`.
    base: u32,
    digits: u32,
}

pub const INT: IntMode = IntMode { size: "", base: 2, digits: 63 };
pub const LONG_INT: IntMode = IntMode { size: "LONG", base: 2, digits: 127 };
pub const LONG_LONG_INT: IntMode = IntMode::with_limbs(8);

/// Less than `base ** count`. Runs of the least and greatest digit bring on the carries, ties and
/// corrections of a quotient that uniform digits almost never do.
pub fn magnitude(random: &mut Rng, base: u32, count: u32) -> BigInt {
    let mut digits = Vec::new();
    while digits.len() < count as usize {
        let length = if random.bool() { 1 } else { random.u32(1..=count) };
        let fixed = random.choice([Some(0), Some(base - 1), None]).unwrap();
        digits.extend((0..length).map(|_| fixed.unwrap_or_else(|| random.u32(..base)) as u8));
    }
    BigInt::from_radix_be(num_bigint::Sign::Plus, &digits[..count as usize], base).unwrap()
}

pub fn signed(random: &mut Rng, n: BigInt) -> BigInt {
    if random.bool() { n } else { -n }
}

impl IntMode {
    pub const fn with_limbs(limbs: u32) -> Self {
        Self { size: "LONG LONG", base: 10, digits: 9 * limbs }
    }

    pub fn limit(self) -> BigInt {
        power(self.base, self.digits)
    }

    /// As `whole (n, 0)` writes it, if it is a value. Two's complement has one more below zero.
    pub fn show(self, n: BigInt) -> Option<String> {
        (n.abs() < self.limit() || (self.base == 2 && n == -self.limit())).then(|| n.to_string())
    }

    pub fn any(self, random: &mut Rng) -> BigInt {
        let count = random.u32(1..=self.digits);
        let size = match random.u8(..10) {
            0 => self.limit() - random.u8(1..3),
            1 => random.u8(..3).into(),
            _ => magnitude(random, self.base, count),
        };
        signed(random, size)
    }

    /// A second operand, which now and then puts a product at the very end of the range.
    fn partner(self, random: &mut Rng, first: &BigInt) -> BigInt {
        if random.u8(..5) > 0 || first.abs() < 2.into() {
            return self.any(random);
        }
        self.limit() / first + random.i8(-1..=1)
    }
}

pub fn operators(quiz: &mut Quiz, random: &mut Rng, mode: IntMode) {
    let a = mode.any(random);
    let b = mode.partner(random, &a);
    let n = random.u32(..=(300 / a.bits().max(1) as u32).max(3));
    let divisor = Some(&b).filter(|b| !b.is_zero());
    let results = [
        ("a + b", Some(&a + &b)),
        ("a - b", Some(&a - &b)),
        ("a * b", Some(&a * &b)),
        ("a OVER b", divisor.map(|b| &a / b)),
        ("a MOD b", divisor.map(|b| a.mod_floor(&b.abs()))),
        ("a ** n", Some(a.pow(n))),
        ("ABS a", Some(a.abs())),
        ("SIGN a + 4 * ABS ODD a", Some(a.signum() + 4 * u8::from(a.is_odd()))),
        ("ABS (a > b) - ABS (a < b)", Some((&a - &b).signum())),
    ];
    for (formula, result) in results {
        let clause =
            format!("{} INT a, b; INT n; read ((a, b, n)); whole ({formula}, 0)", mode.size);
        quiz.ask(clause, format!("{a} {b} {n}"), result.and_then(|it| mode.show(it)));
    }
}

pub fn lengths(quiz: &mut Quiz, random: &mut Rng, mode: IntMode, shorter: IntMode) {
    let short = shorter.any(random);
    let long: BigInt = if random.bool() { mode.any(random) } else { &short + random.i8(-2..=2) };
    let clause = |size, formula| format!("{size} INT a; read (a); whole ({formula}, 0)");
    quiz.ask(clause(shorter.size, "LENG a"), short.to_string(), mode.show(short));
    quiz.ask(clause(mode.size, "SHORTEN a"), long.to_string(), shorter.show(long));
}
