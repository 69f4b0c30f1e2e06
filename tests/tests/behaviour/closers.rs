//! Tokens that go on through a closer: `through`, `nested` and `bump_through`.

use lexgen::stream::Feed;
use lexgen::{ErrorKind, Lexer, Scanner};

use crate::support::{ERROR, random_text};

#[test]
fn a_token_ends_at_the_first_closer_after_its_opener() {
    let grammar = both! { [skip = " "]
        #[token("/*", through = "*/")] Comment,
        #[regex("[a-z*/]")] Other,
    };
    grammar.check("/* a */ */", &[(0, "/* a */"), (1, "*"), (1, "/")]);
    grammar.check("/*/ é*/a", &[(0, "/*/ é*/"), (1, "a")]);
    grammar.check("/**//***/", &[(0, "/**/"), (0, "/***/")]);
    grammar.check("a /* b *", &[(1, "a"), (ERROR, "/* b *")]);
    assert_eq!(grammar.items("/*")[0].result, Err(ErrorKind::UnexpectedEnd));
}

#[test]
fn a_closer_can_repeat_the_ninth_group() {
    let both = both!([] #[regex("(1)(2)(3)(4)(5)(6)(7)(8)(9)", through = "$9")] Ninth);
    both.check("123456789 19", &[(0, "123456789 19")]);
}

#[test]
#[should_panic]
fn bump_through_cannot_end_inside_a_character() {
    #[derive(Lexer)]
    enum Empty {}
    Empty::lexer("é").bump_through(b"\xC3");
}

#[test]
fn nested_counts_openers() {
    let grammar = both! { [] #[token("/*", through = "*/", nested)] Comment, #[regex(".")] Other };
    grammar.check("/* /* */ */a", &[(0, "/* /* */ */"), (1, "a")]);
    grammar.check("/*/*/ */*/a", &[(0, "/*/*/ */*/"), (1, "a")]);
    grammar.check("/* /* */", &[(ERROR, "/* /* */")]);
}

#[test]
fn a_closer_repeats_groups() {
    let grammar = both! { [skip = " "]
        #[regex(r#"r(#*)""#, through = "\"$1")] Raw,
        #[regex(r"<([a-z]+):([a-z]+)?>", through = "$2$$1$0")] Tagged,
        #[regex(r"%([a-z]*)%", through = "$1")] Bare,
        #[regex("[a-z#]")] Other,
    };
    grammar.check("r##\"a\"# \"###", &[(0, "r##\"a\"# \"##"), (3, "#")]);
    grammar.check(r#"r""r"#, &[(0, r#"r"""#), (3, "r")]);
    grammar.check("<ab:c>c$a$0 c$ab$0x", &[(1, "<ab:c>c$a$0 c$ab$0"), (3, "x")]);
    grammar.check("<ab:>$ab$0x", &[(1, "<ab:>$ab$0"), (3, "x")]);
    grammar.check("%%a %aab%aaab", &[(2, "%%"), (3, "a"), (2, "%aab%aaab")]);
}

#[test]
fn an_opener_beats_longer_rules_and_competes_with_openers() {
    let grammar = both! { [skip = "\n"]
        #[regex(r"--\[(=*)\[", through = "]$1]")] Long,
        #[regex("--.*", priority = 9)] Line,
        #[token("'", through = "'")] Short,
        #[token("'''", through = "'''")] Triple,
    };
    grammar.check("--[[a\nb]]--[a\n--[=", &[(0, "--[[a\nb]]"), (1, "--[a"), (1, "--[=")]);
    grammar.check("'''a'b''''a'''", &[(3, "'''a'b'''"), (2, "'a'"), (2, "''")]);
}

#[test]
fn a_skip_goes_through_and_reports_a_missing_closer() {
    let grammar = both! { [skip("/\\*", through = "*/", nested)] #[regex("[a-z]")] Letter };
    grammar.check("a/* /**/ */b/*c", &[(0, "a"), (0, "b"), (ERROR, "/*c")]);
}

#[test]
fn a_missing_closer_gives_the_fallback_and_changes_no_mode() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(A, B))]
    enum Token {
        #[token("<", through = ">", switch = B, mode = *)]
        Tag,
        #[lexer(fallback)]
        Other,
    }
    let mut scanner = Token::lexer("<a");
    assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Token::Other)), 0..2));
    assert_eq!(scanner.mode(), TokenMode::A);
}

#[test]
fn fields_and_callbacks_get_the_whole_token_and_captures_the_opener() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[token("<", through = ">")]
        Slice(&'s str),
        #[token("(", |lex| lex.slice().len(), through = ")")]
        Length(usize),
        #[regex("(`+)([a-z]*)\n", through = "\n$1")]
        #[lexer(captures)]
        Fenced(&'s str, &'s str),
    }
    let tokens: Result<Vec<_>, _> = Token::lexer("<a>(bc)``rs\n`\n``").collect();
    assert_eq!(tokens.unwrap(), [Token::Slice("<a>"), Token::Length(4), Token::Fenced("``", "rs")]);
}

#[test]
fn a_closer_may_be_any_bytes() {
    let grammar = both! { [bytes] #[token(b"\x02", through = b"\xFF\x00")] Frame };
    let spans = grammar.items(b"\x02\xFF\xFF\x00\x02\xFF\x00").into_iter().map(|item| item.span);
    assert_eq!(spans.collect::<Vec<_>>(), [0..4, 4..7]);
}

#[derive(Lexer, Debug, PartialEq)]
enum Shell {
    #[regex("<<[ab]+;", heredoc)]
    Heredoc(bool),
    #[token("{", through = "}}")]
    Block,
    #[regex("[ab]")]
    Letter,
}

fn heredoc(lex: &mut Scanner<Shell>) -> Option<bool> {
    let opener = lex.slice();
    lex.bump_through(&opener[2..opener.len() - 1])
}

#[test]
fn bump_through_finds_what_find_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..3_000 {
        let closer = format!("a{}", random_text(&mut rng, &["a", "b", "ab", "aab"], 6));
        let body = random_text(&mut rng, &["a", "b", "ab", "aab", "aaaaaaaa"], 60);
        let input = format!("<<{closer};{body}");
        let found = body.find(&closer).map(|at| at + closer.len());
        let mut scanner = Shell::lexer(&input);
        assert_eq!(scanner.next(), Some(Ok(Shell::Heredoc(found.is_some()))), "{input}");
        assert_eq!(scanner.span(), 0..closer.len() + 3 + found.unwrap_or(0), "{input}");
    }
}

#[test]
fn a_stream_delivers_a_token_as_soon_as_its_closer_has_come() {
    for token in ["{ a } b }}", "<<ab;aaaab"] {
        let (mut feed, mut delivered) = (Feed::<Shell>::new(), Vec::new());
        for (count, byte) in (1..).zip(token.bytes()) {
            feed.push(&[byte]);
            while let Some(mut batch) = feed.next_batch().unwrap() {
                while let Some(item) = batch.next() {
                    delivered.push((item.is_ok(), batch.span(), count));
                }
            }
        }
        assert_eq!(delivered, [(true, 0..token.len(), token.len())], "{token}");
    }
}

#[test]
fn own_line_takes_any_line_end_and_leaves_it() {
    let grammar = both! { []
        #[regex("<<([A-Z]*)", through = "$1", own_line)] Plain,
        #[regex("<<-([A-Z]+)", through = "$1", own_line(indented))] Indented,
        #[regex(r"\r\n?|\n")] Newline,
    };
    for end in ["\n", "\r\n", "\r"] {
        let heredoc = format!("<<A A{end} A{end}AB{end}A");
        grammar
            .check(&format!("{heredoc}{end}{heredoc}"), &[(0, &heredoc), (2, end), (0, &heredoc)]);
        let (empty, unnamed) = (format!("<<-A{end} \tA"), format!("<<{end}x{end}"));
        grammar.check(
            &format!("{empty}{end}{unnamed}{end}"),
            &[(1, &empty), (2, end), (0, &unnamed), (2, end)],
        );
    }
    for open in ["<<A", "<<A\n", "<<A\nA ", "<<-A\nxA"] {
        grammar.check(open, &[(ERROR, open)]);
    }
}

#[test]
fn an_inner_opener_need_not_be_the_rules_own() {
    let grammar = both! { []
        #[regex(r"/\*[*!]", through = "*/", nested = "/*")] Doc,
        #[token("%{", through = "%}", nested, own_line)] Block,
        #[regex("(?s).")] Other,
    };
    grammar.check("/** /* */ */a", &[(0, "/** /* */ */"), (2, "a")]);
    grammar.check("%{\n%{ %}\n%}\n%}\n", &[(1, "%{\n%{ %}\n%}\n%}"), (2, "\n")]);
}

#[test]
fn a_closers_message_is_an_error_even_beside_a_fallback() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("/*", through = "*/", unclosed = "this comment is never closed")]
        Comment,
        #[lexer(fallback)]
        Unknown,
    }
    let error = Token::lexer("/* a").next().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnexpectedEnd);
    assert_eq!(error.to_string(), "this comment is never closed at bytes 0..4");
}

#[test]
fn a_function_that_is_named_like_an_option_is_called_by_callback() {
    fn own_line(_: &mut Scanner<'_, Token>) -> u8 {
        7
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("<", callback = own_line, through = ">")]
        Tag(u8),
        #[token("[", own_line, through = "]")]
        Block,
    }
    assert_eq!(Vec::from_iter(Token::lexer("[]\n]")), [Ok(Token::Block)]);
    assert_eq!(Token::lexer("<a>").next(), Some(Ok(Token::Tag(7))));
}

#[test]
#[cfg(debug_assertions)] // Only debug builds count steps.
fn a_stream_waits_for_a_line_in_linear_time() {
    let grammar = both! { [] #[regex("<<([A-Z]+)", through = "$1", own_line(indented))] Heredoc };
    for body in ["A".repeat(8_000), " ".repeat(8_000) + "B", "AA\n".repeat(3_000)] {
        let input = format!("<<A\n{body}\nA");
        lexgen::__private::take_steps();
        assert_eq!(
            (grammar.0[0].chunked)(&input.as_bytes().chunks(1).collect::<Vec<_>>()).len(),
            1
        );
        assert!(lexgen::__private::take_steps() < 10 * input.len());
    }
}
