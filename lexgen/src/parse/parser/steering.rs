//! The methods that make a parser scan again from the last token that it has taken.

use super::Parser;
use super::scanned::Split;
use crate::parse::kinds::{HasKind, Nesting, facts};
use crate::scanner::Scanner;
use crate::scanner::checkpoint::Checkpoint;
use crate::scanner::lexer::Lexer;
use crate::scanner::unclosed::Tracker;

/// Steering.
///
/// A parser has always scanned at least one token that it has not taken. These methods discard such
/// tokens, and scan the text after the last token taken again. Whatever the discarded tokens did to
/// the modes, to `layout` and to the token that `after` sees is undone. Their callbacks run again,
/// and changes to the extras are not undone.
impl<'s, T: Lexer<'s> + HasKind> Parser<'s, T> {
    /// The mode that the scanner was in after the last token taken.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        self.current.origin.mode(&self.scanner)
    }

    /// Replaces the current mode, and leaves the saved ones as they are.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.steer(|scanner| scanner.switch_mode(mode));
    }

    /// Runs `parse` in `mode`, and gives its result. Afterwards the whole mode stack is as it was.
    /// [`Parser`] has an example.
    #[inline]
    pub fn in_mode<R>(&mut self, mode: T::Mode, parse: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.steer(|scanner| {
            let outer = scanner.modes;
            scanner.switch_mode(mode);
            outer
        });
        let result = parse(self);
        self.steer(|scanner| {
            scanner.modes.stack = outer.stack;
            scanner.modes.openings.restore(outer.openings);
        });
        result
    }

    /// Cuts a token of `kind` off the front of the current token, as `>` off `>>`, and scans on after it.
    /// `kind` must be a unit variant with one literal. Returns whether the current token now has that kind.
    ///
    /// No rule matches the new token, so no callback runs and the mode stays.
    ///
    /// ```
    /// use lexgen::Lexer;
    /// use lexgen::parse::Parser;
    ///
    /// #[derive(Lexer)]
    /// #[lexer(kind)]
    /// enum Token {
    ///     #[token(">")] Greater,
    ///     #[token(">>")] Shift,
    /// }
    ///
    /// let mut p = Parser::new(Token::lexer(">>"));
    /// assert!(p.split(TokenKind::Greater));
    /// assert_eq!((p.span(), p.nth_span(1)), (0..1, 1..2));
    /// ```
    #[inline]
    pub fn split(&mut self, kind: T::Kind) -> bool {
        let prefix = facts(kind).prefix;
        // An indent has text, but no match that could be replaced.
        let is_other_match =
            |current: T::Kind| current != kind && facts(current).nesting != Nesting::Indent;
        if self.kind().is_some_and(is_other_match)
            && !prefix.is_empty()
            && self.slice().as_ref().starts_with(prefix)
        {
            let split = Split { start: self.span().start, kind };
            self.go_back(self.origin());
            self.scan_split(split);
        }
        self.kind() == Some(kind)
    }

    /// Runs `parse`, and gives its result. On `Err` the parser goes back to where it was, and drops
    /// the errors that were reported since. Attempts can nest.
    ///
    /// ```
    /// use lexgen::Lexer;
    /// use lexgen::parse::Parser;
    ///
    /// #[derive(Lexer)]
    /// #[lexer(kind)]
    /// enum Token {
    ///     #[regex("[a-z]+")] Name,
    ///     #[token(":")] Colon,
    ///     #[token(";")] Semicolon,
    /// }
    /// use TokenKind::*;
    ///
    /// let mut p = Parser::new(Token::lexer("stop;"));
    /// let label = p.attempt(|p| p.expect(Name).and_then(|_| p.expect(Colon)));
    /// assert!(label.is_err() && p.slice() == "stop");
    /// ```
    ///
    /// # Errors
    ///
    /// The error of `parse`.
    pub fn attempt<R, E>(&mut self, parse: impl FnOnce(&mut Self) -> Result<R, E>) -> Result<R, E> {
        let (origin, previous, labels) =
            (self.origin(), self.previous.clone(), self.labels.after(self.passed));
        let Parser { passed, noted, split, stuck_at, .. } = *self;
        let reported = self.errors_taken + self.errors.len();
        parse(self).inspect_err(|_| {
            self.go_back(origin);
            self.errors.truncate(reported.saturating_sub(self.errors_taken));
            (self.previous, self.passed, self.stuck_at) = (previous, passed, stuck_at);
            (self.noted, self.labels) = (noted, labels);
            match split {
                Some((at, split)) if at == passed => self.scan_split(split),
                _ => self.current.scan(&mut self.scanner),
            }
        })
    }

    /// Makes a `change` to the scanner as it was after the last token taken, and scans on from there.
    #[inline]
    pub(super) fn steer<R>(&mut self, change: impl FnOnce(&mut Scanner<'s, T>) -> R) -> R {
        self.go_back(self.origin());
        let result = change(&mut self.scanner);
        self.current.scan(&mut self.scanner);
        result
    }

    #[inline]
    fn origin(&self) -> Checkpoint<'s, T> {
        self.current.origin.checkpoint(&self.scanner)
    }

    /// Discards all that has been scanned and not taken. The caller must scan the current item anew.
    #[inline]
    fn go_back(&mut self, origin: Checkpoint<'s, T>) {
        self.scanner.rewind(origin);
        if !self.ahead.is_empty() {
            self.ahead.clear();
        }
        (self.current.failure, self.split) = (None, None);
    }

    fn scan_split(&mut self, split: Split<T::Kind>) {
        self.current.scan_split(&mut self.scanner, split);
        self.split = Some((self.passed, split));
    }
}
