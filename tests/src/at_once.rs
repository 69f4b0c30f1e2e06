//! Holds `Scanner::tokens`, with each drain, against a loop over `next`.

use lexgen::__private::{Drain, tokens_by};
use lexgen::{Error, Lexer, Tokens};

use crate::item::Item;
use crate::variant::{FromBytes, Variant};

pub struct Gathered {
    /// Tokens and errors, in order.
    pub items: Vec<Item>,
    /// How many tokens came from a tape.
    pub taped: usize,
}

pub fn gather<'s, T>(input: &'s [u8], drain: Drain) -> Gathered
where
    T: Lexer<'s, Source: FromBytes, Error = Error, Extras = ()> + Variant + Clone,
{
    let (mut scanner, mut tokens) = (T::lexer(FromBytes::from_bytes(input)), Tokens::new());
    let taped = tokens_by(drain, &mut scanner, &mut tokens);
    assert!(scanner.next().is_none());
    let item = |(result, span): (Result<&T, &Error>, _)| {
        Item::of(result.cloned().map_err(Error::clone), span, input)
    };
    let items = tokens.spanned().map(item).collect();
    Gathered { items, taped }
}
