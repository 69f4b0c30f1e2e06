//! What a scanner is to do with a match.

/// An arm of the generated `match`, or one of the constants here.
pub type Action = u32;

/// No rule matches.
pub const UNEXPECTED: Action = Action::MAX;
/// No rule matches, and the input ended inside a token.
pub const UNEXPECTED_END: Action = Action::MAX - 1;
/// The input is used up.
pub const END: Action = Action::MAX - 2;
/// The token is not certain until more input has arrived.
pub const PAUSE: Action = Action::MAX - 3;
/// Direct code has no answer, and asks the table-driven scanner.
pub const RETRY: Action = Action::MAX - 4;

/// What was matched, and where its token ends.
pub struct Match {
    /// What to do with it.
    pub action: Action,
    /// Where the next attempt starts.
    pub end: usize,
}

/// Stands where generated code has an action that is not plain, and cannot have.
#[cold]
pub fn not_plain() -> ! {
    unreachable!("this action makes no plain token")
}

/// What comes of an action: `Some(Some(item))`, `Some(None)` to go on, or `None` to stop.
pub type Step<T, E> = Option<Option<Result<T, E>>>;
