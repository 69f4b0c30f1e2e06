//! What comes of a match. Scanners of both dialects, `tokens()` and the parser all go through here.

use super::action::{Action, Step};
use super::position::Position;
use crate::text::source::Source;

/// A scanner of either dialect, whose current token has just been matched.
pub trait Act {
    type Token;
    type Error;

    /// The action that skips. Those below it are plain: they run no code of the user's.
    const SKIP: Action;

    /// The token of a plain action, unless `layout` skips it or puts it back.
    fn plain(&mut self, action: Action) -> Option<Self::Token>;

    #[inline(always)]
    fn skipped(&mut self) {}

    /// Runs an action above [`Self::SKIP`].
    fn other(&mut self, action: Action) -> Step<Self::Token, Self::Error>;

    /// An item that must be yielded before anything more is matched.
    #[inline(always)]
    fn owed(&mut self) -> Option<Result<Self::Token, Self::Error>> {
        None
    }

    #[inline(always)]
    fn act(&mut self, action: Action) -> Step<Self::Token, Self::Error> {
        if action < Self::SKIP {
            return Some(self.plain(action).map(Ok));
        }
        if action == Self::SKIP {
            self.skipped();
            return Some(None);
        }
        self.other(action)
    }

    /// The next item. `find` makes the next match the current token, and gives its action.
    ///
    /// `find` should be a closure that is always inlined. A function that is passed by name is called
    /// through a shim, which the compiler may leave out of line.
    #[inline(always)]
    fn next_item(
        &mut self,
        mut find: impl FnMut(&mut Self) -> Action,
    ) -> Option<Result<Self::Token, Self::Error>> {
        loop {
            if let Some(item) = self.owed() {
                return Some(item);
            }
            let action = find(self);
            if let Some(item) = self.act(action)? {
                return Some(item);
            }
        }
    }
}

/// The token that the generated function `make` gives for a plain action, with its lexeme at `place`.
/// The source is sliced only if the grammar `has_slices` in its plain tokens.
///
/// `make` is a pointer, so that it is optimised alone before it is inlined. Only then does its `match`
/// from numbers to variants become arithmetic, and not a second jump table.
#[inline(always)]
pub fn make_plain<'s, S: Source + ?Sized, T>(
    make: fn(Action, &'s S) -> T,
    has_slices: bool,
    action: Action,
    source: &'s S,
    place: Position,
) -> T {
    let lexeme = if has_slices { Source::piece_of(source, place.start, place.end) } else { source };
    make(action, lexeme)
}
