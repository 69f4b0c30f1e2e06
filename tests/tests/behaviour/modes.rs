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
        (Some(ErrorKind::UnexpectedEnd), Inner),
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

#[test]
fn an_empty_skip_changes_the_mode_where_nothing_else_matches() {
    let grammar = both! { [modes(Code, Flags), skip(" ", mode = *), skip("", mode = Flags, pop)]
        #[token("/", push = Flags)] Slash,
        #[regex("[gi]", mode = Flags)] Flag,
        #[regex("[a-z]+")] Name,
        #[token("g!!", mode = Flags)] Loud,
    };
    grammar.check("/g iag/", &[(0, "/"), (1, "g"), (1, "i"), (2, "ag"), (0, "/")]);
    grammar.check("//g!", &[(0, "/"), (0, "/"), (1, "g"), (crate::support::ERROR, "!")]);
}

#[test]
fn a_mode_stack_is_a_value_that_resumes_a_line() {
    use std::collections::HashSet;

    let stack_after = |input: String| {
        let mut scanner = Token::lexer(&input);
        scanner.by_ref().for_each(drop);
        scanner.mode_stack()
    };
    let stacks = ["", "()", "(", "(()", "(("].map(|input| stack_after(input.to_owned()));
    assert!(stacks[0] == stacks[1] && stacks[2] == stacks[3]);
    assert_eq!(stacks.iter().collect::<HashSet<_>>().len(), 3);

    let mut scanner = Token::lexer(")))");
    scanner.peek();
    scanner.set_mode_stack(stacks[4]);
    assert_eq!(scanner.mode(), TokenMode::Inner);
    assert_eq!(scanner.map(|item| item.is_ok()).collect::<Vec<_>>(), [true, true, false]);
}

#[test]
fn a_stream_tells_its_mode() {
    let mut feed = lexgen::stream::Feed::<Token>::new();
    assert_eq!(feed.mode(), TokenMode::Outer);
    feed.push(b"(");
    assert_eq!(feed.next_batch().unwrap().unwrap().count(), 1);
    assert_eq!(feed.mode(), TokenMode::Inner);
}

#[test]
fn a_bare_push_keeps_the_dialect() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = " ", modes(V1, V2: V1))]
    #[rustfmt::skip]
    enum Token {
        #[token("v2", switch = V2)] Pragma,
        #[token("{", push)] Open,
        #[token("}", pop)] Close,
        #[regex("[a-z]")] Name,
        #[token("*")] Times,
        #[token("**", mode = V2)] Power,
    }
    let expected = ["Pragma", "Open", "Name", "Power", "Name", "Close", "Power"];
    assert_eq!(shown!(Token, "v2 { a ** b } **"), expected);
    assert_eq!(
        shown!(Token, "{ v2 ** } **"),
        ["Open", "Pragma", "Power", "Close", "Times", "Times"]
    );
    assert_eq!(shown!(Token, "{ } }"), ["Open", "Close", "4..5 nothing open to close"]);
    // No push has changed the mode, so the missing brace is the parser's to report.
    assert_eq!(shown!(Token, "{"), ["Open"]);
}
