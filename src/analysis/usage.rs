//! How names and rows are used: which variables have aliases, which flexible rows have their
//! elements changed, and which modes of row need a stride in their last dimension.

use super::Nesting;
use super::interval::Interval;
use crate::hash::HashSet;
use crate::modes::{self, Mode, ModeId, Modes};
use crate::tree::{BindingId, BindingKind, Expr, Indexer, Kind, Operation, Program};

#[derive(Default)]
pub struct Usage {
    /// Variables whose name, or that of a part, is used other than to read or assign at once.
    aliased: HashSet<BindingId>,
    /// Flexible modes in which something may be assigned to an element. In the others elements
    /// never change, so variables and values can share them.
    pub(super) mutated: HashSet<ModeId>,
    /// The modes that names refer to.
    pub(super) referents: HashSet<ModeId>,
    /// Deflexed modes of row whose elements are not always adjacent.
    strided: HashSet<ModeId>,
    /// The modes of the displays that might be put on the stack.
    pub(super) displayed: HashSet<ModeId>,
    pub has_processes: bool,
    /// Of every row in the program.
    pub(super) lower_bounds: Interval,
}

/// What is done with a name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Read,
    Written,
    Taken,
}

struct Walk<'a> {
    program: &'a Program,
    usage: Usage,
    /// If the first mode of a pair is strided, so is the second.
    views: HashSet<(ModeId, ModeId)>,
}

impl Usage {
    pub fn of(program: &Program, nesting: &Nesting) -> Self {
        let usage = Self { lower_bounds: Interval::only(1), ..Self::default() };
        let mut walk = Walk { program, usage, views: HashSet::default() };
        nesting.bodies(program).for_each(|(_, body)| walk.expr(body, Use::Taken));
        let Walk { mut usage, views, .. } = walk;
        while let Some(&(_, view)) = views
            .iter()
            .find(|(of, view)| usage.strided.contains(of) && !usage.strided.contains(view))
        {
            usage.strided.insert(view);
        }
        let variables =
            program.bindings.iter().filter(|binding| binding.kind == BindingKind::Variable);
        usage.referents.extend(variables.map(|variable| program.modes.without_ref(variable.mode)));
        usage.referents.extend(&program.frontier.referents);
        usage
    }

    pub fn assume_the_worst(&mut self, program: &Program) {
        let modes = &program.modes;
        self.aliased.extend((0..program.bindings.len()).map(BindingId));
        self.mutated.extend(modes.ids().filter(|&mode| matches!(modes[mode], Mode::Flex(_))));
        self.strided.extend(modes.ids().filter(|&mode| matches!(modes[mode], Mode::Row { .. })));
    }

    pub fn is_aliased(&self, variable: BindingId) -> bool {
        self.aliased.contains(&variable)
    }

    /// For a row, or the name of a fixed row. The runtime knows `[] CHAR`, so its values are
    /// always dense, and only its names may be strided.
    pub fn is_strided(&self, modes: &Modes, mode: ModeId) -> bool {
        let row = modes.deflex(modes.without_ref(mode));
        self.strided.contains(&row) && (row != modes::STRING || modes.referent(mode).is_some())
    }
}

impl Walk<'_> {
    fn expr(&mut self, expr: &Expr, how: Use) {
        self.note_view(expr);
        let displays = super::displays::candidates(expr);
        self.usage.displayed.extend(displays.map(|(_, display)| display.mode));
        self.usage.has_processes |= matches!(expr.kind, Kind::Parallel(_));
        let lower_bounds = lower_bounds(expr).into_iter().map(possible_values);
        self.usage.lower_bounds = lower_bounds.fold(self.usage.lower_bounds, Interval::or);
        match &expr.kind {
            Kind::Identifier(binding) if how == Use::Taken => {
                self.usage.aliased.insert(*binding);
            }
            Kind::Dereference(name) | Kind::Void(name) => self.expr(name, Use::Read),
            Kind::Unflex(name) => {
                if how != Use::Read {
                    self.usage.mutated.insert(self.program.modes.without_ref(name.mode));
                }
                self.expr(name, how);
            }
            Kind::Select { .. } | Kind::Slice { .. } => self.children(expr, 0, how),
            Kind::Assign { .. } => self.children(expr, 0, how.max(Use::Written)),
            Kind::Update { target, .. } => self.children(expr, *target, how.max(Use::Written)),
            Kind::Transput { file, items, .. } => {
                self.expr(file, Use::Taken);
                for item in items {
                    self.mutate_all(item.mode, false, &mut HashSet::default());
                    self.expr(item, Use::Written);
                }
            }
            Kind::Primitive { operation, operands } => {
                for operand in operands {
                    if matches!(operation, Operation::Function { worldly: true, .. })
                        && self.program.modes.referent(operand.mode).is_some()
                    {
                        self.mutate_all(operand.mode, true, &mut HashSet::default());
                    }
                    self.expr(operand, Use::Taken);
                }
            }
            _ => {
                if matches!(expr.kind, Kind::Generator(_) | Kind::Row(_))
                    && self.program.modes.referent(expr.mode).is_some()
                {
                    self.usage.referents.insert(self.program.modes.without_ref(expr.mode));
                }
                expr.children().into_iter().for_each(|child| self.expr(child, Use::Taken));
            }
        }
    }

    fn children(&mut self, expr: &Expr, name_at: usize, how: Use) {
        for (index, child) in expr.children().into_iter().enumerate() {
            self.expr(child, if index == name_at { how } else { Use::Taken });
        }
    }

    /// The runtime writes to the elements of every flexible row that this leads to. Input
    /// replaces a string whole, so that counts only if `strings_too`.
    fn mutate_all(&mut self, mode: ModeId, strings_too: bool, seen: &mut HashSet<ModeId>) {
        let modes = &self.program.modes;
        if !seen.insert(mode) || matches!(modes[mode], Mode::Proc { .. }) {
            return;
        }
        if matches!(modes[mode], Mode::Flex(row) if strings_too || row != modes::STRING) {
            self.usage.mutated.insert(mode);
        }
        modes[mode].parts().into_iter().for_each(|part| self.mutate_all(part, strings_too, seen));
    }

    /// A row that is a view of another's elements must be able to describe them.
    fn note_view(&mut self, expr: &Expr) {
        let modes = &self.program.modes;
        let row_of = |expr: &Expr| {
            Some(modes.deflex(modes.without_ref(expr.mode)))
                .filter(|&mode| modes.as_row(mode).is_some())
        };
        let (of, skips_elements) = match &expr.kind {
            Kind::Select { of, .. } => (of, true),
            Kind::Slice { indexers, .. }
                if indexers.iter().all(|indexer| matches!(indexer, Indexer::Subscript(_))) =>
            {
                return;
            }
            Kind::Slice { of, indexers } => {
                (of, matches!(indexers.last(), Some(Indexer::Subscript(_))))
            }
            Kind::Row(of) => (of, false),
            _ => return,
        };
        let (Some(whole), Some(view)) = (row_of(of), row_of(expr)) else { return };
        if expr.mode == modes::STRING || of.mode == modes::STRING {
            return;
        }
        if skips_elements {
            self.usage.strided.insert(view);
        }
        self.views.insert((whole, view));
    }
}

/// The lower bounds that a unit gives to a row.
fn lower_bounds(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        Kind::NewRow { bounds, .. } => bounds.iter().map(|(lower, _)| lower).collect(),
        Kind::Slice { indexers, .. } => (indexers.iter())
            .filter_map(|indexer| match indexer {
                Indexer::Trim { at, .. } => at.as_deref(),
                _ => None,
            })
            .collect(),
        _ => Vec::new(),
    }
}

/// The lower bound of another row adds nothing new.
fn possible_values(lower: &Expr) -> Interval {
    match (&lower.kind, lower.as_int()) {
        (Kind::Primitive { operation: Operation::Lwb, .. }, _) => Interval::only(1),
        (_, Some(bound)) => Interval::only(bound.into()),
        // The runtime refuses the least integer as a lower bound.
        _ => Interval { least: Interval::ANY.least + 1, ..Interval::ANY },
    }
}
