//! Turns matches into items.
//!
//! Each match has an *action*: the number of what is to be done with it. `Scanner`, the logos
//! dialect's `Lexer`, `tokens()` and the parser all dispatch on that number here.

use super::action::{Acted, Action};
use super::offsets::Offsets;
use crate::text::source::Source;

/// A scanner, native or of the logos dialect, whose current token has just been matched.
pub trait Act {
    type Token;
    type Error;

    /// The action that skips its match. The actions below it are *plain*: they make a token without
    /// running any of the user's code.
    const SKIP: Action;

    /// Makes the token of a plain action. Returns `None` if `layout` drops it or puts it back.
    fn plain(&mut self, action: Action) -> Option<Self::Token>;

    /// Tells the scanner that the current token has been skipped.
    #[inline(always)]
    fn skipped(&mut self) {}

    /// Runs an action above [`Self::SKIP`], such as a callback, an error or the end of the input.
    fn other(&mut self, action: Action) -> Acted<Self::Token, Self::Error>;

    /// An item that must be yielded before anything more is matched, such as a dedent.
    #[inline(always)]
    fn owed(&mut self) -> Option<Result<Self::Token, Self::Error>> {
        None
    }

    /// Runs any action. Only `tokens()` and the parser need the result as one value.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn act(&mut self, action: Action) -> Acted<Self::Token, Self::Error> {
        if action < Self::SKIP { Some(self.plain(action).map(Ok)) } else { self.not_plain(action) }
    }

    #[inline(always)]
    fn not_plain(&mut self, action: Action) -> Acted<Self::Token, Self::Error> {
        if action == Self::SKIP {
            self.skipped();
            return Some(None);
        }
        self.other(action)
    }

    /// Matches and acts until there is an item. `find` makes the next match the current token, and
    /// returns its action.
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
            // A plain token is returned on a path of its own. Through `act` it would share a variable
            // with the result of `other`, which is in memory where that call is not inlined.
            if action < Self::SKIP {
                if let Some(token) = self.plain(action) {
                    return Some(Ok(token));
                }
            } else if let Some(item) = self.not_plain(action)? {
                return Some(item);
            }
        }
    }
}

/// Calls the generated function `make` to get the token of a plain action, whose lexeme is at
/// `place`. The source is sliced only if `has_slices` says that some plain token holds its text.
///
/// `make` is a pointer, so that it is optimised alone before it is inlined. Only then does its `match`
/// from numbers to variants become arithmetic, and not a second jump table.
#[inline(always)]
pub fn make_plain<'s, S: Source + ?Sized, T>(
    make: fn(Action, &'s S) -> T,
    has_slices: bool,
    action: Action,
    source: &'s S,
    place: Offsets,
) -> T {
    let lexeme = if has_slices { Source::piece_of(source, place.start, place.end) } else { source };
    make(action, lexeme)
}
