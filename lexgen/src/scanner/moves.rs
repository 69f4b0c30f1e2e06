//! The methods that read past the current token, resize it, or continue from elsewhere.

use super::Scanner;
use super::lexer::Lexer;
use super::unclosed::Tracker;
use crate::engine::input::{End, Signal};
use crate::text::source::{Source, context_len};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The `len` bytes after the current token, extended to the end of a character if they end
    /// inside one. The text is shorter only if the input ends first.
    ///
    /// The result is `None` only in a stream, when those bytes have yet to arrive. The callback
    /// should then return at once: its result is dropped, and it runs again when the bytes are
    /// there. So a callback should look ahead before it changes extras or modes.
    ///
    /// ```
    /// use lexgen::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token<'s> {
    ///     #[regex("[0-9]+:", counted)] Counted(&'s str),
    /// }
    ///
    /// fn counted<'s>(lex: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
    ///     let len = lex.slice().trim_end_matches(':').parse().ok()?;
    ///     let text = lex.lookahead(len)?.get(..len)?;
    ///     lex.bump(len);
    ///     Some(text)
    /// }
    ///
    /// assert_eq!(Token::lexer("2:ok").next(), Some(Ok(Token::Counted("ok"))));
    /// ```
    #[inline]
    pub fn lookahead(&self, len: usize) -> Option<&'s T::Source> {
        let (end, available) = (self.current.end, self.bytes().len());
        if self.input.partial && available - end < len {
            self.raise(Signal::Wants {
                more: (len - (available - end)).try_into().unwrap_or(u32::MAX),
            });
            return None;
        }
        let until = (end.saturating_add(len)..available).find(|&at| self.source.is_boundary(at));
        Some(&self.source[end..until.unwrap_or(available)])
    }

    /// Grows the current token by `len` bytes.
    ///
    /// In a stream, growing the token beyond the text that has arrived ends the stream with an
    /// error. Make sure of the text with [`lookahead`](Self::lookahead) first.
    ///
    /// # Panics
    ///
    /// If the token would end past the input or inside a character. The scanner is unchanged then.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        let end = self.current.end.saturating_add(len);
        if end > self.bytes().len() && self.input.partial {
            self.halt(self.current.start, Signal::ReadPastToken);
            // Nothing in the buffer may be taken for the next token.
            return self.move_to(self.current.start, self.bytes().len());
        }
        assert!(
            self.source.is_boundary(end),
            "bump({len}) ends past the input or inside a character"
        );
        self.move_to(self.current.start, end);
    }

    /// Shrinks the current token by `len` bytes, which are then scanned again.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex(">>?")] Closing,
    /// }
    ///
    /// let mut scanner = Token::lexer(">>");
    /// scanner.next();
    /// scanner.put_back(1);
    /// assert_eq!((scanner.slice(), scanner.remainder()), (">", ">"));
    /// ```
    ///
    /// # Panics
    ///
    /// If the token would be empty or end inside a character. The scanner is unchanged then.
    #[inline]
    #[track_caller]
    pub fn put_back(&mut self, len: usize) {
        let end = self.current.end.saturating_sub(len);
        assert!(end > self.current.start, "put_back({len}) leaves nothing of the token");
        assert!(self.source.is_boundary(end), "put_back({len}) ends inside a character");
        self.move_to(self.current.start, end);
    }

    /// Continues scanning from `offset`, in the same mode. The current token becomes the empty span
    /// there.
    ///
    /// # Panics
    ///
    /// If `offset` is outside the input or inside a character. The scanner is unchanged then.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        let Some(at) = offset.checked_sub(self.base).filter(|&at| self.holds(at)) else {
            panic!("seek({offset}) is outside the input or inside a character");
        };
        self.move_to(at, at);
        self.input.end = End::Ahead;
        self.modes.openings.rearm();
        self.restart_line();
        self.pass_bom();
    }

    /// Whether scanning can continue from `at`. The first bytes of a stream's buffer may be there
    /// only for assertions to look back at.
    pub(crate) fn holds(&self, at: usize) -> bool {
        self.source.is_boundary(at) && (at >= context_len(T::__BOM) || self.base == 0)
    }

    /// Continues from the same place with another token enum, in that enum's first mode.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer)]
    /// enum Outer {
    ///     #[token("#")] Hash,
    /// }
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Inner {
    ///     #[regex("[0-9]+")] Number(u32),
    /// }
    ///
    /// let mut outer = Outer::lexer("#12");
    /// outer.next();
    /// assert_eq!(outer.morph().next(), Some(Ok(Inner::Number(12))));
    /// ```
    #[inline]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        let mut other = Scanner::new(self.source, self.extras.into());
        other.move_to(self.current.start, self.current.end);
        (other.base, other.input, other.lines) = (self.base, self.input.carried_over(), self.lines);
        other.restart_line();
        other.pass_bom();
        other
    }
}
