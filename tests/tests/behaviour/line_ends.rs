//! What `.`, `^` and `$` take for a line end.

use lexgen::Lexer;

const LINE_ENDS: [&str; 3] = ["\n", "\r\n", "\r"];

#[test]
fn a_dot_stops_at_any_line_end() {
    #[derive(Lexer, Debug)]
    #[lexer(skip = r"\s")]
    #[allow(dead_code, reason = "`Debug` reads the field")]
    enum Token<'s> {
        #[regex("#(.*)")]
        #[lexer(captures)]
        Comment(&'s str),
    }
    let text = both!([skip = r"\s", skip = "//.*"] #[regex("[a-z]+")] Name);
    let bytes = both!([bytes, skip = r"\s", skip = "(?-u)//.*"] #[regex("[a-z]+")] Name);
    for end in LINE_ENDS {
        assert_eq!(shown!(Token, format!("#hi{end}")), [r#"Comment("hi")"#]);
        for grammar in [&text, &bytes] {
            grammar.check(&format!("// c{end}a{end}b"), &[(0, "a"), (0, "b")]);
            grammar.check(&format!("//{}{end}a", "long ".repeat(40)), &[(0, "a")]);
        }
    }
}

#[test]
fn anchors_hold_at_any_line_end_but_not_inside_one() {
    let grammar = both! { [skip = "[\r\n]"]
        #[regex("(?m)^a")] First,
        #[regex("(?m)a$")] Last,
        #[regex("a")] Middle,
        #[regex("(?m)^\n")] EmptyLine,
    };
    for end in LINE_ENDS {
        grammar.check(&format!("aaa{end}aa"), &[(0, "a"), (2, "a"), (1, "a"), (0, "a"), (1, "a")]);
    }
}

#[test]
fn without_the_flag_only_lf_ends_a_line() {
    let grammar = both! { [skip = r"\s"]
        #[regex("(?-R)#.*")] Comment,
        #[regex("(?m-R)^a")] First,
        #[regex("a")] Later,
    };
    grammar.check("#\r#\r\na\ra", &[(0, "#\r#\r"), (1, "a"), (2, "a")]);
}

#[test]
fn the_logos_dialect_knows_only_lf() {
    use lexgen::logos::Logos;

    #[derive(Logos)]
    enum Token {
        #[regex("#.*", allow_greedy = true)]
        Comment,
    }
    assert_eq!(Token::lexer("#\ra\r\n").spanned().next().unwrap().1, 0..4);
}
