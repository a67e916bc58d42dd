//! From the bytes of a file, however it was saved, to clean text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Yields text whose lines end in `\n`. Line numbers are those that an editor shows.
pub fn decode(bytes: &[u8]) -> String {
    let (text, _, _) = encoding_of(bytes).decode(bytes);
    let text = without_end_mark(&text).replace("\r\n", "\n").replace('\r', "\n");
    if text.starts_with("#!/") || text.starts_with("#! /") {
        return text.find('\n').map_or_else(String::new, |end| text[end..].to_owned());
    }
    text
}

/// CP/M and DOS end a text with Ctrl-Z, after which an editor may have added a line end.
fn without_end_mark(text: &str) -> &str {
    let content =
        text.trim_end_matches(|c: char| c.is_whitespace() || matches!(c, '\u{1a}' | '\0'));
    text[content.len()..].find(['\u{1a}', '\0']).map_or(text, |mark| &text[..content.len() + mark])
}

/// A byte-order mark overrides this guess.
fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [0, first, ..] if *first != 0 => UTF_16BE,
        [first, 0, ..] if *first != 0 => UTF_16LE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let clean = "a × é\nb\n";
        let little: Vec<u8> = clean.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = clean.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let files: [&[u8]; 7] = [
            &[b"\xef\xbb\xbf", clean.as_bytes()].concat(),
            &[b"\xff\xfe", &little[..]].concat(),
            &little,
            &big,
            b"a \xd7 \xe9\nb\n",
            "a × é\r\nb\r\n\u{1a}".as_bytes(),
            "a × é\rb\r".as_bytes(),
        ];
        for bytes in files {
            assert_eq!(decode(bytes), clean);
        }
    }

    #[test]
    fn an_interpreter_line_becomes_an_empty_line() {
        assert_eq!(decode(b"#!/usr/bin/a68g --script #\nSKIP"), "\nSKIP");
    }
}
