//! The methods that read.

use lexgen::parse::Parser;
use lexgen::{Lexer, Location};

use super::grammars::{Block, BlockKind, Code, CodeKind::*, blocks, code, message, rest};

#[test]
fn tokens_are_given_by_value_with_their_places() {
    let mut p = code("ab\n = 12");
    assert_eq!((p.previous_span(), p.previous_slice()), (0..0, ""));
    assert_eq!((p.kind(), p.token()), (Some(Name), Some(&Code::Name("ab"))));
    assert_eq!((p.eat(Number), p.eat(Name | Number)), (None, Some(Code::Name("ab"))));
    assert_eq!((p.span(), p.slice(), p.location()), (4..5, "=", Location { line: 2, column: 2 }));
    assert_eq!((p.previous_span(), p.previous_slice()), (0..2, "ab"));
    assert_eq!((p.bump(), p.expect(Number)), (Some(Code::Equals), Ok(Code::Number(12))));
    assert_eq!((p.is_at_end(), p.expect_end(), p.bump()), (true, Ok(()), None));
    assert_eq!((p.kind(), p.span(), p.slice(), p.previous_slice()), (None, 8..8, "", "12"));
}

#[test]
fn an_error_of_the_scanner_is_no_token_and_not_the_end() {
    let mut p = code("a ? b");
    assert_eq!([0, 1, 2].map(|n| p.nth(n)), [Some(Name), None, Some(Name)]);
    p.bump();
    assert_eq!((p.kind(), p.token(), p.slice(), p.is_at_end()), (None, None, "?", false));
    assert_eq!((p.bump(), p.slice(), p.previous_slice()), (None, "b", "a"));
}

#[test]
fn nth_passes_over_trivia_and_stops_at_the_end() {
    let mut p = code("a #x 1 #y ; ");
    assert_eq!([2, 0, 1, 3].map(|n| p.nth(n)), [Some(Semicolon), Some(Name), Some(Number), None]);
    assert_eq!([1, 3, usize::MAX].map(|n| p.nth_span(n)), [5..6, 12..12, 12..12]);
    assert_eq!(rest(&mut p), [Name, Number, Semicolon].map(Some));
}

#[test]
fn a_line_starts_after_a_line_end_in_skipped_text_or_in_trivia() {
    let mut p = code(" a b\nc #x\nd\re #x f\r\n");
    p.nth(3);
    let starts = [(); 7].map(|()| (p.starts_line(), p.bump()).0);
    assert_eq!(starts, [true, false, true, true, true, false, true]);
}

#[test]
fn trivia_is_what_lies_before_the_current_token() {
    let mut p = code("#x #y a b #z");
    p.nth(2);
    assert_eq!(p.trivia(), [(Code::Comment("#x"), 0..2), (Code::Comment("#y"), 3..5)]);
    p.bump();
    assert_eq!(p.trivia(), []);
    p.bump();
    assert_eq!((p.is_at_end(), p.trivia()), (true, &[(Code::Comment("#z"), 10..12)][..]));
}

#[test]
fn an_eof_variant_is_the_end_and_can_be_asked_for() {
    use BlockKind::*;
    let mut p = blocks("a");
    assert_eq!(
        message(p.expect(End | Open)),
        "expected `(` or the end of the input, found name `a`"
    );
    assert_eq!((p.nth(2), rest(&mut p)), (None, vec![Some(Name), Some(Newline)]));
    assert_eq!((p.at(End), p.kind(), p.token(), p.expect_end()), (true, None, None, Ok(())));
    assert_eq!(message(p.expect(Name)), "expected name, found the end of the input");
    assert_eq!([p.eat(End), p.eat(End)], [Some(Block::End), None]);
    assert_eq!((p.expect(End), p.is_at_end()), (Ok(Block::End), true));
}

#[test]
fn a_parser_goes_on_where_its_scanner_is() {
    let mut scanner = Code::lexer("a 1 ;");
    scanner.next();
    assert_eq!(scanner.peek(), Some(Ok(Code::Number(1))));
    assert_eq!(rest(&mut Parser::new(scanner)), [Number, Semicolon].map(Some));
}

#[test]
fn a_parser_that_never_steers_runs_each_callback_once() {
    #[derive(Lexer)]
    #[lexer(kind, extras = String, skip = " ")]
    enum Token {
        #[regex("[a-z]", |lex| lex.extras.push_str(lex.slice()))]
        Letter,
        #[token("#", |lex| lex.extras.push('#'))]
        #[lexer(trivia)]
        Comment,
        #[token(";")]
        Semicolon,
    }
    use TokenKind::*;
    let mut p = Parser::new(Token::lexer("a # b c ? d ; e"));
    assert_eq!(p.extras(), "a");
    assert_eq!([2, 1, 2].map(|n| p.nth(n)), [Some(Letter); 3]);
    assert!(p.label("a letter", |p| p.expect(Letter)).is_ok());
    assert!(p.recover(Semicolon, |p| p.expect(Semicolon)).is_none());
    assert_eq!(rest(&mut p), [Semicolon, Letter].map(Some));
    assert_eq!(p.into_extras(), "a#bcde");
}

#[test]
fn a_callback_runs_once_where_the_indentation_changes() {
    #[rustfmt::skip]
    #[derive(Lexer)]
    #[lexer(kind, extras = String, skip = " ", layout(newline = Newline, indent = Indent, dedent = Dedent))]
    enum Token {
        #[regex("[a-z]", |lex| lex.extras.push_str(lex.slice()))] Letter,
        #[token("\n")] Newline,
        Indent,
        Dedent,
    }
    let mut p = Parser::new(Token::lexer("a\n b\nc"));
    assert_eq!((rest(&mut p).len(), p.into_extras().as_str()), (8, "abc"));
}

#[test]
fn sees_leaves_no_trace_in_a_message() {
    let mut p = code("a");
    assert_eq!((p.sees(Name | Number), p.sees(Number)), (true, false));
    assert_eq!(p.expect(Semicolon).unwrap_err().message(), "expected `;`, found name `a`");
    assert!(blocks("").sees(BlockKind::End) && !blocks("a").sees(BlockKind::End));
}

#[test]
fn take_leaves_no_trace_in_a_message() {
    let mut p = code("a b");
    assert_eq!((p.take(Name | Number), p.take(Number)), (Some(Code::Name("a")), None));
    assert_eq!(message(p.expect(Semicolon)), "expected `;`, found name `b`");
}

#[test]
fn nested_counts_only_the_calls_that_are_running() {
    let mut p = code("a b c");
    assert!(p.nested(1, |p| p.expect(Number)).is_err());
    assert_eq!(p.nested(1, |p| p.expect(Name)), Ok(Code::Name("a")));
    assert_eq!(p.nested(9, |p| p.nested(2, |p| p.expect(Name))), Ok(Code::Name("b")));
    let error = p.nested(9, |p| p.nested(1, |p| p.expect(Name))).unwrap_err();
    assert_eq!((error.span(), error.message()), (4..5, "this is nested too deeply".into()));
    assert_eq!((p.is_at_end(), p.expect(Name)), (true, Err(error)));
}
