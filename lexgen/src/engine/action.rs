//! What a scanner is to do with a match.

/// The number of an arm of the generated `match`, or one of the constants in this module.
pub type Action = u32;

/// No rule matches.
pub const UNEXPECTED: Action = Action::MAX;
/// No rule matches, and the input ended inside a token.
pub const UNEXPECTED_END: Action = Action::MAX - 1;
/// The input is used up.
pub const END: Action = Action::MAX - 2;
/// The token is not certain until more input has arrived.
pub const PAUSE: Action = Action::MAX - 3;
/// The fast path cannot match this token, so the general scanner must read it again.
pub const RETRY: Action = Action::MAX - 4;

/// The result of matching one token.
pub struct Match {
    /// What to do with the token.
    pub action: Action,
    /// Where the token ends, and the next one starts.
    pub end: usize,
}

/// Panics. The generated `match` that turns plain actions into tokens calls this for any other action.
#[cold]
pub fn not_plain() -> ! {
    unreachable!("this action makes no plain token")
}

/// The result of running an action: `Some(Some(item))` to yield an item, `Some(None)` to match
/// again, or `None` to stop iterating.
pub type Acted<T, E> = Option<Option<Result<T, E>>>;

/// What a parser needs to know of a rule whose action is not plain, to look ahead without its callback.
pub struct RuleFacts {
    /// The index of the rule's variant, if it has one.
    pub variant: Option<usize>,
    /// The class of the rule's token for `after`, unless it makes trivia or no token.
    pub precedent: Option<u16>,
    /// Whether the rule has a callback.
    pub has_callback: bool,
    /// What the rule does to the mode.
    pub change: ModeChange,
}

/// What a rule does to the mode. Each number is the index of a mode.
#[derive(Clone, Copy)]
pub enum ModeChange {
    /// The mode stays.
    Stay,
    /// The mode is saved, and this one is entered if there is one.
    Push(Option<usize>),
    /// The mode that was saved last is entered.
    Pop,
    /// This mode is entered.
    Switch(usize),
}
