//! The kinds of token, extras, error and program that a `Parser` fits.

use std::fmt;

use lexgen::Lexer;
use lexgen::parse::{HasKind, Kind, KindSet, Parser, SyntaxError};

use super::grammars::{BlockKind, Code, CodeKind, blocks, code, message, reported, rest};

#[test]
fn bytes_are_parsed_and_quoted_with_escapes() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug)]
    #[lexer(kind, bytes, backend = table)]
    enum Token {
        #[token(b"\xFF")] Mark,
        #[regex(r"(?-u)\xFF[\x80-\x8F]")] Pair,
        #[token("a")] Letter,
    }
    use TokenKind::*;
    let mut p = Parser::new(Token::lexer(b"\xFF\x80a"));
    assert_eq!(message(p.expect(Letter)), r"expected `a`, found pair `\xFF\x80`");
    assert!(p.split(Mark) && p.eat(Mark).is_some());
    assert_eq!(p.previous_slice(), b"\xFF");
    assert_eq!(p.expect(Letter).unwrap_err().to_string(), r"expected `a`, found `\x80` at 1:2");
}

#[test]
fn neither_tokens_nor_extras_need_clone() {
    #[derive(Debug, Default, PartialEq)]
    struct Unique(usize);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(kind, extras = Unique)]
    enum Token {
        #[regex("[a-z]", |lex| { lex.extras.0 += 1; Unique(lex.span().start) })]
        Letter(Unique),
    }
    let mut p = Parser::new(Token::lexer("ab"));
    assert_eq!((p.nth(1), p.bump()), (Some(TokenKind::Letter), Some(Token::Letter(Unique(0)))));
    let second = p.recover(TokenKind::Letter, |p| p.expect(TokenKind::Letter));
    assert_eq!((second, p.into_extras()), (Some(Token::Letter(Unique(1))), Unique(2)));
}

#[derive(Clone, Debug, PartialEq)]
enum Own {
    Odd,
    Other,
}

impl From<lexgen::Error> for Own {
    fn from(_: lexgen::Error) -> Own {
        Own::Other
    }
}

impl fmt::Display for Own {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "own {self:?}")
    }
}

#[test]
fn an_own_error_type_keeps_its_values_and_its_words() {
    #[derive(Lexer, Debug)]
    #[lexer(kind, error = Own)]
    enum Token {
        #[regex("[0-9]", |lex| if "02468".contains(lex.slice()) { Ok(()) } else { Err(Own::Odd) })]
        Digit,
    }
    let mut p = Parser::new(Token::lexer("x1"));
    assert!(p.recover(TokenKind::Digit, |p| p.expect(TokenKind::Digit)).is_none());
    assert_eq!(reported(&p), ["expected digit, found `x` at 1:1", "own Odd at 1:2"]);
    let own: Vec<_> = p.errors().iter().map(SyntaxError::scan_error).collect();
    assert_eq!(own, [Some(&Own::Other), Some(&Own::Odd)]);
}

#[test]
fn an_error_type_with_no_clone_allows_all_but_the_errors_that_copy_it() {
    struct Unique;

    impl From<lexgen::Error> for Unique {
        fn from(_: lexgen::Error) -> Unique {
            Unique
        }
    }

    #[derive(Lexer)]
    #[lexer(kind, error = Unique)]
    enum Token {
        #[token("a")]
        Letter,
    }
    assert_eq!(rest(&mut Parser::new(Token::lexer("?a"))), [None, Some(TokenKind::Letter)]);
}

#[test]
fn a_parser_can_be_stored_in_a_struct_and_sent() {
    struct Names<'s> {
        p: Parser<'s, Code<'s>>,
    }

    impl<'s> Iterator for Names<'s> {
        type Item = &'s str;

        fn next(&mut self) -> Option<&'s str> {
            self.p.eat(CodeKind::Name).map(|_| self.p.previous_slice())
        }
    }

    let names = Names { p: code("a bc 1") };
    assert_eq!(format!("{:?}", names.p), "Parser { kind: Some(Name), span: 0..1, .. }");
    assert_eq!(std::thread::spawn(|| names.collect::<Vec<_>>()).join().unwrap(), ["a", "bc"]);
}

#[test]
fn helpers_can_be_generic_over_the_token() {
    fn separated<'s, T: Lexer<'s, Error: Clone> + HasKind>(
        p: &mut Parser<'s, T>,
        [item, separator]: [T::Kind; 2],
    ) -> Result<usize, SyntaxError<T::Kind, T::Error>> {
        p.expect(item)?;
        Ok(1 + p.eat(separator).map_or(Ok(0), |_| separated(p, [item, separator]))?)
    }

    fn others<K: Kind>(set: KindSet<K>, added: K, dropped: K) -> String {
        ((set | added) - dropped).to_string()
    }

    assert_eq!(separated(&mut code("1;2;3"), [CodeKind::Number, CodeKind::Semicolon]), Ok(3));
    let result = separated(&mut blocks("a\n("), [BlockKind::Name, BlockKind::Newline]);
    assert_eq!(message(result), "expected name, found `(`");
    use CodeKind::*;
    assert_eq!(others(Open | Name, Number, Name), "number or `(`");
}
