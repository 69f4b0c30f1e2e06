//! Rules that ask for the token before: `after`, `not_after` and `trivia`.

use lexgen::Lexer;

use crate::support::ERROR;

#[test]
fn a_regex_literal_is_told_from_a_division() {
    let grammar = both! { [skip = " "]
        #[regex("[a-z]+")] Name,
        #[token("/")] Slash,
        #[regex("/[^/#]+/", not_after = Name | Regex)] Regex,
        #[token("=")] Assign,
        #[regex("#[^#]*#")] #[lexer(trivia)] Comment,
    };
    grammar.check("/a/ /b/", &[(2, "/a/"), (1, "/"), (0, "b"), (1, "/")]);
    grammar.check("a = /b/", &[(0, "a"), (3, "="), (2, "/b/")]);
    grammar.check("a##?/b/", &[(0, "a"), (4, "##"), (ERROR, "?"), (1, "/"), (0, "b"), (1, "/")]);
    let long = "a/b/c=/d/ ".repeat(40);
    let regexes = grammar.items(&long).iter().filter(|item| item.result == Ok(2)).count();
    assert_eq!(regexes, 40);
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = "[ \n]")]
enum Go {
    #[regex("[0-9]+")]
    Number(u8),
    #[token("+")]
    Plus,
    #[token("\n", after = Number)]
    Semicolon,
}

fn rest(scanner: &mut lexgen::Scanner<Go>) -> Vec<Option<Go>> {
    scanner.map(Result::ok).collect()
}

#[test]
fn a_refused_field_is_no_token_before() {
    let tokens = rest(&mut Go::lexer("\n+\n256\n1\n\n"));
    assert_eq!(tokens, [Some(Go::Plus), None, Some(Go::Number(1)), Some(Go::Semicolon)]);
}

#[test]
fn a_checkpoint_holds_the_token_before_and_seek_keeps_it() {
    let mut scanner = Go::lexer("1\n+\n");
    scanner.next();
    let checkpoint = scanner.checkpoint();
    assert_eq!(scanner.peek(), Some(Ok(Go::Semicolon)));
    assert_eq!(rest(&mut scanner), [Some(Go::Semicolon), Some(Go::Plus)]);
    scanner.rewind(checkpoint);
    scanner.peek();
    scanner.seek(3);
    assert_eq!(rest(&mut scanner), [Some(Go::Semicolon)]);
}

#[test]
fn a_rule_with_after_matches_the_end_of_the_input_once_before_eof() {
    let grammar = both! { [skip = r"\s"]
        #[regex("[a-z]+")] Name,
        #[token("+")] Plus,
        #[regex(r"\n|\z", after = Name | Semicolon)] Semicolon,
        #[lexer(eof)] End,
    };
    grammar.check("a\nb ", &[(0, "a"), (2, "\n"), (0, "b"), (2, ""), (3, "")]);
    grammar.check("a+\n", &[(0, "a"), (1, "+"), (3, "")]);
    grammar.check("", &[(3, "")]);
}

#[test]
fn an_error_counts_as_the_item_before_only_for_the_rules_that_name_it() {
    const ERROR: usize = crate::support::ERROR;
    let grammar = both! { []
        #[token("a")] A,
        #[token(";", after = error)] Recovery,
        #[token("!", after = A)] Bang,
    };
    grammar.check("a?;", &[(0, "a"), (ERROR, "?"), (1, ";")]);
    grammar.check("a?!", &[(0, "a"), (ERROR, "?"), (2, "!")]);
    grammar.check("?a;", &[(ERROR, "?"), (0, "a"), (ERROR, ";")]);
    let grammar = both! { [] #[token("e")] #[allow(non_camel_case_types)] error, #[token(";", after = error)] End };
    grammar.check("?;e;", &[(ERROR, "?"), (ERROR, ";"), (0, "e"), (1, ";")]);
}

#[test]
fn a_mode_stack_carries_the_token_before_to_the_next_line() {
    #[rustfmt::skip]
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = "\n")]
    enum Token {
        #[regex("[a-z]")] Name,
        #[token("-", after = Name)] Minus,
        #[token("-", not_after = Name)] Sign,
    }
    let text = "a\n-\n-b\n\n-";
    let (mut stacks, mut items) = (vec![lexgen::ModeStack::default()], Vec::new());
    for line in text.lines() {
        let mut scanner = Token::lexer(line);
        scanner.set_mode_stack(stacks[stacks.len() - 1]);
        items.extend(scanner.by_ref());
        stacks.push(scanner.mode_stack());
    }
    assert_eq!(items, Vec::from_iter(Token::lexer(text)));
    assert_eq!(items[1..3], [Ok(Token::Minus), Ok(Token::Sign)]);
    // An editor stops scanning at a line that starts with the same stack as before.
    assert!(stacks[1] != stacks[2] && stacks[1] == stacks[3]);
}
