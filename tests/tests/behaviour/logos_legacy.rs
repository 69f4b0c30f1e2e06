//! Syntax of logos 0.13 to 0.15 that 0.16 refuses.

use lexgen::logos::Logos;

#[test]
fn ascii_case_folds_ascii_alone() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ", source = str)]
    enum Token {
        #[token("ék", ignore(ascii_case))]
        Literal,
        #[regex("[r-t]+", ignore(ascii_case))]
        Class,
    }
    let items: Vec<_> = Token::lexer("éK Rs É ſ").collect();
    assert_eq!(items, [Ok(Token::Literal), Ok(Token::Class), Err(()), Err(())]);
}

#[test]
fn source_names_bytes() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Token<'s> {
        #[regex("[a-z]+")]
        Word(&'s [u8]),
    }
    assert_eq!(Token::lexer(b"ab\xFF").collect::<Vec<_>>(), [Ok(Token::Word(b"ab")), Err(())]);
}

#[test]
fn a_byte_string_that_is_not_text_implies_bytes() {
    #[derive(Logos, Debug, PartialEq)]
    enum Literal {
        #[token(b"\xCA\xFE")]
        Magic,
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Class<'s> {
        #[regex(b"[^,]+")]
        Field(&'s [u8]),
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Text<'s> {
        #[regex(b"[a-z]+\xC3\xA9")]
        Word(&'s str),
    }
    assert_eq!(Literal::lexer(b"\xCA\xFE").next(), Some(Ok(Literal::Magic)));
    assert_eq!(Class::lexer(b"a\xFF,").next(), Some(Ok(Class::Field(b"a\xFF"))));
    assert_eq!(Text::lexer("café").next(), Some(Ok(Text::Word("café"))));
}
