//! Taking all tokens at once from a scanner that gives them one by one.

use std::hint::black_box;

use crate::consumers::Items;
use crate::contender::{Contender, Kind, Token};

/// Gives `$expression` with `Token` as the enum of `$language` in `$root`. With `Shape::Slices`, C's
/// tokens hold slices.
#[macro_export]
macro_rules! with_token {
    ($language:expr, $shape:expr, $root:path, $expression:expr) => {{
        use $crate::contender::{Language::*, Shape};
        use $root as root;
        $crate::with_token!(@arms ($language, $shape), root, $expression,
            (C, Shape::Slices) => c::slices, (C, _) => c::plain, (Rust, _) => rust::plain,
            (Sql, _) => sql::plain, (Json, _) => json::plain, (Prose, _) => prose::plain,
            (Payload, _) => payload::plain)
    }};
    (@arms $case:expr, $root:ident, $expression:expr, $($pattern:pat => $language:ident::$form:ident),*) => {
        match $case {
            $($pattern => {
                use $root::$language::$form::Token;
                $expression
            })*
        }
    };
}

/// What `lexgen::Tokens` holds.
struct Columns<T, E> {
    tokens: Vec<T>,
    spans: Vec<[u32; 2]>,
    errors: Vec<(E, std::ops::Range<usize>, usize)>,
}

impl<T, E> Columns<T, E> {
    #[inline(always)]
    fn fill(&mut self, items: impl Items<T, E>) {
        self.tokens.clear();
        self.spans.clear();
        self.errors.clear();
        for (item, span) in items {
            match item {
                Ok(token) => {
                    self.tokens.push(token);
                    self.spans.push([span.start as u32, span.end as u32]);
                }
                Err(error) => self.errors.push((error, span, self.tokens.len())),
            }
        }
    }
}

/// Fills columns that are used again. It lists no errors, and its checksum is the count of tokens.
pub fn in_columns<'a, T: Kind + 'a, E: 'a, I: Items<T, E>>(
    name: &'static str,
    inputs: &'a [&'a str],
    scan: impl Fn(&'a str) -> I + 'a,
) -> Contender<'a> {
    let mut columns = Columns { tokens: Vec::new(), spans: Vec::new(), errors: Vec::new() };
    let fill = move |columns: &mut Columns<T, E>, input| columns.fill(scan(input));
    let mut tokens = Vec::new();
    for input in inputs {
        refill(&fill, &mut columns, input);
        let pairs = columns.tokens.iter().zip(&columns.spans);
        tokens.extend(pairs.map(|(token, &[start, end])| Token {
            kind: token.number(),
            span: start as usize..end as usize,
        }));
    }
    let mut count = move |input| {
        refill(&fill, &mut columns, input);
        black_box(&columns).tokens.len() as u64
    };
    Contender { name, tokens, checksum: Box::new(move || inputs.iter().map(|it| count(it)).sum()) }
}

/// The one place where the scanner is used, so that it is inlined.
#[inline(never)]
fn refill<'a, C>(fill: &impl Fn(&mut C, &'a str), columns: &mut C, input: &'a str) {
    fill(columns, input);
}

/// Collects each input's items into a new `Vec`. Its checksum is their count.
pub fn in_new_memory<'a, T: Kind + 'a, E: 'a, I: Items<T, E>>(
    name: &'static str,
    inputs: &'a [&'a str],
    scan: impl Fn(&'a str) -> I + 'a,
) -> Contender<'a> {
    let count = move |input| black_box(scan(input).collect::<Vec<_>>()).len() as u64;
    let checksum = Box::new(move || inputs.iter().map(|it| count(it)).sum());
    Contender { name, tokens: Vec::new(), checksum }
}
