//! What the parser knows besides its place. It lives in the extras, where closures can reach it.

use lexgen::Span;

/// The two kinds of source text.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Goal {
    #[default]
    Script,
    Module,
}

/// What the surrounding code allows: the standard's parameters `[Yield]`, `[Await]` and `[Return]`.
#[derive(Clone, Copy, Default)]
pub struct Context {
    pub can_yield: bool,
    pub can_await: bool,
    pub can_return: bool,
}

impl Context {
    pub const FUNCTION: Self = Context { can_yield: false, can_await: false, can_return: true };
}

pub struct State<Kind> {
    pub goal: Goal,
    pub context: Context,
    /// The tokens that the parser has taken, if they are to be listed.
    pub taken: Option<Vec<(Kind, Span)>>,
}

impl<Kind> Default for State<Kind> {
    fn default() -> Self {
        State { goal: Goal::default(), context: Context::default(), taken: None }
    }
}
