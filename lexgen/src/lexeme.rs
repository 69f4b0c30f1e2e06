//! Filling a variant's field from the matched text.

use core::num::IntErrorKind;

use crate::error::Note;

/// How a variant with one field and no callback gets its value. `S` is the kind of input.
///
/// It is implemented for the slice itself, `String`, `Cow`, `char`, `bool`, the integers and the
/// floats, which parse as with [`str::parse`]. On byte input these need the lexeme to be UTF-8,
/// and `&[u8]`, `Vec<u8>` and `Cow<[u8]>` work too.
///
/// ```
/// use lexgen::{FromLexeme, Lexer};
///
/// #[derive(Debug, PartialEq)]
/// struct Percent(u8);
///
/// impl FromLexeme<'_> for Percent {
///     fn from_lexeme(lexeme: &str) -> Option<Self> {
///         lexeme.strip_suffix('%')?.parse().ok().map(Percent)
///     }
/// }
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[0-9]+%")] Share(Percent),
/// }
///
/// assert_eq!(Token::lexer("40%").next(), Some(Ok(Token::Share(Percent(40)))));
/// assert!(Token::lexer("400%").next().unwrap().is_err());
/// ```
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be filled from the matched `{S}`",
    label = "this field needs a value",
    note = "give the rule a callback that returns it, or implement `lexgen::FromLexeme` for it"
)]
pub trait FromLexeme<'s, S: ?Sized = str>: Sized {
    /// The value, or `None` for an error of the kind [`Rejected`](crate::ErrorKind::Rejected).
    fn from_lexeme(lexeme: &'s S) -> Option<Self>;

    /// Why `from_lexeme` has refused.
    #[doc(hidden)]
    #[inline]
    fn __refusal(_: &'s S) -> Note {
        Note::None
    }
}

impl<'s: 'a, 'a, S: ?Sized> FromLexeme<'s, S> for &'a S {
    #[inline]
    fn from_lexeme(lexeme: &'s S) -> Option<Self> {
        Some(lexeme)
    }
}

macro_rules! from_text {
    (|$text:ident| $value:expr, $refusal:expr => $($target:ty),*) => {$(
        impl<'s: 'a, 'a> FromLexeme<'s> for $target {
            #[inline]
            fn from_lexeme($text: &'s str) -> Option<Self> {
                $value
            }

            #[inline]
            fn __refusal($text: &'s str) -> Note {
                _ = $text;
                $refusal
            }
        }

        impl<'s: 'a, 'a> FromLexeme<'s, [u8]> for $target {
            #[inline]
            fn from_lexeme(lexeme: &'s [u8]) -> Option<Self> {
                Self::from_lexeme(str::from_utf8(lexeme).ok()?)
            }

            #[inline]
            fn __refusal(lexeme: &'s [u8]) -> Note {
                str::from_utf8(lexeme).map_or(Note::None, <Self as FromLexeme>::__refusal)
            }
        }
    )*};
}

from_text!(|text| text.parse().ok(), Note::None => char, bool, f32, f64);
from_text!(|text| text.parse().ok(), match text.parse::<Self>().as_ref().map_err(|error| error.kind()) {
    Err(IntErrorKind::PosOverflow) => Note::TooLarge,
    Err(IntErrorKind::NegOverflow) => Note::TooSmall,
    _ => Note::None,
} => u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl<'s: 'a, 'a> FromLexeme<'s, [u8]> for &'a str {
    #[inline]
    fn from_lexeme(lexeme: &'s [u8]) -> Option<Self> {
        str::from_utf8(lexeme).ok()
    }
}

#[cfg(feature = "alloc")]
mod owned {
    use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};

    use super::{FromLexeme, Note};

    from_text!(|text| Some(text.into()), Note::None => String, Box<str>, Cow<'a, str>);

    impl FromLexeme<'_, [u8]> for Vec<u8> {
        fn from_lexeme(lexeme: &[u8]) -> Option<Self> {
            Some(lexeme.into())
        }
    }

    impl<'s: 'a, 'a> FromLexeme<'s, [u8]> for Cow<'a, [u8]> {
        fn from_lexeme(lexeme: &'s [u8]) -> Option<Self> {
            Some(lexeme.into())
        }
    }
}
