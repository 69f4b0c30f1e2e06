//! Start conditions and their stack.

use lexgen::{ErrorKind, Lexer};

#[test]
fn string_interpolation_needs_no_callback() {
    let grammar = both! { [modes(Code, Text), skip = " "]
        #[regex("[a-z]+")] Name,
        #[token("\"", push = Text)] Open,
        #[token("\"", mode = Text, pop)] Close,
        #[regex("[^\"{]+", mode = Text)] Chars,
        #[token("{", mode = Code | Text, push = Code)] Enter,
        #[token("}", pop)] Leave,
    };
    let inner = [(1, "\""), (3, "c"), (2, "\"")];
    let outer = [&[(1, "\""), (3, "a "), (4, "{"), (0, "b")], &inner[..], &[(5, "}"), (2, "\"")]];
    grammar.check(r#""a {b "c"}""#, &outer.concat());
}

#[test]
fn nested_comments_need_no_callback() {
    let grammar = both! { [
            modes(Code, Comment),
            skip(r"/\*", mode = Code | Comment, push = Comment),
            skip(r"\*/", mode = Comment, pop),
            skip("(?s).", mode = Comment),
        ]
        #[regex("[a-z]")] Letter,
    };
    grammar.check("a/* b /* c */ d */e", &[(0, "a"), (0, "e")]);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Outer, Inner), max_depth = 2)]
enum Token {
    #[token("(", mode = Outer | Inner, push = Inner)]
    #[token("[", |lex| lex.push_mode(TokenMode::Inner), mode = Outer | Inner)]
    Push,
    #[token(")", mode = Outer | Inner, pop)]
    #[token("]", |lex| lex.pop_mode(), mode = Outer | Inner)]
    Pop,
    #[token("~", mode = Inner, switch = Outer)]
    #[token("-", |lex| lex.switch_mode(TokenMode::Outer), mode = Inner)]
    Switch,
    #[token("?", |_| false, push = Inner)]
    Refused,
}

/// Each item's error, and the mode after it.
fn trace(text: &str) -> Vec<(Option<ErrorKind>, TokenMode)> {
    let mut scanner = Token::lexer(text);
    std::iter::from_fn(|| Some((scanner.next()?.err().map(|error| error.kind()), scanner.mode())))
        .collect()
}

#[test]
fn overflow_and_underflow_are_errors_that_change_nothing() {
    use TokenMode::{Inner, Outer};
    let (too_deep, unbalanced) = (Some(ErrorKind::TooDeep), Some(ErrorKind::Unbalanced));
    let expected = [
        (None, Inner),
        (None, Inner),
        (too_deep, Inner),
        (None, Outer),
        (None, Inner),
        (None, Outer),
        (unbalanced, Outer),
        (None, Inner),
    ];
    assert_eq!(trace("(((~)))("), expected);
    assert_eq!(trace("[[[-]]]["), expected);
}

#[test]
fn a_refused_match_does_not_change_the_mode() {
    assert_eq!(trace("?"), [(Some(ErrorKind::Rejected), TokenMode::Outer)]);
}

#[test]
fn the_stack_holds_256_modes_by_default() {
    let grammar = both!([modes(Only)] #[token("(", push = Only)] Open);
    let items = grammar.items("(".repeat(257));
    assert_eq!(items.iter().position(|item| item.result.is_err()), Some(256));
}

#[test]
fn the_stack_gives_back_every_mode_at_every_depth() {
    #[derive(lexgen::Lexer)]
    #[lexer(modes(A, B, C, D, E), max_depth = 100)]
    enum Five {
        #[token("x", mode = A | B | C | D | E)]
        X,
    }
    use FiveMode::{A, B, C, D, E};
    let (rng, mut scanner) = (&mut fastrand::Rng::with_seed(1), <Five as lexgen::Lexer>::lexer(""));
    let mut expected = vec![A];
    for _ in 0..5_000 {
        if rng.u8(..9) < 5 {
            let (mode, has_room) = ([A, B, C, D, E][rng.usize(..5)], expected.len() <= 100);
            assert_eq!(scanner.push_mode(mode).is_ok(), has_room);
            expected.extend(has_room.then_some(mode));
        } else {
            assert_eq!(scanner.pop_mode().is_ok(), expected.len() > 1);
            expected.truncate(1.max(expected.len() - 1));
        }
        assert_eq!(Some(&scanner.mode()), expected.last());
    }
}
