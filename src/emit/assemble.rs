//! Puts the C file together: the runtime, then types, variables, helpers and the program.

use super::roots::Collecting;
use super::routine::PROGRAM;
use super::{Emitter, flatten, names, tidy};
use crate::c::{self, Expr, Function, Item, Statement};
use crate::hash::{HashMap, HashSet};
use crate::options::Linkage;

pub const TRACE_GLOBALS: &str = "trace_globals";

impl Emitter<'_> {
    pub(super) fn assemble(mut self) -> Vec<Item> {
        let functions =
            self.helpers.iter().chain(&self.routines).map(|unfinished| &unfinished.function);
        let collecting = Collecting::among(functions, &self.calling_back, self.variant);
        let traces_globals = collecting.ever() && self.trace_globals(&TRACE_GLOBALS.into());
        let entry = self.entry(traces_globals);
        let entry_names: Vec<c::Name> = entry.iter().map(|item| name_of(item).into()).collect();
        let routines = std::mem::take(&mut self.routines);
        let mut routines: Vec<Item> =
            routines.into_iter().map(|routine| self.finish(routine, &collecting)).collect();
        routines.extend(entry);
        // Finishing a function may call for tracers, which are helpers too.
        let mut helpers = Vec::new();
        while !self.helpers.is_empty() {
            let batch = std::mem::take(&mut self.helpers);
            helpers.extend(batch.into_iter().map(|helper| self.finish(helper, &collecting)));
        }
        let statics = std::mem::take(&mut self.statics)
            .into_iter()
            .map(|each| Item::Static { variable: each.variable, initialiser: each.initialiser });
        let mut sections = [
            ("Variables and tables", statics.collect()),
            ("Operations on the modes", helpers),
            ("The program", routines),
        ];
        let mut mentioned = drop_unused(&mut sections, &entry_names);
        let mut items = Vec::from_iter(self.imports.includes());
        items.extend(section("The modes", self.type_items()));
        items.extend(section("What C provides", self.imports.declarations()));
        mentioned.extend(items.iter().flat_map(Item::mentions).map(c::Name::from));
        items.extend(prototypes(sections.iter().flat_map(|(_, items)| items)));
        items.extend(sections.into_iter().flat_map(|(title, items)| section(title, items)));
        let mut opening = self.opening(mentioned);
        let macros = self.variant.macros().map(|(name, value)| format!("#define {name} {value}\n"));
        let macros: String = macros.collect();
        opening.splice(1..1, (!macros.is_empty()).then_some(Item::Verbatim(macros)));
        opening.append(&mut items);
        opening
    }

    fn finish(&mut self, unfinished: super::body::Unfinished, collecting: &Collecting) -> Item {
        let mut function = self.register_roots(unfinished, collecting);
        self.make_portable(&mut function);
        flatten::flatten(&mut function);
        tidy::tidy(&mut function);
        names::name_locals(&mut function);
        Item::Function(function)
    }

    /// The functions that are called from outside.
    fn entry(&mut self, traces_globals: bool) -> Vec<Item> {
        let names = self.sources.program_files();
        let names = names.map(|file| Expr::String(file.name.as_bytes().into())).collect();
        let file_name = c::named("char").constant().pointer().constant();
        let description = vec![
            c::global(PROGRAM),
            c::global(if traces_globals { TRACE_GLOBALS } else { "NULL" }),
            self.static_array("source_files", file_name, names),
            c::global(if self.options.is_report() { "true" } else { "false" }),
            c::number(self.program.precision.unwrap_or(0)),
        ];
        if self.options.library {
            return self.library_items(description);
        }
        let main = self.function(&"main".into(), "", c::named("int"), |emitter| {
            let [argc, argv] = match emitter.options.machine.freestanding {
                true => [c::number(0), c::global("NULL")],
                false => [
                    emitter.raw_parameter("argc", c::named("int"), None),
                    emitter.raw_parameter("argv", c::named("char").pointer().pointer(), None),
                ],
            };
            let (c_type, fields) = (c::named("a68_program").constant(), Expr::List(description));
            let program = emitter.static_table("program", c_type, fields);
            let run = if emitter.is_shallow() { "a68_run_in_place" } else { "a68_run" };
            let run = c::call(run, vec![program.address(), argc, argv]);
            emitter.push(Statement::Return(Some(run)));
        });
        vec![Item::Function(main.function)]
    }

    fn opening(&self, mentioned: HashSet<c::Name>) -> Vec<Item> {
        let source = self.sources.program_files().next().map_or("", |file| &file.name);
        let heading = format!("Translated from {source} by a68toc.");
        match self.options.runtime {
            Linkage::Extern => vec![
                Item::Comment(heading.into()),
                Item::Verbatim("#include \"a68.h\"\n".to_owned()),
            ],
            Linkage::Included => {
                let guide = "First come the parts of the runtime that it uses, whose names start with a68.\n\
                             The program itself is at the end, under \"The program\".";
                let runtime = self.runtime.part(mentioned.iter().map(|name| &**name));
                [
                    vec![Item::Comment(format!("{heading}\n{guide}").into())],
                    section("The runtime", vec![Item::Verbatim(runtime)]),
                ]
                .concat()
            }
        }
    }
}

fn section(title: &str, mut items: Vec<Item>) -> Vec<Item> {
    if !items.is_empty() {
        items.insert(0, Item::Comment(format!("==== {title} ====").into()));
    }
    items
}

fn name_of(item: &Item) -> &str {
    match item {
        Item::Static { variable, .. } => &variable.name,
        Item::Function(function) => &function.name,
        _ => "",
    }
}

/// Something may have been made for an expression that was then found to be idle. Yields the names
/// that the rest mentions.
fn drop_unused(sections: &mut [(&str, Vec<Item>)], roots: &[c::Name]) -> HashSet<c::Name> {
    let items: HashMap<&str, &Item> =
        sections.iter().flat_map(|(_, items)| items).map(|item| (name_of(item), item)).collect();
    let mut mentioned: HashSet<c::Name> = HashSet::default();
    let mut waiting: Vec<&str> = roots.iter().map(|name| &**name).collect();
    while let Some(name) = waiting.pop() {
        if !mentioned.contains(name) {
            mentioned.insert(name.into());
            waiting.extend(items.get(name).into_iter().flat_map(|item| item.mentions()));
        }
    }
    sections.iter_mut().for_each(|(_, items)| items.retain(|it| mentioned.contains(name_of(it))));
    mentioned
}

/// Declares the functions that are mentioned before they are defined.
fn prototypes<'a>(items: impl Iterator<Item = &'a Item>) -> Vec<Item> {
    let mut mentioned = HashSet::default();
    let mut prototypes = Vec::new();
    for item in items {
        if let Item::Function(function) = item
            && mentioned.contains(&*function.name)
        {
            let Function { specifiers, name, result, parameters, locals, .. } = function;
            let (name, result, parameters, locals) =
                (name.clone(), result.clone(), parameters.clone(), locals.clone());
            prototypes.push(Item::Prototype(Function {
                comments: Vec::new(),
                specifiers,
                name,
                result,
                parameters,
                locals,
                body: Vec::new(),
            }));
        }
        mentioned.extend(item.mentions());
    }
    prototypes
}
