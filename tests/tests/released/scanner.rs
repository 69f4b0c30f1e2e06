//! Every method of `Scanner`, of its adapters and of `Checkpoint`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{ErrorKind, Lexer, Location, Scanner, Span, Spanned, Triples};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"\s", extras = u8, modes(Code, Raw), max_depth = 1)]
enum Token<'s> {
    #[regex("[a-zé]+", |lex| { lex.extras += 1; lex.slice() })]
    Word(&'s str),
    #[regex(".+", mode = Raw)]
    Rest,
}

#[test]
fn the_current_token() {
    let mut scanner: Scanner<'_, Token<'_>> = Token::lexer_with_extras("a\r\n bc é", 5);
    assert_eq!(scanner.nth(1), Some(Ok(Token::Word("bc"))));
    let span: Span = scanner.span();
    assert_eq!((span, scanner.slice(), scanner.extras), (4..6, "bc", 7));
    assert_eq!((scanner.remainder(), scanner.source()), (" é", "a\r\n bc é"));
    assert_eq!([scanner.lookahead(2), scanner.lookahead(9)], [Some(" é"); 2]);
    assert_eq!(scanner.location(), Location { line: 2, column: 2 });
    assert_eq!(format!("{scanner:?}"), r#"Scanner { span: 4..6, slice: "bc", extras: 7, .. }"#);
    assert_eq!((scanner.nth(1), scanner.next(), scanner.span()), (None, None, 9..9));
}

#[test]
fn moves() {
    let mut scanner = Token::lexer("ab cd ef");
    scanner.next();
    let checkpoint = scanner.checkpoint();
    assert_eq!(format!("{checkpoint:?}"), "Checkpoint { span: 0..2, .. }");
    assert_eq!((scanner.peek(), scanner.extras), (Some(Ok(Token::Word("cd"))), 1));
    scanner.bump(3);
    scanner.put_back(1);
    assert_eq!((scanner.slice(), scanner.clone().count()), ("ab c", 2));
    scanner.seek(7);
    assert_eq!((scanner.span(), scanner.next()), (7..7, Some(Ok(Token::Word("f")))));
    for _ in 0..2 {
        scanner.switch_mode(TokenMode::Raw);
        scanner.rewind(checkpoint);
        assert_eq!((scanner.slice(), scanner.next()), ("ab", Some(Ok(Token::Word("cd")))));
    }
    assert_eq!(scanner.extras, 4);
}

#[test]
fn a_bad_move_panics_and_changes_nothing() {
    let moves: [for<'s> fn(&mut Scanner<'s, Token<'s>>); 5] = [
        |scanner| scanner.bump(1),
        |scanner| scanner.put_back(1),
        |scanner| scanner.put_back(2),
        |scanner| scanner.seek(1),
        |scanner| {
            let mut other = Token::lexer("long");
            other.next();
            scanner.rewind(other.checkpoint());
        },
    ];
    for bad in moves {
        let mut scanner = Token::lexer("é");
        scanner.next();
        assert!(catch_unwind(AssertUnwindSafe(|| bad(&mut scanner))).is_err());
        assert_eq!(scanner.span(), 0..2);
    }
}

#[test]
fn modes() {
    let mut scanner = Token::lexer("a b");
    assert_eq!(scanner.pop_mode().unwrap_err().kind(), ErrorKind::Unbalanced);
    assert_eq!(scanner.push_mode(TokenMode::Raw), Ok(()));
    assert_eq!(scanner.push_mode(TokenMode::Code).unwrap_err().kind(), ErrorKind::TooDeep);
    assert_eq!((scanner.mode(), scanner.next()), (TokenMode::Raw, Some(Ok(Token::Rest))));
    assert_eq!((scanner.pop_mode(), format!("{:?}", scanner.mode())), (Ok(()), "Code".into()));
}

#[test]
fn morph_converts_the_extras() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u32)]
    enum Digit {
        #[regex("[0-9]")]
        Digit(u8),
    }
    let mut scanner = Token::lexer("a1");
    scanner.next();
    let mut digits = scanner.morph::<Digit>();
    assert_eq!((digits.span(), digits.extras), (0..1, 1u32));
    assert_eq!(digits.next(), Some(Ok(Digit::Digit(1))));
}

#[test]
fn adapters() {
    let mut spanned: Spanned<'_, Token<'_>> = Token::lexer("ab c").spanned();
    spanned.seek(1);
    assert_eq!(spanned.clone().next(), Some((Ok(Token::Word("b")), 1..2)));
    assert_eq!(spanned.remainder(), "b c");
    assert!(format!("{spanned:?}").starts_with("Spanned(Scanner {"));
    let mut triples: Triples<'_, Token<'_>> = Token::lexer("ab c").triples();
    triples.seek(2);
    assert_eq!(triples.clone().next(), Some(Ok((3, Token::Word("c"), 4))));
    assert_eq!(triples.remainder(), " c");
    assert!(format!("{triples:?}").starts_with("Triples(Scanner {"));
}
