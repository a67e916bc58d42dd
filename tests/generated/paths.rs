//! Reaching a mode from what is visible, by a random walk of slices, selections and calls.

use crate::generator::{Context, Entry, Generator};
use crate::modes::{Bounds, Mode, Plan, THREE, list, pack};
use std::rc::Rc;

#[derive(Clone)]
enum Step {
    Dereference,
    /// To the name of a row of one element.
    Row,
    /// The same value, of which less is known.
    Forget,
    Select(String),
    Subscript(i64, i64),
    /// Three adjacent elements of a row with these bounds.
    Window(i64, i64),
    /// Any part of such a row, perhaps an empty one, and perhaps with a new lower bound.
    Trim(i64, i64),
    /// Indexers, with `#` for each subscript of a square.
    Cut(&'static str),
    Call(Rc<Plan>),
}

type Path = Vec<(Step, Mode)>;

const WALKS: usize = 24;
const LONGEST_PATH: usize = 4;

fn row_steps(whole: &Mode, bounds: Bounds, element: &Mode) -> Path {
    let is_name = whole.referent().is_some();
    let row = |bounds| whole.part(element.row(bounds));
    let unknown = row(if is_name { Bounds::Loose } else { Bounds::Free });
    let mut steps = match bounds {
        // The parts of a flexible name are transient. RR 2.1.3.6.c
        _ if whole.is_flexible_name() => return Vec::new(),
        Bounds::Known(lower, upper) => vec![
            (Step::Subscript(lower, upper), whole.part(element.clone())),
            (Step::Window(lower, upper), row(THREE)),
            (Step::Trim(lower, upper), unknown.clone()),
            (Step::Forget, unknown),
        ],
        Bounds::Square => vec![
            (Step::Cut("#, #"), whole.part(element.clone())),
            (Step::Cut("#, "), row(THREE)),
            (Step::Cut(", #"), row(THREE)),
            (Step::Cut("2:3 @0, #"), unknown),
            (Step::Cut("1:3, "), row(Bounds::Square)),
        ],
        Bounds::Flex => vec![(Step::Forget, unknown.clone()), (Step::Cut("@2"), unknown)],
        Bounds::Free => vec![(Step::Cut("@1"), row(Bounds::Flex))],
        Bounds::Loose => vec![(Step::Cut("@-1"), unknown)],
    };
    steps.extend((bounds == THREE && !is_name).then(|| (Step::Forget, row(Bounds::Flex))));
    if let Mode::Struct(structure) = element {
        let fields = structure.fields.iter().filter(|(_, mode)| !matches!(mode, Mode::Row(..)));
        steps.extend(
            fields.map(|(tag, mode)| (Step::Select(tag.clone()), whole.part(mode.row(bounds)))),
        );
    }
    steps
}

impl Generator {
    fn steps(&self, from: &Mode, at: Context) -> Path {
        let mut steps = match from.referent().unwrap_or(from) {
            Mode::Row(bounds, element) => row_steps(from, *bounds, element),
            Mode::Struct(structure) => (structure.fields.iter())
                .map(|(tag, mode)| (Step::Select(tag.clone()), from.part(mode.clone())))
                .collect(),
            _ => Vec::new(),
        };
        match from {
            Mode::Ref(referent) => {
                steps.extend((**referent == self.node).then_some((Step::Forget, Mode::List)));
                let is_rowed = matches!(**referent, Mode::Int | Mode::Struct(_)) && at.depth > 1;
                steps.extend(is_rowed.then(|| (Step::Row, referent.row(Bounds::Loose).name())));
                steps.push(match &**referent {
                    Mode::Row(Bounds::Loose, of) => (Step::Dereference, of.row(Bounds::Free)),
                    value => (Step::Dereference, value.clone()),
                });
            }
            Mode::Proc(plan) if plan.rank < at.rank && can_call(plan, at) => {
                steps.push((Step::Call(plan.clone()), plan.result.clone()))
            }
            _ => {}
        }
        steps
    }

    fn walk(&mut self, root: &Entry, at: Context, accepts: &dyn Fn(&Mode) -> bool) -> Option<Path> {
        let mut path = Path::new();
        while path.len() <= LONGEST_PATH {
            let mode = path.last().map_or(&root.mode, |(_, mode)| mode);
            let steps = self.steps(mode, at);
            let is_whole = root.countdown.is_none() || !path.is_empty();
            if is_whole && accepts(mode) && (steps.is_empty() || self.random.percent(80)) {
                return self.is_defined(root, &path, at).then_some(path);
            }
            path.push((!steps.is_empty()).then(|| self.random.pick(&steps))?);
        }
        None
    }

    /// Whether it depends on no order of elaboration, and violates no scope, if that matters.
    fn is_defined(&self, root: &Entry, path: &Path, at: Context) -> bool {
        let acts = |(step, _): &(Step, Mode)| matches!(step, Step::Call(plan) if !plan.is_pure);
        let is_lasting = root.is_lasting
            || !path.last().map_or(&root.mode, |(_, mode)| mode).has_scope()
            || path.iter().any(|(step, _)| matches!(step, Step::Dereference | Step::Call(_)));
        !self.is_portable || ((is_lasting || !at.is_kept) && !path.iter().rev().skip(1).any(acts))
    }

    /// A primary of exactly some mode that is accepted.
    pub fn find(&mut self, at: Context, accepts: &dyn Fn(&Mode) -> bool) -> Option<(String, Mode)> {
        let (root, path) = self.search(at, accepts)?;
        let mode = path.last().map_or(&root.mode, |(_, mode)| mode).clone();
        Some((self.follow(root, &path, at), mode))
    }

    /// As `find`, but the context is left to do the last dereferencing.
    pub fn access(&mut self, mode: &Mode, at: Context) -> Option<String> {
        let (root, mut path) = self.search(at, &|found| found == mode)?;
        path.pop_if(|(step, _)| matches!(step, Step::Dereference));
        Some(self.follow(root, &path, at))
    }

    fn search(&mut self, at: Context, accepts: &dyn Fn(&Mode) -> bool) -> Option<(Entry, Path)> {
        let echoes = if self.random.percent(50) { WALKS / 4 } else { 0 };
        let (root, path) = (0..WALKS.min(8 * self.visible.len())).find_map(|walk| {
            let root = if walk < echoes { self.lately_used() } else { None };
            let root = root.unwrap_or_else(|| self.random.recent(&self.visible).clone());
            self.walk(&root, at, accepts).map(|path| (root, path))
        })?;
        self.used.push(root.text.clone());
        Some((root, path))
    }

    fn lately_used(&mut self) -> Option<Entry> {
        let text = self.used.iter().rev().nth(self.random.below(3))?;
        self.visible.iter().rfind(|entry| entry.text == *text).cloned()
    }

    /// A part of the yield of any unit.
    pub fn part_of_unit(&mut self, mode: &Mode, at: Context) -> Option<String> {
        let mut root = Entry { is_lasting: true, ..Entry::new("", self.any_mode()) };
        let path = self.walk(&root, at, &|found| found == mode)?;
        root.text = self.cast(&root.mode, self.collateral(at).kept(true));
        Some(self.follow(root, &path, at))
    }

    pub fn call(&mut self, mode: &Mode, at: Context) -> Option<String> {
        let calls = |entry: &Entry| {
            let (step, result) = self.steps(&entry.mode, at).pop()?;
            let is_wanted = result == *mode || *mode == Mode::Void;
            (is_wanted && matches!(step, Step::Call(_))).then(|| (entry.clone(), (step, result)))
        };
        let calls: Vec<_> = self.visible.iter().filter_map(calls).collect();
        let (root, call) = (!calls.is_empty()).then(|| self.random.pick(&calls))?;
        let result = call.1.clone();
        let text = self.follow(root, &vec![call], at);
        if *mode != Mode::Void {
            return Some(text);
        }
        Some(self.printing(&text, &result).unwrap_or(text))
    }

    /// So that no routine of the outermost range goes unused.
    pub fn call_latest(&mut self, at: Context) -> Option<String> {
        let root = self.visible.last()?.clone();
        let call = self.steps(&root.mode, at).pop()?;
        let result = call.1.clone();
        let text = self.follow(root, &vec![call], at);
        Some(self.printing(&text, &result).unwrap_or(text))
    }

    fn follow(&mut self, root: Entry, path: &Path, at: Context) -> String {
        let (mut text, mut countdown) = (root.text, root.countdown);
        let at = self.collateral(at).kept(false);
        for (step, mode) in path {
            text = match step {
                Step::Dereference | Step::Row => format!("{}({text})", mode.formal()),
                Step::Forget => text,
                Step::Select(tag) => format!("({tag} OF {text})"),
                Step::Call(plan) => self.arguments(text, plan, countdown.take(), at),
                _ => format!("{text}[{}]", self.indexers(step, at)),
            };
        }
        text
    }

    fn arguments(
        &mut self,
        callee: String,
        plan: &Plan,
        first: Option<String>,
        at: Context,
    ) -> String {
        let argument = |mode| self.argument(mode, at);
        let others: Vec<String> = plan.parameters.iter().map(argument).collect();
        match pack(list(first.into_iter().chain(others), |argument| argument)) {
            none if none.is_empty() => format!("{}({callee})", plan.result.formal()),
            arguments => callee + &arguments,
        }
    }

    /// Genie 3.1.2 lets a parameter share the rows of a name, against RR 6.2.2, so it gets a copy.
    pub fn argument(&mut self, mode: &Mode, at: Context) -> String {
        if self.is_portable && mode.has_rows() {
            return format!("({} copy = {}; copy)", mode.formal(), self.unit(mode, at.kept(true)));
        }
        let alias =
            (mode.shape().is_some() && self.random.percent(50)).then(|| self.alias(mode, at));
        alias.flatten().unwrap_or_else(|| self.unit(mode, at))
    }

    /// A part of what was used last, or failing that of anything.
    fn alias(&mut self, mode: &Mode, at: Context) -> Option<String> {
        let last =
            self.visible.iter().rfind(|entry| Some(&entry.text) == self.used.last()).cloned();
        let from_last = last.and_then(|root| {
            let path = (0..WALKS).find_map(|_| self.walk(&root, at.simple(), &|it| it == mode))?;
            Some(self.follow(root, &path, at))
        });
        from_last.or_else(|| self.access(mode, at))
    }

    fn indexers(&mut self, step: &Step, at: Context) -> String {
        match *step {
            Step::Subscript(lower, upper) => self.subscript(lower, upper, at),
            Step::Window(lower, upper) => {
                let from = self.random.between(lower, upper - 2);
                format!("{from}:{}", from + 2)
            }
            Step::Trim(lower, upper) => {
                let from = self.subscript(lower, lower + 2, at);
                let to = self.subscript(lower + 1, upper, at);
                format!("{from}:{to}{}", self.random.pick(&["", "", " @0", " @3"]))
            }
            Step::Cut(indexers) => (indexers.chars())
                .map(|it| if it == '#' { self.subscript(1, 3, at) } else { it.to_string() })
                .collect(),
            _ => unreachable!("the other steps are not slices"),
        }
    }

    pub fn subscript(&mut self, lower: i64, upper: i64, at: Context) -> String {
        if at.depth == 0 || self.random.percent(40) {
            return self.random.between(lower, upper).to_string();
        }
        let (lower, upper) = (lower - self.excess(), upper + self.excess());
        format!("{} MOD {} + {lower}", self.operand(&Mode::Int, at), upper - lower + 1)
    }
}

fn can_call(plan: &Plan, at: Context) -> bool {
    at.depth > 0 && (plan.is_pure || !at.is_pure)
}
