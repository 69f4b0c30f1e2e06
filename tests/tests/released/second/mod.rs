//! What the second release added to the first.

#[rustfmt::skip]
mod api_docs;
mod byte_order_mark;
mod callbacks;
mod captures;
mod closers;
mod declarations;
mod logos;
#[rustfmt::skip]
mod manual;
mod messages;
mod modes;
mod patterns;
mod precedents;
#[rustfmt::skip]
mod recipes;
mod scanner;
mod streams;
mod tokens;
mod type_properties;
mod warnings;

use lexgen::{Error, ErrorKind, Lexer, Span};

/// The items of a source, with each error as its kind and its span.
fn items<'s, T: Lexer<'s, Extras = (), Error = Error>>(
    source: &'s T::Source,
) -> Vec<Result<T, (ErrorKind, Span)>> {
    T::lexer(source).map(|item| item.map_err(|error| (error.kind(), error.span()))).collect()
}

/// Makes a test for each back end from a macro that takes its name.
macro_rules! on_both_back_ends {
    ($body:ident) => {
        mod $body {
            use super::*;

            #[test]
            fn in_direct_code() {
                $body!(direct);
            }

            #[test]
            fn in_a_table() {
                $body!(table);
            }
        }
    };
}
use on_both_back_ends;
