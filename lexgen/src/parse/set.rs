//! Sets of kinds.

use core::fmt::{self, Debug, Display};
use core::ops::{BitOr, BitOrAssign, Sub};

use super::kinds::{Kind, facts};

/// A set of the kinds that `#[lexer(kind)]` generates. It takes a bit for each, and no allocator.
///
/// ```
/// use lexgen::Lexer;
/// use lexgen::parse::KindSet;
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
/// const ANY: KindSet<TokenKind> = SIGNS.union(TokenKind::set(&[WholeNumber]));
/// assert_eq!(ANY.to_string(), "`+`, `-` or whole number");
/// assert_eq!((ANY - SIGNS).iter().collect::<Vec<_>>(), [WholeNumber]);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct KindSet<K: Kind>(K::__Words);

/// In a set of up to this many words, `contains` tests every word instead of indexing, so that the
/// compiler can fold a constant set.
const FEW_WORDS: usize = 8;

impl<K: Kind> KindSet<K> {
    /// Whether `kind` is in the set.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn contains(&self, kind: K) -> bool {
        let (words, word, bit) = (self.0.as_ref(), kind.__index() / 64, kind.__index() % 64);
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
        K::__KINDS.iter().copied().filter(move |&kind| set.contains(kind))
    }

    /// Whether one of its kinds is a bracket.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn has_bracket(&self) -> bool {
        let mut found = false;
        for (own, brackets) in self.0.as_ref().iter().zip(K::__BRACKETS.as_ref()) {
            found |= own & brackets != 0;
        }
        found
    }

    /// The names of its kinds. A name that several of them share comes once.
    pub(super) fn names<'a>(&self) -> impl Iterator<Item = &'a str> + use<'a, K> {
        let (mut rest, mut listed) = (self.0, KindSet::<K>::default());
        let kinds = core::iter::from_fn(move || {
            let (index, bits) = rest.as_mut().iter_mut().enumerate().find(|it| *it.1 != 0)?;
            let kind = K::__KINDS[64 * index + bits.trailing_zeros() as usize];
            *bits &= *bits - 1;
            Some(kind)
        });
        kinds.filter_map(move |kind| {
            let namesake = K::__KINDS[facts(kind).first_namesake];
            let is_new = !listed.contains(namesake);
            listed |= namesake;
            is_new.then_some(facts(kind).name)
        })
    }
}

// A `const fn` cannot call a trait's methods, so this impl names the array that holds the bits.
impl<K: Kind<__Words = [u64; LEN]>, const LEN: usize> KindSet<K> {
    /// The kinds that are in either set. It is `|` for constants. In code that is generic over the
    /// kind, write `|`.
    #[must_use]
    pub const fn union(mut self, other: Self) -> Self {
        let mut index = 0;
        while index < LEN {
            self.0[index] |= other.0[index];
            index += 1;
        }
        self
    }
}

/// Sets bit `index`. The generated `TokenKind::set` calls this, as a `const fn` cannot use a trait.
pub const fn with_bit<const LEN: usize>(mut words: [u64; LEN], index: usize) -> [u64; LEN] {
    words[index / 64] |= 1 << (index % 64);
    words
}

/// The set whose bits [`with_bit`] has set.
pub const fn set_of<K: Kind>(words: K::__Words) -> KindSet<K> {
    KindSet(words)
}

/// The empty set.
impl<K: Kind> Default for KindSet<K> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn default() -> Self {
        KindSet(K::__NO_WORDS)
    }
}

impl<K: Kind> From<K> for KindSet<K> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from(kind: K) -> Self {
        let mut words = K::__NO_WORDS;
        words.as_mut()[kind.__index() / 64] = 1 << (kind.__index() % 64);
        KindSet(words)
    }
}

impl<K: Kind, Other: Into<KindSet<K>>> BitOr<Other> for KindSet<K> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bitor(mut self, other: Other) -> Self {
        self |= other;
        self
    }
}

impl<K: Kind, Other: Into<KindSet<K>>> BitOrAssign<Other> for KindSet<K> {
    #[cfg_attr(not(debug_assertions), inline(always))]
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

/// The kinds of this set that are not in the other.
impl<K: Kind, Other: Into<KindSet<K>>> Sub<Other> for KindSet<K> {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub(mut self, other: Other) -> Self {
        for (own, less) in self.0.as_mut().iter_mut().zip(other.into().0.as_ref()) {
            *own &= !less;
        }
        self
    }
}

/// The names of the kinds, as a message lists them. The empty set shows as no text.
impl<K: Kind> Display for KindSet<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_alternatives(f, self.names())
    }
}

/// Writes `names` as in "a, b or c".
pub(super) fn write_alternatives<'a>(
    out: &mut impl fmt::Write,
    mut names: impl Iterator<Item = &'a str>,
) -> fmt::Result {
    out.write_str(names.next().unwrap_or_default())?;
    let mut names = names.peekable();
    while let Some(name) = names.next() {
        out.write_str(if names.peek().is_some() { ", " } else { " or " })?;
        out.write_str(name)?;
    }
    Ok(())
}
