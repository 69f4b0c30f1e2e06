//! Ways to write the enum and its patterns.

use lexgen::Lexer;

use super::items;

#[test]
fn stringify_and_concat() {
    macro_rules! keywords {
        ($($word:ident)*) => {
            #[derive(Lexer, Debug, PartialEq)]
            enum Token {
                $(#[token(stringify!($word))] #[regex(concat!("@", stringify!($word), "+"))] $word,)*
                #[token(concat!(1e3, -1.50, 0x10))]
                Numbers,
            }
        };
    }
    keywords!(Begin End);
    assert_eq!(items("End@Beginn"), [Token::End, Token::Begin].map(Ok));
    assert_eq!(items(concat!(1e3, -1.50, 0x10)), [Ok(Token::Numbers)]);
}

#[test]
fn with_no_source_lifetime_a_token_outlives_its_input() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'name str)]
    #[rustfmt::skip]
    enum Token<'name> {
        #[token("$", |lex| lex.extras)] Name(&'name str),
    }
    let token = Token::lexer_with_extras(&String::from("$"), "a").next();
    assert_eq!(token, Some(Ok(Token::Name("a"))));
}

#[test]
#[deny(unused_variables, non_snake_case)]
fn an_allow_covers_the_callbacks() {
    #[derive(Lexer, Debug, PartialEq)]
    #[allow(unused_variables, reason = "this is what is tested")]
    #[rustfmt::skip]
    enum Token {
        #[token("a", |unused| 1)] OnEnum(u8),
        #[allow(non_snake_case, reason = "this is what is tested")]
        #[token("b", |Lex| Lex.span().end)] OnVariant(usize),
    }
    assert_eq!(items("ab"), [Token::OnEnum(1), Token::OnVariant(2)].map(Ok));
}
