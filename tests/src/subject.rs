//! Runs any derived enum and gives its items in one form.

use std::cell::RefCell;
use std::collections::HashMap;

use lexgen::__private::Drain;
use lexgen::stream::{Feed, Streamable};
use lexgen::{Error, ErrorKind, Lexer, Span};
use regex_automata::MatchKind;

use crate::at_once::Gathered;
use crate::moves::Start;
use crate::oracle::{Matcher, Oracle};

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    /// The index of the variant.
    pub result: Result<usize, ErrorKind>,
    pub span: Span,
    /// The mode that the message of an `unclosed` error names.
    pub unclosed: Option<usize>,
}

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

/// One back end's scanner for one grammar.
pub struct Subject {
    pub whole: fn(&[u8]) -> Vec<Item>,
    pub chunked: fn(&[&[u8]]) -> Vec<Item>,
    pub at_once: fn(&[u8], Drain) -> Gathered,
}

/// A random grammar, compiled for both back ends.
pub struct Compiled {
    pub seed: u64,
    pub direct: Subject,
    pub table: Subject,
    /// Direct code, then the table. They take long to compile, so only some grammars have them.
    pub movable: Option<[Start; 2]>,
    pub optimisations: &'static [&'static str],
}

pub fn whole<'s, T>(input: &'s [u8]) -> Vec<Item>
where
    T: Lexer<'s, Source: FromBytes, Error = Error, Extras = ()> + Variant,
{
    let (mut scanner, mut items) = (T::lexer(FromBytes::from_bytes(input)), Vec::new());
    while let Some(item) = scanner.next() {
        items.push(Item::of(item, scanner.span(), input));
    }
    items
}

pub fn chunked<T>(chunks: &[&[u8]]) -> Vec<Item>
where
    T: for<'a> Streamable<'a, Extras = (), Token: Lexer<'a, Error = Error> + Variant>,
{
    let input = chunks.concat();
    let (mut feed, mut items) = (Feed::<T>::new(), Vec::new());
    for index in 0..=chunks.len() {
        match chunks.get(index) {
            Some(chunk) => feed.push(chunk),
            None => feed.finish(),
        }
        while let Some(mut batch) = feed.next_batch().unwrap() {
            while let Some(item) = batch.next() {
                items.push(Item::of(item, batch.span(), &input));
            }
        }
    }
    items
}

impl Item {
    pub fn new(result: Result<usize, ErrorKind>, span: Span) -> Item {
        Item { result, span, unclosed: None }
    }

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

impl From<Error> for Item {
    fn from(error: Error) -> Item {
        let unclosed = error.message().strip_prefix("unclosed M").and_then(|it| it.parse().ok());
        Item { unclosed, ..Item::new(Err(error.kind()), error.span()) }
    }
}

impl Compiled {
    /// Holds both back ends, on whole input and on `chunks` of it, against the oracle.
    pub fn check(&self, oracle: &Oracle, chunks: &[&[u8]]) -> Result<(), String> {
        let input = chunks.concat();
        let direct = (self.direct.whole)(&input);
        let expected = oracle.scan(&input, &direct);
        let runs = [
            ("direct", direct),
            ("table", (self.table.whole)(&input)),
            ("direct stream", (self.direct.chunked)(chunks)),
            ("table stream", (self.table.chunked)(chunks)),
        ];
        let Some((name, actual)) = runs.iter().find(|(_, actual)| *actual != expected) else {
            return Ok(());
        };
        let at = expected.iter().zip(actual).take_while(|(a, b)| a == b).count();
        let lengths: Vec<_> = chunks.iter().map(|chunk| chunk.len()).collect();
        let (text, wanted, got) =
            (String::from_utf8_lossy(&input), expected.get(at), actual.get(at));
        Err(format!(
            "{name} on {text:?} cut as {lengths:?}:\nexpected {wanted:?}\n     got {got:?}"
        ))
    }
}

/// Declares `Token` in a module `$name`, with a `SUBJECT` for it. Its variants have no fields.
#[macro_export]
macro_rules! subject {
    ($name:ident $($declaration:tt)*) => {
        $crate::subject_with_fields! { $name
            $($declaration)*

            impl $crate::subject::Variant for Token {
                fn index(self, _: Option<&[u8]>) -> usize {
                    self as usize
                }
            }
        }
    };
}

/// Like [`subject!`], for an enum that is followed by its own impl of [`Variant`].
#[macro_export]
macro_rules! subject_with_fields {
    ($name:ident $($items:tt)*) => {
        pub mod $name {
            #[derive(lexgen::Lexer, Clone)]
            #[allow(deprecated, reason = "odd patterns are tested on purpose")]
            $($items)*

            pub const SUBJECT: $crate::subject::Subject = $crate::subject::Subject {
                whole: |input| $crate::subject::whole::<Token>(input),
                chunked: $crate::subject::chunked::<Token>,
                at_once: |input, drain| $crate::at_once::gather::<Token>(input, drain),
            };
        }
    };
}

/// The [`Compiled`] of the two modules of a random grammar.
#[macro_export]
macro_rules! compiled {
    ($seed:literal, $direct:ident, $table:ident) => {
        $crate::subject::Compiled {
            seed: $seed,
            direct: $direct::SUBJECT,
            table: $table::SUBJECT,
            movable: None,
            optimisations: $direct::Token::__OPTIMISATIONS,
        }
    };
    ($seed:literal, $direct:ident, $table:ident, movable) => {
        $crate::subject::Compiled {
            movable: Some([
                $crate::compiled!(@start $direct, $table),
                $crate::compiled!(@start $table, $direct),
            ]),
            ..$crate::compiled!($seed, $direct, $table)
        }
    };
    (@start $own:ident, $other:ident) => {
        |input| $crate::moves::start::<$own::Token, $other::Token>(input, $own::MODES, $other::MODES)
    };
}
