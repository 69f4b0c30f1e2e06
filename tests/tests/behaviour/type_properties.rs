//! What users' code can rely on without naming it: trait impls, variance, and what a drop borrows.
//!
//! Most of this file is checked by compiling it.

#![allow(dead_code, reason = "much here is compiled but never run")]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::marker::PhantomPinned;
use std::mem::needs_drop;
use std::ops::{BitOr, BitOrAssign};
use std::panic::{RefUnwindSafe, UnwindSafe};

use lexgen::logos::{self, Logos, SpannedIter};
use lexgen::parse::{KindSet, SyntaxError};
use lexgen::stream::{Batch, Feed, Stream, StreamError};
use lexgen::{Checkpoint, ColumnUnit, Error, ErrorKind, Filter, FilterResult, Lexer, LineIndex};
use lexgen::{Location, ModeStack, Scanner, Skip, Spanned, Tokens, Triples};
use lexgen_core::{Dfa, Lexeme, Lexemes, Nfa};

/// Compiles only if each of the types has the bounds.
macro_rules! implements {
    ($($subject:ty),+ : $($bounds:tt)+) => {{
        fn check<Subject: $($bounds)+>() {}
        $(check::<$subject>();)+
    }};
}

trait Plain: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Plain for T {}

/// Its scanner has nothing to remember. Like the enums below, it has neither `Clone` nor `Debug`.
#[derive(Lexer)]
#[lexer(kind)]
#[rustfmt::skip]
enum Simple {
    #[regex("[a-z]+")] Word,
}

/// Its scanner remembers modes, long attempts, trailing context and the token before.
#[derive(Lexer)]
#[lexer(modes(Code, Inner), unclosed(Inner, "open"))]
#[lexer(skip = r"/\*(?s:.)*?\*/", skip("<", through = ">", nested))]
#[rustfmt::skip]
enum Rich {
    #[regex("[a-z]+", followed_by = "[a-z ]*=")] Word,
    #[token("/", mode = *, push = Inner, after = Word)] Slash,
}

/// Its scanner can have hundreds of long attempts under way.
#[derive(Lexer)]
#[rustfmt::skip]
enum Oversized {
    #[regex("k|(k{300})+z")] Word,
}

/// Its scanner remembers the open blocks.
#[derive(Lexer)]
#[lexer(skip = " ", layout(newline = Newline, indent = Indent, dedent = Dedent))]
#[rustfmt::skip]
enum Blocks {
    #[regex("[a-z]+")] Word,
    #[token("\n")] Newline,
    Indent,
    Dedent,
}

#[derive(Logos)]
#[rustfmt::skip]
enum Ported {
    #[regex("k|k+z")] Word,
}

type Set = KindSet<SimpleKind>;

const _VALUES: fn() = || {
    implements!(ErrorKind, ColumnUnit, Location, RichMode: Plain + Copy + Debug + Eq + Hash);
    implements!(Skip, Filter<u8>, FilterResult<u8, u8>: Plain + Copy + Debug + Eq);
    implements!(Location, SimpleKind: Plain + Copy + Debug + Display + Ord + Hash);
    implements!(ModeStack<RichMode>, ModeStack<()>, Set: Plain + Copy + Debug + Default + Eq + Hash);
    implements!(SimpleKind, Set: BitOr<SimpleKind, Output = Set> + BitOr<Set, Output = Set>);
    implements!(Set: From<SimpleKind> + BitOrAssign<SimpleKind> + BitOrAssign<Set>);
    implements!(Tokens<u8>, Tokens<u8, String>: Plain + Clone + Debug);
    implements!(Skip, Tokens<Simple, Simple>: Default);
    implements!(LineIndex, Nfa, Dfa, Lexeme, Lexemes: Plain + Clone + Debug);
    implements!(Lexeme: Eq);
    implements!(Lexemes: FusedIterator);
    implements!(logos::Lexer<Ported>, SpannedIter<Ported>: Plain + Clone + Iterator);
};

const _ERRORS: fn() = || {
    implements!(Error, lexgen_core::Error, SyntaxError<SimpleKind>, SyntaxError<SimpleKind, String>:
        Plain + Clone + Eq + std::error::Error + 'static);
    implements!(Error: Hash + Into<String>);
    implements!(StreamError: Send + Sync + Unpin + std::error::Error + 'static);
    implements!(SyntaxError<SimpleKind, ()>: Debug);
    implements!(SyntaxError<SimpleKind, PhantomPinned>: Unpin);
};

fn _any_lexer<'s, T: Lexer<'s, Extras: Clone + Debug>>() {
    implements!(Scanner<'s, T>, Spanned<'s, T>, Triples<'s, T>: Clone + Debug + FusedIterator);
    implements!(Checkpoint<'s, T>: Copy + Debug);
    implements!(ModeStack<T::Mode>: Copy + Default + Eq + Hash + 'static);
    implements!(T::Mode: Copy);
    implements!(T::Error: From<Error>);
    implements!(&T::Source: Debug + AsRef<[u8]>);
}

fn _any_logos<'s, T: Logos<'s, Extras: Clone>>() {
    implements!(logos::Lexer<'s, T>: Clone);
    implements!(T::Error: Default + Clone + PartialEq + Debug);
}

fn _iterators(tokens: &Tokens<u8>, set: Set) {
    fn check(_: impl DoubleEndedIterator + Clone + Plain) {}
    check(tokens.errors());
    check(set.iter());
    let _: &(dyn ExactSizeIterator<Item = _> + Send + Sync) = &tokens.errors();
    let _: &(dyn Iterator<Item = _> + Send + Sync) = &tokens.spanned();
    let _: Box<dyn Iterator<Item = SimpleKind> + 'static> = Box::new(set.iter());
}

type Covariant<'a> = (
    LineIndex<'a>,
    Lexemes<'a>,
    Stream<Simple, &'a [u8]>,
    Tokens<&'a str, &'a str>,
    SyntaxError<SimpleKind, &'a str>,
);

fn _shorten<'short, 'long: 'short>(values: Covariant<'long>) -> Covariant<'short> {
    values
}

macro_rules! scanner_properties {
    ($($test:ident: $token:ident),*) => {$(
        #[test]
        fn $test() {
            implements!(Scanner<$token>, Spanned<$token>, Triples<$token>:
                Send + Unpin + UnwindSafe + Clone + Debug + FusedIterator);
            implements!(Checkpoint<$token>: Plain + Copy + Debug);
            implements!(Feed<$token>: Plain + Default + Debug + 'static);
            implements!(Stream<$token, &[u8]>: Plain + Debug);
            implements!(Batch<$token>: Send + Unpin + Debug + Iterator);

            // With a destructor of its own, a scanner would borrow its source to the end of its scope.
            let source = String::from("k=");
            let mut scanner = $token::lexer(&source);
            let mut spanned = scanner.clone().spanned();
            let mut triples = scanner.clone().triples();
            assert!(matches!(scanner.next(), Some(Ok($token::Word))));
            assert!(spanned.next().is_some() && triples.next().is_some());
            drop(source);
        }
    )*};
}

scanner_properties!(simple: Simple, rich: Rich, oversized: Oversized, with_layout: Blocks);

#[test]
fn a_scanner_with_no_heap_part_has_no_destructor() {
    assert!(!needs_drop::<Scanner<Simple>>());
    assert!(!needs_drop::<logos::Lexer<Ported>>());
}

#[test]
fn a_slice_and_a_line_index_outlive_their_scanner() {
    fn first<'s, T: Lexer<'s>>(mut scanner: Scanner<'s, T>) -> (&'s T::Source, LineIndex<'s>) {
        scanner.next();
        (scanner.slice(), scanner.line_index())
    }
    let (slice, lines) = first(Simple::lexer("ab\nc"));
    assert_eq!((slice, lines.location(3).line), ("ab", 2));
}

#[test]
fn tokens_can_be_dropped_after_their_source() {
    #[derive(Lexer)]
    #[rustfmt::skip]
    enum Borrowing<'s> {
        #[regex("[a-z]+")] Word(&'s str),
    }
    let mut tokens = Tokens::default();
    let source = String::from("ab");
    Borrowing::lexer(&source).tokens_into(&mut tokens);
    assert_eq!(tokens.len(), 1);
    drop(source);
}
