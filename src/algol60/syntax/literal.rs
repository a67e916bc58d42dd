//! Numbers and strings. 2.5, 2.6

use super::token::Kind;

/// A token or what is wrong with it, and its length.
type Literal = (Result<Kind, String>, usize);

const TENS: [&str; 5] = ["⏨", "₁₀", "#", "@", "'10'"];

const NESTING_QUOTES: [(&str, &str); 3] = [("'('", "')'"), ("`", "'"), ("‘", "’")];

/// Takes the digits at the start of `rest`, which may have spaces among them.
fn digits(rest: &mut &str) -> String {
    let mut digits = String::new();
    while let Some(digit) = rest.trim_start().chars().next().filter(char::is_ascii_digit) {
        digits.push(digit);
        *rest = &rest.trim_start()[1..];
    }
    digits
}

/// What follows the symbol for ten, if the text starts with one.
fn after_ten(text: &str, follows_digit: bool) -> Option<&str> {
    let starts_exponent =
        |rest: &&str| rest.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit());
    let after_mark = TENS.iter().find_map(|ten| text.trim_start().strip_prefix(ten));
    let after_letter = text.strip_prefix(['e', 'E']).filter(|_| follows_digit);
    after_mark.or(after_letter.or_else(|| text.strip_prefix('\'')).filter(starts_exponent))
}

pub fn number(text: &str) -> Option<Literal> {
    let mut rest = text;
    let whole = digits(&mut rest);
    let mut after_point = rest.trim_start().strip_prefix('.').unwrap_or("");
    let fraction = digits(&mut after_point);
    rest = if fraction.is_empty() { rest } else { after_point };
    let has_digits = rest.len() < text.len();
    let whole = match whole.trim_start_matches('0') {
        "" if has_digits => "0",
        "" => "1",
        whole => whole,
    };
    let mantissa = format!("{whole}.{}", if fraction.is_empty() { "0" } else { &fraction });
    let Some(signed) = after_ten(rest, has_digits).map(str::trim_start) else {
        let kind = if fraction.is_empty() {
            Kind::Integer(whole.into())
        } else {
            Kind::Real(mantissa.into())
        };
        return has_digits.then_some((Ok(kind), text.len() - rest.len()));
    };
    let sign = if signed.starts_with(['-', '−']) { "-" } else { "" };
    rest = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
    let exponent = digits(&mut rest);
    if exponent.is_empty() {
        let length = text[..text.len() - signed.len()].trim_end().len();
        return Some((Err("an exponent needs digits".to_owned()), length));
    }
    Some((Ok(Kind::Real(format!("{mantissa}e{sign}{exponent}").into())), text.len() - rest.len()))
}

pub fn string(text: &str) -> Option<Literal> {
    if text.starts_with('"') {
        return Some(c_string(text));
    }
    let (open, close) = NESTING_QUOTES.into_iter().find(|(open, _)| text.starts_with(open))?;
    let (mut depth, mut at) = (1, open.len());
    while let Some(c) = text[at..].chars().next() {
        if text[at..].starts_with(close) {
            depth -= 1;
            if depth == 0 {
                let contents = text[open.len()..at].replace(['␣', '⊔'], " ").replace("\\n", "\n");
                return Some((Ok(Kind::String(contents.as_bytes().into())), at + close.len()));
            }
            at += close.len();
        } else if text[at..].starts_with(open) {
            depth += 1;
            at += open.len();
        } else {
            at += c.len_utf8();
        }
    }
    Some((Err(format!("this string has no {close} to end it")), text.len()))
}

/// As in C, it has escapes, and goes on in any string that follows it.
fn c_string(text: &str) -> Literal {
    let (mut contents, mut rest) = (String::new(), &text[1..]);
    while let Some(at) = rest.find(['"', '\\']) {
        contents += &rest[..at];
        let (is_end, after) = (rest[at..].starts_with('"'), &rest[at + 1..]);
        rest = match (is_end, after.trim_start().strip_prefix('"'), after.chars().next()) {
            (true, Some(next), _) => next,
            (true, None, _) => {
                return (Ok(Kind::String(contents.as_bytes().into())), text.len() - after.len());
            }
            (false, _, Some(c)) => {
                match escaped(c) {
                    Some(meaning) => contents += meaning,
                    None => contents.extend(['\\', c]),
                }
                &after[c.len_utf8()..]
            }
            (false, _, None) => after,
        };
    }
    (Err("this string has no \" to end it".to_owned()), text.len())
}

fn escaped(c: char) -> Option<&'static str> {
    Some(match c {
        'n' => "\n",
        't' => "\t",
        'r' => "\r",
        'f' => "\x0c",
        'v' => "\x0b",
        'b' => "\x08",
        'a' => "\x07",
        '"' => "\"",
        '\'' => "'",
        '\\' => "\\",
        '\n' => "",
        _ => return None,
    })
}
