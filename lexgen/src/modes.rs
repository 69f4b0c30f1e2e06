//! Start conditions and their stack.

use crate::{Error, ErrorKind, Lexer, Scanner};

/// A generated mode enum, or `()`.
pub trait Mode: Copy {
    /// The mode that a scanner starts in.
    const FIRST: Self;

    /// Its position in `modes(…)`.
    fn index(self) -> usize;
}

impl Mode for () {
    const FIRST: Self = ();

    #[inline]
    fn index(self) -> usize {
        0
    }
}

/// Room for the modes that were pushed away: an array of `max_depth`.
pub trait Saved<M>: Copy + AsMut<[M]> {
    const UNUSED: Self;
}

impl<M: Mode, const DEPTH: usize> Saved<M> for [M; DEPTH] {
    const UNUSED: Self = [M::FIRST; DEPTH];
}

#[derive(Clone, Copy)]
pub struct Modes<M, S> {
    pub current: M,
    depth: u32,
    saved: S,
}

impl<M: Mode, S: Saved<M>> Modes<M, S> {
    pub const INITIAL: Self = Modes { current: M::FIRST, depth: 0, saved: S::UNUSED };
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
        let Some(slot) = self.modes.saved.as_mut().get_mut(self.modes.depth as usize) else {
            return Err(self.error(ErrorKind::TooDeep));
        };
        *slot = core::mem::replace(&mut self.modes.current, mode);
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
        self.modes.current = self.modes.saved.as_mut()[depth as usize];
        self.modes.depth = depth;
        Ok(())
    }

    /// Replaces the current mode, and leaves the saved ones as they are.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.modes.current = mode;
    }
}
