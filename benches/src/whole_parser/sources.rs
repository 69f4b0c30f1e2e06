//! The parser's sources of tokens. Those on logos note no expected kinds, and their error is a span.

use std::iter::Peekable;

use lexgen::Span;
use lexgen::parse::{Parser, SyntaxError};
use logos::{Logos, SpannedIter};

use super::parser::{Set, Source};
use crate::grammars::parsed_c::ours::{self, TokenKind};
use crate::grammars::parsed_c::{plain, with_slices};

/// Implements `Source` from an expression for each method.
macro_rules! source {
    ($source:ty, |$it:ident| { kind: $kind:expr, slice: $slice:expr, is_at_end: $end:expr, bump: $bump:expr, span: $span:expr $(,)? }) => {
        impl<'s> Source<'s> for $source {
            type Error = Box<Span>;

            #[inline(always)]
            fn kind(&mut self) -> Option<TokenKind> {
                let $it = self;
                $kind
            }
            #[inline(always)]
            fn slice(&mut self) -> &'s str {
                let $it = self;
                $slice
            }
            #[inline(always)]
            fn is_at_end(&mut self) -> bool {
                let $it = self;
                $end
            }
            #[inline(always)]
            fn bump(&mut self) {
                let $it = self;
                $bump
            }
            #[cold]
            fn error(&mut self) -> Box<Span> {
                let $it = self;
                Box::new($span)
            }
            fn span_of(error: Box<Span>) -> Span {
                *error
            }
        }
    };
}

/// What most parsers on logos use: tokens that hold their text, through `Peekable`.
pub struct Peeking<'s> {
    items: Peekable<SpannedIter<'s, with_slices::Token<'s>>>,
    len: usize,
}

impl<'s> Peeking<'s> {
    pub fn new(text: &'s str) -> Self {
        Peeking { items: with_slices::Token::lexer(text).spanned().peekable(), len: text.len() }
    }
}

source!(Peeking<'s>, |it| {
    kind: Some(it.items.peek()?.0.as_ref().ok()?.kind()),
    slice: {
        use with_slices::Token::{Character, Identifier, Number, String};
        match it.items.peek() {
            Some(&(Ok(Identifier(text) | Number(text) | String(text) | Character(text)), _)) => text,
            _ => "",
        }
    },
    is_at_end: it.items.peek().is_none(),
    bump: _ = it.items.next(),
    span: it.items.peek().map_or(it.len..it.len, |(_, span)| span.clone()),
});

/// Tokens with no fields, of which the lexer's own is the current one.
pub struct OneAhead<'s> {
    lexer: logos::Lexer<'s, plain::Token>,
    kind: Option<TokenKind>,
    is_at_end: bool,
}

impl<'s> OneAhead<'s> {
    pub fn new(text: &'s str) -> Self {
        let mut source =
            OneAhead { lexer: plain::Token::lexer(text), kind: None, is_at_end: false };
        source.bump();
        source
    }
}

source!(OneAhead<'s>, |it| {
    kind: it.kind,
    slice: it.lexer.slice(),
    is_at_end: it.is_at_end,
    bump: {
        let item = it.lexer.next();
        (it.is_at_end, it.kind) = (item.is_none(), item.and_then(Result::ok).map(|token| token.kind()));
    },
    span: it.lexer.span(),
});

/// All kinds and spans in two lists, as `Tokens` has them, and an index.
pub struct AtOnce<'s> {
    text: &'s str,
    kinds: Vec<Option<TokenKind>>,
    spans: Vec<[u32; 2]>,
    index: usize,
    kind: Option<TokenKind>,
}

impl<'s> AtOnce<'s> {
    pub fn new(text: &'s str) -> Self {
        let (mut kinds, mut spans) =
            (Vec::with_capacity(text.len() / 4), Vec::with_capacity(text.len() / 4));
        for (item, span) in plain::Token::lexer(text).spanned() {
            kinds.push(item.ok().map(|token| token.kind()));
            spans.push([span.start as u32, span.end as u32]);
        }
        AtOnce { text, kind: kinds.first().copied().flatten(), kinds, spans, index: 0 }
    }

    #[inline(always)]
    fn span(&self) -> Span {
        let end = self.text.len();
        self.spans.get(self.index).map_or(end..end, |&[start, end]| start as usize..end as usize)
    }
}

source!(AtOnce<'s>, |it| {
    kind: it.kind,
    slice: &it.text[it.span()],
    is_at_end: it.index >= it.kinds.len(),
    bump: {
        it.index += 1;
        it.kind = it.kinds.get(it.index).copied().flatten();
    },
    span: it.span(),
});

impl<'s> Source<'s> for Parser<'s, ours::Token> {
    type Error = SyntaxError<TokenKind>;

    #[inline(always)]
    fn kind(&mut self) -> Option<TokenKind> {
        Self::kind(self)
    }
    #[inline(always)]
    fn slice(&mut self) -> &'s str {
        Self::slice(self)
    }
    #[inline(always)]
    fn is_at_end(&mut self) -> bool {
        Self::is_at_end(self)
    }
    #[inline(always)]
    fn bump(&mut self) {
        Self::bump(self);
    }
    #[inline(always)]
    fn error(&mut self) -> Self::Error {
        Self::error(self)
    }
    fn span_of(error: Self::Error) -> Span {
        error.span()
    }
    #[inline(always)]
    fn at(&mut self, set: Set) -> bool {
        Self::at(self, set)
    }
    #[inline(always)]
    fn eat(&mut self, set: Set) -> bool {
        Self::eat(self, set).is_some()
    }
}
