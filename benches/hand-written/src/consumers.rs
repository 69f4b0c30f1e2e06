//! The ways in which lexgen's tokens are taken. Each looks at every kind and span, as the peers do.

use lexgen::__private::{Drain, tokens_by};
use lexgen::{Error, Lexer, Span, Tokens};
use peers::peer::add;

/// A token with no fields.
pub trait Numbered:
    for<'s> Lexer<'s, Source = str, Extras = (), Error = Error> + Copy + 'static
{
    fn number(self) -> u64;
}

/// What a consumer has seen.
#[derive(Default)]
pub struct Tally {
    pub sum: u64,
    pub errors: usize,
    /// How many tokens came from the tape.
    pub taped: usize,
}

/// Scans a file. If it is given a list, it puts the spans of the tokens there.
type Scan = dyn FnMut(&str, Option<&mut Vec<Span>>) -> Tally;

pub struct Consumer {
    pub name: String,
    pub has_tape: bool,
    pub scan: Box<Scan>,
}

/// Where the loop that fills lists is in [`all`]. `tokens_into` should never be slower than that.
pub const LOOP: usize = 1;

/// `next`, the loop that fills lists, and `tokens_into` with each drain that this machine has.
pub fn all<Next: Numbered, Loop: Numbered, AtOnce: Numbered>() -> Vec<Consumer> {
    let mut lists = Lists::<Loop> { tokens: Vec::new(), spans: Vec::new() };
    let mut consumers = vec![
        Consumer { name: "`next`".into(), has_tape: false, scan: Box::new(by_next::<Next>) },
        Consumer {
            name: "a loop that fills lists".into(),
            has_tape: false,
            scan: Box::new(move |text, list| by_loop(&mut lists, text, list)),
        },
    ];
    consumers.extend(Drain::available().map(|drain| {
        let mut tokens = Tokens::<AtOnce>::new();
        Consumer {
            name: format!("`tokens_into`, {}", drain.name),
            has_tape: true,
            scan: Box::new(move |text, list| by_drain(drain, &mut tokens, text, list)),
        }
    }));
    consumers
}

#[inline(never)]
fn by_next<T: Numbered>(text: &str, mut list: Option<&mut Vec<Span>>) -> Tally {
    let (mut scanner, mut tally) = (T::lexer(text), Tally::default());
    while let Some(item) = scanner.next() {
        match item {
            Ok(token) => add(&mut tally.sum, token.number(), scanner.span()),
            Err(_) => tally.errors += 1,
        }
        if let Some(list) = &mut list {
            note(list, scanner.span());
        }
    }
    tally
}

/// The check and the timing share one loop, which must stay small for the timing's sake.
#[cold]
#[inline(never)]
fn note(list: &mut Vec<Span>, span: Span) {
    list.push(span);
}

/// What [`Tokens`] holds for an input with no errors.
struct Lists<T> {
    tokens: Vec<T>,
    spans: Vec<[u32; 2]>,
}

#[inline(never)]
fn by_loop<T: Numbered>(lists: &mut Lists<T>, text: &str, list: Option<&mut Vec<Span>>) -> Tally {
    lists.tokens.clear();
    lists.spans.clear();
    let (mut scanner, mut errors) = (T::lexer(text), 0);
    while let Some(item) = scanner.next() {
        match item {
            Ok(token) => {
                let Span { start, end } = scanner.span();
                lists.tokens.push(token);
                lists.spans.push([start as u32, end as u32]);
            }
            Err(_) => errors += 1,
        }
    }
    let spans = lists.spans.iter().map(|&[start, end]| start as usize..end as usize);
    Tally { sum: read(lists.tokens.iter().zip(spans), list), errors, taped: 0 }
}

#[inline(never)]
fn by_drain<T: Numbered>(
    drain: Drain,
    tokens: &mut Tokens<T>,
    text: &str,
    list: Option<&mut Vec<Span>>,
) -> Tally {
    let taped = tokens_by(drain, &mut T::lexer(text), tokens);
    let valid = tokens.spanned().filter_map(|(item, span)| Some((item.ok()?, span)));
    Tally { sum: read(valid, list), errors: tokens.errors().len(), taped }
}

/// The checksum of tokens that are in lists.
#[inline(always)]
fn read<'a, T: Numbered>(
    tokens: impl Iterator<Item = (&'a T, Span)> + Clone,
    list: Option<&mut Vec<Span>>,
) -> u64 {
    if let Some(list) = list {
        list.extend(tokens.clone().map(|(_, span)| span));
    }
    let mut sum = 0;
    tokens.for_each(|(token, span)| add(&mut sum, token.number(), span));
    sum
}
