//! What the fast paths need to know of a scanner.

/// All that the next token depends on, besides the text.
#[derive(Clone, Copy)]
pub struct Setting {
    /// The index of the current mode.
    pub mode: usize,
    /// The class of the token before.
    pub precedent: u16,
    /// More input may follow, so a match that reaches the end is not certain.
    pub partial: bool,
    /// An earlier attempt read this far. One that starts before it must not read far again.
    pub horizon: usize,
}
