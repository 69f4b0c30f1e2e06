//! The methods that read and change a scanner's mode, which lex calls a start condition.

use super::Scanner;
use super::lexer::Lexer;
use super::mode_stack::ModeStack;
use super::unclosed::Tracker;
use crate::item::error::{Error, ErrorKind};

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
        self.modes.stack.current
    }

    /// Saves the current mode and enters `mode`.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::TooDeep`] over the current token if `max_depth` modes are saved already.
    /// The modes are then unchanged. A callback can return this result as it is.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error> {
        if !self.modes.stack.save() {
            return Err(self.error(ErrorKind::TooDeep));
        }
        self.enter(mode);
        Ok(())
    }

    /// Goes back to the mode that was saved last.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unbalanced`] over the current token if no mode is saved. The mode is then
    /// unchanged.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        let Some(saved) = self.modes.stack.take_saved() else {
            return Err(self.error(ErrorKind::Unbalanced));
        };
        self.enter(saved);
        Ok(())
    }

    /// Replaces the current mode, and leaves the saved ones as they are.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.enter(mode);
    }

    /// The current mode and the saved ones.
    #[inline]
    pub fn mode_stack(&self) -> ModeStack<T::Mode> {
        self.modes.stack
    }

    /// Replaces the current mode and the saved ones. The input then counts as a fragment, such as one
    /// line of a file, so its end is an error only in the modes that `unclosed` lists.
    #[inline]
    pub fn set_mode_stack(&mut self, stack: ModeStack<T::Mode>) {
        self.current.peeked.get_mut().clear();
        self.held = Default::default();
        self.modes.stack = stack;
        // All grammars with no modes share one type of stack, so this one could be another's.
        if usize::from(stack.precedent) >= T::__AUTOMATON.tables.precedents {
            self.modes.stack.precedent = 0;
        }
        self.modes.openings = Tracker::of(&stack, true);
    }

    #[inline]
    fn enter(&mut self, mode: T::Mode) {
        self.current.peeked.get_mut().clear();
        self.modes.stack.current = mode;
        self.modes.openings.note(&self.modes.stack, self.span());
    }
}
