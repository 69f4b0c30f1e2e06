//! Runs any derived enum and gives its items in one form.

use lexgen::stream::{Feed, Streamable};
use lexgen::{Error, ErrorKind, Lexer, Span};

use crate::oracle::Oracle;

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    /// The index of the variant.
    pub result: Result<usize, ErrorKind>,
    pub span: Span,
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
}

/// A random grammar, compiled for both back ends.
pub struct Compiled {
    pub seed: u64,
    pub direct: Subject,
    pub table: Subject,
    pub optimisations: &'static [&'static str],
}

pub fn whole<'s, T>(input: &'s [u8]) -> Vec<Item>
where
    T: Lexer<'s, Source: FromBytes, Error = Error, Extras = ()> + Into<usize>,
{
    let (mut scanner, mut items) = (T::lexer(FromBytes::from_bytes(input)), Vec::new());
    while let Some(item) = scanner.next() {
        items.push(Item::new(item.map(T::into), scanner.span()));
    }
    items
}

pub fn chunked<T>(chunks: &[&[u8]]) -> Vec<Item>
where
    T: for<'a> Streamable<'a, Extras = (), Token: Lexer<'a, Error = Error> + Into<usize>>,
{
    let (mut feed, mut items) = (Feed::<T>::new(), Vec::new());
    for index in 0..=chunks.len() {
        match chunks.get(index) {
            Some(chunk) => feed.push(chunk),
            None => feed.finish(),
        }
        while let Some(mut batch) = feed.next_batch().unwrap() {
            while let Some(item) = batch.next() {
                items.push(Item::new(item.map(Into::into), batch.span()));
            }
        }
    }
    items
}

impl Item {
    fn new(result: Result<usize, Error>, span: Span) -> Item {
        assert!(result.as_ref().err().is_none_or(|error| error.span() == span));
        Item { result: result.map_err(|error| error.kind()), span }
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

/// Declares `Token` in a module `$name`, with a `SUBJECT` for it.
#[macro_export]
macro_rules! subject {
    ($name:ident $($declaration:tt)*) => {
        pub mod $name {
            #[derive(lexgen::Lexer)]
            $($declaration)*

            impl From<Token> for usize {
                fn from(token: Token) -> usize {
                    token as usize
                }
            }

            pub const SUBJECT: $crate::subject::Subject = $crate::subject::Subject {
                whole: |input| $crate::subject::whole::<Token>(input),
                chunked: $crate::subject::chunked::<Token>,
            };
        }
    };
}

/// The [`Compiled`] of two modules that [`subject!`] has declared.
#[macro_export]
macro_rules! compiled {
    ($seed:literal, $direct:ident, $table:ident) => {
        $crate::subject::Compiled {
            seed: $seed,
            direct: $direct::SUBJECT,
            table: $table::SUBJECT,
            optimisations: $direct::Token::__OPTIMISATIONS,
        }
    };
}
