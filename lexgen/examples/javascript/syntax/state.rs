//! What the scanner and the parser know besides their place.

/// The two kinds of source text. It is the scanner's extras.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Goal {
    #[default]
    Script,
    Module,
}

/// What the surrounding code allows: the standard's parameters `[Yield]`, `[Await]` and `[Return]`.
/// It is the parser's state.
#[derive(Clone, Copy, Default)]
pub struct Context {
    pub can_yield: bool,
    pub can_await: bool,
    pub can_return: bool,
}

impl Context {
    pub const FUNCTION: Self = Context { can_yield: false, can_await: false, can_return: true };
}
