//! What an expression may turn out to be.
//!
//! `[a, b]` is an array until `=` follows, and `(a, b)` is an expression until `=>` does. To try one
//! reading with `attempt`, and then the other, would take exponential time where they nest. So, as in
//! the standard's *cover grammars*, the text is read once, and a `Cover` keeps the readings that are left.

use lexgen::Span;

use super::parser::{Parsed, Parser};

/// What can be done with an expression, or with every part of one. Each use includes those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    /// Only evaluated, as `[1]`.
    Evaluate,
    /// Assigned to, as `[a.b]`.
    Assign,
    /// Declared as a parameter, as `[a]`.
    Bind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// A name, a property, or a value that is nothing more.
    Simple,
    /// An array or an object.
    Pattern,
    /// `target = value`, which is a target with a default inside a pattern.
    WithDefault,
    /// The parameters of an arrow function. The current token is `=>`.
    ArrowHead { is_async: bool },
}

#[must_use]
pub struct Cover {
    pub form: Form,
    pub usable: Use,
    /// The `=` of a `{ name = value }` within, which only a pattern can have.
    pub shorthand_default: Option<Span>,
}

impl Cover {
    pub const VALUE: Self = Cover::new(Form::Simple, Use::Evaluate);
    pub const PROPERTY: Self = Cover::new(Form::Simple, Use::Assign);
    pub const NAME: Self = Cover::new(Form::Simple, Use::Bind);
    pub const EMPTY_PATTERN: Self = Cover::new(Form::Pattern, Use::Bind);

    pub const fn new(form: Form, usable: Use) -> Self {
        Cover { form, usable, shorthand_default: None }
    }

    /// Adds a part to an array, an object or a list in parentheses.
    pub fn include(&mut self, part: Cover) {
        self.usable = self.usable.min(part.usable);
        self.shorthand_default = self.shorthand_default.take().or(part.shorthand_default);
    }

    /// Whether `++` and `+=` can change it.
    pub fn is_simple_target(&self) -> bool {
        self.form == Form::Simple && self.usable >= Use::Assign
    }

    /// Whether `=` can assign to it.
    pub fn is_target(&self) -> bool {
        self.form != Form::WithDefault && self.usable >= Use::Assign
    }

    /// Settles that it is evaluated, and so is no pattern.
    pub fn evaluate(&self, p: &Parser) -> Parsed {
        match self.shorthand_default.clone() {
            Some(span) => {
                Err(p.error_at(span, "a property takes `:`, and only a pattern takes `=`"))
            }
            None => Ok(()),
        }
    }
}

/// Fails unless the text from `start` through the last token taken `is_valid` as a target.
pub fn check_target(p: &Parser, start: usize, is_valid: bool) -> Parsed {
    let span = start..p.previous_span().end;
    if is_valid { Ok(()) } else { Err(p.error_at(span, "this cannot be assigned to")) }
}
