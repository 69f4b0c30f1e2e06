//! What the logos dialect came to accept.

use lexgen::logos::{self, Lexer, Logos};

/// The lexemes of a text. An error is `?`.
fn lexemes<'s, T: Logos<'s, Source = str, Extras = ()>>(text: &'s str) -> Vec<&'s str> {
    T::lexer(text).spanned().map(|(item, span)| item.map_or("?", |_| &text[span])).collect()
}

#[test]
fn lazy_repeats() {
    #[derive(Logos)]
    #[logos(skip "[ \n]")]
    #[rustfmt::skip]
    enum Token {
        #[regex(r"//[^\n]*?")] AtTheEnd,
        #[regex(r"[0-9]+|[0-9]+\.[0-9]+|'.*?'")] Alternatives,
        #[regex("#(?s:.)*?(?m:$)")] BeforeAssertion,
    }
    let expected = ["// a", "1.5", "'b'", "'c'", "#d", "#e"];
    assert_eq!(lexemes::<Token>("// a\n1.5 'b' 'c' #d\n#e"), expected);
}

#[test]
fn subpatterns() {
    #[derive(Logos)]
    #[logos(subpattern digit = "[0-9]", subpattern spaced = "[0-9] +")]
    #[rustfmt::skip]
    enum Token {
        #[regex("[^(?&digit)]+")] InClass,
        #[regex("(?x) (?&spaced) px")] Verbose,
    }
    assert_eq!(lexemes::<Token>("(u:)12px"), ["(u:)", "12px"]);
}

#[test]
fn ascii_case() {
    #[derive(Logos)]
    #[logos(skip " ", source = str)]
    #[rustfmt::skip]
    enum Token {
        #[token("ék", ignore(ascii_case))] Literal,
        #[regex("[r-t]+", ignore(ascii_case))] Class,
    }
    assert_eq!(lexemes::<Token>("éK Rs É ſ"), ["éK", "Rs", "?", "?"]);
}

#[test]
fn the_choice_of_source() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    #[rustfmt::skip]
    enum Named<'s> {
        #[regex("[a-z]+")] Word(&'s [u8]),
    }
    #[derive(Logos, Debug, PartialEq)]
    #[rustfmt::skip]
    enum Implied<'s> {
        #[regex(b"[^,]+")] Field(&'s [u8]),
    }
    #[derive(Logos, Debug, PartialEq)]
    #[rustfmt::skip]
    enum Text<'s> {
        #[regex(b"[a-z]+\xC3\xA9")] Word(&'s str),
    }
    assert_eq!(Named::lexer(b"ab\xFF").collect::<Vec<_>>(), [Ok(Named::Word(b"ab")), Err(())]);
    assert_eq!(Implied::lexer(b"a\xFF,").next(), Some(Ok(Implied::Field(b"a\xFF"))));
    assert_eq!(Text::lexer("café").next(), Some(Ok(Text::Word("café"))));
}

#[test]
fn attributes_with_no_effect() {
    #[derive(Logos)]
    #[allow(deprecated, reason = "each of these attributes gets a warning")]
    #[extras = "Unused"]
    #[rustfmt::skip]
    enum Token {
        #[end] #[token("$")] End,
        #[logos(skip " ")] #[token("a")] A,
    }
    assert_eq!(lexemes::<Token>("$a "), ["$", "a", "?"]);
}

#[test]
fn what_callbacks_return() {
    #[derive(Logos, Debug, PartialEq)]
    #[rustfmt::skip]
    enum Token {
        #[token(" ", logos::skip)]
        #[regex("a+", |lex| lex.slice().len() == 1)]
        #[token("b", |_| Token::Digit(0))]
        Unit(()),
        #[regex("[0-9]", |lex| lex.slice().parse().ok())] Digit(u8),
        #[token("!", |_| Err::<(), _>(()))] Never,
    }
    let items: Vec<_> = Token::lexer("a aa b7!").collect();
    assert_eq!(
        items,
        [Ok(Token::Unit(())), Err(()), Ok(Token::Digit(0)), Ok(Token::Digit(7)), Err(())]
    );
}

#[test]
fn generic_code_can_share_a_lexer_between_threads() {
    fn count<T: Logos<'static, Source = str, Extras = ()> + 'static>(
        lexer: Lexer<'static, T>,
    ) -> usize {
        fn shared(lexer: impl Iterator + Send + Sync + Unpin + 'static) -> usize {
            lexer.count()
        }
        shared(lexer)
    }
    #[derive(Logos)]
    #[rustfmt::skip]
    enum Token {
        #[token(stringify!(a))] A,
    }
    assert_eq!(count(Token::lexer("aa")), 2);
}
