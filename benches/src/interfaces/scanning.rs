//! The ways to take the tokens of one grammar.

#![allow(dead_code, reason = "`kind` generates items that this module does not need")]

use std::hint::black_box;

use lexgen::__private::{Drain, parser_by};
use lexgen::stream::{Feed, Stream};
use lexgen::{Lexer, Span, Tokens};
use logos::Logos;

use super::lua::{TheirBytes, Theirs, ours};
use super::row::{Inputs, Row, Side, Sum, each, in_a_loop};

ours!(Next);
ours!(Peeked);
ours!(Spanned);
ours!(Triples);
ours!(Listed);
ours!(Parsed, kind);
ours!(Streamed);
ours!(Fed);
ours!(Table, backend = table);
ours!(Bytes, bytes);

/// The side that reads what `spanned()` gives.
macro_rules! spanned {
    ($inputs:expr, $token:ty) => {
        each($inputs, |input, sum| {
            for (item, span) in <$token>::lexer(input).spanned() {
                sum.token(item.ok().map(|token| token as u64), span);
            }
        })
    };
}

/// The side that reads tokens as LALRPOP takes them.
macro_rules! triples {
    ($inputs:expr, |$input:ident| $triples:expr) => {
        each($inputs, |$input, sum| {
            for triple in $triples {
                match triple {
                    Ok((start, token, end)) => sum.token(Some(token as u64), start..end),
                    Err(_) => sum.add(1),
                }
            }
        })
    };
}

pub fn rows(inputs: Inputs<'_>) -> Vec<Row<'_>> {
    let logos = || in_a_loop!(inputs, |input| Theirs::lexer(input), |it| it as u64);
    let beside_logos = |name: &str, ours| Row::new(name, ours, "logos", logos());
    let mut rows = vec![
        beside_logos("`next`", in_a_loop!(inputs, |input| Next::lexer(input), |it| it as u64)),
        Row::new("`peek`, then `next`", peeked(inputs), "logos, `Peekable`", peekable(inputs)),
        Row::new("`spanned()`", spanned!(inputs, Spanned), "logos", spanned!(inputs, Theirs)),
        Row::new(
            "`triples()`",
            triples!(inputs, |input| Triples::lexer(input).triples()),
            "logos",
            triples!(inputs, |input| Theirs::lexer(input)
                .spanned()
                .map(|(item, span)| item.map(|token| (span.start, token, span.end)))),
        ),
        Row::new("`tokens()`", listed(inputs), "logos, into new lists", filled(inputs, true)),
        Row::new("`tokens_into`", relisted(inputs), "logos, into lists", filled(inputs, false)),
    ];
    for drain in Drain::available() {
        rows.push(beside_logos(&format!("`Parser::bump`, {}", drain.name), bumped(inputs, drain)));
    }
    let on_a_slice = "`tokens_into` on a slice";
    rows.extend([
        beside_logos("`next` on a `Stream`", streamed(inputs)),
        Row::new("`tokens_into` on a `Stream`", batched(inputs), on_a_slice, relisted(inputs)),
        beside_logos("`Feed`, chunks of 256 bytes", fed(inputs, 256)),
        beside_logos("`Feed`, chunks of 16 bytes", fed(inputs, 16)),
        beside_logos(
            "`backend = table`",
            in_a_loop!(inputs, |input| Table::lexer(input), |it| it as u64),
        ),
        Row::new(
            "a `bytes` grammar",
            in_a_loop!(inputs, |input| Bytes::lexer(input.as_bytes()), |it| it as u64),
            "logos",
            in_a_loop!(inputs, |input| TheirBytes::lexer(input.as_bytes()), |it| it as u64),
        ),
    ]);
    rows
}

fn peeked(inputs: Inputs<'_>) -> Side<'_> {
    each(inputs, |input, sum| {
        let mut scanner = Peeked::lexer(input);
        while let Some(ahead) = scanner.peek() {
            sum.add(ahead.map_or(0, |token| token as u64));
            let Some(item) = scanner.next() else { break };
            sum.token(item.ok().map(|token| token as u64), scanner.span());
        }
    })
}

fn peekable(inputs: Inputs<'_>) -> Side<'_> {
    each(inputs, |input, sum| {
        let mut items = Theirs::lexer(input).spanned().peekable();
        while let Some((ahead, _)) = items.peek() {
            sum.add(ahead.map_or(0, |token| token as u64));
            let Some((item, span)) = items.next() else { break };
            sum.token(item.ok().map(|token| token as u64), span);
        }
    })
}

fn read(tokens: &Tokens<Listed>, sum: &mut Sum) {
    if black_box(tokens).is_empty() || !sum.is_checked {
        return;
    }
    for (index, &token) in tokens.as_slice_lossy().iter().enumerate() {
        sum.token(Some(token as u64), tokens.span(index));
    }
}

fn listed(inputs: Inputs<'_>) -> Side<'_> {
    each(inputs, |input, sum| read(&Listed::lexer(input).tokens(), sum))
}

fn relisted(inputs: Inputs<'_>) -> Side<'_> {
    let mut tokens = Tokens::new();
    each(inputs, move |input, sum| {
        Listed::lexer(input).tokens_into(&mut tokens);
        read(&tokens, sum);
    })
}

/// logos fills the lists that `Tokens` has. New lists get room beforehand, which is fastest.
fn filled(inputs: Inputs<'_>, is_fresh: bool) -> Side<'_> {
    let mut tokens: Vec<Theirs> = Vec::new();
    let mut spans: Vec<[u32; 2]> = Vec::new();
    let mut errors: Vec<Span> = Vec::new();
    each(inputs, move |input, sum| {
        if is_fresh {
            tokens = Vec::with_capacity(input.len() / 3);
            spans = Vec::with_capacity(input.len() / 3);
        }
        tokens.clear();
        spans.clear();
        errors.clear();
        for (item, span) in Theirs::lexer(input).spanned() {
            match item {
                Ok(token) => {
                    tokens.push(token);
                    spans.push([span.start as u32, span.end as u32]);
                }
                Err(()) => errors.push(span),
            }
        }
        black_box((&tokens, &spans, &errors));
        if sum.is_checked {
            for (&token, &[start, end]) in tokens.iter().zip(&spans) {
                sum.token(Some(token as u64), start as usize..end as usize);
            }
        }
    })
}

fn bumped(inputs: Inputs<'_>, drain: Drain) -> Side<'_> {
    each(inputs, move |input, sum| {
        let mut parser = parser_by(drain, Parsed::lexer(input));
        while !parser.is_at_end() {
            let span = parser.span();
            sum.token(parser.bump().map(|token| token as u64), span);
        }
    })
}

fn streamed(inputs: Inputs<'_>) -> Side<'_> {
    each(inputs, |input, sum| {
        let mut stream = Stream::<Streamed, _>::new(input.as_bytes());
        while let Some(mut batch) = stream.next_batch().expect("the input is UTF-8") {
            while let Some(item) = batch.next() {
                sum.token(item.ok().map(|token| token as u64), batch.span());
            }
        }
    })
}

fn batched(inputs: Inputs<'_>) -> Side<'_> {
    let mut tokens = Tokens::new();
    each(inputs, move |input, sum| {
        let mut stream = Stream::<Listed, _>::new(input.as_bytes());
        while let Some(mut batch) = stream.next_batch().expect("the input is UTF-8") {
            batch.tokens_into(&mut tokens);
            read(&tokens, sum);
        }
    })
}

/// The peer of this side has the whole input at once.
fn fed(inputs: Inputs<'_>, chunk_len: usize) -> Side<'_> {
    each(inputs, move |input, sum| {
        let mut feed = Feed::<Fed>::new();
        for chunk in input.as_bytes().chunks(chunk_len).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => feed.push(chunk),
                None => feed.finish(),
            }
            while let Some(mut batch) = feed.next_batch().expect("the input is UTF-8") {
                while let Some(item) = batch.next() {
                    sum.token(item.ok().map(|token| token as u64), batch.span());
                }
            }
        }
    })
}
