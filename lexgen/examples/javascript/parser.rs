//! The verbs that this grammar adds to those of `lexgen::parse::Parser`.

use std::convert::Infallible;
use std::mem;

use lexgen::parse::SyntaxError;

use crate::state::Context;
use crate::token::{Kinds, Token, TokenKind};

pub type Parser<'s> = lexgen::parse::Parser<'s, Token>;
pub type Parsed<T = ()> = Result<T, SyntaxError<TokenKind>>;

/// How deep constructs can nest. Every cycle of calls in the grammar passes through `nested`. A level
/// takes less than 7 KB of stack in a debug build, and a thread has 2 MB by default.
pub const MAX_DEPTH: usize = 200;

pub trait Verbs {
    /// `bump`, which also lists the token for `--tokens`.
    fn advance(&mut self);

    /// `eat`, which also lists the token.
    fn accept(&mut self, set: impl Into<Kinds>) -> bool;

    /// `expect`, which also lists the token.
    fn require(&mut self, set: impl Into<Kinds>) -> Parsed;

    /// Like `accept`, but messages do not offer the set. Nobody who forgot a `)` wants forty operators.
    fn allow(&mut self, set: impl Into<Kinds>) -> bool;

    /// Whether the token after the current one is in the set.
    fn next_is(&mut self, set: impl Into<Kinds>) -> bool;

    /// Whether no line ends before the current token: the standard's `[no LineTerminator here]`.
    fn on_same_line(&self) -> bool;

    /// Whether no line ends between the current token and the next.
    fn next_on_same_line(&mut self) -> bool;

    /// Fails with this message, at the current token.
    fn refuse<T>(&self, message: &str) -> Parsed<T>;

    fn context(&self) -> Context;

    /// Runs `parse` in another context.
    fn within<T>(&mut self, context: Context, parse: impl FnOnce(&mut Self) -> T) -> T;

    /// Items with commas between them and perhaps one after them, and then `closer`.
    fn list(&mut self, closer: TokenKind, item: impl FnMut(&mut Self) -> Parsed) -> Parsed;

    /// The end of a statement. The `;` can be left out before `}`, and where a line or the input ends.
    fn semicolon(&mut self) -> Parsed;
}

impl Verbs for Parser<'_> {
    fn advance(&mut self) {
        let token = self.kind().map(|kind| (kind, self.span()));
        if let Some(taken) = &mut self.extras_mut().taken {
            taken.extend(token);
        }
        self.bump();
    }

    fn accept(&mut self, set: impl Into<Kinds>) -> bool {
        self.at(set).then(|| self.advance()).is_some()
    }

    fn require(&mut self, set: impl Into<Kinds>) -> Parsed {
        if self.accept(set) { Ok(()) } else { Err(self.error()) }
    }

    fn allow(&mut self, set: impl Into<Kinds>) -> bool {
        self.sees(set).then(|| self.advance()).is_some()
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

    fn context(&self) -> Context {
        self.extras().context
    }

    fn within<T>(&mut self, context: Context, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = mem::replace(&mut self.extras_mut().context, context);
        let result = parse(self);
        self.extras_mut().context = outer;
        result
    }

    fn list(&mut self, closer: TokenKind, mut item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        while !self.at(closer) {
            item(self)?;
            if !self.accept(TokenKind::Comma) {
                break;
            }
        }
        self.require(closer)
    }

    fn semicolon(&mut self) -> Parsed {
        let is_there = self.accept(TokenKind::Semicolon)
            || self.sees(TokenKind::CloseBrace)
            || self.is_at_end()
            || !self.on_same_line();
        if is_there { Ok(()) } else { Err(self.error()) }
    }
}
