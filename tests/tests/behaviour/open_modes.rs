//! Input that ends in a mode which a push has changed to.

use lexgen::{ErrorKind, Lexer};

use crate::support::ERROR;

#[test]
fn an_open_comment_of_skips_is_an_error_at_its_opener() {
    let grammar = both! { [
            skip = r"\s",
            modes(Code, Comment),
            skip(r"\(\*", mode = *, push = Comment),
            skip(r"\*\)", mode = Comment, pop),
            skip("(?s).", mode = Comment),
        ]
        #[regex("[a-z]+")] Name,
        #[lexer(eof)] End,
    };
    grammar.check("a (* oops\nb c", &[(0, "a"), (ERROR, "(*"), (1, "")]);
    grammar.check("a (* (* *) *) b", &[(0, "a"), (0, "b"), (1, "")]);
    let items = grammar.items("(**) (* (* (* *)");
    assert_eq!((items[0].result, &items[0].span), (Err(ErrorKind::UnexpectedEnd), &(5..7)));
    assert_eq!(items.len(), 2);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ", modes(Code, Text, Escape, Listed, Line, Flags, Returning))]
#[lexer(unclosed(Listed, "no `]`"))]
#[lexer(skip("", mode = Flags, pop), skip("", mode = Returning, switch = Code))]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+")] Name,
    #[token("'", push = Text)] #[token("`", |lex| lex.push_mode(TokenMode::Text))] Open,
    #[token("'", mode = Text, pop)] Close,
    #[regex("[a-z ]+", mode = Text)] #[token("n", mode = Escape, switch = Text)] Chars,
    #[token("\\", mode = Text, switch = Escape)] #[token("~", switch = Text)] Switch,
    #[token("{", mode = Code | Text, push = Code)] Enter,
    #[token("[", push = Listed)] #[token("]", mode = Listed, pop)] List,
    #[token("#", push = Line)] #[token("#", mode = Text, switch = Line)] Directive,
    #[regex(r"\n|\z", mode = Line)] LineEnd,
    #[token("/", push = Flags)] Slash,
    #[token("?", push = Returning)] Question,
}

const NEVER_CLOSED: &str = "0..1 this is never closed";

#[test]
fn the_outermost_push_that_changed_the_mode_is_blamed_once() {
    assert_eq!(shown!(Token, "a 'oops b"), ["Name", "Open", "Chars", "2..3 this is never closed"]);
    assert_eq!(shown!(Token, "`"), ["Open", NEVER_CLOSED]);
    assert_eq!(shown!(Token, "'{'"), ["Open", "Enter", "Open", NEVER_CLOSED]);
    assert_eq!(shown!(Token, "{'"), ["Enter", "Open", "1..2 this is never closed"]);
    assert_eq!(shown!(Token, "''{"), ["Open", "Close", "Enter"]);
}

#[test]
fn a_switch_keeps_a_level_open_but_does_not_open_the_outermost() {
    assert_eq!(shown!(Token, r"'\"), ["Open", "Switch", NEVER_CLOSED]);
    assert_eq!(shown!(Token, r"'\n"), ["Open", "Switch", "Chars", NEVER_CLOSED]);
    assert_eq!(shown!(Token, "~a"), ["Switch", "Chars"]);
}

#[test]
fn a_mode_that_unclosed_lists_is_blamed_first() {
    assert_eq!(shown!(Token, "'{["), ["Open", "Enter", "List", "2..3 no `]`"]);
}

#[test]
fn a_mode_may_expect_the_end() {
    assert_eq!(shown!(Token, "#"), ["Directive", "LineEnd"]);
    assert_eq!(shown!(Token, "'#"), ["Open", "Directive", "LineEnd"]);
    assert_eq!(shown!(Token, "/"), ["Slash"]);
    assert_eq!(shown!(Token, "?"), ["Question"]);
    assert_eq!(shown!(Token, "'{/"), ["Open", "Enter", "Slash", NEVER_CLOSED]);
}

#[test]
fn a_fragment_reports_only_the_modes_that_unclosed_lists() {
    let errors = |text| {
        let mut scanner = Token::lexer(text);
        scanner.set_mode_stack(scanner.mode_stack());
        Vec::from_iter(scanner.filter_map(|item| Some(item.err()?.message())))
    };
    assert_eq!([errors("'a"), errors("'{[")], [vec![], vec!["no `]`"]]);
}

#[test]
fn the_error_comes_again_after_a_rewind() {
    let mut scanner = Token::lexer("'a");
    scanner.next();
    let checkpoint = scanner.checkpoint();
    let rest: Vec<_> = scanner.by_ref().collect();
    assert_eq!((rest.len(), scanner.next()), (2, None));
    scanner.rewind(checkpoint);
    assert_eq!(scanner.collect::<Vec<_>>(), rest);
}

#[test]
fn a_rule_for_the_end_excuses_its_mode_only_where_it_applies() {
    #[rustfmt::skip]
    #[derive(lexgen::Lexer, Debug)]
    #[lexer(modes(Code, Tag))]
    enum Token {
        #[token("<", push = Tag)] Open,
        #[token("a", mode = Tag)] Name,
        #[regex(r"\z", mode = Tag, after = Name)] Done,
    }
    assert_eq!(shown!(Token, "<a"), ["Open", "Name", "Done"]);
    assert_eq!(shown!(Token, "<"), ["Open", "0..1 this is never closed"]);
}
