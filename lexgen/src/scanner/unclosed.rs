//! `unclosed`: the error for input that ends in a mode, and the token that is to blame for it.

use super::mode_stack::{Mode, ModeStack};
use crate::engine::position::Position;
use crate::item::error::{Error, ErrorKind};
use crate::text::Span;

/// Tracks the modes that must be closed: [`Openings`], or `()` for a grammar with no `unclosed`.
pub trait Tracker: Copy + Send + Sync + Unpin + 'static {
    /// A tracker for a stack that was set by hand, so that no token is to blame for its modes.
    fn of<M: Mode>(stack: &ModeStack<M>) -> Self;

    /// Notes that the token at `_span` has changed the top of the stack.
    #[inline(always)]
    fn note<M: Mode>(&mut self, _: &ModeStack<M>, _span: Span) {}

    /// Allows the error at the end of the input to be reported again.
    #[inline(always)]
    fn rearm(&mut self) {}

    /// Goes back to the open modes of `earlier`. An error that has been reported stays reported.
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
    outermost: Option<OpenMode>,
    is_reported: bool,
}

#[derive(Clone, Copy)]
struct OpenMode {
    /// The number of modes that are saved below this one.
    level: usize,
    message: &'static str,
    /// The token that entered the mode, with offsets into the whole input.
    token: Option<Position>,
}

impl OpenMode {
    #[inline]
    fn of<M: Mode>(mode: M, level: usize, token: Option<Position>) -> Option<OpenMode> {
        Some(OpenMode { level, message: M::UNCLOSED[mode.index()]?, token })
    }
}

impl Tracker for Openings {
    #[inline]
    fn of<M: Mode>(stack: &ModeStack<M>) -> Self {
        let modes = (0..stack.depth()).map(|level| stack.saved(level)).chain([stack.current]);
        let outermost = modes.enumerate().find_map(|(level, mode)| OpenMode::of(mode, level, None));
        Openings { outermost, is_reported: false }
    }

    #[inline]
    fn note<M: Mode>(&mut self, stack: &ModeStack<M>, Span { start, end }: Span) {
        let top = OpenMode::of(stack.current, stack.depth(), Some(Position { start, end }));
        // Switching from one mode that must be closed to another keeps the first token to blame.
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
    /// The error for input that ends at `end`, if a mode is open and that has not been reported
    /// yet.
    pub(crate) fn report(&mut self, end: usize) -> Option<Error> {
        let OpenMode { message, token, .. } = self.outermost?;
        let span = token.map_or(end..end, |Position { start, end }| start..end);
        let is_news = !core::mem::replace(&mut self.is_reported, true);
        is_news.then(|| Error::given(ErrorKind::UnexpectedEnd, message, span))
    }
}
