//! Runs any derived enum and gives its items in one form.

use lexgen::__private::Drain;
use lexgen::stream::{Feed, Streamable};
use lexgen::{Error, Lexer};

use crate::at_once::Gathered;
pub use crate::item::Item;
use crate::moves::Start;
use crate::oracle::Oracle;
use crate::parsing;
pub use crate::variant::{FromBytes, Held, Variant};

/// One back end's scanner for one grammar.
pub struct Subject {
    pub whole: fn(&[u8]) -> Vec<Item>,
    pub chunked: fn(&[&[u8]]) -> Vec<Item>,
    pub at_once: fn(&[u8], Drain) -> Gathered,
    pub in_batches: fn(&[&[u8]], Drain) -> Gathered,
}

/// A random grammar, compiled for both back ends.
pub struct Compiled {
    pub seed: u64,
    pub direct: Subject,
    pub table: Subject,
    /// Direct code, then the table. They take long to compile, so only some grammars have them.
    pub movable: Option<[Start; 2]>,
    /// The same for parsers, which still fewer grammars have.
    pub parsers: Option<[parsing::Start; 2]>,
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

impl Subject {
    /// Gives the fewest tokens that came from a tape with any eager drain.
    pub fn check_at_once(&self, input: &[u8]) -> Result<usize, String> {
        self.check_gathered(input, |drain| (self.at_once)(input, drain))
    }

    /// The same for the batches of a stream that is fed `chunks`.
    pub fn check_in_batches(&self, chunks: &[&[u8]]) -> Result<usize, String> {
        let lengths = Vec::from_iter(chunks.iter().map(|chunk| chunk.len()));
        self.check_gathered(&chunks.concat(), |drain| (self.in_batches)(chunks, drain))
            .map_err(|difference| format!("cut as {lengths:?}: {difference}"))
    }

    fn check_gathered(
        &self,
        input: &[u8],
        gather: impl Fn(Drain) -> Gathered,
    ) -> Result<usize, String> {
        let (expected, mut counts) = ((self.whole)(input), Vec::new());
        for drain in Drain::available().map(Drain::eager).chain(Drain::available().take(1)) {
            let Gathered { items, taped } = gather(drain);
            counts.push(taped);
            if items != expected {
                let at = expected.iter().zip(&items).take_while(|(a, b)| a == b).count();
                let (wanted, got) = (expected.get(at), items.get(at));
                let start = wanted.map_or(input.len(), |item| item.span.start).saturating_sub(20);
                let near = String::from_utf8_lossy(&input[start..input.len().min(start + 80)]);
                let name = drain.name;
                return Err(format!(
                    "{name}, taped {counts:?}, from {start}: {near:?}\nexpected {wanted:?}\n     got {got:?}"
                ));
            }
        }
        counts.pop();
        Ok(counts.into_iter().min().unwrap_or(0))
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
                in_batches: $crate::at_once::gather_batches::<Token>,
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
            parsers: None,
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
    ($seed:literal, $direct:ident, $table:ident, movable, parsed) => {
        $crate::subject::Compiled {
            parsers: Some([
                |input, setup| $crate::parsing::start::<$direct::Token>(input, setup),
                |input, setup| $crate::parsing::start::<$table::Token>(input, setup),
            ]),
            ..$crate::compiled!($seed, $direct, $table, movable)
        }
    };
    (@start $own:ident, $other:ident) => {
        |input| $crate::moves::start::<$own::Token, $other::Token>(input, $own::MODES, $other::MODES)
    };
}
