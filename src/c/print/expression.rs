//! Expressions and types as text, with the parentheses that C needs or its compilers ask for.

use crate::c::layout::Layout;
use crate::c::{Expr, Field, Type};
use std::fmt::Write;

const ASSIGNMENT: u8 = 2;
const CONDITIONAL: u8 = 3;
const PREFIX: u8 = 14;
const POSTFIX: u8 = 15;

fn binary_precedence(operator: &str) -> u8 {
    match operator {
        "*" | "/" | "%" => 13,
        "+" | "-" => 12,
        "<<" | ">>" => 11,
        "<" | "<=" | ">" | ">=" => 10,
        "==" | "!=" => 9,
        "&" => 8,
        "^" => 7,
        "|" => 6,
        "&&" => 5,
        "||" => 4,
        _ => ASSIGNMENT,
    }
}

fn precedence(expr: &Expr) -> u8 {
    match expr {
        Expr::Prefix(..) | Expr::Cast(..) => PREFIX,
        Expr::Binary(_, operator, _) => binary_precedence(operator),
        Expr::Conditional(..) => CONDITIONAL,
        _ => POSTFIX,
    }
}

/// Whether gcc or clang would warn of `operand` standing bare beside `operator`.
fn is_confusing(operator: &str, operand: &Expr) -> bool {
    let is_comparison = |operator: &str| matches!(binary_precedence(operator), 9 | 10);
    let is_bitwise = |operator: &str| matches!(operator, "&" | "^" | "|" | "<<" | ">>");
    match operand {
        Expr::Binary(_, inner, _) if &**inner == operator => is_comparison(operator),
        Expr::Binary(_, inner, _) => {
            is_bitwise(operator)
                || (operator, &**inner) == ("||", "&&")
                || (is_comparison(operator) && is_comparison(inner))
        }
        Expr::Prefix("!", _) => is_comparison(operator) || is_bitwise(operator),
        _ => false,
    }
}

pub fn separated(parts: Vec<Layout>) -> Layout {
    let count = parts.len();
    let with_comma =
        |(index, part)| if index + 1 < count { Layout::Row(vec![part, ",".into()]) } else { part };
    Layout::Fill(parts.into_iter().enumerate().map(with_comma).collect())
}

/// A declaration of `declarator`, which may be empty.
pub fn declaration(c_type: &Type, declarator: &str) -> String {
    let tight = || {
        if declarator.starts_with('*') { format!("({declarator})") } else { declarator.to_owned() }
    };
    match c_type {
        Type::Named(name) if declarator.is_empty() || declarator.starts_with('[') => {
            format!("{name}{declarator}")
        }
        Type::Named(name) => format!("{name} {declarator}"),
        Type::Union(_) => format!("union {declarator}"),
        Type::Pointer(to) => declaration(to, &format!("*{declarator}")),
        Type::Const(of) => match &**of {
            Type::Pointer(to) => declaration(to, &format!("*const {declarator}")),
            plain => format!("const {}", declaration(plain, declarator)),
        },
        Type::Array(of, length) => declaration(
            of,
            &format!("{}[{}]", tight(), length.map(|n| n.to_string()).unwrap_or_default()),
        ),
        Type::Function { result, parameters } => {
            let parameters: Vec<String> =
                parameters.iter().map(|parameter| declaration(parameter, "")).collect();
            let list = if parameters.is_empty() { "void".into() } else { parameters.join(", ") };
            declaration(result, &format!("{}({list})", tight()))
        }
    }
}

/// In ASCII, whatever the bytes, and free of trigraphs.
pub fn string_literal(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for &byte in bytes {
        match byte {
            b'"' | b'\\' => text.extend(['\\', char::from(byte)]),
            b'?' if text.ends_with('?') => text.push_str("\\?"),
            b'\t' => text.push_str("\\t"),
            b'\n' => text.push_str("\\n"),
            b' '..=b'~' => text.push(char::from(byte)),
            _ => drop(write!(text, "\\{byte:03o}")),
        }
    }
    text + "\""
}

/// A long text is cut after spaces, into literals that C joins again.
fn string_literals(bytes: &[u8]) -> Layout<'static> {
    const LONGEST_PIECE: usize = 64;
    let (mut pieces, mut rest) = (Vec::new(), bytes);
    while string_literal(&rest[..rest.len().min(2 * LONGEST_PIECE)]).len() > LONGEST_PIECE + 12 {
        let ends = 1..=rest.len().min(LONGEST_PIECE);
        let most =
            ends.take_while(|&end| string_literal(&rest[..end]).len() <= LONGEST_PIECE).count();
        let space = rest[most / 2..most].iter().rposition(|&byte| byte == b' ');
        let (piece, after) = rest.split_at(space.map_or(most, |at| most / 2 + at + 1));
        pieces.push(string_literal(piece).into());
        rest = after;
    }
    if pieces.is_empty() {
        return string_literal(bytes).into();
    }
    pieces.push(string_literal(rest).into());
    Layout::Fill(pieces)
}

pub struct Expressions<'a> {
    pub locals: &'a [Field],
    pub marks_origins: bool,
}

impl<'a> Expressions<'a> {
    fn operand(&self, expr: &'a Expr, least: u8) -> Layout<'a> {
        if precedence(expr) >= least {
            self.layout(expr)
        } else {
            Layout::Row(vec!["(".into(), self.layout(expr), ")".into()])
        }
    }

    fn list(&self, open: Layout<'a>, parts: &'a [Expr], close: &'a str) -> Layout<'a> {
        Layout::Row(vec![
            open,
            separated(parts.iter().map(|part| self.layout(part)).collect()),
            close.into(),
        ])
    }

    pub fn layout(&self, expr: &'a Expr) -> Layout<'a> {
        match self.marks_origins.then(|| expr.origin().span()).flatten() {
            Some(span) => Layout::Marked(span, Box::new(self.unmarked(expr))),
            None => self.unmarked(expr),
        }
    }

    fn unmarked(&self, expr: &'a Expr) -> Layout<'a> {
        Layout::Row(match expr {
            Expr::Literal(text) | Expr::Global(text) => return (&**text).into(),
            Expr::String(bytes) => return string_literals(bytes),
            Expr::Designated(name, value) => vec![format!(".{name} = ").into(), self.layout(value)],
            Expr::Local(local) => return (&*self.locals[local.0].name).into(),
            Expr::Type(c_type) => return declaration(c_type, "").into(),
            Expr::List(parts) => return self.list("{".into(), parts, "}"),
            Expr::Compound(c_type, parts) => {
                return self.list(format!("({}){{", declaration(c_type, "")).into(), parts, "}");
            }
            Expr::Binary(left, operator, right) => return self.binary(left, operator, right),
            Expr::Call(function, arguments) => {
                vec![self.operand(function, POSTFIX), self.list("(".into(), arguments, ")")]
            }
            Expr::Member(of, name) => match &**of {
                Expr::Prefix("*", pointer) => {
                    vec![self.operand(pointer, POSTFIX), "->".into(), (&**name).into()]
                }
                _ => vec![self.operand(of, POSTFIX), ".".into(), (&**name).into()],
            },
            Expr::Index(of, index) => {
                vec![self.operand(of, POSTFIX), "[".into(), self.layout(index), "]".into()]
            }
            Expr::Prefix(operator, of) => {
                let would_merge = matches!(
                    (*operator, &**of),
                    ("-", Expr::Prefix("-", _)) | ("+", Expr::Prefix("+", _))
                );
                vec![
                    (*operator).into(),
                    self.operand(of, if would_merge { POSTFIX } else { PREFIX }),
                ]
            }
            Expr::Postfix(of, operator) => vec![self.operand(of, POSTFIX), (*operator).into()],
            Expr::Cast(to, of) => {
                vec![format!("({})", declaration(to, "")).into(), self.operand(of, PREFIX)]
            }
            Expr::Conditional(condition, then, otherwise) => {
                let then = Layout::Row(vec!["? ".into(), self.operand(then, CONDITIONAL + 1)]);
                let otherwise =
                    Layout::Row(vec![": ".into(), self.operand(otherwise, CONDITIONAL)]);
                return Layout::Fill(vec![
                    self.operand(condition, CONDITIONAL + 1),
                    then,
                    otherwise,
                ]);
            }
        })
    }

    fn binary(&self, left: &'a Expr, operator: &'a str, right: &'a Expr) -> Layout<'a> {
        let level = binary_precedence(operator);
        if level == ASSIGNMENT {
            let start = Layout::Row(vec![self.layout(left), " ".into(), operator.into()]);
            return Layout::Hang(Box::new([start, self.layout(right)]));
        }
        let side = |operand: &'a Expr, least: u8| {
            self.operand(operand, if is_confusing(operator, operand) { POSTFIX } else { least })
        };
        let is_associative = matches!(operator, "&&" | "||");
        let right = side(right, if is_associative { level } else { level + 1 });
        Layout::Fill(vec![Layout::Row(vec![side(left, level), " ".into(), operator.into()]), right])
    }
}

impl std::fmt::Display for Type {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&declaration(self, ""))
    }
}
