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

    /// Whether each kind is a bracket, in the same order. A parser reads this for every token.
    #[doc(hidden)]
    const __NESTINGS: &'static [Nesting];

    /// An array with a bit for each kind.
    #[doc(hidden)]
    type __Words: Copy + Eq + Hash + AsRef<[u64]> + AsMut<[u64]>;

    #[doc(hidden)]
    const __NO_WORDS: Self::__Words;

    /// The bits of the kinds that are brackets.
    #[doc(hidden)]
    const __BRACKETS: Self::__Words;

    /// The kind of the variant that is marked `eof`.
    #[doc(hidden)]
    const __EOF: Option<Self>;

    #[doc(hidden)]
    const __HAS_TRIVIA: bool;

    /// The position of this kind in `__KINDS`. If the variant has a plain action, as every unit variant
    /// does, this is also that action's number.
    #[doc(hidden)]
    fn __index(self) -> usize;

    /// The kind at this position in `__KINDS`. Unlike indexing, it compiles to nothing.
    #[doc(hidden)]
    fn __of_index(index: usize) -> Self;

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
    /// Whether the variant has no fields, so that a parser can make its token.
    pub is_unit: bool,
    /// For an opening bracket, the index of the kind that a parser supplies if it is never closed.
    pub closer: Option<usize>,
    /// Whether all of the variant's rules pop a mode.
    pub pops: bool,
    /// Whether the kind is an opening bracket of `layout`, which hides line ends.
    pub hides_lines: bool,
}

/// What an opening and a closing bracket must have in common. Each shape is one bit.
#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum Shape {
    /// `(` and `)`.
    Round = 1,
    /// `[` and `]`.
    Square = 2,
    /// `{` and `}`.
    Curly = 4,
    /// Any other bracket.
    Other = 8,
    /// The indent and the dedent of `layout`.
    Block = 16,
}

#[cfg(feature = "alloc")]
impl Shape {
    pub(crate) const ALL: [Shape; 5] =
        [Shape::Round, Shape::Square, Shape::Curly, Shape::Other, Shape::Block];

    /// The shape's index in [`ALL`](Self::ALL).
    #[inline]
    pub(crate) fn index(self) -> usize {
        (self as u8).trailing_zeros() as usize
    }
}

/// What a kind does to the open brackets, in a form that takes no branch to apply.
#[derive(Clone, Copy)]
#[repr(C, align(4))]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub struct Nesting {
    pub(crate) opens: Option<Shape>,
    pub(crate) closes: Option<Shape>,
    /// What the kind adds to the number of open brackets.
    pub(crate) change: i8,
    /// For an opening bracket, the bits of the shapes that do not close it.
    pub(crate) refuses: u8,
}

impl Nesting {
    /// The kind is no bracket.
    pub const FLAT: Nesting = Nesting { opens: None, closes: None, change: 0, refuses: 0 };

    /// The kind is an opening bracket.
    pub const fn opening(shape: Shape) -> Nesting {
        Nesting { opens: Some(shape), closes: None, change: 1, refuses: !(shape as u8) }
    }

    /// The kind is a closing bracket.
    pub const fn closing(shape: Shape) -> Nesting {
        Nesting { opens: None, closes: Some(shape), change: -1, refuses: 0 }
    }
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub fn nesting<K: Kind>(kind: K) -> Nesting {
    K::__NESTINGS[kind.__index()]
}

#[inline]
pub fn facts<K: Kind>(kind: K) -> &'static KindFacts {
    &K::__FACTS[kind.__index()]
}
