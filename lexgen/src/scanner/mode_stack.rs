//! The current mode and the saved ones, as a value.

use core::fmt;
use core::hash::{Hash, Hasher};

/// A generated mode enum, or `()`.
pub trait Mode: Copy + 'static {
    /// The modes in the order of `modes(…)`. A scanner starts in the first.
    const ALL: &'static [Self];

    /// How many bits a saved mode takes.
    const BITS: usize = 1;

    /// For each mode, what it means for the input to end in it.
    const ENDINGS: &'static [Ending] = &[];

    /// Storage for `max_depth` saved modes.
    type Saved: Saved;

    /// The mode's index in `ALL`.
    fn index(self) -> usize;
}

/// What it means for the input to end in a mode.
pub struct Ending {
    /// The message that `unclosed` gives the mode. With one, the end is always an error.
    pub message: Option<&'static str>,
    /// The index of the mode that the scanner would come to by empty `skip` rules, which is mostly
    /// this one. It is `None` if the grammar expects the end here, with a rule for `\z` or an empty
    /// `skip` that pops.
    pub stays_in: Option<usize>,
}

impl Mode for () {
    const ALL: &'static [Self] = &[()];
    type Saved = ();

    #[inline(always)]
    fn index(self) -> usize {
        0
    }
}

/// Storage for the modes that `push` has saved: [`Packed`], or `()` if no mode can be saved.
pub trait Saved: Copy + Send + Sync + Unpin + 'static {
    const EMPTY: Self;
    const MAX_DEPTH: usize = 0;

    #[inline(always)]
    fn depth(&self) -> usize {
        0
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        &[]
    }

    /// Sets the depth and returns the words. The caller must clear the bits above the new depth.
    #[inline(always)]
    fn resize(&mut self, _depth: usize) -> &mut [u64] {
        &mut []
    }
}

impl Saved for () {
    const EMPTY: () = ();
}

/// Up to `DEPTH` modes, each in as few bits as possible, so that a scanner stays small.
#[derive(Clone, Copy)]
pub struct Packed<const DEPTH: usize, const WORDS: usize> {
    depth: usize,
    words: [u64; WORDS],
}

impl<const DEPTH: usize, const WORDS: usize> Saved for Packed<DEPTH, WORDS> {
    const EMPTY: Self = Packed { depth: 0, words: [0; WORDS] };
    const MAX_DEPTH: usize = DEPTH;

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline(always)]
    fn resize(&mut self, depth: usize) -> &mut [u64] {
        self.depth = depth;
        &mut self.words
    }
}

/// The modes of a scanner: the current one, and those that `push` has saved. It also holds what
/// `after` knows of the token before. `M` is the grammar's mode enum.
///
/// A stack borrows nothing, so an editor can keep one for each line. After an edit, it scans from the
/// changed line until a line starts with the same stack as before.
///
/// ```
/// use lexgen::{Lexer, ModeStack};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Code, Text))]
/// enum Token {
///     #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
///     #[regex("[^']+", mode = Text)] Chars,
/// }
///
/// let mut first_line = Token::lexer("'one");
/// first_line.by_ref().for_each(drop);
/// let kept: ModeStack<TokenMode> = first_line.mode_stack();
///
/// let mut second_line = Token::lexer("two'");
/// second_line.set_mode_stack(kept);
/// assert_eq!(second_line.next(), Some(Ok(Token::Chars)));
/// ```
#[derive(Clone, Copy)]
pub struct ModeStack<M: Mode> {
    pub(crate) current: M,
    /// The previous token, as the number of its group among the variants that `after` tells apart.
    pub(crate) precedent: u16,
    saved: M::Saved,
}

/// The parts of a stack that `==` and `Hash` look at.
#[derive(PartialEq, Hash)]
struct Identity<'a> {
    current: usize,
    precedent: u16,
    depth: usize,
    words: &'a [u64],
}

impl<M: Mode> ModeStack<M> {
    pub(crate) const INITIAL: Self =
        ModeStack { current: M::ALL[0], precedent: 0, saved: Saved::EMPTY };

    const PER_WORD: usize = 64 / M::BITS;

    /// How many modes are saved.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.saved.depth()
    }

    /// The saved mode at `level`, where the first that was saved is at 0.
    #[inline]
    pub(crate) fn saved(&self, level: usize) -> M {
        let word = self.saved.words()[level / Self::PER_WORD];
        M::ALL[(word >> (level % Self::PER_WORD * M::BITS)) as usize % (1 << M::BITS)]
    }

    /// Writes `mode` into the empty place at `level`, or erases it from there, and sets the depth.
    #[inline]
    fn toggle(&mut self, level: usize, mode: M, depth: usize) {
        let bits = (mode.index() as u64) << (level % Self::PER_WORD * M::BITS);
        self.saved.resize(depth)[level / Self::PER_WORD] ^= bits;
    }

    /// Saves the current mode, and returns whether there was room.
    #[inline]
    pub(crate) fn save(&mut self) -> bool {
        if self.depth() == M::Saved::MAX_DEPTH {
            return false;
        }
        self.toggle(self.depth(), self.current, self.depth() + 1);
        true
    }

    /// Takes off the mode that was saved last.
    #[inline]
    pub(crate) fn take_saved(&mut self) -> Option<M> {
        let level = self.depth().checked_sub(1)?;
        let mode = self.saved(level);
        self.toggle(level, mode, level);
        Some(mode)
    }

    /// These modes, with the token before that `other` knows.
    #[inline]
    pub(crate) fn after_same_token_as(mut self, other: &Self) -> Self {
        self.precedent = other.precedent;
        self
    }

    fn identity(&self) -> Identity<'_> {
        let words = &self.saved.words()[..self.depth().div_ceil(Self::PER_WORD)];
        Identity {
            current: self.current.index(),
            precedent: self.precedent,
            depth: self.depth(),
            words,
        }
    }
}

/// The stack of a new scanner.
impl<M: Mode> Default for ModeStack<M> {
    fn default() -> Self {
        Self::INITIAL
    }
}

impl<M: Mode> PartialEq for ModeStack<M> {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl<M: Mode> Eq for ModeStack<M> {}

impl<M: Mode> Hash for ModeStack<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl<M: Mode + fmt::Debug> fmt::Debug for ModeStack<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let saved = (0..self.depth()).map(|level| self.saved(level));
        f.debug_list().entries(saved).entry(&self.current).finish()
    }
}
