//! The exact words of errors.

use lexgen::parse::{Parser, SyntaxError};
use lexgen::{ErrorKind, Lexer};

use super::grammars::{CodeKind, CodeKind::*, code, message, rest};

#[test]
fn an_error_lists_what_was_asked_for_since_the_last_token() {
    let mut p = code("a\n 12");
    assert!(!p.at(True) && p.bump().is_some());
    assert_eq!(p.error().message(), "unexpected number `12`");
    assert!(!p.at(Semicolon) && p.eat(Open).is_none());
    let error = p.expect(Name).unwrap_err();
    assert_eq!(error.to_string(), "expected name, `(` or `;`, found number `12` at 2:2");
    assert_eq!((error.expected(), error.found()), (Name | Open | Semicolon, Some(Number)));
    assert_eq!(p.expected("a type").message(), "expected a type, found number `12`");
    let at_end = "expected name, `(`, `;` or the end of the input, found number `12`";
    assert_eq!(message(p.expect_end()), at_end);
    p.bump();
    assert_eq!(p.error().message(), "unexpected end of the input");
}

#[test]
fn a_label_stands_for_the_kinds_of_a_closure_that_takes_no_token() {
    let mut p = code(";");
    let error = p.label("an expression", |p| p.expect(Name | Number)).unwrap_err();
    assert_eq!(error.message(), "expected an expression, found `;`");
    assert_eq!(error.expected(), Name | Number);
    assert_eq!(message(p.expect(Close)), "expected `)` or an expression, found `;`");
    p.label("a type", |p| p.at(Name));
    p.label("an expression", |p| p.at(Name));
    assert_eq!(p.error().message(), "expected `)`, an expression or a type, found `;`");
    p.bump();
    assert_eq!(message(p.expect(Close)), "expected `)`, found the end of the input");
}

#[test]
fn a_label_keeps_the_kinds_that_were_asked_for_before_it() {
    let mut p = code(";");
    p.at(Name);
    let result = p.label("a value", |p| p.expect(Name | Number));
    assert_eq!(message(result), "expected name or a value, found `;`");
}

#[test]
fn a_label_does_not_count_once_its_closure_has_taken_a_token() {
    let result = code("(;").label("a group", |p| p.expect(Open).and_then(|_| p.expect(Close)));
    assert_eq!(message(result), "expected `)`, found `;`");
}

#[test]
fn of_two_labels_at_one_place_the_outer_counts() {
    let statement = |text| {
        message(code(text).label("a statement", |p| {
            p.eat(Equals);
            p.label("an expression", |p| p.expect(Name))
        }))
    };
    assert_eq!(statement(";"), "expected a statement, found `;`");
    assert_eq!(statement("=;"), "expected an expression, found `;`");
}

#[test]
fn error_at_has_exactly_its_message() {
    let p = code("a\n b");
    let error = p.error_at(3..4, format!("`{}` is defined twice", 'b'));
    assert_eq!(error.to_string(), "`b` is defined twice at 2:2");
    assert_eq!((error.span(), error.found(), error.scan_error()), (3..4, None, None));
    assert_eq!(p.error_at(0..0, "first").message(), "first");
}

#[test]
fn text_that_no_rule_matches_is_quoted_as_what_was_found() {
    let error = code("h").expect(Number | True).unwrap_err();
    assert_eq!(error.message(), "expected number or `true`, found `h`");
    assert_eq!(error.scan_error().map(|error| error.kind()), Some(ErrorKind::Unexpected));
    assert_eq!(message(code("tr").expect(True)), "expected `true`, found `tr`");
    assert_eq!(code("\t").error().message(), r"unexpected `\t`");
}

#[test]
fn any_other_error_of_the_scanner_keeps_its_message() {
    assert_eq!(message(code("300").expect(Number)), "this number is too large for its type");
    let result = code("'ab").label("a value", |p| p.expect(Text));
    assert_eq!(message(result), "this text is never closed");
}

#[rustfmt::skip]
#[derive(Lexer, Debug)]
#[lexer(kind = Kind, modes(Code, Inner))]
enum Token {
    #[regex("[0-9]+")] #[lexer(name = "a number")] Decimal,
    #[token("{", push = Inner)] Open,
    #[regex("0x[0-9]+")] #[lexer(name = "a number")] Hex,
    #[token("}", mode = *, pop)] Close,
    #[token("/*", through = "*/", unclosed = "this comment is never closed")] Comment,
    #[lexer(eof, name = "the end of the file")] End,
}

#[test]
fn two_kinds_with_one_name_are_listed_once() {
    let mut p = Parser::new(Token::lexer("/**/"));
    p.label("a number", |p| p.at(Kind::Hex));
    let result = p.expect(Kind::Decimal | Kind::Open | Kind::Hex | Kind::End);
    assert_eq!(
        message(result),
        "expected a number, `{` or the end of the file, found comment `/**/`"
    );
    assert_eq!((Kind::Hex | Kind::Decimal).to_string(), "a number");
}

#[test]
fn a_closer_with_nothing_to_close_is_quoted_but_an_opener_with_no_closer_is_not() {
    let error = Parser::new(Token::lexer("}")).expect(Kind::Hex).unwrap_err();
    assert_eq!(error.message(), "expected a number, found `}`");
    assert_eq!(error.scan_error().map(|error| error.kind()), Some(ErrorKind::Unbalanced));
    let result = Parser::new(Token::lexer("/* a")).expect(Kind::Hex);
    assert_eq!(message(result), "this comment is never closed");
}

#[test]
fn a_character_that_cannot_be_seen_is_spelled_out() {
    for c in ['\u{AD}', '\u{200B}', '\u{2060}', '\u{FE0F}', '\u{202E}'] {
        let spelled = format!("expected name, found `\\u{{{:x}}}`", u32::from(c));
        assert_eq!(message(code(&c.to_string()).expect(Name)), spelled);
    }
    assert_eq!(message(code("é").expect(Name)), "expected name, found `é`");
}

#[test]
fn a_line_end_is_named_and_not_quoted() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug)]
    #[lexer(kind = Kind)]
    enum Line {
        #[token("a")] Letter,
        #[regex(r"\r?\n")] Newline,
    }
    for text in ["\n", "\r\n", "\r"] {
        let result = Parser::new(Line::lexer(text)).expect(Kind::Letter);
        assert_eq!(message(result), "expected `a`, found newline");
    }
}

#[test]
fn an_own_error_type_gets_the_same_messages_and_spans() {
    macro_rules! errors {
        ($($option:tt)*) => {{
            #[derive(Lexer, Clone)]
            #[lexer(kind, skip = " ", modes(Code, Text), unclosed(Text, "never closed"), $($option)*)]
            enum Token {
                #[regex("[0-9]+")] Number(#[expect(dead_code)] u8),
                #[token("'", push = Text)] #[regex(".", mode = Text)] Text,
                #[token(")", pop)] Close,
            }
            let text = "999 ? ) 'ab";
            let listed = Parser::from_tokens(Token::lexer(text).tokens(), text);
            [Parser::new(Token::lexer(text)), listed].map(|mut p| {
                rest(&mut p);
                let shown = p.errors().iter().map(|it| (it.to_string(), it.span(), it.is_incomplete()));
                shown.collect::<Vec<_>>()
            })
        }};
    }
    let expected = [
        ("this number is too large for its type at 1:1".to_owned(), 0..3, false),
        ("unexpected `?` at 1:5".to_owned(), 4..5, false),
        ("unexpected `)` at 1:7".to_owned(), 6..7, false),
        ("never closed at 1:9".to_owned(), 8..9, true),
    ];
    for errors in [errors!(), errors!(error = String)].concat() {
        assert_eq!(errors, expected);
    }
}

/// The error after all tokens of `text` but the `last` ones.
fn error_before(last: usize, text: &str) -> SyntaxError<CodeKind> {
    let mut p = code(text);
    while p.nth_span(last).start < text.len() {
        p.bump();
    }
    p.expect(True).unwrap_err()
}

#[test]
fn the_opener_is_named_at_the_end_and_at_a_closer_of_another_shape() {
    let error = error_before(0, "a {\n ( () b");
    let shown = "expected `true`, found the end of the input at 2:8; the `(` at 2:2 is still open";
    assert_eq!((error.opener(), error.to_string()), (Some(5..6), shown.into()));
    assert_eq!(error_before(1, "${ a )").opener(), Some(0..2));
    for (last, text) in [(1, "( a )"), (1, "( a"), (0, "( )"), (1, "a )"), (0, "{ ( }")] {
        assert_eq!(error_before(last, text).opener(), None, "{text}");
    }
    let deep = "(".repeat(100) + &")".repeat(70);
    assert_eq!(error_before(0, &deep).opener(), Some(29..30));
}

#[test]
fn an_error_is_incomplete_if_more_input_could_mend_it() {
    for (last, text) in [(0, ""), (0, "( a "), (1, "a tr")] {
        assert!(error_before(last, text).is_incomplete(), "{text}");
    }
    for text in ["a", "a ?", "300", "( }"] {
        assert!(!error_before(1, text).is_incomplete(), "{text}");
    }
    assert!(Parser::new(Token::lexer("/* a")).error().is_incomplete());
    assert!(!code("").error_at(0..0, "own words").is_incomplete());
}
