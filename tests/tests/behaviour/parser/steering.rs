//! Modes, `split` and `attempt`.

use lexgen::Lexer;
use lexgen::parse::Parser;

use super::grammars::{BlockKind, CodeKind, blocks, code, message, reported, rest};

#[rustfmt::skip]
#[derive(Lexer, Debug)]
#[lexer(kind, modes(Code, Text, Raw), extras = usize, skip = " ", unclosed(Text, "never closed"))]
enum Token {
    #[regex("[a-z]+", |lex| lex.extras += 1)] Name,
    #[token("-", after = Name)] Minus,
    #[token("-", not_after = Name)] Sign,
    #[token("<", push = Text)] Open,
    #[token(">", mode = Text, pop)] Close,
    #[regex("[^>]", mode = Text)] Char,
    #[regex("[^;]+", mode = Raw)] Rest,
    #[token(";", mode = Code | Raw)] Semicolon,
}
use TokenKind::*;

fn parser(text: &str) -> Parser<'_, Token> {
    Parser::new(Token::lexer(text))
}

#[test]
fn the_text_after_the_last_token_taken_is_scanned_again() {
    let mut p = parser("a  b c;");
    p.bump();
    p.nth(2);
    p.switch_mode(TokenMode::Raw);
    assert_eq!((p.mode(), p.slice(), p.nth(1)), (TokenMode::Raw, "  b c", Some(Semicolon)));
}

#[test]
fn what_discarded_tokens_did_to_the_modes_is_undone() {
    let mut p = parser("<a");
    assert_eq!((p.mode(), p.nth(1), p.mode()), (TokenMode::Code, Some(Char), TokenMode::Code));
    p.switch_mode(TokenMode::Text);
    assert_eq!(rest(&mut p), [Some(Char), Some(Char), None]);

    let mut p = parser("<>");
    p.switch_mode(TokenMode::Text);
    p.bump();
    assert_eq!(message(p.expect(Char)), "expected char, found `>`");
}

#[test]
fn the_token_before_is_the_last_one_taken() {
    let mut p = parser("-a-;");
    p.nth(1);
    p.switch_mode(TokenMode::Code);
    assert_eq!([p.bump(), p.bump()].map(|token| token.unwrap().kind()), [Sign, Name]);
    p.switch_mode(TokenMode::Code);
    assert_eq!(p.kind(), Some(Minus));
}

#[test]
fn what_discarded_tokens_did_to_the_extras_is_undone() {
    let mut p = parser("a b");
    p.nth(1);
    p.switch_mode(TokenMode::Code);
    assert_eq!(*p.extras(), 1);
}

#[test]
fn a_skip_counts_each_line_once() {
    #[derive(Lexer)]
    #[lexer(kind = Kind, extras = usize, modes(A, B), skip("\n", |lex| lex.extras += 1, mode = *))]
    enum Line {
        #[regex("[a-z]", mode = *)]
        Letter,
    }
    let habits: [fn(&mut Parser<Line>); 2] = [
        |p| _ = p.attempt(|p| Err::<(), _>(p.bump())),
        |p| _ = p.in_mode(LineMode::B, |p| p.nth(1)),
    ];
    for habit in habits {
        let mut p = Parser::new(Line::lexer("a\nb\nc"));
        while !p.is_at_end() {
            habit(&mut p);
            p.bump();
        }
        assert_eq!(p.into_extras(), 2);
    }
}

#[test]
fn update_extras_holds_from_the_last_token_taken_until_an_attempt_fails() {
    let mut p = parser("a b c d");
    p.bump();
    p.nth(2);
    assert_eq!(p.update_extras(|names| std::mem::replace(names, 10)), 1);
    assert!(p.attempt(|p| Err::<(), _>(p.update_extras(std::mem::take))).is_err());
    assert_eq!((rest(&mut p).len(), p.into_extras()), (3, 13));
}

#[test]
fn in_mode_restores_the_whole_stack_also_after_a_failure() {
    let mut p = parser("<<<x>a");
    p.bump();
    let result = p.in_mode(TokenMode::Code, |p| p.expect(Open).and_then(|_| p.expect(Name)));
    assert_eq!(message(result), "expected name, found char `<`");
    assert_eq!(rest(&mut p), [Char, Char, Close, Name].map(Some));

    let mut p = parser("<>x");
    p.bump();
    assert!(p.in_mode(TokenMode::Text, |p| p.eat(Close)).is_some());
    assert_eq!(p.bump().map(|token| token.kind()), Some(Char));
    assert_eq!(p.error().to_string(), "never closed at 1:1");
}

#[test]
fn split_closes_one_generic_in_a_longer_token() {
    use CodeKind::*;
    let mut p = code("#x >>= >= >");
    p.nth(3);
    assert!(p.split(Greater) && p.span() == (3..4) && p.trivia().len() == 1);
    assert!(p.expect(Greater).is_ok() && p.kind() == Some(AtLeast));
    assert!(p.split(Greater) && p.split(Greater));
    assert_eq!(rest(&mut p), [Greater, Equals, AtLeast, Greater].map(Some));
}

#[test]
fn split_needs_the_only_literal_of_a_unit_variant() {
    use CodeKind::*;
    for (text, kind) in
        [(">", Shift), ("=", Greater), ("}{", CloseBlock), ("", Greater), ("?", Name)]
    {
        let mut p = code(text);
        assert_eq!((p.split(kind), p.slice()), (false, text));
    }
    assert!(code("abc").split(Name), "a token of that kind stays one");
}

#[test]
fn layout_counts_a_bracket_that_was_split_off() {
    use BlockKind::*;
    let mut p = blocks("<<\n>>\na");
    p.nth(5);
    assert!(p.eat(Less).is_some() && p.eat(Less).is_some() && p.split(Greater));
    assert_eq!(rest(&mut p), [Greater, Greater, Newline, Name, Newline].map(Some));
}

#[test]
fn a_failed_attempt_goes_back_and_drops_its_errors() {
    use CodeKind::*;
    let mut p = code("a b c d");
    p.report(p.error_at(0..1, "before"));
    let outer = p.attempt(|p| {
        p.bump();
        p.report(p.error_at(2..3, "outer"));
        let inner = p.attempt(|p| {
            p.bump();
            p.report(p.error_at(4..5, "inner"));
            p.expect(Number)
        });
        assert_eq!(inner.unwrap_err().span(), 4..5);
        assert_eq!((p.previous_slice(), p.slice()), ("a", "b"));
        assert_eq!(reported(p), ["before at 1:1", "outer at 1:3"]);
        Err::<(), _>("any type")
    });
    assert_eq!((outer, p.previous_span(), p.slice()), (Err("any type"), 0..0, "a"));
    assert!(p.attempt(|p| p.expect(Name).inspect(|_| p.report(p.error_at(6..7, "kept")))).is_ok());
    assert_eq!(p.slice(), "b");
    assert_eq!(reported(&p), ["before at 1:1", "kept at 1:7"]);
}

#[test]
fn a_failed_attempt_undoes_its_own_split_but_not_an_earlier_one() {
    use CodeKind::*;
    let mut p = code(">>");
    assert_eq!((p.attempt(|p| Err::<(), _>(p.split(Greater))), p.kind()), (Err(true), Some(Shift)));
    p.split(Greater);
    assert!(p.attempt(|p| Err::<(), _>(rest(p))).is_err());
    assert_eq!(rest(&mut p), [Some(Greater); 2]);
}

#[test]
fn a_failed_attempt_undoes_layout_wherever_it_begins() {
    let text = "a\n  b(\nc)\n    d\ne";
    let all = rest(&mut blocks(text));
    let mut p = blocks(text);
    for taken in 0..=all.len() {
        assert_eq!(p.attempt(|p| Err::<(), _>(rest(p))).unwrap_err(), all[taken..]);
        p.bump();
    }
}

#[test]
fn a_rule_for_the_end_in_a_mode_matches_once_before_eof() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(kind = Kind, modes(Code, Text))]
    enum Quoted {
        #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
        #[regex(r"\z", mode = Text)] CutShort,
        #[lexer(eof)] End,
    }
    use Quoted::*;
    let items = |text| {
        Quoted::lexer(text).spanned().map(|(it, span)| (it.unwrap(), span)).collect::<Vec<_>>()
    };
    assert_eq!(items("'"), [(Quote, 0..1), (CutShort, 1..1), (End, 1..1)]);
    assert_eq!(items("''"), [(Quote, 0..1), (Quote, 1..2), (End, 2..2)]);

    let mut p = Parser::new(Quoted::lexer(""));
    assert!(p.is_at_end());
    assert_eq!(p.in_mode(QuotedMode::Text, rest), [Some(Kind::CutShort)]);
    assert_eq!(p.expect(Kind::End), Ok(End));
}

#[test]
fn an_empty_skip_before_a_split_token_still_changes_the_mode() {
    #[rustfmt::skip]
    #[derive(Lexer)]
    #[lexer(kind = Kind, modes(Start, Later), skip("", mode = Start, switch = Later))]
    enum Marks {
        #[token("#")] Hash,
        #[token(">", mode = Later)] Greater,
        #[token(">>", mode = Later)] Shift,
    }
    let mut p = Parser::new(Marks::lexer(">>"));
    assert!(p.split(Kind::Greater) && p.bump().is_some());
    assert_eq!(p.mode(), MarksMode::Later);
}
