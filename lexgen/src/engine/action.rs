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
pub type Step<T, E> = Option<Option<Result<T, E>>>;
