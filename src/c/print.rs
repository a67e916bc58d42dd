//! From the C syntax tree to text.

mod expression;

use super::layout::Layout;
use super::{Expr, Field, Function, Item, Local, Statement, Type};
use expression::{Expressions, declaration};

struct Printer<'a> {
    out: String,
    indent: usize,
    locals: &'a [Field],
}

pub fn print(items: &[Item]) -> String {
    let mut printer = Printer { out: String::new(), indent: 0, locals: &[] };
    let mut previous: Option<&Item> = None;
    for item in items {
        let joins = matches!(
            (previous, item),
            (None, _)
                | (Some(Item::Forward(_)), Item::Forward(_))
                | (Some(Item::Static { .. }), Item::Static { .. })
                | (Some(Item::Extern(_)), Item::Extern(_))
        ) || matches!(
            (previous, item),
            (Some(Item::Prototype(before)), Item::Prototype(function))
                if before.comments.is_empty() && function.comments.is_empty()
        );
        if !joins {
            printer.out.push('\n');
        }
        printer.item(item);
        previous = Some(item);
    }
    printer.out
}

impl<'a> Printer<'a> {
    fn line(&mut self, parts: Vec<Layout>) {
        Layout::Row(parts).write_line(&mut self.out, self.indent);
    }

    fn text(&mut self, text: &str) {
        Layout::from(text).write_line(&mut self.out, self.indent);
    }

    fn indented(&mut self, print: impl FnOnce(&mut Self)) {
        self.indent += 4;
        print(self);
        self.indent -= 4;
    }

    fn expr<'e>(&self, expr: &'e Expr) -> Layout<'e>
    where
        'a: 'e,
    {
        Expressions { locals: self.locals }.layout(expr)
    }

    fn item(&mut self, item: &'a Item) {
        match item {
            Item::Comment(text) => self.comment(text),
            Item::Verbatim(text) => self.out.push_str(text),
            Item::Enum { name, constants } => {
                self.text("typedef enum {");
                let constants = constants.iter().enumerate().map(|(index, name)| {
                    format!("{name}{}", if index + 1 < constants.len() { "," } else { "" })
                });
                self.indented(|printer| constants.for_each(|constant| printer.text(&constant)));
                self.text(&format!("}} {name};"));
            }
            Item::Forward(name) => self.text(&format!("typedef struct {name} {name};")),
            Item::Struct { comment, name, fields, forward } => {
                self.comment(comment);
                self.text(&if *forward {
                    format!("struct {name} {{")
                } else {
                    "typedef struct {".to_owned()
                });
                self.fields(fields);
                self.text(&if *forward { "};".to_owned() } else { format!("}} {name};") });
            }
            Item::Static { variable, initialiser } => {
                let declared = format!("static {}", declaration(&variable.c_type, &variable.name));
                self.line(self.initialised(declared, initialiser.as_ref()));
            }
            Item::Extern(Field { name, c_type }) => {
                self.text(&format!("extern {};", declaration(c_type, name)))
            }
            Item::Prototype(function) => {
                function.comments.iter().for_each(|comment| self.comment(comment));
                self.heading(function, ";")
            }
            Item::Function(function) => {
                function.comments.iter().for_each(|comment| self.comment(comment));
                self.heading(function, "");
                self.text("{");
                self.block(&function.body);
                self.text("}");
            }
        }
    }

    fn fields(&mut self, fields: &[Field]) {
        self.indented(|printer| {
            for Field { name, c_type } in fields {
                if let Type::Union(members) = c_type {
                    printer.text("union {");
                    printer.fields(members);
                    printer.text(&format!("}} {name};"));
                } else {
                    printer.text(&format!("{};", declaration(c_type, name)));
                }
            }
        });
    }

    fn heading(&mut self, function: &'a Function, end: &str) {
        self.locals = &function.locals;
        let mut parameters: Vec<Layout> =
            function.parameters.iter().map(|&local| self.declared(local).into()).collect();
        if parameters.is_empty() {
            parameters.push("void".into());
        }
        let start =
            format!("{} {}(", function.specifiers, declaration(&function.result, &function.name));
        self.line(vec![
            start.trim_start().into(),
            expression::separated(parameters),
            ")".into(),
            end.into(),
        ]);
    }

    fn declared(&self, local: Local) -> String {
        let Field { name, c_type } = &self.locals[local.0];
        declaration(c_type, name)
    }

    fn initialised<'e>(&self, declared: String, initialiser: Option<&'e Expr>) -> Vec<Layout<'e>>
    where
        'a: 'e,
    {
        match initialiser {
            Some(value) => vec![declared.into(), " = ".into(), self.expr(value), ";".into()],
            None => vec![declared.into(), ";".into()],
        }
    }

    /// Whatever the text, it stays a comment, and draws no warning.
    fn comment(&mut self, text: &str) {
        let is_visible = |c: char| {
            c == '\n'
                || !(c.is_control()
                    || matches!(c, '\u{200e}'..='\u{202e}' | '\u{2066}'..='\u{2069}'))
        };
        let text: String = text.chars().map(|c| if is_visible(c) { c } else { ' ' }).collect();
        let text = text
            .replace("*/", "* /")
            .replace("/*", "/ *")
            .replace("??", "? ?")
            .replace("??", "? ?");
        let lines: Vec<&str> =
            text.trim().lines().map(|line| line.trim_end().trim_end_matches(['\\', ' '])).collect();
        let margin = lines
            .iter()
            .skip(1)
            .filter(|line| !line.is_empty())
            .map(|line| line.len() - line.trim_start_matches(' ').len())
            .min();
        for (index, line) in lines.iter().enumerate() {
            let line =
                if index == 0 { line } else { line.get(margin.unwrap_or(0)..).unwrap_or("") };
            let start = if index == 0 { "/* " } else { "   " };
            let end = if index + 1 == lines.len() { " */" } else { "" };
            if line.is_empty() && end.is_empty() && index > 0 {
                self.out.push('\n');
            } else {
                self.line(vec![
                    start.into(),
                    Layout::Fill(line.split(' ').map(Layout::from).collect()),
                    end.into(),
                ]);
            }
        }
    }

    fn block(&mut self, block: &[Statement]) {
        self.indented(|printer| {
            for (index, statement) in block.iter().enumerate() {
                printer.statement(statement, &block[index + 1..]);
            }
        });
    }

    fn braces(&mut self, mut head: Vec<Layout>, block: &[Statement]) {
        head.push(" {".into());
        self.line(head);
        self.block(block);
        self.text("}");
    }

    fn statement(&mut self, statement: &Statement, following: &[Statement]) {
        match statement {
            Statement::Comment(text) => self.comment(text),
            Statement::Expr(expr) => self.line(vec![self.expr(expr), ";".into()]),
            Statement::Declare(local, value) => {
                self.line(self.initialised(self.declared(*local), value.as_ref()))
            }
            Statement::Block(block) => {
                self.text("{");
                self.block(block);
                self.text("}");
            }
            Statement::If(condition, then, otherwise) => {
                self.conditional(condition, then, otherwise)
            }
            Statement::While(condition, body) if condition.is_global("true") => {
                self.braces(vec!["for (;;)".into()], body)
            }
            Statement::While(condition, body) => {
                self.braces(vec!["while (".into(), self.expr(condition), ")".into()], body)
            }
            Statement::For { counter, from, condition, step, body } => {
                let start = Layout::Row(self.initialised(self.declared(*counter), Some(from)));
                let test = Layout::Row(
                    condition
                        .iter()
                        .map(|condition| self.expr(condition))
                        .chain([";".into()])
                        .collect(),
                );
                self.braces(
                    vec![
                        "for (".into(),
                        Layout::Fill(vec![start, test, self.expr(step)]),
                        ")".into(),
                    ],
                    body,
                );
            }
            Statement::Switch(subject, cases) => {
                self.line(vec!["switch (".into(), self.expr(subject), ") {".into()]);
                cases.iter().for_each(|(labels, body)| self.case(labels, body));
                self.text("}");
            }
            Statement::Label(name) => {
                // In C99 a label must be on a statement, and a declaration is not one.
                let next = following.iter().find(|next| !matches!(next, Statement::Comment(_)));
                let needs_statement =
                    next.is_none_or(|next| matches!(next, Statement::Declare(..)));
                self.out.push_str(&format!(
                    "{}{name}:{}\n",
                    " ".repeat(self.indent - 4),
                    if needs_statement { ";" } else { "" }
                ));
            }
            Statement::Goto(label) => self.text(&format!("goto {label};")),
            Statement::Break => self.text("break;"),
            Statement::Return(None) => self.text("return;"),
            Statement::Return(Some(value)) => {
                self.line(vec!["return ".into(), self.expr(value), ";".into()])
            }
        }
    }

    fn conditional<'s>(
        &mut self,
        mut condition: &'s Expr,
        mut then: &'s [Statement],
        mut otherwise: &'s [Statement],
    ) {
        let mut start = "if (";
        loop {
            self.line(vec![start.into(), self.expr(condition), ") {".into()]);
            self.block(then);
            let [Statement::If(next, next_then, next_otherwise)] = otherwise else { break };
            (start, condition, then, otherwise) = ("} else if (", next, next_then, next_otherwise);
        }
        if !otherwise.is_empty() {
            self.text("} else {");
            self.block(otherwise);
        }
        self.text("}");
    }

    fn case(&mut self, labels: &[Expr], body: &[Statement]) {
        let declares = body.iter().any(|statement| matches!(statement, Statement::Declare(..)));
        let mut heads: Vec<Vec<Layout>> =
            labels.iter().map(|label| vec!["case ".into(), self.expr(label), ":".into()]).collect();
        if heads.is_empty() {
            heads.push(vec!["default:".into()]);
        }
        heads.last_mut().into_iter().filter(|_| declares).for_each(|head| head.push(" {".into()));
        heads.into_iter().for_each(|head| self.line(head));
        self.block(body);
        if !body.last().is_some_and(Statement::leaves) {
            self.block(&[Statement::Break]);
        }
        if declares {
            self.text("}");
        }
    }
}
