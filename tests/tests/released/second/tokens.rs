//! Every item of `Tokens`, and the methods that make one.

use lexgen::{Error, Lexer, Span, Tokens};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " ", extras = Vec<Span>)]
#[rustfmt::skip]
enum Token<'s> {
    #[regex("[a-z]+")] Name(&'s str),
    #[token("=", |lex| lex.extras.push(lex.span()))] Assign,
}
use Token::*;

#[test]
fn tokens_spans_and_errors() {
    let tokens: Tokens<Token, Error> = Token::lexer("ab ?= c !").tokens();
    let slice: &[Token] = &tokens;
    assert_eq!(slice, [Name("ab"), Assign, Name("c")]);
    let by_reference: std::slice::Iter<'_, Token> = (&tokens).into_iter();
    assert_eq!(by_reference.as_slice(), slice);
    assert_eq!(tokens.span(2), 6..7);
    assert_eq!(
        [0, 1, 2, 3, 4, 7, 99].map(|offset| tokens.index_at(offset)),
        [Some(0), Some(0), None, None, Some(1), None, None]
    );

    let spanned = tokens.spanned();
    assert_eq!((spanned.len(), spanned.clone().next_back()), (3, Some((&Name("c"), 6..7))));
    let errors = tokens.errors();
    assert_eq!(errors.clone().len(), 2);
    let places: Vec<_> =
        errors.rev().map(|(error, span, before)| (error.span(), span, before)).collect();
    assert_eq!(places, [(8..9, 8..9, 3), (3..4, 3..4, 1)]);

    let copy = tokens.clone();
    assert_eq!((&*copy, copy.span(1), copy.errors().len()), (slice, 4..5, 2));
    assert!(format!("{tokens:?}").contains("Assign"));
}

#[test]
fn they_are_what_next_would_still_give() {
    let text = "ab = cd ? e=f ".repeat(2_000);
    let (mut at_once, mut one_by_one) = (Token::lexer(&text), Token::lexer(&text));
    assert_eq!(at_once.next(), one_by_one.next());
    let tokens = at_once.tokens();
    let (mut spanned, mut errors) = (tokens.spanned(), tokens.errors());
    while let Some(item) = one_by_one.next() {
        let span = one_by_one.span();
        match item {
            Ok(token) => assert_eq!(spanned.next(), Some((&token, span))),
            Err(error) => {
                assert_eq!(errors.next(), Some((&error, span, tokens.len() - spanned.len())))
            }
        }
    }
    assert_eq!((spanned.len(), errors.len(), at_once.next()), (0, 0, None));
    assert_eq!((at_once.extras.len(), &at_once.extras), (4_000, &one_by_one.extras));
}

#[test]
fn tokens_into_drops_what_was_there() {
    const EMPTY: Tokens<Token> = Tokens::new();
    let mut tokens = EMPTY;
    Token::lexer("a ? b").tokens_into(&mut tokens);
    assert_eq!((tokens.len(), tokens.errors().len()), (2, 1));
    Token::lexer(" c").tokens_into(&mut tokens);
    assert_eq!((&*tokens, tokens.span(0), tokens.errors().len()), (&[Name("c")][..], 1..2, 0));
}

#[test]
#[should_panic]
fn there_is_no_span_past_the_last_token() {
    Token::lexer("a").tokens().span(1);
}
