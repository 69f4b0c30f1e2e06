//! Tells which variant a token is, and checks what it holds.

use std::cell::RefCell;
use std::collections::HashMap;

use lexgen::{Error, ErrorKind, Span};
use regex_automata::MatchKind;

use crate::item::Item;
use crate::oracle::Matcher;

/// A token that can tell which variant it is.
pub trait Variant {
    /// The index of the variant. Panics if its field does not agree with `lexeme`.
    fn index(self, lexeme: Option<&[u8]>) -> usize;
}

/// The field of a token.
pub enum Held<'s> {
    Nothing,
    Slice(&'s [u8]),
    Length(usize),
    /// A pattern for the `regex` crate, and what the token holds for its groups.
    Groups(&'static str, Vec<Option<&'s [u8]>>),
}

thread_local!(static MATCHERS: RefCell<HashMap<&'static str, Matcher>> = RefCell::default());

impl Held<'_> {
    pub fn check(self, lexeme: Option<&[u8]>) {
        match (self, lexeme) {
            (Held::Slice(slice), Some(lexeme)) => assert_eq!(slice, lexeme, "a token's slice"),
            (Held::Length(len), Some(lexeme)) => assert_eq!(len, lexeme.len(), "a token's length"),
            (Held::Groups(pattern, groups), Some(lexeme)) => MATCHERS.with_borrow_mut(|known| {
                let compile = || Matcher::of(&format!(r"{pattern}\z"), MatchKind::LeftmostFirst);
                let expected = known.entry(pattern).or_insert_with(compile).groups(lexeme);
                assert_eq!(groups, expected, "the groups of {pattern} in {lexeme:?}");
            }),
            (Held::Nothing, _) | (_, None) => {}
        }
    }
}

/// An input as a scanner takes it.
pub trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &str {
        str::from_utf8(bytes).unwrap()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

impl Item {
    /// What a scanner yielded at `span` of `input`.
    pub(crate) fn of(result: Result<impl Variant, Error>, span: Span, input: &[u8]) -> Item {
        match result {
            Ok(token) => Item::new(Ok(token.index(Some(&input[span.clone()]))), span),
            Err(error) => {
                // The error for an unclosed mode points back to the token that opened it.
                let is_unclosed =
                    error.kind() == ErrorKind::UnexpectedEnd && span == (input.len()..input.len());
                assert!(is_unclosed || error.span() == span, "{error:?} at {span:?}");
                error.into()
            }
        }
    }
}
