//! Rewrites a program from upper stropping into others, choosing at random where there is a choice.
//! It shares nothing with the translator's lexer, and keeps each symbol on its line.

use a68toc::Stropping::{self, Point, Quote, Res, Supper, Upper};

pub const STROPPINGS: [Stropping; 5] = [Upper, Quote, Point, Res, Supper];

const RESERVED: &str = "AT BEGIN BITS BOOL BY BYTES CASE CHANNEL CHAR CO COMMENT COMPL DO ELIF \
    ELSE EMPTY END ESAC EXIT FALSE FI FILE FLEX FOR FORMAT FROM GO GOTO HEAP IF IN INT IS ISNT LOC \
    LONG MODE NIL OD OF OP OUSE OUT PAR PR PRAGMAT PRIO PROC REAL REF SEMA SHORT SKIP STRING \
    STRUCT THEN TO TRUE UNION VOID WHILE";

/// A linear congruential generator, so that a seed always means the same texts.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

#[derive(Clone, Copy)]
struct Style {
    stropping: Stropping,
    capitals: bool,
}

/// With several stroppings to choose from, it switches by a pragmat after some semicolons.
pub fn restrop(mut text: &str, choices: &[Stropping], random: &mut Random) -> String {
    let choose = |random: &mut Random| {
        let stropping = choices[random.below(choices.len())];
        Style { stropping, capitals: random.below(2) == 0 && !matches!(stropping, Upper | Supper) }
    };
    let mut style = choose(random);
    let mut output = String::new();
    while let Some(first) = text.chars().next() {
        let piece;
        (piece, text) = text.split_at(piece_length(text, first));
        output += &match first {
            '"' => piece.to_owned(),
            '#' => style.comment(&piece[1..piece.len() - 1], random),
            'A'..='Z' => style.bold(piece),
            'a'..='z' => style.tag(piece),
            '$' | '0'..='9' => style.outside_strings(piece),
            ';' if choices.len() > 1 && random.below(3) == 0 => {
                let symbol = style.bold("PR");
                style = choose(random);
                format!("; {symbol} {:?} {symbol} ", style.stropping)
            }
            _ => piece.to_owned(),
        };
    }
    output
}

/// The length of the string, comment, format, word or number that `text` starts with.
fn piece_length(text: &str, first: char) -> usize {
    let run = |wanted: fn(char) -> bool| text.find(|c| !wanted(c)).unwrap_or(text.len());
    match first {
        '"' | '#' | '$' => text[1..].find(first).unwrap() + 2,
        'A'..='Z' => run(|c| c.is_ascii_uppercase() || c.is_ascii_digit()),
        'a'..='z' => text[..run(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == ' ')]
            .trim_end()
            .len(),
        '0'..='9' => run(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '.'),
        _ => first.len_utf8(),
    }
}

fn is_reserved(word: &str) -> bool {
    RESERVED.split_whitespace().any(|reserved| reserved.eq_ignore_ascii_case(word))
}

impl Style {
    fn case(self, text: &str) -> String {
        if self.capitals { text.to_uppercase() } else { text.to_lowercase() }
    }

    fn bold(self, word: &str) -> String {
        match self.stropping {
            Quote => format!("'{}'", self.case(word)),
            Res | Supper if is_reserved(word) => self.case(word),
            Point | Res => format!(".{}", self.case(word)),
            _ => word.to_owned(),
        }
    }

    fn tag(self, tag: &str) -> String {
        let words: Vec<&str> = tag.split_whitespace().collect();
        let has_reserved = words.iter().any(|word| is_reserved(word));
        self.case(&match self.stropping {
            Res | Supper if has_reserved => words.join("_") + "_",
            Supper => words.join("_"),
            _ => tag.to_owned(),
        })
    }

    fn comment(self, text: &str, random: &mut Random) -> String {
        // A bold symbol would run on into a text that does not start and end with a space.
        let is_spaced = text.starts_with(' ') && text.ends_with(' ');
        match (self.stropping, random.below(3)) {
            (Supper, _) => format!("{{{text}}}"),
            (_, 0) if is_spaced => format!("{0}{text}{0}", self.bold("CO")),
            (_, 1) => format!("¢{text}¢"),
            _ => format!("#{text}#"),
        }
    }

    fn outside_strings(self, text: &str) -> String {
        let parts = text.split('"').enumerate();
        let parts =
            parts.map(|(at, part)| if at % 2 == 0 { self.case(part) } else { part.to_owned() });
        parts.collect::<Vec<_>>().join("\"")
    }
}
