//! Holds `Scanner::tokens`, with each drain, against a loop over `next`.

use lexgen::__private::{Drain, tokens_by};
use lexgen::{Error, Lexer, Tokens};

use crate::subject::{FromBytes, Item, Subject, Variant};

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
    let (mut errors, mut items) = (tokens.errors().peekable(), Vec::new());
    for index in 0..=tokens.len() {
        while let Some((error, span, _)) = errors.next_if(|(.., before)| *before == index) {
            items.push(Item::of(Err::<T, _>(error.clone()), span, input));
        }
        let token = tokens.get(index).cloned();
        items.extend(token.map(|token| Item::of(Ok(token), tokens.span(index), input)));
    }
    Gathered { items, taped }
}

impl Subject {
    /// Gives the fewest tokens that came from a tape with any drain.
    pub fn check_at_once(&self, input: &[u8]) -> Result<usize, String> {
        let (expected, mut counts) = ((self.whole)(input), Vec::new());
        for drain in Drain::available() {
            let Gathered { items, taped } = (self.at_once)(input, drain);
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
        Ok(counts.into_iter().min().unwrap_or(0))
    }
}
