//! What users' code can rely on without naming it: trait impls, variance, and drop order.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{BitOr, BitOrAssign};
use std::panic::{RefUnwindSafe, UnwindSafe};

use lexgen::stream::{Batch, Feed, Stream};
use lexgen::{Checkpoint, Cursor, ErrorKind, KindSet, Lexer, Scanner, SyntaxError};

/// Compiles only if each of the types has the bounds.
macro_rules! implements {
    ($($subject:ty),+ : $($bounds:tt)+) => {{
        fn check<Subject: $($bounds)+>() {}
        $(check::<$subject>();)+
    }};
}

trait Plain: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Plain for T {}

/// It has neither `Clone` nor `Debug`, and its scanner remembers the open blocks.
#[derive(Lexer)]
#[lexer(kind, skip = " ", layout(newline = Newline, indent = Indent, dedent = Dedent))]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+")] Word,
    #[token("\n")] Newline,
    Indent,
    Dedent,
}

type Set = KindSet<TokenKind>;

const _VALUES: fn() = || {
    implements!(TokenKind: Plain + Copy + Debug + Display + Ord + Hash + 'static);
    implements!(Set: Plain + Copy + Debug + Default + Eq + Hash + From<TokenKind> + 'static);
    implements!(TokenKind, Set: BitOr<TokenKind, Output = Set> + BitOr<Set, Output = Set>);
    implements!(Set: BitOrAssign<TokenKind> + BitOrAssign<Set>);
    implements!(SyntaxError<TokenKind>, SyntaxError<TokenKind, String>: Plain + Clone + Eq + std::error::Error + 'static);
    implements!(SyntaxError<TokenKind, ()>: Debug);
    implements!(SyntaxError<TokenKind, std::marker::PhantomPinned>: Unpin);
    implements!(Cursor<Token>: Send + Unpin + UnwindSafe + Clone + Debug);

    implements!(Scanner<Token>: Send + Unpin + UnwindSafe + Clone + Debug);
    implements!(Checkpoint<Token>: Plain + Copy + Debug);
    implements!(Feed<Token>, Stream<Token, &[u8]>: Plain + Debug);
    implements!(Batch<Token>: Send + Unpin + Debug);
};

/// A cursor is covariant in the borrow of its tokens.
fn _shorten_cursor<'short, 'long: 'short, 's>(
    cursor: Cursor<'long, 's, Token>,
) -> Cursor<'short, 's, Token> {
    cursor
}

/// A syntax error is covariant in the scanner's error.
fn _shorten_error<'short>(
    error: SyntaxError<TokenKind, &'static str>,
) -> SyntaxError<TokenKind, &'short str> {
    error
}

#[test]
fn a_cursor_and_a_scanner_with_layout_have_no_destructor() {
    // With a destructor, either would borrow the source to the end of its scope.
    let source = String::from("a");
    let mut scanner = Token::lexer(&source);
    let tokens = scanner.tokens();
    let cursor = Cursor::new(&tokens, &source);
    assert_eq!(cursor.kind(), Some(TokenKind::Word));
    drop(tokens);
    drop(source);
}

#[test]
fn the_iterator_of_a_set_can_go_to_another_thread() {
    fn count(iterator: impl Iterator + Plain + 'static) -> usize {
        iterator.count()
    }
    let set: Set = TokenKind::Word | TokenKind::Dedent;
    assert_eq!(count(set.iter()), 2);
}

#[test]
fn the_new_kind_of_error_comes_after_the_others() {
    assert_eq!(ErrorKind::Indentation as u8, 5);
}
