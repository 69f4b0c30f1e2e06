//! The byte order mark, and the option `bom`.

use lexgen::{Lexer, LineIndex, Location};

use crate::support::ERROR;

#[test]
fn a_mark_is_passed_over_at_the_start_alone_and_anchors_hold_after_it() {
    let grammar = both! { []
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
    enum Token {
        #[regex(r"\A(a)|(a)")]
        #[lexer(captures)]
        A(Option<char>, Option<char>),
    }
    let tokens: Vec<_> = Token::lexer("\u{FEFF}aa").flatten().collect();
    assert_eq!(tokens, [Token::A(Some('a'), None), Token::A(None, Some('a'))]);
}

#[test]
fn a_class_that_holds_the_mark_does_not_get_it() {
    let grammar = both!([skip = ","] #[regex("[^,\n]+")] Field);
    grammar.check("\u{FEFF}id,name", &[(0, "id"), (0, "name")]);
    let grammar = both!([] #[regex(r"[ \u{FEFF}]")] Blank, #[token("on")] On);
    grammar.check("\u{FEFF}on\u{FEFF}", &[(1, "on"), (0, "\u{FEFF}")]);
}

#[test]
fn a_grammar_gets_the_mark_if_it_names_it_or_scans_bytes_or_says_so() {
    let expected = [(0, "\u{FEFF}"), (1, "a")];
    both!([] #[token("\u{FEFF}")] Mark, #[token("a")] A).check("\u{FEFF}a", &expected);
    both!([] #[regex(r"\A\x{FEFF}|b")] Mark, #[token("a")] A).check("\u{FEFF}a", &expected);
    both!([bytes] #[regex("[^a]+")] Rest, #[token("a")] A).check("\u{FEFF}a", &expected);
    both!([bom = false] #[regex("[^a]+")] Rest, #[token("a")] A).check("\u{FEFF}a", &expected);
    both!([bom] #[token("\u{FEFF}")] Mark, #[token("a")] A).check("\u{FEFF}a", &[(1, "a")]);
}

#[test]
fn the_logos_dialect_takes_the_mark_for_text() {
    use lexgen::logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("^a", priority = 5)]
        First,
        #[regex("(?s).")]
        Any,
    }
    assert_eq!(Vec::from_iter(Token::lexer("\u{FEFF}a")), [Ok(Token::Any), Ok(Token::Any)]);
}

#[test]
fn an_index_of_lines_gives_the_mark_no_column() {
    let index = LineIndex::new("\u{FEFF}ab\nc");
    let locations = [0, 3, 4, 6].map(|offset| index.location(offset).to_string());
    assert_eq!(locations, ["1:1", "1:1", "1:2", "2:1"]);
}
