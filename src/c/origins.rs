//! Which part of the source each piece of C was made for. Only words have an origin of their own,
//! so it lasts however the C is rearranged.

use super::{Expr, Origin, Statement};

fn claim(origin: &mut Origin, claimant: Origin) {
    if origin.span().is_none() {
        *origin = claimant;
    }
}

impl Expr {
    /// Gives this origin to the words that have none.
    pub fn stamp(&mut self, origin: Origin) {
        self.change(&mut |part| match part {
            Self::Literal(word) | Self::Global(word) => claim(&mut word.origin, origin),
            Self::Member(_, word) | Self::Binary(_, word, _) => claim(&mut word.origin, origin),
            Self::Local(local) => claim(&mut local.1, origin),
            _ => {}
        });
    }

    pub fn origin(&self) -> Origin {
        let own = match self {
            Self::Literal(word) | Self::Global(word) => word.origin,
            Self::Member(_, word) | Self::Binary(_, word, _) => word.origin,
            Self::Local(local) => local.1,
            _ => Origin::default(),
        };
        self.children().map(Self::origin).fold(own, Origin::and)
    }
}

impl Statement {
    pub fn stamp(&mut self, origin: Origin) {
        self.change(&mut |statement| {
            statement.expressions_mut().into_iter().for_each(|expr| expr.stamp(origin));
            match statement {
                Self::Declare(local, _) | Self::For { counter: local, .. } => {
                    claim(&mut local.1, origin)
                }
                Self::Label(word) | Self::Goto(word) => claim(&mut word.origin, origin),
                _ => {}
            }
        });
    }

    /// Apart from the statements in it.
    pub fn own_origin(&self) -> Origin {
        let own = match self {
            Self::Declare(local, _) => local.1,
            Self::Label(word) | Self::Goto(word) => word.origin,
            Self::Switch(subject, _) => return subject.origin(),
            _ => Origin::default(),
        };
        self.expressions().into_iter().map(Expr::origin).fold(own, Origin::and)
    }

    pub fn origin(&self) -> Origin {
        self.blocks().into_iter().flatten().map(Self::origin).fold(self.own_origin(), Origin::and)
    }
}
