//! The operators on the long sizes of BITS, against Rust's `u128`. RR 10.2.3.8

use crate::integers::magnitude;
use crate::quiz::Quiz;
use fastrand::Rng;

fn any(random: &mut Rng) -> u128 {
    let count = if random.bool() { 128 } else { random.u32(1..=128) };
    magnitude(random, 2, count).try_into().unwrap()
}

fn truths(bits: u128) -> String {
    format!("{bits:0128b}").replace('0', "F").replace('1', "T")
}

fn shifted_left(bits: u128, n: i32) -> u128 {
    let shift = if n < 0 { u128::checked_shr } else { u128::checked_shl };
    shift(bits, n.unsigned_abs()).unwrap_or(0)
}

pub fn operators(quiz: &mut Quiz, random: &mut Rng, size: &str) {
    let (a, b, n) = (any(random), any(random), random.i32(-130..=130));
    let bit = (1..=128).contains(&n).then(|| 1u128 << (128 - n));
    let results = [
        ("a AND NOT b", Some(a & !b)),
        ("a OR b", Some(a | b)),
        ("a XOR b", Some(a ^ b)),
        ("a SHL n", Some(shifted_left(a, n))),
        ("a SHR n", Some(shifted_left(a, -n))),
        ("a ROL n", Some(a.rotate_left(n.rem_euclid(128) as u32))),
        ("a ROR n", Some(a.rotate_right(n.rem_euclid(128) as u32))),
        ("(n ELEM a | n CLEAR a | n SET a)", bit.map(|bit| a ^ bit)),
        ("(a <= b | a | b)", Some(if a | b == b { a } else { b })),
        ("BIN ABS (a SHR 1)", Some(a >> 1)),
        ("a + b", a.checked_add(b)),
        ("a - b", a.checked_sub(b)),
        ("a * b", a.checked_mul(b)),
        ("a OVER b", a.checked_div(b)),
        ("a MOD b", a.checked_rem(b)),
    ];
    for (formula, result) in results {
        let clause = format!(
            "{size} BITS a, b; INT n; read ((a, b, n)); {size} BITS c = {formula}; \
             STRING s; FILE f; associate (f, s); put (f, c); s"
        );
        quiz.ask(clause, format!("{} {} {n}", truths(a), truths(b)), result.map(truths));
    }
}
