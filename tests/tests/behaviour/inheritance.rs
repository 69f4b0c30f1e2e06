//! Modes that inherit rules.

use lexgen::Lexer;

use crate::support::ERROR;

#[test]
fn a_child_has_its_ancestors_rules_and_its_own_win_ties() {
    let grammar = both! { [modes(Data, Code, Var: Code, Deep: Var), skip(" ", mode = Code)]
        #[token("{", push = Var)] #[token("(", mode = Code, push = Deep)] Open,
        #[token("}", mode = Code, pop)] Close,
        #[token("if", mode = Code, priority = 5)] If,
        #[regex("[a-z]+", mode = Code)] Name,
        #[regex("[a-z]{2}", mode = Deep)] Pair,
        #[regex("[!-~]", mode = *, priority = -1)] Any,
    };
    grammar.check("{if ab}a", &[(0, "{"), (2, "if"), (3, "ab"), (1, "}"), (5, "a")]);
    grammar.check(
        "{(if abc}if}",
        &[(0, "{"), (0, "("), (4, "if"), (3, "abc"), (1, "}"), (2, "if"), (1, "}")],
    );
    grammar.check(" ", &[(ERROR, " ")]);
}

#[test]
fn a_child_may_replace_an_empty_skip() {
    let grammar = both! {
        [modes(Top, Base, Same: Base, Other: Base), skip("", mode = Base, pop), skip("", mode = Other, switch = Same)]
        #[token("s", push = Same)] #[token("o", push = Other)] Enter,
        #[token("x", mode = Same)] X,
    };
    grammar.check("sxox", &[(0, "s"), (1, "x"), (0, "o"), (1, "x")]);
}

#[test]
fn a_mode_that_is_only_a_parent_still_works_if_it_is_entered_by_hand() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Data, Code, Var: Code))]
    enum Token {
        #[token("{", push = Var)]
        Open,
        #[regex("[a-z]+", mode = Code)]
        Name,
    }
    let mut scanner = Token::lexer("ab");
    scanner.switch_mode(TokenMode::Code);
    assert_eq!(
        (scanner.next(), scanner.span(), scanner.next()),
        (Some(Ok(Token::Name)), 0..2, None)
    );
}
