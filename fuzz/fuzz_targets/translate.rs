//! Any bytes are translated or refused, with no panic and no hang.
#![no_main]

use a68toc::{Loader, Options, Standard, Stropping, translate};

/// Every included file is the second half of the input, which may include itself.
struct SecondHalf<'a>(&'a [u8]);

impl Loader for SecondHalf<'_> {
    fn load(&self, path: &str, _including: &str) -> Result<(String, Vec<u8>), String> {
        Ok((path.to_owned(), self.0[self.0.len() / 2..].to_vec()))
    }
}

/// The length chooses the options, so that an ordinary program is a seed as it stands.
fn options(length: usize) -> Options {
    use Stropping::{Auto, Point, Quote, Res, Supper, Upper};
    let standard = if length.is_multiple_of(4) { Standard::Report } else { Standard::Genie };
    let stropping = *[Upper, Quote, Point, Res, Supper].get(length % 31).unwrap_or(&Auto);
    Options { standard, stropping, ..Options::default() }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Each front end stops early in a text of the other's, so one that could be ALGOL 60 tries both.
    let is_algol60 = [&b"begin"[..], b"'BEGIN'", b"\xcc\xb2"]
        .iter()
        .any(|start| bytes.windows(start.len()).any(|window| window == *start));
    for name in ["fuzz.a68"].into_iter().chain(is_algol60.then_some("fuzz.a60")) {
        if let Err(refusal) = translate(name, bytes, &SecondHalf(bytes), options(bytes.len())) {
            assert!(refusal.to_string().contains("error["), "refused with no reason");
        }
    }
});
