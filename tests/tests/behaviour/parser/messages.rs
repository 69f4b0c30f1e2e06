//! The exact words of errors.

use lexgen::parse::Parser;
use lexgen::{ErrorKind, Lexer};

use super::grammars::{CodeKind::*, code, message};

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
    assert_eq!(message(result), "expected a number, `{` or the end of the file, found `/*`");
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
