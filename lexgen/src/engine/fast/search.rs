//! The ways to search for a closer: the text that ends a token with `through`.

use super::closer::{Closer, Nesting};
use super::folded::Folded;
use super::own_line::OwnLine;

/// A kind of search, with its progress so far.
#[derive(Clone, Copy, Default)]
pub enum Search {
    /// The closer may stand anywhere.
    #[default]
    Text,
    /// Delimiters nest, so each further opener needs a closer of its own.
    Nested(Nesting),
    /// The closer must be a whole line.
    Line(OwnLine),
    /// The closer ignores case. It may also nest, or have to be a whole line.
    Folded(Folded),
}

impl Search {
    /// Searches from `from`. Returns `Ok` with the end of the closer, or `Err` with the offset at
    /// which to resume when there is more input. `partial` says whether more input may come.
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
            Search::Folded(folded) => folded.search(closer, bytes, from, partial),
        }
    }
}
