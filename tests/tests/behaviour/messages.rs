//! Errors that say why: `reject`, `unclosed` and `Error::message`.

use lexgen::{Error, ErrorKind, Lexer, Span};

use crate::support::ERROR;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip = " ")]
#[lexer(reject("0[0-9]+", "no leading 0", priority = 1), unclosed(Text, "never closed"))]
#[lexer(reject("\n", "a line break in a string", mode = Text, pop))]
enum Token {
    #[regex("[0-9]+")]
    Number(u8),
    #[token("!", |lex| Err::<(), _>(lex.reject("no shouting")))]
    Bang,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[token("{", mode = Text, push = Code)]
    #[token("}", pop)]
    Brace,
    #[regex("[a-z]+", mode = Text)]
    Chars,
    #[regex("#([0-9]+)")]
    #[lexer(captures)]
    Code(u8),
    #[lexer(eof)]
    End,
}

fn errors(input: &str) -> Vec<(ErrorKind, Span, &'static str)> {
    let errors = Token::lexer(input).filter_map(Result::err);
    errors.map(|error| (error.kind(), error.span(), error.message())).collect()
}

#[test]
fn a_rejection_carries_its_message() {
    assert_eq!(errors("0 012"), [(ErrorKind::Rejected, 2..5, "no leading 0")]);
    assert_eq!(errors(" !"), [(ErrorKind::Rejected, 1..2, "no shouting")]);
    let shown = Token::lexer("01").next().unwrap().unwrap_err().to_string();
    assert!(shown.contains("no leading 0") && shown.contains("0..2"), "{shown}");
}

#[test]
fn a_rejection_changes_the_mode() {
    assert_eq!(errors("\"a\n1"), [(ErrorKind::Rejected, 2..3, "a line break in a string")]);
}

#[test]
fn a_rejection_ties_as_a_skip_does_and_is_no_fallback() {
    let grammar =
        both! { [reject("[ab]", "no")] #[regex("[ac]")] Letter, #[lexer(fallback)] Other };
    grammar.check("ab?", &[(0, "a"), (ERROR, "b"), (1, "?")]);
}

#[test]
fn every_error_has_a_message() {
    for input in ["256", "#256"] {
        assert!(errors(input)[0].2.contains("too large"), "{:?}", errors(input));
    }
    assert!(errors("1\u{FEFF}")[0].2.contains("byte order mark"));
    for input in ["?", "}", "#"] {
        let message = errors(input)[0].2;
        assert!(!message.is_empty() && !message.contains(char::is_numeric), "{message}");
    }
}

#[test]
fn an_error_stays_small_and_its_message_counts_for_equality() {
    assert!(size_of::<Error>() <= 32);
    #[derive(Lexer, Debug)]
    enum Refusing {
        #[regex("[0-9]+", |_| false)]
        Number,
    }
    let (ours, refused) = (Token::lexer("256").next(), Refusing::lexer("256").next());
    let (ours, refused) = (ours.unwrap().unwrap_err(), refused.unwrap().unwrap_err());
    assert_eq!((ours.kind(), ours.span()), (refused.kind(), refused.span()));
    assert_ne!(ours, refused);
    assert_eq!(ours.to_string(), "this number is too large for its type at bytes 0..3");
}

#[test]
fn an_unclosed_mode_is_reported_once_at_the_outermost_opening() {
    assert_eq!(errors("\"a\" \"b{\"c"), [(ErrorKind::UnexpectedEnd, 4..5, "never closed")]);
    assert_eq!(errors("\"a{"), [(ErrorKind::UnexpectedEnd, 0..1, "never closed")]);
    let mut scanner = Token::lexer("1 \"a");
    assert!(scanner.nth(3).unwrap().is_err());
    assert_eq!(scanner.span(), 4..4);
    assert_eq!([scanner.next(), scanner.next()], [Some(Ok(Token::End)), None]);
}

#[test]
fn an_unclosed_mode_is_reported_again_after_a_rewind() {
    let mut scanner = Token::lexer("\"a");
    scanner.next();
    let checkpoint = scanner.checkpoint();
    let rest: Vec<_> = scanner.by_ref().collect();
    scanner.rewind(checkpoint);
    assert_eq!((scanner.collect::<Vec<_>>(), rest.len()), (rest, 3));
}

#[test]
fn a_string_can_be_the_error_type() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = String, reject("b", "no b"))]
    enum Token {
        #[token("a", |_| Err::<(), _>(format!("no {}", 'a')))]
        A,
    }
    let errors: Vec<_> = Token::lexer("ab").filter_map(Result::err).collect();
    assert!(errors[0] == "no a" && errors[1].contains("no b"), "{errors:?}");
}

#[test]
fn a_callback_keeps_its_message_over_a_long_token_far_into_the_input() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", |lex| { lex.bump(lex.remainder().len()); Err::<(), _>(lex.reject("too long")) })]
        A,
    }
    let (half, text) = (34 << 20, "a".repeat(68 << 20));
    let mut scanner = Token::lexer(&text);
    scanner.seek(half);
    let error = scanner.next().unwrap().unwrap_err();
    assert_eq!((error.message(), error.span()), ("too long", half..2 * half));
}

#[test]
fn a_field_that_refuses_its_text_names_the_cause() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug)]
    #[lexer(bytes)]
    #[allow(dead_code)]
    enum Token<'s> {
        #[regex("u(.*)")] #[lexer(captures)] Unsigned(u32),
        #[regex("f(.*)")] #[lexer(captures)] Real(f64),
        #[regex("c(.*)")] #[lexer(captures)] Char(char),
        #[regex("b(.*)")] #[lexer(captures)] Bool(bool),
        #[regex(b"s.*")] Text(&'s str),
    }
    let cases: [(&[u8], &str); 10] = [
        (b"u_1", "underscore"),
        (b"u0x1_0000_0000", "too large"),
        (b"u-1", "minus sign"),
        (b"u", "no digits"),
        (b"u1.5", "a character"),
        (b"f_0.5", "underscore"),
        (b"f1.5f", "a character"),
        (b"cab", "single character"),
        (b"bTrue", "`true`"),
        (b"s\xFF", "UTF-8"),
    ];
    for (input, cause) in cases {
        let message = Token::lexer(input).next().unwrap().unwrap_err().message();
        assert!(message.contains(cause), "{message} for {}", input.escape_ascii());
    }
}

#[test]
fn the_outermost_listed_mode_is_to_blame_wherever_it_is_on_the_stack() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug)]
    #[lexer(modes(Code, Text, Start, Body), skip = " ", unclosed(Text, "string"))]
    #[lexer(unclosed(Start, "heredoc"), unclosed(Body, "body"))]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
        #[regex("[^'{]+", mode = Text)] Chars,
        #[token("{", mode = Code | Text, push = Code)] #[token("}", pop)] Brace,
        #[token("<<E\n", push = Start)] #[token("E", mode = Start, pop)] Heredoc,
        #[regex("[a-z]+", mode = Start, switch = Body)] Line,
        #[token("\n", mode = Body, switch = Start)] LineEnd,
    }
    let blamed = |input| {
        let error = Token::lexer(input).find_map(Result::err)?;
        Some((error.message(), error.span()))
    };
    assert_eq!(blamed("say 'hi { name"), Some(("string", 4..5)));
    assert_eq!(blamed("f { say 'hi"), Some(("string", 8..9)));
    assert_eq!(blamed("'a' { { 'b { <<E\n"), Some(("string", 8..9)));
    assert_eq!(blamed("<<E\na\nb\n"), Some(("heredoc", 0..4)));
    assert_eq!(blamed("<<E\na\nb"), Some(("heredoc", 0..4)));
    assert_eq!(blamed("{ 'a { b }' <<E\nE"), None);
}

#[test]
fn the_callback_of_a_reject_rule_can_skip() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(reject("a", "never shown", lexgen::skip), reject("b", "a b", |_| ()))]
    #[lexer(reject("c+", "many", |lex| match lex.slice() {
        "c" => lexgen::Filter::Skip,
        _ => lexgen::Filter::Emit(()),
    }))]
    enum Token {
        #[token("x")]
        X,
    }

    let items: Vec<_> = Token::lexer("axbcxcc").map(|it| it.map_err(|it| it.message())).collect();
    assert_eq!(items, [Ok(Token::X), Err("a b"), Ok(Token::X), Err("many")]);
}
