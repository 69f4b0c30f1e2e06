//! The kinds of a token enum, and sets of them.

use core::fmt::{self, Debug, Display};
use core::hash::Hash;
use core::ops::{BitOr, BitOrAssign};

/// The enum that `#[lexer(kind)]` generates.
pub trait Kind: Copy + Eq + Debug + Display + 'static {
    /// In the order of declaration.
    const KINDS: &'static [Self];

    /// A bit for each of them.
    type Words: Copy + Eq + Hash + AsRef<[u64]> + AsMut<[u64]>;

    /// With no bit set.
    const NO_WORDS: Self::Words;

    /// Whether any of them [`is_trivia`](Self::is_trivia).
    const HAS_TRIVIA: bool;

    /// Its position in `KINDS`.
    fn index(self) -> usize;

    /// Whether its variant is marked `trivia`.
    fn is_trivia(self) -> bool;

    /// Whether its variant has one literal and no regex.
    fn is_literal(self) -> bool;
}

/// A token enum with `#[lexer(kind)]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no kinds",
    note = "add `#[lexer(kind)]` to the enum"
)]
pub trait HasKind {
    /// The generated enum.
    type Kind: Kind;

    /// What its own `kind` gives.
    fn kind_of(token: &Self) -> Self::Kind;
}

/// A set of the kinds that `#[lexer(kind)]` generates. It takes a bit for each, and no allocator.
///
/// ```
/// use lexgen::{KindSet, Lexer};
///
/// #[derive(Lexer)]
/// #[lexer(kind)]
/// enum Token {
///     #[token("+")] Plus,
///     #[token("-")] Minus,
///     #[regex("[0-9]+")] WholeNumber(u32),
/// }
/// use TokenKind::*;
///
/// const SIGNS: KindSet<TokenKind> = TokenKind::set(&[Plus, Minus]);
/// assert_eq!(SIGNS, Minus | Plus);
/// assert!(!SIGNS.contains(Token::WholeNumber(7).kind()));
///
/// let names: Vec<_> = (WholeNumber | SIGNS).iter().map(|kind| kind.to_string()).collect();
/// assert_eq!(names, ["`+`", "`-`", "whole number"]);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct KindSet<K: Kind>(K::Words);

/// Up to so many words, a set is used word by word, so that the compiler can fold a constant one.
const FEW_WORDS: usize = 8;

impl<K: Kind> KindSet<K> {
    /// Whether `kind` is in the set.
    #[inline(always)]
    pub fn contains(&self, kind: K) -> bool {
        let (words, word, bit) = (self.0.as_ref(), kind.index() / 64, kind.index() % 64);
        if words.len() > FEW_WORDS {
            return words[word] >> bit & 1 != 0;
        }
        let mut found = false;
        for (index, bits) in words.iter().enumerate() {
            found |= (index == word) & (bits >> bit & 1 != 0);
        }
        found
    }

    /// Its kinds, in the order of their declaration.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = K> + Clone + use<K> {
        let set = *self;
        K::KINDS.iter().copied().filter(move |&kind| set.contains(kind))
    }
}

/// For the `const fn` that makes a set, which cannot call a trait's methods.
pub const fn with_bit<const LEN: usize>(mut words: [u64; LEN], index: usize) -> [u64; LEN] {
    words[index / 64] |= 1 << (index % 64);
    words
}

/// The set whose bits [`with_bit`] has set.
pub const fn set_of<K: Kind>(words: K::Words) -> KindSet<K> {
    KindSet(words)
}

/// The empty set.
impl<K: Kind> Default for KindSet<K> {
    #[inline(always)]
    fn default() -> Self {
        KindSet(K::NO_WORDS)
    }
}

impl<K: Kind> From<K> for KindSet<K> {
    #[inline(always)]
    fn from(kind: K) -> Self {
        let mut words = K::NO_WORDS;
        words.as_mut()[kind.index() / 64] = 1 << (kind.index() % 64);
        KindSet(words)
    }
}

impl<K: Kind, Other: Into<KindSet<K>>> BitOr<Other> for KindSet<K> {
    type Output = Self;

    #[inline(always)]
    fn bitor(mut self, other: Other) -> Self {
        self |= other;
        self
    }
}

impl<K: Kind, Other: Into<KindSet<K>>> BitOrAssign<Other> for KindSet<K> {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Other) {
        for (own, more) in self.0.as_mut().iter_mut().zip(other.into().0.as_ref()) {
            *own |= more;
        }
    }
}

impl<K: Kind> Debug for KindSet<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
