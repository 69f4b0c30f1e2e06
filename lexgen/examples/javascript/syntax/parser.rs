//! The verbs that this grammar adds to those of `lexgen::parse::Parser`.

use std::convert::Infallible;
use std::mem;

use lexgen::parse::SyntaxError;

use super::state::Context;
use super::token::{Kinds, Token, TokenKind};

pub type Parser<'s> = lexgen::parse::Parser<'s, Token, Context>;
pub type Error = SyntaxError<TokenKind>;
pub type Parsed<T = ()> = Result<T, Error>;

/// No token of this grammar has a value, so the first four verbs drop the token that they take.
pub trait Verbs {
    /// `bump`.
    fn advance(&mut self);

    /// `eat`.
    fn accept(&mut self, set: impl Into<Kinds>) -> bool;

    /// `expect`.
    fn require(&mut self, set: impl Into<Kinds>) -> Parsed;

    /// `take`, whose set messages do not offer. Nobody who forgot a `)` wants forty operators.
    fn allow(&mut self, set: impl Into<Kinds>) -> bool;

    /// Whether the token after the current one is in the set.
    fn next_is(&mut self, set: impl Into<Kinds>) -> bool;

    /// Whether no line ends before the current token: the standard's `[no LineTerminator here]`.
    fn on_same_line(&self) -> bool;

    /// Whether no line ends between the current token and the next.
    fn next_on_same_line(&mut self) -> bool;

    /// Fails with this message, at the current token.
    fn refuse<T>(&self, message: &str) -> Parsed<T>;

    /// Runs `parse` in another context.
    fn within<T>(&mut self, context: Context, parse: impl FnOnce(&mut Self) -> T) -> T;

    /// Items with commas between them and perhaps one after them, and then `closer`. It goes on after
    /// a bad item.
    fn list(&mut self, closer: TokenKind, item: impl FnMut(&mut Self) -> Parsed) -> Parsed;

    /// The end of a statement. The `;` can be left out before `}`, and where a line or the input ends.
    fn semicolon(&mut self) -> Parsed;
}

// A verb that takes a set is always inlined, so that the set is a constant there.
impl Verbs for Parser<'_> {
    #[inline]
    fn advance(&mut self) {
        self.bump();
    }

    #[inline(always)]
    fn accept(&mut self, set: impl Into<Kinds>) -> bool {
        self.eat(set).is_some()
    }

    #[inline(always)]
    fn require(&mut self, set: impl Into<Kinds>) -> Parsed {
        self.expect(set).map(drop)
    }

    #[inline(always)]
    fn allow(&mut self, set: impl Into<Kinds>) -> bool {
        self.take(set).is_some()
    }

    fn next_is(&mut self, set: impl Into<Kinds>) -> bool {
        self.nth(1).is_some_and(|kind| set.into().contains(kind))
    }

    fn on_same_line(&self) -> bool {
        // The only trivia is `LineSeparator`.
        !self.starts_line() && self.trivia().is_empty()
    }

    fn next_on_same_line(&mut self) -> bool {
        // An attempt that always fails is a look ahead.
        let Err(answer) = self.attempt::<Infallible, _>(|p| {
            p.bump();
            Err(p.on_same_line())
        });
        answer
    }

    fn refuse<T>(&self, message: &str) -> Parsed<T> {
        Err(self.error_at(self.span(), message))
    }

    fn within<T>(&mut self, context: Context, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = mem::replace(self.state_mut(), context);
        let result = parse(self);
        *self.state_mut() = outer;
        result
    }

    fn list(&mut self, closer: TokenKind, mut item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        while !self.accept(closer) {
            self.recover(TokenKind::Comma, |p| {
                item(p)?;
                if p.at(closer | TokenKind::Comma) { Ok(()) } else { Err(p.error()) }
            });
            self.allow(TokenKind::Comma);
        }
        Ok(())
    }

    fn semicolon(&mut self) -> Parsed {
        let is_there = self.accept(TokenKind::Semicolon)
            || self.sees(TokenKind::CloseBrace)
            || self.is_at_end()
            || !self.on_same_line();
        if is_there { Ok(()) } else { Err(self.error()) }
    }
}
