//! `unclosed`: the error for input that ends in a mode, and the token that is to blame for it.

use super::mode_stack::{Mode, ModeStack};
use crate::engine::position::Position;
use crate::item::error::{Error, ErrorKind};
use crate::text::Span;

/// [`Openings`], or `()` for a grammar with no `unclosed`.
pub trait Tracker: Copy + Send + Sync + Unpin + 'static {
    /// For modes that no token has entered.
    fn of<M: Mode>(stack: &ModeStack<M>) -> Self;

    /// The token at `span` has changed the top of the stack.
    #[inline(always)]
    fn note<M: Mode>(&mut self, _: &ModeStack<M>, _span: Span) {}

    /// The end of the input may be reported again.
    #[inline(always)]
    fn rearm(&mut self) {}

    /// The stack is again as it was at `earlier`. What has been reported since stays reported.
    #[inline(always)]
    fn restore(&mut self, _earlier: Self) {}
}

impl Tracker for () {
    #[inline(always)]
    fn of<M: Mode>(_: &ModeStack<M>) {}
}

/// What is known of the outermost mode that must be closed.
#[derive(Clone, Copy)]
pub struct Openings {
    outermost: Option<Opening>,
    is_reported: bool,
}

#[derive(Clone, Copy)]
struct Opening {
    /// How many modes are saved below it.
    level: usize,
    message: &'static str,
    /// With offsets into the whole input.
    token: Option<Position>,
}

impl Opening {
    #[inline]
    fn of<M: Mode>(mode: M, level: usize, token: Option<Position>) -> Option<Opening> {
        Some(Opening { level, message: M::UNCLOSED[mode.index()]?, token })
    }
}

impl Tracker for Openings {
    #[inline]
    fn of<M: Mode>(stack: &ModeStack<M>) -> Self {
        let modes = (0..stack.depth()).map(|level| stack.saved(level)).chain([stack.current]);
        let outermost = modes.enumerate().find_map(|(level, mode)| Opening::of(mode, level, None));
        Openings { outermost, is_reported: false }
    }

    #[inline]
    fn note<M: Mode>(&mut self, stack: &ModeStack<M>, Span { start, end }: Span) {
        let top = Opening::of(stack.current, stack.depth(), Some(Position { start, end }));
        // A switch between two modes that must be closed closes nothing.
        let still_open = stack.depth() + usize::from(top.is_some());
        self.outermost = self.outermost.filter(|old| old.level < still_open).or(top);
    }

    #[inline]
    fn rearm(&mut self) {
        self.is_reported = false;
    }

    #[inline]
    fn restore(&mut self, earlier: Self) {
        self.outermost = earlier.outermost;
    }
}

impl Openings {
    /// The error for input that ends at `end`, unless it has been reported.
    pub(crate) fn report(&mut self, end: usize) -> Option<Error> {
        let Opening { message, token, .. } = self.outermost?;
        let span = token.map_or(end..end, |Position { start, end }| start..end);
        let is_news = !core::mem::replace(&mut self.is_reported, true);
        is_news.then(|| Error::given(ErrorKind::UnexpectedEnd, message, span))
    }
}
