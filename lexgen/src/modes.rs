//! Start conditions and their stack.

use crate::engine::fast::queue::Ahead;
use crate::{Error, ErrorKind, Lexer, Scanner};

/// A generated mode enum, or `()`.
pub trait Mode: Copy + 'static {
    /// As listed in `modes(…)`. A scanner starts in the first.
    const ALL: &'static [Self];

    /// Its position in `ALL`.
    fn index(self) -> usize;
}

impl Mode for () {
    const ALL: &'static [Self] = &[()];

    #[inline(always)]
    fn index(self) -> usize {
        0
    }
}

/// Room for the modes that were pushed away.
pub trait Saved: Copy + Send + Sync + Unpin + 'static {
    const EMPTY: Self;
    const MAX_DEPTH: usize;

    fn words(&mut self) -> &mut [u64];
}

/// `DEPTH` modes in as few bits each as tell them apart, so that a scanner stays small.
#[derive(Clone, Copy)]
pub struct Packed<const DEPTH: usize, const WORDS: usize>([u64; WORDS]);

impl<const DEPTH: usize, const WORDS: usize> Saved for Packed<DEPTH, WORDS> {
    const EMPTY: Self = Packed([0; WORDS]);
    const MAX_DEPTH: usize = DEPTH;

    #[inline(always)]
    fn words(&mut self) -> &mut [u64] {
        &mut self.0
    }
}

#[derive(Clone, Copy)]
pub struct Modes<M, S> {
    pub current: M,
    depth: u32,
    saved: S,
}

impl<M: Mode, S: Saved> Modes<M, S> {
    pub const INITIAL: Self = Modes { current: M::ALL[0], depth: 0, saved: S::EMPTY };

    /// `lexgen-macros` counts the words of `Packed` by this.
    const BITS: usize = ((M::ALL.len() - 1) | 1).ilog2() as usize + 1;

    /// Puts `index` at `level` of the stack, and gives what was there.
    #[inline]
    fn swap_saved(&mut self, level: u32, index: usize) -> usize {
        let (level, per_word) = (level as usize, 64 / Self::BITS);
        let (word, shift) =
            (&mut self.saved.words()[level / per_word], level % per_word * Self::BITS);
        let old = *word >> shift & ((1 << Self::BITS) - 1);
        *word ^= (old ^ index as u64) << shift;
        old as usize
    }
}

/// The methods for grammars with `modes(…)`.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Code, Raw))]
/// enum Token {
///     #[regex("[a-z]")] Letter,
///     #[regex(".+", mode = Raw)] Rest,
/// }
///
/// let mut scanner = Token::lexer("abc");
/// assert_eq!(scanner.next(), Some(Ok(Token::Letter)));
/// scanner.push_mode(TokenMode::Raw)?;
/// assert_eq!(scanner.next(), Some(Ok(Token::Rest)));
/// scanner.pop_mode()?;
/// assert_eq!(scanner.mode(), TokenMode::Code);
/// # Ok::<(), lexgen::Error>(())
/// ```
impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The mode in which the next token is scanned.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        self.modes.current
    }

    /// Saves the current mode and enters `mode`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::TooDeep`] over the current token if `max_depth` modes are saved already.
    /// Nothing changes then. A callback can return this result as it is.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        if self.modes.depth as usize == T::Saved::MAX_DEPTH {
            return Err(self.error(ErrorKind::TooDeep));
        }
        self.modes.swap_saved(self.modes.depth, self.modes.current.index());
        self.switch_mode(mode);
        self.modes.depth += 1;
        Ok(())
    }

    /// Goes back to the mode that was saved last.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unbalanced`] over the current token if no mode is saved. Nothing changes then.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        let Some(depth) = self.modes.depth.checked_sub(1) else {
            return Err(self.error(ErrorKind::Unbalanced));
        };
        let saved = self.modes.swap_saved(depth, 0);
        self.switch_mode(T::Mode::ALL[saved]);
        self.modes.depth = depth;
        Ok(())
    }

    /// Replaces the current mode, and leaves the saved ones as they are.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        if mode.index() != self.modes.current.index() {
            self.ahead.clear();
        }
        self.modes.current = mode;
    }
}
