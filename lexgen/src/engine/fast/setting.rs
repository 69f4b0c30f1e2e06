//! What the fast paths need to know of a scanner.

/// All that the next token depends on, besides the text.
#[derive(Clone, Copy)]
pub struct Setting {
    /// The index of the current mode.
    pub mode: usize,
    /// The class of the token before, for `after` and `not_after`.
    pub precedent: u16,
    /// Whether more input may follow. If so, a match that reaches the end is not certain.
    pub partial: bool,
    /// The offset up to which an earlier attempt has read past its token. A token that starts
    /// before it goes to the general scanner, whose memo avoids reading that text again.
    pub memo_end: usize,
}
