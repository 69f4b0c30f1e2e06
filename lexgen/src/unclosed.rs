//! `unclosed`: the error for input that ends in a mode, and the token that is to blame for it.

use crate::engine::position::Position;
use crate::mode_stack::{Mode, ModeStack};
use crate::{Error, ErrorKind, Span};

/// What it means for the input to end in a mode.
#[derive(Clone, Copy)]
pub enum Ending<M> {
    /// Nothing.
    Fine,
    /// An error with this message.
    Unclosed(&'static str),
    /// What it means for the mode saved last, to which an empty `skip` would go back.
    Pop,
    /// What it means for this mode, to which an empty `skip` would switch.
    Switch(M),
}

/// [`Openings`], or `()` for a grammar with no `unclosed`.
pub trait Tracker: Copy + Send + Sync + Unpin + 'static {
    const NONE: Self;

    /// The token at `span` has entered a mode above `depth` saved ones.
    #[inline(always)]
    fn note(&mut self, _depth: usize, _span: Span) {}

    /// The end of the input may be reported again.
    #[inline(always)]
    fn rearm(&mut self) {}
}

impl Tracker for () {
    const NONE: () = ();
}

/// The tokens that entered the two outermost modes. Their offsets are into the whole input.
#[derive(Clone, Copy)]
pub struct Openings {
    by_depth: [Option<Position>; 2],
    is_reported: bool,
}

impl Tracker for Openings {
    const NONE: Self = Openings { by_depth: [None; 2], is_reported: false };

    #[inline]
    fn note(&mut self, depth: usize, Span { start, end }: Span) {
        if let Some(opening) = self.by_depth.get_mut(depth) {
            *opening = Some(Position { start, end });
        }
    }

    #[inline]
    fn rearm(&mut self) {
        self.is_reported = false;
    }
}

impl Openings {
    /// The error for input that ends at `end` with `stack`, unless it has been reported.
    pub(crate) fn report<M: Mode>(
        &mut self,
        stack: &ModeStack<M>,
        endings: &[Ending<M>],
        end: usize,
    ) -> Option<Error> {
        let (mut mode, mut depth) = (stack.current, stack.depth());
        let message = loop {
            match endings[mode.index()] {
                Ending::Fine => return None,
                Ending::Unclosed(message) => break message,
                Ending::Switch(next) => mode = next,
                Ending::Pop => {
                    depth = depth.checked_sub(1)?;
                    mode = stack.saved(depth);
                }
            }
        };
        // The bottom mode counts as open only if it was switched to, and must be closed.
        let [bottom, above] = self.by_depth;
        let must_close =
            depth == 0 || matches!(endings[stack.saved(0).index()], Ending::Unclosed(_));
        let opening = bottom.filter(|_| must_close).or(above.filter(|_| depth > 0));
        let span = opening.map_or(end..end, |Position { start, end }| start..end);
        let is_news = !core::mem::replace(&mut self.is_reported, true);
        is_news.then(|| Error::given(ErrorKind::UnexpectedEnd, message, span))
    }
}
