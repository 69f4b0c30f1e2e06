//! What the third release added to the second.

#[rustfmt::skip]
mod api_docs;
mod closers;
mod cursor;
mod kinds;
mod layout;
#[rustfmt::skip]
mod manual;
mod modes;
mod precedents;
#[rustfmt::skip]
mod recipes;
mod scanner;
mod syntax_errors;
mod type_properties;
mod until;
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
