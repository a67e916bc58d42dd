//! Seeded damage to what `put`, `putf` and `put bin` write, given to `get`, `getf` and `get bin`.

use crate::build::{Build, Program, SANITIZED, fault_of};
use crate::support::text;
use fastrand::Rng;
use std::fs;

const READER: &str = include_str!("reader.a68");

/// The forms of data and the kinds of book, as reader.a68 numbers them.
const FORMS: [u8; 4] = [1, 2, 3, BINARY];
const BINARY: u8 = 4;
const BOOKS: [u8; 3] = [1, 2, 3];

/// What means something to one of the readers.
const FRAGMENTS: [&[u8]; 20] = [
    b"\n",
    b"\r\n",
    b"\x0c",
    b"\0",
    b" ",
    b"-",
    b"+",
    b".",
    b"e",
    b"I",
    b"T",
    b"\xef\xbb\xbf",
    b"e999999",
    b"e-4966",
    b"e-99999999999999999999",
    b"\x7f\xff",
    b"\xff\xff\xff\xff\xff\xff\xff\xff",
    b"\x7f\xff\xff\xff\xff\xff\xff\xff",
    b"\x80\0\0\0\0\0\0\0",
    b"\0\0\0\0\x11\xff\xff\xff",
];

fn damage(data: &mut Vec<u8>, random: &mut Rng) {
    let at = random.usize(..=data.len());
    let until = |count: usize| data.len().min(at + count);
    let fragment = random.choice(FRAGMENTS).unwrap();
    let (end, new) = match random.u8(..12) {
        0..3 => (until(1), vec![random.u8(..)]),
        3..6 => (until(fragment.len()), fragment.to_vec()),
        6..8 => (at, fragment.to_vec()),
        8 => (until(random.usize(..20)), Vec::new()),
        // Long enough to pass the end of any buffer.
        9 | 10 => (at, vec![random.choice(*b"09 T\n").unwrap(); 1 << random.u8(..15)]),
        _ => (data.len(), Vec::new()),
    };
    data.splice(at..end, new);
}

/// What the program writes in this form, once it has been seen to read the same values back.
fn valid_data(reader: &Program, form: u8) -> Vec<u8> {
    let values = |book: u8| {
        let ran = reader.given(&format!("{form} {book} 0\n"));
        assert_eq!(fault_of(&ran), Ok(None), "form {form}, book {book}");
        text(&ran.stdout)
    };
    let written = values(0);
    for book in BOOKS {
        assert_eq!(values(book), written, "form {form}, book {book}");
    }
    fs::read(reader.directory.path().join("data")).unwrap()
}

/// Yields whether the reader refused the data.
fn read_damaged(reader: &Program, form: u8, valid: &[u8], seed: u64) -> bool {
    let (mut random, mut data) = (Rng::with_seed(seed), valid.to_vec());
    for _ in 0..random.u8(1..6) {
        damage(&mut data, &mut random);
    }
    fs::write(reader.directory.path().join("data"), &data).unwrap();
    let request = format!("{form} {} {}\n", random.choice(BOOKS).unwrap(), random.u8(..2));
    let ran = reader.given(&request);
    let context = || format!("{:?}, seed {seed}: {request}{}", reader.build, data.escape_ascii());
    let fault = fault_of(&ran).unwrap_or_else(|why| panic!("{}\n{why}", context()));
    match &fault {
        Some(message) => assert!(!message.contains("memory"), "{}\n{message}", context()),
        None => assert!(ran.stdout.starts_with(b"<<<>>>\n"), "{}", context()),
    }
    fault.is_some()
}

fn check(build: Build, seeds: std::ops::Range<u64>) {
    let reader = build.program(READER, &[]);
    for form in FORMS {
        let valid = valid_data(&reader, form);
        let (refused, read): (Vec<u64>, Vec<u64>) =
            seeds.clone().partition(|&seed| read_damaged(&reader, form, &valid, seed));
        assert!(refused.len().min(read.len()) > 10, "form {form}: {} refused", refused.len());
    }
}

#[test]
fn damaged_input_is_read_or_refused() {
    check(Build::Plain, 0..150);
}

#[test]
#[ignore = "needs AddressSanitizer and UBSan"]
fn sanitized() {
    check(SANITIZED[0], 0..400);
    check(SANITIZED[1], 400..800);
}
