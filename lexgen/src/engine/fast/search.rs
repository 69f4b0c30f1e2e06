//! The three ways to search for the closer of a rule with `through`.

use super::closer::{Closer, Nesting};
use super::own_line::OwnLine;

/// A kind of search, with how far it has come.
#[derive(Clone, Copy, Default)]
pub enum Search {
    /// The closer may stand anywhere.
    #[default]
    Text,
    /// Further openers are counted.
    Nested(Nesting),
    /// The closer must be a whole line.
    Line(OwnLine),
}

impl Search {
    /// Goes on from `from`. Gives the end of the closer, or else where to go on with more input.
    /// `partial` says whether more may come.
    #[inline(always)]
    pub fn run(
        &mut self,
        closer: Closer,
        bytes: &[u8],
        from: usize,
        partial: bool,
    ) -> Result<usize, usize> {
        match self {
            Search::Text => closer
                .find(bytes, from)
                .ok_or_else(|| (bytes.len() + 1).saturating_sub(closer.len()).max(from)),
            Search::Nested(nesting) => nesting.search(bytes, from, partial),
            Search::Line(line) => line.search(closer, bytes, from, partial),
        }
    }
}
