//! Holds `Scanner::tokens`, with each drain, against a loop over `next`.

use lexgen::__private::{Drain, tokens_by};
use lexgen::stream::{Feed, Streamable};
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

/// The same for a stream that is fed `chunks`.
pub fn gather_batches<T>(chunks: &[&[u8]], drain: Drain) -> Gathered
where
    T: for<'a> Streamable<'a, Extras = (), Token: Lexer<'a, Error = Error> + Variant + Clone>,
{
    let (input, mut feed) = (chunks.concat(), Feed::<T>::new());
    let mut gathered = Gathered { items: Vec::new(), taped: 0 };
    for index in 0..=chunks.len() {
        match chunks.get(index) {
            Some(chunk) => feed.push(chunk),
            None => feed.finish(),
        }
        while let Some(mut batch) = feed.next_batch().unwrap() {
            let mut tokens = Tokens::new();
            gathered.taped += tokens_by(drain, &mut batch, &mut tokens);
            for (result, span) in tokens.spanned() {
                gathered.items.push(Item::of(result.cloned().map_err(Error::clone), span, &input));
            }
        }
    }
    gathered
}
