//! Avoids two kinds of expression that pcc miscompiles. See docs/porting.md.
//!
//! It has one place for the structure that any call yields, so of the operands that need that place,
//! all but one are named first. And it evaluates a compound literal ahead of its statement, so one
//! that may be passed over, or that a loop tests again, gets a statement of its own.

use super::{Emitter, Made};
use crate::c::{self, Block, Expr, Field, Function, Local, Statement, Type};
use crate::hash::HashMap;
use crate::runtime;
use std::sync::LazyLock;

/// How the names of the runtime's structures end.
const STRUCTURES: [&str; 11] = [
    "a68_dynamic",
    "a68_string",
    "a68_routine",
    "a68_bounds",
    "a68_footprint",
    "a68_format",
    "a68_long_int",
    "a68_long_real",
    "_long_bits",
    "_compl",
    "_bytes",
];

/// The result type of each function in the runtime's headers, unless it is a pointer.
static RUNTIME_RESULTS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let headers = runtime::FILES.iter().filter(|(path, _)| path.ends_with(".h"));
    let heads = headers.flat_map(|(_, text)| text.lines());
    let heads = heads.filter(|line| line.starts_with(char::is_alphabetic));
    let signature = |line: &'static str| {
        let mut words = line.split_once('(')?.0.rsplit(' ');
        Some((words.next()?, words.next()?))
    };
    heads.filter_map(signature).collect()
});

#[derive(Clone)]
struct Yield {
    c_type: Type,
    /// It certainly holds no pointer.
    is_plain: bool,
}

impl Yield {
    fn of(c_type: Type) -> Self {
        let name =
            if let Type::Named(name) = &c_type { name.trim_start_matches("a68_") } else { "" };
        let is_plain = matches!(
            name.strip_prefix("long_").unwrap_or(name),
            "int" | "real" | "compl" | "bool" | "char" | "bits" | "bytes" | "bounds" | "dynamic"
        );
        Self { c_type, is_plain }
    }
}

impl Emitter<'_> {
    pub(super) fn make_portable(&mut self, function: &mut Function) {
        let locals = std::mem::take(&mut function.locals);
        let mut pass = Pass { emitter: self, locals, results: HashMap::default() };
        function.rewrite(|statement, block| pass.statement(statement, block));
        function.locals = pass.locals;
    }

    fn yield_of(&mut self, function: &c::Name) -> Option<Yield> {
        if self.runtime.declares(function) {
            return RUNTIME_RESULTS.get(&**function).map(|name| Yield::of(c::named(name)));
        }
        let made = self.meanings.get(function)?.clone();
        let mode = match made {
            Made::Routine(routine) => self.modes.as_proc(self.program[routine].mode)?.1,
            Made::Call(mode) => self.modes.as_proc(mode)?.1,
            Made::NewRow(mode) | Made::Fill(mode) | Made::Stack(mode) => mode,
            Made::Grow(mode, _) | Made::Copy(mode, _) | Made::Unite(_, mode) => mode,
            Made::View(row) | Made::Slice(_, row, _) | Made::Select(_, row, _) => {
                return Some(Yield::of(self.row_c_type(row)));
            }
            Made::Footprint(_) => return Some(Yield::of(c::named("a68_footprint"))),
            _ => return None,
        };
        Some(Yield {
            c_type: self.c_type(mode),
            is_plain: !self.analysis.contents.of(mode).pointers,
        })
    }
}

struct Pass<'a, 'b> {
    emitter: &'a mut Emitter<'b>,
    locals: Vec<Field>,
    results: HashMap<c::Name, Option<Yield>>,
}

impl Pass<'_, '_> {
    fn statement(&mut self, mut statement: Statement, out: &mut Block) {
        match &mut statement {
            Statement::While(test, body) if self.cannot_repeat(test) => {
                self.test_inside(std::mem::replace(test, c::global("true")), body)
            }
            Statement::For { from, condition, body, .. } => {
                self.lift(from, false, out);
                if let Some(test) = condition.take_if(|test| self.cannot_repeat(test)) {
                    self.test_inside(test, body);
                }
            }
            Statement::Return(Some(Expr::Conditional(test, then, otherwise)))
                if self.cannot_wait(then) || self.cannot_wait(otherwise) =>
            {
                let mut first = Vec::new();
                self.statement(Statement::Return(Some(take(then))), &mut first);
                self.statement(Statement::If(take(test), first, Vec::new()), out);
                return self.statement(Statement::Return(Some(take(otherwise))), out);
            }
            Statement::Expr(expr)
            | Statement::If(expr, ..)
            | Statement::Switch(expr, _)
            | Statement::Declare(_, Some(expr))
            | Statement::Return(Some(expr)) => self.lift(expr, false, out),
            _ => {}
        }
        out.push(statement);
    }

    fn test_inside(&mut self, test: Expr, body: &mut Block) {
        let mut first = Vec::new();
        self.statement(Statement::If(test.not(), vec![Statement::Break], Vec::new()), &mut first);
        body.splice(..0, first);
    }

    /// Moves what it must from `expr` to `out`. It `has_rival` if something else in its statement
    /// may collect before its value is used.
    fn lift(&mut self, expr: &mut Expr, has_rival: bool, out: &mut Block) {
        match expr {
            Expr::Conditional(test, then, otherwise) => {
                self.lift(test, has_rival, out);
                if self.cannot_wait(then) || self.cannot_wait(otherwise) {
                    self.branch(expr, has_rival, out);
                }
            }
            Expr::Binary(left, operator, right) if is_lazy(operator) => {
                self.lift(left, has_rival, out);
                if self.cannot_wait(right) {
                    self.branch(expr, has_rival, out);
                }
            }
            _ => self.lift_operands(expr, has_rival, out),
        }
    }

    fn lift_operands(&mut self, expr: &mut Expr, has_rival: bool, out: &mut Block) {
        let collects: Vec<bool> = expr.children().map(|operand| self.collects(operand)).collect();
        let collectors = collects.iter().filter(|collects| **collects).count();
        let has_rival = |index: usize| has_rival || collectors > usize::from(collects[index]);
        for (index, operand) in expr.children_mut().into_iter().enumerate() {
            self.lift(operand, has_rival(index), out);
        }
        let mut clashing = self.clashing(expr);
        let staying = clashing.iter().rposition(|&index| collects[index]);
        clashing.drain(staying.or(clashing.len().checked_sub(1)).map_or(0..0, |it| it..it + 1));
        let mut operands = expr.children_mut();
        clashing.into_iter().for_each(|index| self.name(operands[index], has_rival(index), out));
    }

    /// Puts a value in a temporary, or if that cannot be, the parts of it that need the place.
    fn name(&mut self, expr: &mut Expr, has_rival: bool, out: &mut Block) {
        if let Some(local) = self.temporary_for(expr, has_rival) {
            out.push(Statement::Declare(local, Some(std::mem::replace(expr, Expr::Local(local)))));
        } else if !matches!(expr, Expr::Conditional(..)) {
            for operand in expr.children_mut() {
                if self.needs_place(operand) {
                    self.name(operand, has_rival, out);
                }
            }
        }
    }

    /// Makes an `if` of `?:`, `&&` or `||`.
    fn branch(&mut self, expr: &mut Expr, has_rival: bool, out: &mut Block) {
        let Some(local) = self.temporary_for(expr, has_rival) else { return };
        let mut set = |value: Expr| {
            let mut block = Vec::new();
            self.statement(c::assign(Expr::Local(local), value), &mut block);
            block
        };
        out.extend(match std::mem::replace(expr, Expr::Local(local)) {
            Expr::Conditional(test, then, otherwise) => {
                [Statement::Declare(local, None), Statement::If(*test, set(*then), set(*otherwise))]
            }
            Expr::Binary(left, operator, right) => {
                let goes_on = if &*operator == "&&" { expr.clone() } else { expr.clone().not() };
                [
                    Statement::Declare(local, Some(*left)),
                    Statement::If(goes_on, set(*right), vec![]),
                ]
            }
            _ => unreachable!("nothing else passes over an operand"),
        });
    }

    /// Roots are registered by now, so a temporary must not hold something new during a collection.
    fn temporary_for(&mut self, value: &Expr, has_rival: bool) -> Option<Local> {
        let Yield { c_type, is_plain } = self.type_of(value)?;
        if has_rival && self.collects(value) && !is_plain {
            return None;
        }
        self.locals.push(Field { name: name_for(&c_type).into(), c_type });
        Some(Local::numbered(self.locals.len() - 1))
    }

    fn collects(&self, expr: &Expr) -> bool {
        expr.any(&|part| self.emitter.may_collect_itself(part))
    }

    fn type_of(&mut self, expr: &Expr) -> Option<Yield> {
        match expr {
            Expr::Compound(c_type, _) => Some(Yield::of(c_type.clone())),
            Expr::Local(local) => Some(Yield::of(self.locals[local.0].c_type.clone())),
            Expr::Binary(_, operator, _) if is_lazy(operator) => {
                Some(Yield::of(c::named("a68_bool")))
            }
            Expr::Conditional(_, then, otherwise) => {
                self.type_of(then).or_else(|| self.type_of(otherwise))
            }
            _ => self.yield_of(expr.callee()?).filter(|it| it.c_type != c::named("void")),
        }
    }

    fn yield_of(&mut self, function: &c::Name) -> Option<Yield> {
        let known = self.results.entry(function.clone());
        known.or_insert_with(|| self.emitter.yield_of(function)).clone()
    }

    /// Whether it uses the place for structures. The parts of braces are done with it beforehand.
    fn needs_place(&mut self, expr: &Expr) -> bool {
        let result =
            expr.callee().filter(|_| is_call(expr)).and_then(|function| self.yield_of(function));
        match expr {
            Expr::List(_) | Expr::Compound(..) => false,
            Expr::Binary(_, operator, _) if is_lazy(operator) => false,
            _ => {
                result.is_some_and(|it| is_structure(&it.c_type))
                    || expr.children().any(|part| self.needs_place(part))
            }
        }
    }

    /// The positions of the operands that need the place, if they may need it at once.
    fn clashing(&mut self, expr: &Expr) -> Vec<usize> {
        let is_in_turn = match expr {
            Expr::Binary(_, operator, _) => is_lazy(operator),
            _ => matches!(expr, Expr::List(_) | Expr::Compound(..) | Expr::Conditional(..)),
        };
        if is_in_turn || expr.children().filter(|operand| operand.any(&is_call)).count() < 2 {
            return Vec::new();
        }
        let operands = expr.children().enumerate();
        operands.filter(|(_, operand)| self.needs_place(operand)).map(|(index, _)| index).collect()
    }

    fn has_clash(&mut self, expr: &Expr) -> bool {
        self.clashing(expr).len() > 1 || expr.children().any(|part| self.has_clash(part))
    }

    /// Whether it would go wrong as an operand that may be passed over.
    fn cannot_wait(&mut self, expr: &Expr) -> bool {
        has_literal_with(expr, may_act) || self.has_clash(expr)
    }

    /// Whether it would go wrong as the test of a loop.
    fn cannot_repeat(&mut self, expr: &Expr) -> bool {
        has_literal_with(expr, |part| matches!(part, Expr::Local(_) | Expr::Global(_)))
            || self.has_clash(expr)
    }
}

fn has_literal_with(expr: &Expr, wanted: fn(&Expr) -> bool) -> bool {
    expr.any(&|part| matches!(part, Expr::Compound(..)) && part.any(&wanted))
}

/// What pcc is given as a macro is left out.
fn is_call(expr: &Expr) -> bool {
    expr.callee()
        .is_some_and(|name| !name.starts_with(char::is_uppercase) && &**name != "a68_closure")
}

/// Whether it may fault, or have an effect.
fn may_act(expr: &Expr) -> bool {
    match expr {
        Expr::Binary(_, operator, _) => matches!(&**operator, "/" | "%" | "="),
        Expr::Index(of, _) => {
            !matches!(&**of, Expr::Member(_, array) if matches!(&**array, "dim" | "stride"))
        }
        _ => is_call(expr) || matches!(expr, Expr::Prefix("*", _)),
    }
}

fn is_lazy(operator: &str) -> bool {
    matches!(operator, "&&" | "||")
}

fn is_structure(c_type: &Type) -> bool {
    let Type::Named(name) = c_type else { return false };
    name.starts_with(char::is_uppercase) || STRUCTURES.iter().any(|end| name.ends_with(end))
}

fn name_for(c_type: &Type) -> &'static str {
    match c_type {
        Type::Named(name) if &**name == "a68_string" => "text",
        Type::Named(name) if &**name == "a68_footprint" => "footprint",
        Type::Named(name) if &**name == "a68_bool" => "holds",
        Type::Named(name) if name.starts_with("Row") => "row",
        _ => "operand",
    }
}

fn take(expr: &mut Expr) -> Expr {
    std::mem::replace(expr, Expr::List(Vec::new()))
}
