//! Interning modes that may refer to one another: well-formedness (RR 7.4), and equivalence
//! (RR 7.3) by partition refinement.

use super::{ERROR, Mode, ModeId, Modes};
use crate::graph::components;
use crate::hash::{HashMap, HashSet};
use smallvec::smallvec;
use std::collections::BTreeSet;

/// Modes under construction. Their ids follow those of the interned modes, to which they may
/// refer, so nothing may be interned until the draft is.
pub struct Draft {
    base: usize,
    nodes: Vec<Node>,
}

#[derive(Clone)]
enum Node {
    Mode(Mode),
    Alias(ModeId),
}

/// The nodes of a draft that contain themselves, or can be coerced to themselves.
pub type IllFormed = HashSet<ModeId>;

/// What a recursive group of modes looks like from outside: its shapes, and the modes that it
/// mentions. Equivalent groups have the same.
type Fingerprint = (BTreeSet<Mode>, BTreeSet<ModeId>);

/// The recursive groups interned so far.
#[derive(Debug, Default)]
pub struct Cycles {
    groups: Vec<Vec<ModeId>>,
    group_of: HashMap<ModeId, usize>,
    by_fingerprint: HashMap<Fingerprint, Vec<usize>>,
}

impl Draft {
    pub fn new(modes: &Modes) -> Self {
        Self { base: modes.modes.len(), nodes: Vec::new() }
    }

    pub fn add(&mut self, mode: Mode) -> ModeId {
        self.nodes.push(Node::Mode(mode));
        ModeId(self.base + self.nodes.len() - 1)
    }

    /// A mode that `define` will say more of.
    pub fn reserve(&mut self) -> ModeId {
        self.add(Mode::Error)
    }

    pub fn define(&mut self, reserved: ModeId, meaning: ModeId) {
        self.nodes[reserved.0 - self.base] = Node::Alias(meaning);
    }

    fn index(&self, id: ModeId) -> Option<usize> {
        id.0.checked_sub(self.base)
    }

    /// The strongly connected components that are cycles, following only nodes that `passes`.
    fn cycles_through(&self, passes: impl Fn(&Mode) -> bool) -> Vec<usize> {
        let edges: Vec<Vec<usize>> = (self.nodes.iter())
            .map(|node| match node {
                Node::Alias(target) => smallvec![*target],
                Node::Mode(mode) if passes(mode) => mode.parts(),
                Node::Mode(_) => smallvec![],
            })
            .map(|parts| parts.into_iter().filter_map(|part| self.index(part)).collect())
            .collect();
        let is_cycle = |group: &Vec<usize>| group.len() > 1 || edges[group[0]].contains(&group[0]);
        components(&edges).into_iter().filter(is_cycle).flatten().collect()
    }

    /// Every cycle needs a REF or a PROC, and a STRUCT or a PROC with parameters. RR 7.4.1
    fn cut_ill_formed_cycles(&mut self) -> IllFormed {
        let is_yin = |mode: &Mode| matches!(mode, Mode::Ref(_) | Mode::Proc { .. });
        let is_yang = |mode: &Mode| match mode {
            Mode::Proc { parameters, .. } => !parameters.is_empty(),
            _ => matches!(mode, Mode::Struct(_)),
        };
        let mut bad = self.cycles_through(|mode| !is_yin(mode));
        bad.extend(self.cycles_through(|mode| !is_yang(mode)));
        for &index in &bad {
            self.nodes[index] = Node::Alias(ERROR);
        }
        bad.into_iter().map(|index| ModeId(self.base + index)).collect()
    }

    fn target(&self, mut id: ModeId) -> ModeId {
        while let Some(Node::Alias(next)) = self.index(id).map(|index| &self.nodes[index]) {
            id = *next;
        }
        id
    }

    fn mode<'a>(&'a self, id: ModeId, modes: &'a Modes) -> &'a Mode {
        match self.index(id).map(|index| &self.nodes[index]) {
            Some(Node::Mode(mode)) => mode,
            Some(Node::Alias(next)) => self.mode(*next, modes),
            None => &modes[id],
        }
    }

    fn ravel(
        &self,
        id: ModeId,
        modes: &Modes,
        seen: &mut HashSet<ModeId>,
        members: &mut Vec<ModeId>,
    ) {
        let id = self.target(id);
        match self.mode(id, modes) {
            _ if !seen.insert(id) => {}
            Mode::Union(parts) => {
                parts.iter().for_each(|part| self.ravel(*part, modes, seen, members))
            }
            _ => members.push(id),
        }
    }

    /// Each node with its aliases followed and its unions ravelled. An alias is left empty.
    fn flatten(&self, modes: &Modes) -> Vec<Mode> {
        let flatten = |(index, node): (usize, &Node)| match node {
            Node::Alias(_) => Mode::Error,
            Node::Mode(Mode::Union(_)) => {
                let mut members = Vec::new();
                self.ravel(ModeId(self.base + index), modes, &mut HashSet::default(), &mut members);
                Mode::Union(members)
            }
            Node::Mode(mode) => mode.map_parts(|part| self.target(part)),
        };
        self.nodes.iter().enumerate().map(flatten).collect()
    }

    /// For a draft in which nothing is reserved, so that each node refers only to earlier ones.
    pub fn intern_acyclic(self, id: ModeId, modes: &mut Modes) -> ModeId {
        let mut interned: Vec<ModeId> = Vec::new();
        for mode in self.flatten(modes) {
            let known = |part| self.index(part).map_or(part, |index| interned[index]);
            interned.push(modes.intern(mode.map_parts(known)));
        }
        self.index(id).map_or(id, |index| interned[index])
    }

    /// Yields what each id now stands for, and the ids that were ill-formed and so are errors.
    pub fn intern(mut self, modes: &mut Modes) -> (impl Fn(ModeId) -> ModeId + use<>, IllFormed) {
        let ill_formed = self.cut_ill_formed_cycles();
        let nodes = self.flatten(modes);
        let edges: Vec<Vec<usize>> = nodes
            .iter()
            .map(|mode| mode.parts().into_iter().filter_map(|part| self.index(part)).collect())
            .collect();
        let mut interned = vec![ERROR; nodes.len()];
        for group in components(&edges) {
            let places: HashMap<usize, usize> =
                group.iter().enumerate().map(|(place, &index)| (index, place)).collect();
            let first_new = modes.modes.len();
            let renumber = |part: ModeId| match self.index(part) {
                Some(index) => {
                    places.get(&index).map_or(interned[index], |place| ModeId(first_new + place))
                }
                None => part,
            };
            let mut members: Vec<Mode> =
                group.iter().map(|&index| nodes[index].map_parts(renumber)).collect();
            let ids = if group.len() == 1 && !edges[group[0]].contains(&group[0]) {
                vec![modes.intern(members.remove(0))]
            } else {
                modes.intern_cycle(&members)
            };
            for (index, id) in group.into_iter().zip(ids) {
                interned[index] = id;
            }
        }
        let meaning = move |id| {
            let id = self.target(id);
            self.index(id).map_or(id, |index| interned[index])
        };
        (meaning, ill_formed)
    }
}

impl Modes {
    /// Interns a strongly connected group, whose members have the next unused ids.
    fn intern_cycle(&mut self, group: &[Mode]) -> Vec<ModeId> {
        let base = self.modes.len();
        let shapes = group.iter().map(|mode| mode.map_parts(|_| ERROR)).collect();
        let outside: BTreeSet<ModeId> =
            group.iter().flat_map(Mode::parts).filter(|part| part.0 < base).collect();
        if outside.contains(&ERROR) {
            return vec![ERROR; group.len()];
        }
        // An equivalent group is one that this refers into, or else looks the same from outside.
        let mut candidates: BTreeSet<usize> =
            outside.iter().filter_map(|id| self.cycles.group_of.get(id)).copied().collect();
        let fingerprint = (shapes, outside);
        candidates.extend(self.cycles.by_fingerprint.get(&fingerprint).into_iter().flatten());
        let old = candidates
            .iter()
            .flat_map(|&index| &self.cycles.groups[index])
            .map(|&id| (id, &self[id]));
        let new = group.iter().enumerate().map(|(index, mode)| (ModeId(base + index), mode));
        let leaders = least_equivalents(&old.chain(new).collect::<Vec<_>>());
        let leaders: Vec<ModeId> =
            (0..group.len()).map(|index| leaders[&ModeId(base + index)]).collect();
        if leaders[0].0 < base {
            return leaders;
        }
        let distinct: Vec<ModeId> =
            leaders.iter().copied().collect::<BTreeSet<_>>().into_iter().collect();
        let final_id = |id: ModeId| match id.0.checked_sub(base) {
            Some(index) => {
                ModeId(base + distinct.partition_point(|&leader| leader < leaders[index]))
            }
            None => id,
        };
        let added: Vec<ModeId> = distinct
            .iter()
            .map(|leader| self.add(group[leader.0 - base].map_parts(final_id)))
            .collect();
        let index = self.cycles.groups.len();
        self.cycles.by_fingerprint.entry(fingerprint).or_default().push(index);
        self.cycles.groups.push(added.clone());
        for id in added {
            self.cycles.group_of.insert(id, index);
            self.find_deflexed(id);
        }
        leaders.iter().map(|&leader| final_id(leader)).collect()
    }
}

/// Maps each node to the first that no difference can be found with. Parts that are not among
/// `nodes` differ from all others.
fn least_equivalents(nodes: &[(ModeId, &Mode)]) -> HashMap<ModeId, ModeId> {
    let mut leaders: HashMap<ModeId, ModeId> =
        nodes.iter().map(|(id, _)| (*id, nodes[0].0)).collect();
    let mut count = 1;
    loop {
        let mut classes: HashMap<(ModeId, Mode), ModeId> = HashMap::default();
        let leader_of = |id: ModeId| leaders.get(&id).copied().unwrap_or(id);
        let refined = (nodes.iter())
            .map(|&(id, mode)| {
                (id, *classes.entry((leader_of(id), mode.map_parts(leader_of))).or_insert(id))
            })
            .collect();
        leaders = refined;
        if classes.len() == std::mem::replace(&mut count, classes.len()) {
            return leaders;
        }
    }
}
