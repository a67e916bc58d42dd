//! The operators on the long sizes of REAL are correctly rounded. RR 10.2.3.4

use crate::exact::{Exact, Ties};
use crate::integers::{IntMode, magnitude, signed};
use crate::quiz::Quiz;
use fastrand::Rng;

const LIMB: u32 = 1_000_000_000;

#[derive(Clone, Copy)]
pub struct RealMode {
    pub size: &'static str,
    /// A value has `places` digits in this base.
    base: u32,
    places: u32,
    ties: Ties,
    /// The greatest exponent of an IEEE format. The range of LONG LONG REAL is not reached here.
    highest: Option<i32>,
    /// How many decimal digits tell all its values apart.
    pub digits: usize,
}

pub const REAL: RealMode =
    RealMode { size: "", base: 2, places: 53, ties: Ties::ToEven, highest: Some(1024), digits: 17 };
pub const LONG_REAL: RealMode =
    RealMode { size: "LONG", places: 113, highest: Some(16384), digits: 36, ..REAL };
pub const LONG_LONG_REAL: RealMode = RealMode::with_limbs(8);

impl RealMode {
    pub const fn with_limbs(places: u32) -> Self {
        let digits = 9 * places as usize;
        Self { size: "LONG LONG", base: LIMB, places, ties: Ties::Away, highest: None, digits }
    }

    /// The distance between the values around `x`.
    pub fn spacing(self, x: &Exact) -> Exact {
        let lowest = self.highest.map_or(i32::MIN, |highest| 3 - highest);
        Exact::of(1).scaled(self.base, x.point(self.base).max(lowest) - self.places as i32)
    }

    /// None if it is too large.
    pub fn round(self, x: &Exact) -> Option<Exact> {
        let spacing = self.spacing(x);
        let rounded = Exact::of(x.over(&spacing)?.nearest(self.ties)).times(&spacing);
        self.highest.is_none_or(|highest| rounded.point(2) <= highest).then_some(rounded)
    }

    pub fn any(self, random: &mut Rng) -> Exact {
        let (base, count) = if self.base == 2 { (2, self.places) } else { (10, 9 * self.places) };
        let highest = self.highest.unwrap_or(2000);
        let point = match random.u8(..24) {
            0 => highest - random.i32(0..3),
            1 => -highest - random.i32(-5..count as i32),
            2 => random.i32(-highest..highest),
            3..12 => random.i32(-3..3),
            _ => random.i32(-140..140),
        };
        let size = magnitude(random, base, count);
        self.round(&Exact::of(signed(random, size)).scaled(base, point - count as i32)).unwrap()
    }

    /// A second operand, which now and then cancels the first, or falls halfway to its neighbour.
    fn partner(self, random: &mut Rng, first: &Exact) -> Exact {
        let halves = Exact::of(random.i8(-4..=4)).scaled(2, -1).times(&self.spacing(first));
        let near = match random.u8(..6) {
            0 => self.round(&halves),
            1 => self.round(&first.plus(&halves)),
            _ => None,
        };
        near.unwrap_or_else(|| self.any(random))
    }

    /// The call that writes the formula's value in full.
    pub fn writing(self, formula: &str) -> String {
        format!("float ({formula}, {}, {}, 9)", self.digits + 12, self.digits - 1)
    }

    /// What that writes for the value that is nearest to `x`.
    pub fn show(self, x: &Exact) -> Option<String> {
        Some(self.round(x)?.float(1, self.digits - 1))
    }
}

pub fn operators(quiz: &mut Quiz, random: &mut Rng, mode: RealMode) {
    let a = mode.any(random);
    let b = mode.partner(random, &a);
    let operands = format!("{} {}", a.text(mode.digits), b.text(mode.digits));
    let clause = |unit: &str| format!("{} REAL a, b; read ((a, b)); {unit}", mode.size);
    let mut results = vec![
        ("a + b", Some(a.plus(&b))),
        ("a - b", Some(a.minus(&b))),
        ("a * b", Some(a.times(&b))),
        ("a / b", a.over(&b)),
    ];
    // That of LONG LONG REAL is not promised to be correctly rounded.
    results.extend((mode.base == 2).then(|| ("long sqrt (a)", a.root(mode.places))));
    for (formula, result) in results {
        let answer = result.and_then(|it| mode.show(&it));
        quiz.ask(clause(&mode.writing(formula)), operands.clone(), answer);
    }
    let order = (a.compare(&b) as i8).to_string();
    quiz.ask(clause("whole (ABS (a > b) - ABS (a < b), 0)"), operands, Some(order));
}

pub fn lengths(quiz: &mut Quiz, random: &mut Rng, mode: RealMode, shorter: RealMode) {
    let short = shorter.any(random);
    let halfway = short.plus(&shorter.spacing(&short).scaled(2, -1));
    let long = if random.bool() { mode.any(random) } else { mode.round(&halfway).unwrap() };
    for (from, to, formula, x) in
        [(shorter, mode, "LENG a", short), (mode, shorter, "SHORTEN a", long)]
    {
        let clause = format!("{} REAL a; read (a); {}", from.size, to.writing(formula));
        quiz.ask(clause, x.text(from.digits), to.show(&x));
    }
}

pub fn integral_parts(quiz: &mut Quiz, random: &mut Rng, mode: RealMode, int: IntMode) {
    let (n, size) = (int.any(random), mode.size);
    let widening = format!("{size} INT n; read (n); {size} REAL a = n; {}", mode.writing("a"));
    quiz.ask(widening, n.to_string(), mode.show(&Exact::of(n.clone())));
    let half = mode.round(&Exact::of(n).scaled(2, -1)).unwrap();
    let x = if random.bool() { mode.any(random) } else { half };
    for (operator, whole) in [("ENTIER", x.floor()), ("ROUND", x.nearest(Ties::Away))] {
        let clause = format!("{size} REAL a; read (a); whole ({operator} a, 0)");
        quiz.ask(clause, x.text(mode.digits), int.show(whole));
    }
}
