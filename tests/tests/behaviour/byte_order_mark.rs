//! `#[lexer(bom)]`.

use lexgen::{Lexer, Location};

use crate::support::ERROR;

#[test]
fn a_mark_is_passed_over_at_the_start_alone_and_anchors_hold_after_it() {
    let grammar = both! { [bom]
        #[regex(r"\A#")] First,
        #[regex("^a")] Head,
        #[regex("[a#]")] Other,
    };
    grammar.check("\u{FEFF}##", &[(0, "#"), (2, "#")]);
    grammar.check("\u{FEFF}aa", &[(1, "a"), (2, "a")]);
    grammar.check("\u{FEFF}\u{FEFF}a", &[(ERROR, "\u{FEFF}"), (2, "a")]);
    grammar.check("\u{FEFF}", &[]);
    assert_eq!(grammar.items("\u{FEFF}#")[0].span, 3..4);
}

#[test]
fn a_part_of_a_mark_is_text() {
    let grammar = both! { [bom, bytes] #[regex(b"(?s).")] Byte };
    grammar.check("\u{FEFF}a", &[(0, "a")]);
    for (input, count) in [(&b"\xEF\xBB"[..], 2), (b"\xEF\xBBa", 3)] {
        let chunks: Vec<_> = input.chunks(1).collect();
        assert_eq!(grammar.items(input).len(), count);
        assert_eq!((grammar.0[0].chunked)(&chunks), grammar.items(input));
    }
}

#[test]
fn columns_do_not_count_the_mark() {
    #[derive(Lexer)]
    #[lexer(bom)]
    enum Token {
        #[token("a")]
        A,
    }
    let mut scanner = Token::lexer("\u{FEFF}aa");
    for column in [1, 2] {
        scanner.next();
        assert_eq!(scanner.location(), Location { line: 1, column });
    }
}

#[test]
fn anchors_in_groups_hold_after_the_mark() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bom)]
    enum Token {
        #[regex(r"\A(a)|(a)")]
        #[lexer(captures)]
        A(Option<char>, Option<char>),
    }
    let tokens: Vec<_> = Token::lexer("\u{FEFF}aa").flatten().collect();
    assert_eq!(tokens, [Token::A(Some('a'), None), Token::A(None, Some('a'))]);
}
