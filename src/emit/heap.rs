//! Generators, and telling the collector where the pointers are.

use super::binding::Static;
use super::{Emitter, Made};
use crate::analysis::FrameId;
use crate::c::{self, Field, Statement, Type};
use crate::modes::{self, Mode, ModeId};
use crate::source::Span;
use crate::tree::Expr;

/// A kind of C object, as the collector sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Object {
    Pointer,
    /// The value of this deflexed mode.
    Value(ModeId),
    Frame(FrameId),
}

impl Emitter<'_> {
    pub(super) fn object(&self, mode: ModeId) -> Object {
        match self.modes[mode] {
            Mode::Ref(_) if !self.modes.is_fixed_row_name(mode) => Object::Pointer,
            _ => Object::Value(self.modes.deflex(mode)),
        }
    }

    fn object_type(&mut self, object: Object) -> Type {
        match object {
            Object::Pointer => c::named("void").pointer(),
            Object::Value(mode) => self.c_type(mode),
            Object::Frame(frame) => self.frame_type(frame),
        }
    }

    fn object_words(&self, object: Object) -> String {
        match object {
            Object::Pointer => "name".to_owned(),
            Object::Value(mode) => self.words(mode),
            Object::Frame(frame) => self.frame_words(frame),
        }
    }

    pub(super) fn has_pointers(&self, object: Object) -> bool {
        match object {
            Object::Pointer => true,
            Object::Value(mode) => self.analysis.contents.of(mode).pointers,
            Object::Frame(frame) => {
                let frames = &self.analysis.storage.frames;
                frames[&frame].outer.is_some_and(|outer| frames[&outer].on_heap)
                    || frames[&frame]
                        .members
                        .iter()
                        .any(|&member| self.analysis.contents.of(self.stored_mode(member)).pointers)
            }
        }
    }

    /// The pointer in the object at `place`, if there is always just one.
    pub(super) fn only_pointer(&mut self, object: Object, place: c::Expr) -> Option<c::Expr> {
        let Object::Value(mode) = object else {
            return (object == Object::Pointer).then_some(place);
        };
        match &self.modes[mode] {
            Mode::Ref(_) | Mode::Row { .. } => Some(place.member("base")),
            Mode::Proc { .. } => Some(place.member("env")),
            Mode::Int(_) | Mode::Real(_) => Some(place),
            Mode::Struct(fields) => {
                let mut with_pointers = fields
                    .iter()
                    .enumerate()
                    .filter(|(_, (_, field))| self.analysis.contents.of(*field).pointers);
                let (Some((index, (_, field))), None) =
                    (with_pointers.next(), with_pointers.next())
                else {
                    return None;
                };
                let place = self.field(place, mode, index);
                self.only_pointer(self.object(*field), place)
            }
            _ => None,
        }
    }

    /// Marks what the object at `place` points at.
    pub(super) fn mark(&mut self, object: Object, place: c::Expr) {
        if !self.has_pointers(object) {
            return;
        }
        let call = match self.only_pointer(object, place.clone()) {
            Some(pointer) => c::call("a68_mark", vec![pointer]),
            None => c::Expr::Call(Box::new(self.tracer(object)), vec![place.address()]),
        };
        self.run(call);
    }

    /// The function that marks what such an object points at, or NULL.
    pub(super) fn tracer(&mut self, object: Object) -> c::Expr {
        let mode = match object {
            _ if !self.has_pointers(object) => return c::global("NULL"),
            Object::Pointer => return c::global("a68_pointer_trace"),
            Object::Value(mode) => Some(&self.modes[mode]),
            Object::Frame(_) => None,
        };
        match mode {
            // A descriptor starts with its only pointer.
            Some(Mode::Ref(_) | Mode::Row { .. } | Mode::Int(_) | Mode::Real(_)) => {
                c::global("a68_pointer_trace")
            }
            Some(Mode::Proc { .. }) => c::global("a68_routine_trace"),
            Some(Mode::Opaque(c_type)) => c::global(&format!("{c_type}_trace")),
            _ => c::Expr::Global(self.helper(
                Made::Trace(object),
                |emitter| format!("trace_{}", emitter.object_words(object)),
                |emitter| {
                    let untyped = emitter.raw_parameter(
                        "object",
                        c::named("void").constant().pointer(),
                        None,
                    );
                    let c_type = emitter.object_type(object).constant().pointer();
                    let word = match object {
                        Object::Frame(_) => "env".to_owned(),
                        _ => emitter.object_words(object),
                    };
                    let place = emitter.raw_temporary(&word, c_type, None, Some(untyped)).pointee();
                    emitter.mark_parts(object, &place);
                    None
                },
            )),
        }
    }

    fn mark_parts(&mut self, object: Object, place: &c::Expr) {
        match object {
            Object::Frame(frame) => {
                let facts = &self.analysis.storage.frames[&frame];
                if facts.outer.is_some() {
                    self.mark(Object::Pointer, place.clone().member("outer"));
                }
                for &member in &facts.members {
                    let part = place.clone().member(&self.frame_member(frame, member));
                    self.mark(self.object(self.stored_mode(member)), part);
                }
            }
            Object::Value(mode) if matches!(self.modes[mode], Mode::Union(_)) => {
                let with_pointers = self
                    .modes
                    .members(mode)
                    .into_iter()
                    .filter(|&member| self.analysis.contents.of(member).pointers)
                    .collect();
                self.for_each_member(place, mode, with_pointers, |emitter, member, value| {
                    emitter.mark(emitter.object(member), value)
                });
            }
            Object::Value(mode) => {
                for (index, (_, field)) in self.modes.fields(mode).iter().enumerate() {
                    let part = self.field(place.clone(), mode, index);
                    self.mark(self.object(*field), part);
                }
            }
            Object::Pointer => {}
        }
    }

    /// The address of the `a68_type` of such objects.
    fn type_descriptor(&mut self, object: Object) -> c::Expr {
        let name = self.once(
            Made::Descriptor(object),
            |emitter| format!("{}_type", emitter.object_words(object)),
            |emitter, name| emitter.describe_type(object, name, "a68_type"),
        );
        c::Expr::Global(name).address()
    }

    /// Declares a `record` about such objects. Its initialiser is the macro of the same name.
    pub(super) fn describe_type(&mut self, object: Object, name: &c::Name, record: &str) {
        let arguments = vec![c::Expr::Type(self.object_type(object)), self.tracer(object)];
        let variable = Field { name: name.clone(), c_type: c::named(record) };
        let initialiser = Some(c::call(&record.to_uppercase(), arguments));
        self.statics.push(Static { comment: None, variable, initialiser, contents: None });
    }

    /// A pointer to a new, zeroed object.
    pub(super) fn allocate(&mut self, object: Object, at: c::Expr) -> c::Expr {
        let function = self.helper(
            Made::New(object),
            |emitter| format!("new_{}", emitter.object_words(object)),
            |emitter| {
                emitter.where_parameter();
                let c_type = emitter.object_type(object);
                let new = c::call(
                    "a68_new",
                    vec![
                        emitter.type_descriptor(object),
                        c::size_of(c_type.clone()),
                        emitter.here(),
                    ],
                );
                Some((if object == Object::Pointer { c_type } else { c_type.pointer() }, new))
            },
        );
        c::call(&function, vec![at])
    }

    /// A pointer to `count` new, zeroed elements.
    pub(super) fn allocate_elements(
        &mut self,
        element: ModeId,
        count: c::Expr,
        at: c::Expr,
    ) -> c::Expr {
        let object = self.object(element);
        if self.has_pointers(object) {
            c::call("a68_new_array", vec![self.type_descriptor(object), count, at])
        } else {
            c::call("a68_new_plain", vec![c::size_of(self.c_type(element)), count, at])
        }
    }

    /// RR 5.2.3
    pub(super) fn generator(&mut self, expr: &Expr, shape: Option<&Expr>) -> c::Expr {
        self.new_name(expr.mode, shape, expr.span)
    }

    pub(super) fn new_name(&mut self, mode: ModeId, shape: Option<&Expr>, span: Span) -> c::Expr {
        let referent = self.modes.without_ref(mode);
        if let Some(shape) = shape.filter(|_| self.modes.is_fixed_row_name(mode)) {
            let row = self.value(shape);
            return self.name_of(row, mode);
        }
        let object = self.object(referent);
        let new = self.allocate(object, self.at(span));
        let Some(shape) = shape else {
            return if object == Object::Pointer { new.cast(self.c_type(mode)) } else { new };
        };
        let name = self.temporary(&self.new_name_word(referent), mode, Some(new));
        let value = self.value(shape);
        self.push(c::assign(name.clone().pointee(), value));
        name
    }

    pub(super) fn new_name_word(&self, referent: ModeId) -> String {
        if self.modes.name(referent).is_some() && referent != modes::STRING {
            self.words(referent)
        } else {
            "name".to_owned()
        }
    }

    /// The function that marks what static variables point at, unless none points at anything.
    pub(super) fn trace_globals(&mut self, name: &c::Name) -> bool {
        let function = self.function(name, "static", c::named("void"), |emitter| {
            let roots: Vec<_> = emitter
                .statics
                .iter()
                .filter_map(|variable| Some((variable.contents?, variable.variable.name.clone())))
                .collect();
            roots
                .into_iter()
                .for_each(|(object, name)| emitter.mark(object, c::Expr::Global(name)));
        });
        let is_needed =
            function.function.body.iter().any(|statement| matches!(statement, Statement::Expr(_)));
        self.helpers.extend(is_needed.then_some(function));
        is_needed
    }
}
