//! The kinds of input, for code that is generic over them. This module needs the `logos` feature.

use core::fmt::Debug;
use core::ops::Deref;

use crate::text::Span;

/// An input: `str`, `[u8]`, or whatever dereferences to one.
#[allow(clippy::len_without_is_empty, reason = "logos has none, and a second would be ambiguous")]
pub trait Source {
    /// A piece of the input: `&str` or `&[u8]`.
    type Slice<'a>: Eq + Debug
    where
        Self: 'a;

    /// The input's length in bytes.
    fn len(&self) -> usize;

    /// The byte or array of bytes at `offset`, if all of it is there.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The piece at `range`, if that is in bounds and splits no character.
    fn slice(&self, range: Span) -> Option<Self::Slice<'_>>;

    /// Whether a token may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary at or after `index`.
    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len()).find(|&at| self.is_boundary(at)).unwrap_or(index.max(self.len()))
    }

    /// Like [`slice`](Self::slice), for a range that is known to be valid. The `forbid_unsafe`
    /// feature removes this method.
    ///
    /// # Safety
    ///
    /// In logos an invalid range is undefined behaviour. Here it causes a panic.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[allow(unsafe_code, reason = "only the signature is unsafe, as it is in logos")]
    unsafe fn slice_unchecked(&self, range: Span) -> Self::Slice<'_> {
        self.slice(range).expect("the range is out of bounds or splits a character")
    }
}

macro_rules! source {
    ($($source:ty),*) => {$(
        impl Source for $source {
            type Slice<'a> = &'a $source;

            #[inline]
            fn len(&self) -> usize {
                <$source>::len(self)
            }

            #[inline]
            fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
                C::from_slice(AsRef::<[u8]>::as_ref(self).get(offset..)?)
            }

            #[inline]
            fn slice(&self, range: Span) -> Option<&$source> {
                #[cold]
                #[inline(never)]
                fn at_an_edge(source: &$source, range: Span) -> Option<&$source> {
                    source.get(range)
                }
                crate::text::source::Source::inner_piece(self, range.start, range.end)
                    .or_else(|| at_an_edge(self, range))
            }

            #[inline]
            fn is_boundary(&self, index: usize) -> bool {
                crate::text::source::Source::is_boundary(self, index)
            }
        }
    )*};
}

source!(str, [u8]);

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Span) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] can read: `u8` or `&[u8; N]`.
pub trait Chunk<'source>: Copy + Eq {
    /// The chunk's length in bytes.
    const SIZE: usize;

    /// The chunk at the start of `bytes`, or `None` if `bytes` is too short.
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    fn from_slice(bytes: &[u8]) -> Option<u8> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
