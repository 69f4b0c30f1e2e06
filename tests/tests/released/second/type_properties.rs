//! What users' code can rely on without naming it: trait impls, variance, and drop order.

use std::fmt::Debug;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use lexgen::stream::{Batch, Feed, Stream};
use lexgen::{Checkpoint, Error, Lexer, ModeStack, Scanner, Tokens};

/// Compiles only if each of the types has the bounds.
macro_rules! implements {
    ($($subject:ty),+ : $($bounds:tt)+) => {{
        fn check<Subject: $($bounds)+>() {}
        $(check::<$subject>();)+
    }};
}

trait Plain: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Plain for T {}

/// It has no modes, and neither `Clone` nor `Debug`.
#[derive(Lexer)]
#[rustfmt::skip]
enum Simple<'s> {
    #[regex("[a-z]+")] Word(&'s str),
}

/// Its scanner remembers the token before, and where a mode was entered.
#[derive(Lexer)]
#[lexer(bom, modes(Code, Inner), unclosed(Inner, "open"), skip("<", through = ">", nested))]
#[rustfmt::skip]
enum Rich {
    #[regex("[a-z]+")] Word,
    #[token("(", mode = *, push = Inner, after = Word)] Open,
}

const _VALUES: fn() = || {
    implements!(ModeStack<RichMode>, ModeStack<()>: Plain + Copy + Debug + Default + Eq + Hash + 'static);
    implements!(Tokens<u8>, Tokens<u8, String>: Plain + Clone + Debug + 'static);
    implements!(Tokens<Simple, Simple>: Default);
    implements!(String: From<Error>);
};

#[test]
fn a_scanner_with_the_new_options() {
    implements!(Scanner<Rich>: Send + Unpin + UnwindSafe + Clone + Debug);
    implements!(Checkpoint<Rich>: Plain + Copy + Debug);
    implements!(Feed<Rich>, Stream<Rich, &[u8]>: Plain + Debug);
    implements!(Batch<Rich>: Send + Unpin + Debug);

    // With a destructor, a scanner would borrow its source to the end of its scope.
    let source = String::from("a<b>(");
    let mut scanner = Rich::lexer(&source);
    assert!(matches!(scanner.nth(1), Some(Ok(Rich::Open))));
    drop(source);
}

#[test]
fn code_that_knows_only_that_it_has_a_lexer() {
    fn restart<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> (Tokens<T, T::Error>, bool) {
        implements!(ModeStack<T::Mode>: Copy + Default + Eq + Hash + 'static);
        let (tokens, stack) = (scanner.tokens(), scanner.mode_stack());
        scanner.set_mode_stack(ModeStack::default());
        (tokens, stack == scanner.mode_stack())
    }
    let (tokens, was_at_rest) = restart(&mut Rich::lexer("a("));
    assert_eq!((tokens.len(), was_at_rest), (2, false));
    assert!(restart(&mut Simple::lexer("a")).1);
}

#[test]
fn tokens_are_covariant() {
    fn shorten<'short>(
        tokens: Tokens<&'static str, &'static str>,
    ) -> Tokens<&'short str, &'short str> {
        tokens
    }
    const fn empty<T, E>() -> Tokens<T, E> {
        Tokens::new()
    }
    assert!(shorten(empty()).is_empty());
}

#[test]
fn tokens_can_be_dropped_after_their_source() {
    let mut tokens = Tokens::default();
    let source = String::from("ab");
    Simple::lexer(&source).tokens_into(&mut tokens);
    assert!(matches!(tokens[..], [Simple::Word("ab")]));
    drop(source);
}

#[test]
fn the_iterators_of_tokens_can_go_to_another_thread() {
    fn count(iterator: impl Iterator + Plain) -> usize {
        iterator.count()
    }
    let tokens = Simple::lexer("a?b").tokens();
    assert_eq!((count(tokens.spanned()), count(tokens.errors())), (2, 1));
}
