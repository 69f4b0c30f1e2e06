//! The traits that `#[lexer(kind)]` implements.

use core::fmt::{Debug, Display};
use core::hash::Hash;

/// The enum that `#[lexer(kind)]` generates: the variants of a token enum without their fields.
///
/// Only the derive can implement it: it has hidden items, which can change in any release.
/// [`HasKind`] has an example.
pub trait Kind: Copy + Eq + Ord + Hash + Debug + Display + 'static {
    /// Every kind, in the order of declaration.
    #[doc(hidden)]
    const __KINDS: &'static [Self];

    /// What is known of each kind, in the same order.
    #[doc(hidden)]
    const __FACTS: &'static [KindFacts];

    /// An array with a bit for each kind.
    #[doc(hidden)]
    type __Words: Copy + Eq + Hash + AsRef<[u64]> + AsMut<[u64]>;

    #[doc(hidden)]
    const __NO_WORDS: Self::__Words;

    /// The kind of the variant that is marked `eof`.
    #[doc(hidden)]
    const __EOF: Option<Self>;

    #[doc(hidden)]
    const __HAS_TRIVIA: bool;

    /// The position of this kind in `__KINDS`. If the variant has a plain action, as every unit variant
    /// does, this is also that action's number.
    #[doc(hidden)]
    fn __index(self) -> usize;

    #[doc(hidden)]
    fn __is_trivia(self) -> bool;
}

/// A token enum with `#[lexer(kind)]`. Only the derive can implement it.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use lexgen::Lexer;
/// use lexgen::parse::{HasKind, Parser};
///
/// /// Takes tokens as long as they are of this kind, and counts them.
/// fn count<'s, T: Lexer<'s> + HasKind>(p: &mut Parser<'s, T>, kind: T::Kind) -> usize {
///     std::iter::from_fn(|| p.eat(kind)).count()
/// }
///
/// #[derive(Lexer)]
/// #[lexer(kind)]
/// enum Token {
///     #[token("#")] Hash,
///     #[regex("[a-z]+")] Word,
/// }
///
/// assert_eq!(count(&mut Parser::new(Token::lexer("##title")), TokenKind::Hash), 2);
/// # }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds",
    note = "add `#[lexer(kind)]` to the enum"
)]
pub trait HasKind {
    /// The generated enum of kinds.
    type Kind: Kind;

    /// The kind of `token`, as the enum's own method `kind` gives it.
    fn kind_of(token: &Self) -> Self::Kind;
}

/// What messages and recovery need to know of a kind.
pub struct KindFacts {
    /// What the kind's `Display` shows.
    pub name: &'static str,
    /// Whether the user gave the name, with `#[lexer(name = "…")]`.
    pub is_named: bool,
    /// The index of the first kind that has the same name.
    pub first_namesake: usize,
    /// Whether the variant has one literal and no regex, so that a message need not quote its text.
    pub is_literal: bool,
    /// The text that `Parser::split` can cut off as this kind. Empty if there is none.
    pub prefix: &'static [u8],
    /// Whether the kind is a bracket.
    pub nesting: Nesting,
}

/// What a kind does to the nesting that `Parser::skip_balanced` follows.
#[derive(Clone, Copy, PartialEq)]
pub enum Nesting {
    /// It neither opens nor closes anything.
    Flat,
    /// It is an opening bracket.
    Open,
    /// It is a closing bracket.
    Close,
    /// It is the indent of `layout`.
    Indent,
    /// It is the dedent of `layout`.
    Dedent,
}

#[inline]
pub fn facts<K: Kind>(kind: K) -> &'static KindFacts {
    &K::__FACTS[kind.__index()]
}
