//! Unions: a tag, and a C union of the members. RR 6.4

use super::{Emitter, Made};
use crate::c::{self, Statement};
use crate::modes::{self, Mode, ModeId};
use crate::tree::Expr;

impl Emitter<'_> {
    pub(super) fn unite(&mut self, of: &Expr, union: ModeId) -> c::Expr {
        let mut arguments = Vec::new();
        if of.mode == modes::VOID {
            self.statement(of);
        } else {
            arguments.push(self.value(of));
        }
        c::call(&self.converter(of.mode, union), arguments)
    }

    fn member_name(&mut self, union: ModeId, member: ModeId) -> c::Name {
        let index = self.modes.members(union).iter().position(|&other| other == member);
        self.member_names(union)[index.unwrap_or(0)].clone()
    }

    fn member(&mut self, united: c::Expr, union: ModeId, member: ModeId) -> c::Expr {
        united.member("u").member(&self.member_name(union, member))
    }

    /// The value in a union, which is known to be of `wanted`: a member, or a union of some.
    pub(super) fn member_or_part(
        &mut self,
        united: c::Expr,
        union: ModeId,
        wanted: ModeId,
    ) -> c::Expr {
        match self.modes[wanted] {
            _ if wanted == union => united,
            Mode::Union(_) => c::call(&self.converter(union, wanted), vec![united]),
            _ => self.member(united, union, wanted),
        }
    }

    /// A switch that does something with the value in a union, if it is one of `members`.
    pub(super) fn for_each_member(
        &mut self,
        united: &c::Expr,
        union: ModeId,
        members: Vec<ModeId>,
        mut write: impl FnMut(&mut Self, ModeId, c::Expr),
    ) {
        let mut cases = Vec::new();
        for member in members.into_iter().filter(|&member| member != modes::VOID) {
            let value = self.member(united.clone(), union, member);
            cases.push((
                vec![self.tag(member)],
                self.branch(|emitter| write(emitter, member, value)),
            ));
        }
        if !cases.is_empty() {
            cases.push((Vec::new(), Vec::new()));
            self.push(Statement::Switch(united.clone().member("tag"), cases));
        }
    }

    /// The function from a member to a union, or from one union to another.
    pub(super) fn converter(&mut self, from: ModeId, to: ModeId) -> c::Name {
        let narrows = self.modes.members(from).len() > self.modes.members(to).len();
        let wanted = |emitter: &mut Self| {
            format!(
                "{}_{}_to_{}",
                if narrows { "narrow" } else { "unite" },
                emitter.words(from),
                emitter.words(to)
            )
        };
        self.helper(Made::Unite(from, to), wanted, |emitter| {
            let value = (from != modes::VOID).then(|| emitter.parameter("value", from));
            if !matches!(emitter.modes[from], Mode::Union(_)) {
                let (c_type, tag) = (emitter.c_type(to), emitter.tag(from));
                let member = value.map(|value| {
                    let designated =
                        c::Expr::Designated(emitter.member_name(to, from), value.into());
                    c::Expr::List(vec![designated])
                });
                let parts = match member {
                    Some(member) => vec![tag, member],
                    None => vec![c::Expr::Designated("tag".into(), tag.into())],
                };
                return Some((c_type.clone(), c::Expr::Compound(c_type, parts)));
            }
            let (value, zero) = (value?, emitter.zero(to));
            let united = emitter.temporary("united", to, Some(zero));
            let store = |emitter: &mut Self, member: ModeId, value: c::Expr| {
                let place = emitter.member(united.clone(), to, member);
                emitter.set(place, value);
            };
            emitter.set(united.clone().member("tag"), value.clone().member("tag"));
            let shared = emitter.modes.members(if narrows { to } else { from });
            emitter.for_each_member(&value, from, shared, store);
            Some((emitter.c_type(to), united))
        })
    }
}
