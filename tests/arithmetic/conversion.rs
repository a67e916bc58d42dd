//! Reading numbers, and `whole`, `fixed` and `float`. RR 10.3.2.1

use crate::exact::{Exact, Ties};
use crate::integers::{IntMode, magnitude, signed};
use crate::quiz::Quiz;
use crate::reals::RealMode;
use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::Signed;

/// A number's characters in a field, whose sign says whether a plus is wanted.
fn in_field(is_negative: bool, size: &str, width: i32) -> String {
    let sign = if is_negative { "-" } else { ["", "+"][usize::from(width > 0)] };
    let (text, room) = (format!("{sign}{size}"), width.unsigned_abs() as usize);
    if width == 0 || text.len() <= room { format!("{text:>room$}") } else { "*".repeat(room) }
}

/// Zero, or `length` and some to spare, with either sign.
fn any_width(random: &mut Rng, length: usize, spare: std::ops::Range<i32>) -> i32 {
    (length as i32 + random.i32(spare)) * random.i32(-1..=1)
}

pub fn integers(quiz: &mut Quiz, random: &mut Rng, mode: IntMode) {
    let at_limit = mode.limit() + random.i8(-1..=1);
    let n = if random.u8(..10) == 0 { signed(random, at_limit) } else { mode.any(random) };
    let size = n.abs().to_string();
    let width = any_width(random, size.len(), -1..4);
    let clause = format!("{} INT n; INT width; read ((n, width)); whole (n, width)", mode.size);
    let answer = mode.show(n.clone()).map(|_| in_field(n.is_negative(), &size, width));
    quiz.ask(clause, format!("{n:+0padded$} {width}", padded = random.usize(..90)), answer);
}

/// Digits and a power of ten. The hard ones are halfway between two values, or all but.
fn any_numeral(random: &mut Rng, mode: RealMode) -> (BigInt, i32) {
    let near = mode.any(random);
    if random.bool() {
        let count = random.u32(1..100);
        return (magnitude(random, 10, count), near.point(10) + random.i32(0..3) - count as i32);
    }
    let half = mode.spacing(&near).scaled(2, -1);
    let places = (1 - half.point(2)).max(0) + random.i32(0..30);
    (near.plus(&half).scaled(10, places).floor() + random.i8(-1..=1), -places)
}

pub fn reading_reals(quiz: &mut Quiz, random: &mut Rng, mode: RealMode) {
    let (digits, exponent) = any_numeral(random, mode);
    let text = format!("{digits}e{exponent}");
    let answer = mode.show(&Exact::of(digits).scaled(10, exponent));
    if mode.size.is_empty() {
        assert_eq!(answer, parsed_by_rust(&text).and_then(|x| mode.show(&x)), "the reference errs");
    }
    quiz.ask(format!("{} REAL a; read (a); {}", mode.size, mode.writing("a")), text, answer);
}

fn parsed_by_rust(text: &str) -> Option<Exact> {
    let x = text.parse::<f64>().ok().filter(|x| x.is_finite())?;
    let (mantissa, exponent, sign) = num_traits::Float::integer_decode(x);
    Some(Exact::of(BigInt::from(mantissa) * sign).scaled(2, exponent.into()))
}

/// In a field that has room for the zero before the point.
fn fixed(random: &mut Rng, x: &Exact, after: usize) -> (i32, String) {
    let digits = x.abs().scaled(10, after as i32).nearest(Ties::Away).to_string();
    let digits = format!("{digits:0>least$}", least = after + 1);
    let (whole, fraction) = digits.split_at(digits.len() - after);
    let width = any_width(random, digits.len(), 2..5);
    let size = match (whole, width, after) {
        (_, _, 0) => whole.to_owned(),
        ("0", 0, _) => format!(".{fraction}"),
        _ => format!("{whole}.{fraction}"),
    };
    (width, in_field(x.is_negative(), &size, width))
}

pub fn writing_reals(quiz: &mut Quiz, random: &mut Rng, mode: RealMode) {
    let eighths = Exact::of(random.i32(-9000..9000)).scaled(2, -3);
    let x = if random.u8(..4) == 0 { eighths } else { mode.any(random) };
    let after = if random.bool() { random.usize(..4) } else { random.usize(..90) };
    let operand = x.text(mode.digits);
    let mut ask = |call: &str, width: i32, after: usize, answer: String| {
        let clause = format!("{} REAL a; INT w, n; read ((a, w, n)); {call}", mode.size);
        quiz.ask(clause, format!("{operand} {width} {after}"), Some(answer));
    };
    let (width, answer) = fixed(random, &x, after);
    ask("fixed (a, w, n)", width, after, answer);
    let (width, answer) = fixed(random, &x, 0);
    ask("whole (a, w)", width, 0, answer);
    let before = if x.is_zero() { 1 } else { random.usize(1..4) };
    let answer = x.float(before, after + 1);
    ask("float (a, w, n, 9)", answer.len() as i32, after + 1, answer);
}
