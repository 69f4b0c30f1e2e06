//! What users' code can rely on without naming it: trait impls, variance, and what a drop borrows.
//!
//! Most of this file is checked by compiling it.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};

use lexgen::logos::{self, Logos, SpannedIter};
use lexgen::stream::{Batch, Feed, Stream, StreamError};
use lexgen::{Checkpoint, ColumnUnit, Error, ErrorKind, Filter, FilterResult, Lexer, LineIndex};
use lexgen::{Location, Scanner, Skip, Spanned, Triples};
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

/// Its scanner has nothing to remember.
#[derive(Lexer)]
enum Simple {
    #[regex("[a-z]+")]
    Word,
}

/// Its scanner remembers modes, long attempts and trailing context.
#[derive(Lexer)]
#[lexer(modes(Code, Inner), skip = r"/\*(?s:.)*?\*/")]
enum Rich {
    #[token("/", mode = Code | Inner, switch = Inner)]
    Slash,
    #[regex("[a-z]+", followed_by = "[a-z ]*=")]
    Word,
}

/// Its scanner can have hundreds of long attempts under way.
#[derive(Lexer)]
enum Oversized {
    #[regex("k|(k{300})+z")]
    Word,
}

#[derive(Logos)]
enum Ported {
    #[regex("k|k+z")]
    Word,
}

const _VALUES: fn() = || {
    implements!(ErrorKind, ColumnUnit, Location, RichMode: Plain + Copy + Debug + Eq + Hash);
    implements!(Skip, Filter<u8>, FilterResult<u8, u8>: Plain + Copy + Debug + Eq);
    implements!(Skip: Default);
    implements!(Location: Ord + Display);
    implements!(Error: Hash);
    implements!(Error, lexgen_core::Error: Plain + Clone + Eq + std::error::Error + 'static);
    implements!(StreamError: Send + Sync + Unpin + std::error::Error + 'static);
    implements!(LineIndex, Nfa, Dfa, Lexeme, Lexemes: Plain + Clone + Debug);
    implements!(Lexeme: Eq);
    implements!(Lexemes: FusedIterator);
    implements!(logos::Lexer<Ported>, SpannedIter<Ported>: Plain + Clone + Iterator);
};

macro_rules! scanner_properties {
    ($test:ident, $token:ident) => {
        #[test]
        fn $test() {
            implements!(Scanner<$token>, Spanned<$token>, Triples<$token>:
                Send + Unpin + UnwindSafe + Clone + Debug + FusedIterator);
            implements!(Checkpoint<$token>: Plain + Copy + Debug);
            implements!(Feed<$token>: Plain + Default + Debug + 'static);
            implements!(Stream<$token, &[u8]>: Plain + Debug);
            implements!(Batch<$token>: Send + Unpin + Debug + Iterator);

            // With a destructor of its own, a scanner would borrow its source to the end of its scope.
            let mut source = String::from("k=");
            let mut scanner = $token::lexer(&source);
            let (mut spanned, mut triples) = (scanner.clone().spanned(), scanner.clone().triples());
            assert!(matches!(scanner.next(), Some(Ok($token::Word))));
            assert!(spanned.next().is_some() && triples.next().is_some());
            assert_eq!(backtrack(&mut scanner), 1);
            source.clear();
            drop(source);
        }
    };
}

scanner_properties!(a_simple_scanner, Simple);
scanner_properties!(a_rich_scanner, Rich);
scanner_properties!(an_oversized_scanner, Oversized);

/// The first release had none for `Rich` and `Oversized` either. Their heap part cannot do without, as
/// `docs/limits.md` says.
#[test]
fn a_scanner_with_no_heap_part_has_no_destructor() {
    assert!(!std::mem::needs_drop::<Scanner<Simple>>());
    assert!(!std::mem::needs_drop::<logos::Lexer<Ported>>());
    const fn overwrite<'s>(old: &mut Scanner<'s, Simple>, new: Scanner<'s, Simple>) {
        *old = new;
    }
    let mut scanner = Simple::lexer("");
    overwrite(&mut scanner, Simple::lexer("a"));
    assert_eq!(scanner.count(), 1);
}

/// Counts the remaining items twice from one checkpoint, knowing only that `T` is a `Lexer`.
fn backtrack<'s, T: Lexer<'s, Extras: Clone + Debug>>(scanner: &mut Scanner<'s, T>) -> usize {
    implements!(Scanner<'s, T>, Spanned<'s, T>, Triples<'s, T>: Clone + Debug + FusedIterator);
    implements!(Checkpoint<'s, T>: Copy + Debug);
    implements!(T::Mode: Copy);
    implements!(T::Error: From<Error>);
    let start = scanner.checkpoint();
    let count = scanner.by_ref().count();
    scanner.rewind(start);
    assert_eq!(scanner.by_ref().count(), count);
    scanner.rewind(start);
    count
}

#[test]
fn code_that_is_generic_over_the_source() {
    fn first<'s, T: Lexer<'s, Extras: Default>>(source: &'s T::Source) -> (String, usize) {
        let mut scanner = T::lexer(source);
        scanner.next();
        (format!("{:?}", scanner.slice()), scanner.remainder().as_ref().len())
    }
    assert_eq!(first::<Simple>("ab?"), ("\"ab\"".into(), 1));
}

#[test]
fn a_logos_lexer_has_no_destructor() {
    fn count<'s, T: Logos<'s, Extras: Clone>>(lexer: &logos::Lexer<'s, T>) -> usize {
        implements!(T::Error: Default + Clone + PartialEq + Debug);
        lexer.clone().spanned().count()
    }
    let source = String::from("kk");
    let lexer = Ported::lexer(&source);
    assert_eq!(count(&lexer), 2);
    drop(source);
}

#[test]
fn what_borrows_text_is_covariant() {
    fn shorten<'short, 'long: 'short>(
        index: LineIndex<'long>,
        lexemes: Lexemes<'long>,
    ) -> (LineIndex<'short>, Lexemes<'short>) {
        (index, lexemes)
    }
    fn shorten_reader<'short>(
        stream: Stream<Simple, &'static [u8]>,
    ) -> Stream<Simple, &'short [u8]> {
        stream
    }
    let dfa = Nfa::new(["a"]).unwrap().determinize().unwrap();
    let (index, lexemes) = shorten(LineIndex::new("aa"), dfa.scan("aa"));
    assert_eq!((index.location(1).column, lexemes.count()), (2, 2));
    assert!(shorten_reader(Stream::new(b"a")).next_batch().unwrap().is_some());
}

#[test]
fn a_slice_outlives_its_scanner() {
    fn word(source: &str) -> &str {
        let mut scanner = Simple::lexer(source);
        scanner.next();
        scanner.slice()
    }
    assert_eq!(word("ab?"), "ab");
}
