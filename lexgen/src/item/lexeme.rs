//! Filling a variant's field from the matched text.

use super::number::Number;

/// How a variant with one field and no callback gets its value. `S` is the kind of input.
///
/// It is implemented for the slice itself, `String`, `Cow`, `char`, `bool`, the integers and the
/// floats. Numbers are read as Rust writes them: a sign, then perhaps `0x`, `0o` or `0b`, and digits
/// that `_` may separate. On byte input all these need the lexeme to be UTF-8,
/// and `&[u8]`, `Vec<u8>` and `Cow<[u8]>` work too.
///
/// The impls for `String`, `Box<str>`, `Vec<u8>` and `Cow` need the `alloc` feature.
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
    /// Makes the value. `None` makes the token an error of the kind
    /// [`Rejected`](crate::ErrorKind::Rejected).
    fn from_lexeme(lexeme: &'s S) -> Option<Self>;

    /// Whether this is an integer or a float, which takes digits with no prefix for decimal.
    #[doc(hidden)]
    const __IS_NUMBER: bool = false;

    /// A quicker way to the value of `bytes[start..end]`, which `from_lexeme` backs up.
    #[doc(hidden)]
    #[inline(always)]
    fn __shortcut(_bytes: &[u8], _start: usize, _end: usize) -> Option<Self> {
        None
    }

    /// The error message for a lexeme for which `from_lexeme` has returned `None`.
    #[doc(hidden)]
    #[inline]
    fn __refusal(_: &'s S) -> Option<&'static str> {
        None
    }
}

impl<'s: 'a, 'a, S: ?Sized> FromLexeme<'s, S> for &'a S {
    #[inline]
    fn from_lexeme(lexeme: &'s S) -> Option<Self> {
        Some(lexeme)
    }
}

/// The type of a field whose capture group may take no part in a match. This is a trait because the
/// macro cannot tell whether a type alias names an `Option`.
#[diagnostic::on_unimplemented(
    message = "this field's group may take no part in a match, so `{Self}` must be an `Option`",
    label = "write `Option<{Self}>`",
    note = "a group may take no part if it is in an alternative, or under `?`, `*` or `{{0,n}}`"
)]
pub trait OptionalField {
    /// What the group's text becomes.
    type Value;

    /// The field for a group that did, or did not, take part.
    fn of(value: Option<Self::Value>) -> Self;
}

impl<T> OptionalField for Option<T> {
    type Value = T;

    #[inline(always)]
    fn of(value: Option<T>) -> Self {
        value
    }
}

macro_rules! from_text {
    (@other) => {};
    (@number) => {
        const __IS_NUMBER: bool = true;

        #[inline(always)]
        fn __shortcut(bytes: &[u8], start: usize, end: usize) -> Option<Self> {
            Self::read_short(bytes, start, end)
        }
    };
    (|$text:ident| $value:expr, $refusal:expr, $kind:ident => $($target:ty),*) => {$(
        impl<'s: 'a, 'a> FromLexeme<'s> for $target {
            from_text!(@$kind);

            #[inline]
            fn from_lexeme($text: &'s str) -> Option<Self> {
                $value
            }

            #[inline]
            fn __refusal($text: &'s str) -> Option<&'static str> {
                _ = $text;
                $refusal
            }
        }

        impl<'s: 'a, 'a> FromLexeme<'s, [u8]> for $target {
            from_text!(@$kind);

            #[inline]
            fn from_lexeme(lexeme: &'s [u8]) -> Option<Self> {
                Self::from_lexeme(str::from_utf8(lexeme).ok()?)
            }

            #[inline]
            fn __refusal(lexeme: &'s [u8]) -> Option<&'static str> {
                str::from_utf8(lexeme).map_or(Some(NOT_TEXT), <Self as FromLexeme>::__refusal)
            }
        }
    )*};
}

from_text!(|text| text.parse().ok(), Some("this is not a single character"), other => char);
from_text!(|text| text.parse().ok(), Some("this is neither `true` nor `false`"), other
    => bool);
from_text!(|text| Self::read_plain(text).or_else(|| Self::read(text).ok()), Self::read(text).err(),
    number => u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64);

const NOT_TEXT: &str = "this text is not valid UTF-8";

impl<'s: 'a, 'a> FromLexeme<'s, [u8]> for &'a str {
    #[inline]
    fn from_lexeme(lexeme: &'s [u8]) -> Option<Self> {
        str::from_utf8(lexeme).ok()
    }

    #[inline]
    fn __refusal(_: &'s [u8]) -> Option<&'static str> {
        Some(NOT_TEXT)
    }
}

#[cfg(feature = "alloc")]
mod owned {
    use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};

    use super::{FromLexeme, NOT_TEXT};

    from_text!(|text| Some(text.into()), None, other => String, Box<str>, Cow<'a, str>);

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
