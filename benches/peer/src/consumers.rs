//! The ways in which programs take tokens. Every Rust contender is given to the same ones.

use std::hint::black_box;
use std::iter::Peekable;
use std::ops::Range;

use crate::contender::{Kind, Token};

/// The sum of the tokens so far.
pub struct Tally<'a> {
    pub sum: u64,
    pub list: Option<&'a mut Vec<Token>>,
}

impl Tally<'_> {
    #[inline(always)]
    pub fn add<E>(&mut self, item: &Result<impl Kind, E>, span: Range<usize>) {
        let token = Token::new(item, span);
        self.sum = token.added_to(self.sum);
        if let Some(list) = &mut self.list {
            note(list, token.kind, token.span);
        }
    }
}

#[cold]
#[inline(never)]
fn note(list: &mut Vec<Token>, kind: u64, span: Range<usize>) {
    list.push(Token { kind, span });
}

/// A [`Consumer`](crate::contender::Consumer) that gives a scanner of `$token` to `$how`.
#[macro_export]
macro_rules! consumer {
    ($token:ty, $how:ident) => {{
        #[inline(never)]
        fn consume(input: &str, list: Option<&mut Vec<$crate::contender::Token>>) -> u64 {
            let mut tally = $crate::consumers::Tally { sum: 0, list };
            $crate::consumer!(@$how, <$token>::lexer(input), tally);
            tally.sum
        }
        consume
    }};
    (@in_a_loop, $scanner:expr, $tally:ident) => {
        let mut scanner = $scanner;
        while let Some(item) = scanner.next() {
            $tally.add(&item, scanner.span());
        }
    };
    // The compiler must not find out that the slices are never read.
    (@whole_tokens, $scanner:expr, $tally:ident) => {
        let mut scanner = $scanner;
        while let Some(item) = scanner.next() {
            $tally.add(&item, scanner.span());
            std::hint::black_box(&item);
        }
    };
    (@$how:ident, $scanner:expr, $tally:ident) => {
        $crate::consumers::$how($scanner.spanned(), &mut $tally)
    };
}

/// What `spanned()` gives.
pub trait Items<T, E>: Iterator<Item = (Result<T, E>, Range<usize>)> {}

impl<T, E, I: Iterator<Item = (Result<T, E>, Range<usize>)>> Items<T, E> for I {}

#[inline(always)]
pub fn through_a_call<T: Kind, E>(mut items: impl Items<T, E>, tally: &mut Tally) {
    #[inline(never)]
    fn next_token<I: Iterator>(items: &mut I) -> Option<I::Item> {
        items.next()
    }
    while let Some((item, span)) = next_token(&mut items) {
        tally.add(&item, span);
        black_box(&item);
    }
}

#[inline(always)]
pub fn collected<T: Kind, E>(items: impl Items<T, E>, tally: &mut Tally) {
    for (item, span) in &black_box(items.collect::<Vec<_>>()) {
        tally.add(item, span.clone());
    }
}

#[inline(always)]
pub fn parsed<T: Kind, E>(items: impl Items<T, E>, tally: &mut Tally) {
    let mut parser = Parser { items: items.peekable(), tally };
    while parser.items.peek().is_some() {
        parser.terms();
        parser.bump();
    }
}

/// Recursive descent over nested brackets. It peeks before it takes each token.
struct Parser<'a, 'l, I: Iterator> {
    items: Peekable<I>,
    tally: &'a mut Tally<'l>,
}

impl<T: Kind, E, I: Iterator<Item = (Result<T, E>, Range<usize>)>> Parser<'_, '_, I> {
    /// `None` at the end of the input.
    fn sees(&mut self, test: fn(&T) -> bool) -> Option<bool> {
        self.items.peek().map(|(item, _)| item.as_ref().is_ok_and(test))
    }

    fn bump(&mut self) {
        if let Some((item, span)) = self.items.next() {
            self.tally.add(&item, span);
            black_box(&item);
        }
    }

    fn terms(&mut self) {
        while self.sees(T::closes) == Some(false) {
            if self.sees(T::opens) == Some(true) {
                self.bump();
                self.terms();
            }
            self.bump();
        }
    }
}
