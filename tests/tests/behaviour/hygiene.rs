//! Generated code beside the user's own names and lints.

#[allow(dead_code, non_upper_case_globals, non_camel_case_types)]
mod names {
    use lexgen::Lexer;

    macro_rules! constants {
        ($($name:ident)*) => { $(const $name: u8 = 1;)* };
    }
    constants!(pos byte bytes last last_end scanner action found lookup symbol class token error);
    constants!(field0 field1 formatter cursor lex advance f other);
    static state: u8 = 2;
    struct start;
    enum Edge {
        end,
    }
    #[allow(unused_imports)]
    use Edge::end;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(A, B), display, skip = " +")]
    enum Token {
        #[regex(r"\pL+", mode = A | B)]
        Word,
        #[token("if", push = B)]
        If,
        #[regex(r"[0-9]*0[0-9]{2}(?-u:\b)", |_| (pos, state))]
        Pair(u8, u8),
        #[token("_", lexgen::skip)]
        Skipped,
    }

    #[derive(Lexer)]
    #[lexer(backend = table)]
    enum Table {
        #[token("x")]
        X,
    }

    #[test]
    fn items_may_have_the_names_of_our_variables() {
        let tokens: Vec<_> = Token::lexer("é _012 if").flatten().collect();
        assert_eq!(tokens, [Token::Word, Token::Pair(1, 2), Token::If]);
    }
}

#[forbid(unreachable_code, unused, deprecated, non_snake_case)]
mod forbidden {
    use lexgen::Lexer;

    #[derive(Lexer)]
    #[lexer(skip = "a+")]
    enum OnlySkips {}

    #[derive(Lexer)]
    #[lexer(skip("(?s:.)", |_| true))]
    enum SkipsAll {}

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("(?s:.)+", |lex| lex.slice().len())]
        All(usize),
    }

    #[test]
    fn no_generated_code_is_unreachable() {
        assert_eq!(OnlySkips::lexer("aa").count() + SkipsAll::lexer("aa").count(), 0);
        assert_eq!(Token::lexer("aa").next(), Some(Ok(Token::All(2))));
    }
}

#[deny(warnings)]
mod allowed {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[allow(unused_variables)]
    enum Token {
        #[token("a", |unused| ())]
        OnTheEnum,
        #[allow(non_snake_case, reason = "to show that this reaches the callback")]
        #[token("b", |Lex| Lex.slice().len())]
        OnTheVariant(usize),
    }

    #[test]
    fn an_allow_covers_the_callbacks_under_it() {
        let tokens: Vec<_> = Token::lexer("ab").flatten().collect();
        assert_eq!(tokens, [Token::OnTheEnum, Token::OnTheVariant(1)]);
    }
}

#[test]
fn a_users_trait_can_have_any_associated_type_beside_lexer() {
    trait Language {
        type Memo: Default;
        type Layout: Default;
        type Openings: Default;
    }

    #[derive(lexgen::Lexer)]
    enum Token {
        #[token("a")]
        Letter,
    }

    impl Language for Token {
        type Memo = u8;
        type Layout = bool;
        type Openings = char;
    }

    fn defaults<'s, T: lexgen::Lexer<'s> + Language>() -> (T::Memo, T::Layout, T::Openings) {
        Default::default()
    }

    assert_eq!(defaults::<Token>(), (0, false, '\0'));
}
