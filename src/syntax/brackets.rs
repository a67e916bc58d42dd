//! Matching brackets, bold and brief, so that the parser can look past any of them at once.

use super::token::{Keyword, Kind, Token};
use crate::diagnostic::{Code, Diagnostic};

struct Opener {
    index: usize,
    closer: Kind,
    /// For a loop, the latest of its words so far; see `loop_stage`.
    stage: u8,
}

const LOOP_BODY: u8 = 6;

/// For each opening token, the index of its closing token; for any other, its own index. A loop
/// is bracketed from its first word to its OD.
pub fn match_brackets(tokens: &[Token]) -> Result<Vec<usize>, Diagnostic> {
    let mut partners: Vec<usize> = (0..tokens.len()).collect();
    let mut open: Vec<Opener> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if let Some(stage) = loop_stage(&token.kind) {
            match open.last_mut() {
                Some(top)
                    if (1..stage).contains(&top.stage) && ends_unit(&tokens[index - 1].kind) =>
                {
                    top.stage = stage;
                }
                _ => open.push(Opener { index, closer: Kind::Keyword(Keyword::Od), stage }),
            }
        } else if let Some(closer) = closer_of(&token.kind) {
            open.push(Opener { index, closer, stage: 0 });
        } else if is_closer(&token.kind) || token.kind == Kind::End {
            match open.pop() {
                Some(top) if top.closer == token.kind && matches!(top.stage, 0 | LOOP_BODY) => {
                    partners[top.index] = index;
                }
                Some(top) => return Err(unclosed(&top, tokens, index)),
                None if token.kind == Kind::End => {}
                None => {
                    let title = format!("{} closes nothing", token.kind.describe());
                    return Err(Diagnostic::new(Code::Bracket, token.span, title));
                }
            }
        }
    }
    Ok(partners)
}

fn unclosed(opener: &Opener, tokens: &[Token], found: usize) -> Diagnostic {
    let (first, found_token) = (&tokens[opener.index], &tokens[found]);
    let lacks_body = (1..LOOP_BODY).contains(&opener.stage);
    let wanted = if lacks_body { "`DO`".to_owned() } else { opener.closer.describe() };
    let title = format!("{} has no {wanted}", first.kind.describe());
    let error = Diagnostic::new(Code::Bracket, found_token.span, title)
        .label(format!("expected {wanted} before {}", found_token.kind.describe()))
        .related(first.span, "opened here");
    let semicolon_before_do = tokens[opener.index..found]
        .windows(2)
        .any(|pair| pair[0].kind == Kind::Semicolon && pair[1].kind == Kind::Keyword(Keyword::Do));
    if lacks_body && semicolon_before_do {
        return error.hint("a `DO` after `;` begins a new loop, so remove that `;`");
    }
    error
}

/// The place of a word in the order FOR, FROM, BY, TO, WHILE, DO.
pub fn loop_stage(kind: &Kind) -> Option<u8> {
    match kind {
        Kind::Keyword(Keyword::For) => Some(1),
        Kind::Keyword(Keyword::From) => Some(2),
        Kind::Keyword(Keyword::By) => Some(3),
        Kind::Keyword(Keyword::To | Keyword::Downto) => Some(4),
        Kind::Keyword(Keyword::While) => Some(5),
        Kind::Keyword(Keyword::Do) => Some(LOOP_BODY),
        _ => None,
    }
}

fn closer_of(kind: &Kind) -> Option<Kind> {
    match kind {
        Kind::Open => Some(Kind::Close),
        Kind::Sub => Some(Kind::Bus),
        Kind::FormatOpen => Some(Kind::FormatClose),
        Kind::Keyword(Keyword::Begin) => Some(Kind::Keyword(Keyword::End)),
        Kind::Keyword(Keyword::If) => Some(Kind::Keyword(Keyword::Fi)),
        Kind::Keyword(Keyword::Case) => Some(Kind::Keyword(Keyword::Esac)),
        _ => None,
    }
}

pub fn is_closer(kind: &Kind) -> bool {
    use Keyword::{End, Esac, Fi, Od};
    matches!(
        kind,
        Kind::Close | Kind::Bus | Kind::FormatClose | Kind::Keyword(End | Fi | Esac | Od)
    )
}

fn ends_unit(kind: &Kind) -> bool {
    use Keyword::{Empty, False, Nil, Skip, True};
    match kind {
        Kind::Tag(_) | Kind::Bold(_) | Kind::Int(_) | Kind::Real(_) | Kind::Bits { .. } => true,
        Kind::String(_) | Kind::Keyword(True | False | Nil | Skip | Empty) => true,
        Kind::Symbol(symbol) => &**symbol == "~",
        _ => is_closer(kind),
    }
}
