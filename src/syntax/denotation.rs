//! Reading numerals and strings. RR 8

use super::lexer::{Lexer, Within};
use super::token::Kind;
use crate::diagnostic::{Code, Diagnostic};

impl Lexer<'_> {
    pub(super) fn at_number(&self) -> bool {
        let rest = self.rest();
        starts_with_digit(rest.strip_prefix('.').map_or(rest, str::trim_start))
    }

    /// Digits, with any spaces between them dropped (RR 9.4.d).
    pub(super) fn digits(&mut self, radix: u32) -> String {
        let mut digits = String::new();
        let mut end = self.at;
        while let Some(digit) = self.skip_space().filter(|c| c.is_digit(radix) && !c.is_uppercase())
        {
            digits.push(digit);
            self.at += 1;
            end = self.at;
        }
        self.at = end;
        digits
    }

    pub(super) fn number(&mut self) -> Kind {
        let start = self.at;
        let whole = self.digits(10);
        if self.eat_then_digit(&["r"], 16) {
            return self.bits(start, &whole);
        }
        let fraction = self.eat_then_digit(&["."], 10).then(|| self.digits(10));
        let exponent = self.exponent();
        if fraction.is_none() && exponent.is_none() {
            return Kind::Int(whole.into());
        }
        let whole = if whole.is_empty() { "0" } else { &whole };
        let fraction = fraction.as_deref().unwrap_or("0");
        Kind::Real(format!("{whole}.{fraction}{}", exponent.unwrap_or_default()).into())
    }

    /// Passes one of `marks` if a digit comes after it.
    fn eat_then_digit(&mut self, marks: &[&str], radix: u32) -> bool {
        let start = self.at;
        self.skip_space();
        let found = marks.iter().any(|mark| self.eat(mark))
            && self.skip_space().is_some_and(|c| c.is_digit(radix));
        if !found {
            self.at = start;
        }
        found
    }

    fn exponent(&mut self) -> Option<String> {
        let start = self.at;
        // A capital E must touch the number, or it could be an operator.
        let marked = self.eat("E") || {
            self.skip_space();
            self.eat("e") || self.eat("\\") || self.eat("⏨")
        };
        if marked {
            self.skip_space();
            let sign = if self.eat("-") { "-" } else { "" };
            let _ = sign.is_empty() && self.eat("+");
            let digits = self.digits(10);
            if !digits.is_empty() {
                return Some(format!("e{sign}{digits}"));
            }
        }
        self.at = start;
        None
    }

    /// RR 8.2.1
    fn bits(&mut self, start: usize, radix: &str) -> Kind {
        let mut digits = self.digits(16);
        // Genie takes capital digits too, where they cannot begin a bold word.
        let capitals =
            self.rest().find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(self.rest().len());
        if radix == "16" && self.rest()[..capitals].chars().all(|c| c.is_ascii_hexdigit()) {
            digits += &self.rest()[..capitals].to_ascii_lowercase();
            self.at += capitals;
        }
        let radix = radix.parse().ok().filter(|radix| (2..=16).contains(radix));
        match radix {
            Some(radix) if !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix)) => {
                if !radix.is_power_of_two() {
                    self.extension(start, "a radix other than 2, 4, 8 or 16");
                }
                Kind::Bits { radix, digits: digits.into() }
            }
            _ => {
                let error = Diagnostic::new(
                    Code::Denotation,
                    self.span_from(start),
                    "malformed bits denotation",
                )
                .hint("write a radix of 2, 4, 8 or 16, then `r`, then digits below the radix");
                self.error(error);
                Kind::Bits { radix: 2, digits: "0".into() }
            }
        }
    }

    /// Two strings with only space between them are one, as in the standard hardware
    /// representation. In a format text they are two literals, of which a replicator takes one.
    fn eat_string_break(&mut self) -> bool {
        let end = self.at;
        let goes_on = self.within.last() != Some(&Within::Format)
            && self.skip_space().is_some()
            && self.eat("\"");
        if !goes_on {
            self.at = end;
        }
        goes_on
    }

    /// RR 8.3.1. A character outside ASCII stands for its bytes in UTF-8.
    pub(super) fn string(&mut self) -> Option<Kind> {
        let start = self.at;
        let mut text = String::new();
        self.at += 1;
        loop {
            if self.eat("\"\"") {
                text.push('"');
            } else if self.eat("\"") {
                if !self.eat_string_break() {
                    return Some(Kind::String(text.as_bytes().into()));
                }
            } else if self.eat("\\\n") {
                self.extension(start, "a string that goes on after `\\`");
            } else if let Some(character) = self.peek().filter(|&c| c != '\n') {
                text.push(character);
                self.at += character.len_utf8();
            } else {
                let error =
                    Diagnostic::new(Code::Unclosed, self.span_from(start), "unclosed string")
                        .label("its line ends before it does")
                        .hint("end it with `\"`; a quote within a string is written `\"\"`");
                self.error(error);
                return None;
            }
        }
    }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}
