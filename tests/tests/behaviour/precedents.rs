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
