//! Small grammars on which a scanner easily goes wrong.

use crate::support::ERROR;

#[test]
fn falls_back_to_the_last_accept() {
    let grammar = both!([] #[regex("k+z")] A, #[token("k")] B);
    grammar.check("kkk", &[(1, "k"), (1, "k"), (1, "k")]);
    grammar.check("kkzk", &[(0, "kkz"), (1, "k")]);

    let grammar = both!([] #[token("mn")] A, #[token("o")] B, #[regex("m[no]+t")] C);
    grammar.check("mno", &[(0, "mn"), (1, "o")]);
    grammar.check("mnot", &[(2, "mnot")]);

    let grammar = both!([skip = " +"] #[token("go")] A, #[regex("go +to")] B);
    grammar.check("go go", &[(0, "go"), (0, "go")]);
    grammar.check("go  to", &[(1, "go  to")]);

    let grammar = both! { []
        #[regex("[g-k][g-k5-7]*!")] A,
        #[regex("[g-k]+")] B,
        #[regex("[5-7]+")] C,
    };
    grammar.check("g5", &[(1, "g"), (2, "5")]);
    grammar.check("gh56!g", &[(0, "gh56!"), (1, "g")]);

    let grammar = both!([] #[regex("w|w*y")] A);
    grammar.check("ww", &[(0, "w"), (0, "w")]);
    grammar.check("wwyw", &[(0, "wwy"), (0, "w")]);

    let grammar = both!([] #[regex("px|pt")] A, #[regex("[0-9]*,?[0-9]+(p[+-]?[0-9]+)?")] B);
    grammar.check("12pt", &[(1, "12"), (0, "pt")]);
    grammar.check("12p-3px", &[(1, "12p-3"), (0, "px")]);
}

#[test]
fn a_put_back_yields_the_token_that_was_accepted() {
    let grammar = both! { [skip = " +"]
        #[token("end")] A,
        #[token("end do")] B,
        #[regex("[a-z]+")] C,
    };
    grammar.check("end x", &[(0, "end"), (2, "x")]);
    grammar.check("end d", &[(0, "end"), (2, "d")]);
    grammar.check("end do", &[(1, "end do")]);
}

#[test]
fn a_span_leaves_out_the_failed_longer_attempt() {
    let grammar = both!([] #[token("s")] A, #[token("stu")] B, #[regex("st[uv]")] C);
    grammar.check("st", &[(0, "s"), (ERROR, "t")]);
    grammar.check("stvstu", &[(2, "stv"), (1, "stu")]);

    let grammar = both! { []
        #[token("$kit-9")] A,
        #[token("$kup")] B,
        #[token("$")] C,
        #[regex(r"\$[a-z-]+\$")] D,
        #[regex("[a-z-]+")] E,
    };
    grammar.check("$kit-", &[(2, "$"), (4, "kit-")]);
    grammar.check("$kit-$", &[(3, "$kit-$")]);

    let grammar = both! { []
        #[regex(r"[0-7]('?[0-7])*,[0-7]('?[0-7])*(\^[+-]?[0-7]('?[0-7])*)?")] A,
    };
    grammar.check("4,5^", &[(0, "4,5"), (ERROR, "^")]);
    grammar.check("4,5'", &[(0, "4,5"), (ERROR, "'")]);
    grammar.check("4,5^-1", &[(0, "4,5^-1")]);
}

#[test]
fn a_loop_gives_characters_back() {
    let grammar = both!([] #[regex("[m-p][m-p]*[m-p]")] A);
    grammar.check("mop", &[(0, "mop")]);
    grammar.check("m", &[(ERROR, "m")]);

    let grammar = both!([] #[regex("v(v*v)?")] A);
    grammar.check("v", &[(0, "v")]);
    grammar.check("vv", &[(0, "vv")]);
    grammar.check("vvvv", &[(0, "vvvv")]);

    let grammar = both!([] #[regex("[gh]*g")] A, #[regex("[gh]+")] B);
    grammar.check("ghg", &[(0, "ghg")]);
    grammar.check("ghgh", &[(1, "ghgh")]);

    let grammar = both!([] #[regex("<<.*>>")] A);
    grammar.check("<<uv>>", &[(0, "<<uv>>")]);
    grammar.check("<<u>>v>>", &[(0, "<<u>>v>>")]);
}

#[test]
fn takes_no_text_outside_the_pattern() {
    let grammar = both!([] #[regex(":(t*u)*")] A);
    grammar.check(":t", &[(0, ":"), (ERROR, "t")]);
    grammar.check(":ttuut", &[(0, ":ttuu"), (ERROR, "t")]);
}

#[test]
fn an_optional_tail_may_be_missing_at_the_end() {
    let grammar = both!([] #[regex("[0-7][0-7]z?")] A);
    grammar.check("57", &[(0, "57")]);
    grammar.check("57z57", &[(0, "57z"), (0, "57")]);
}

#[test]
fn the_first_rule_wins_a_tie() {
    let grammar = both! { []
        #[regex("ft|yd|M")] A,
        #[regex("[A-Za-z][A-Za-z0-9]*")] B,
        #[regex("[0-9]+")] C,
    };
    grammar.check("3M", &[(2, "3"), (0, "M")]);
    grammar.check("3ft", &[(2, "3"), (0, "ft")]);
    grammar.check("3Ms", &[(2, "3"), (1, "Ms")]);
}

#[test]
fn takes_whole_characters() {
    let grammar = both!([] #[regex(r"[\x{0}-\x{10FFFF}]")] A);
    grammar.check("ßж語🌲", &[(0, "ß"), (0, "ж"), (0, "語"), (0, "🌲")]);

    let grammar = both!([] #[token("🌲")] A, #[token("🌵")] B);
    grammar.check("q", &[(ERROR, "q")]);
    grammar.check("🌵🌳🌲", &[(1, "🌵"), (ERROR, "🌳"), (0, "🌲")]);
}

#[test]
fn a_loop_body_may_be_empty() {
    let grammar = both!([] #[regex("<(m*n?)*>")] A);
    grammar.check("<", &[(ERROR, "<")]);
    grammar.check("<mnnm>", &[(0, "<mnnm>")]);
}

#[test]
fn ranges_may_overlap_in_one_state() {
    let grammar = both!([] #[regex("[r-s]8")] A, #[regex("[r-t]9")] B);
    grammar.check("r9", &[(1, "r9")]);
    grammar.check("r8t9", &[(0, "r8"), (1, "t9")]);
}

#[test]
fn a_counted_repeat_keeps_its_case_folding() {
    let grammar = both!([skip = " "] #[regex("(?i)w{1,2}")] A);
    grammar.check("ww WW wWw", &[(0, "ww"), (0, "WW"), (0, "wW"), (0, "w")]);
}

#[test]
fn an_unrelated_rule_changes_nothing() {
    let grammar = both!([] #[regex(r"\[(g|%h|i)*\]")] A, #[regex("(e|%h)+")] B, #[regex(".")] C);
    grammar.check("ee%hee", &[(1, "ee%hee")]);
    grammar.check("[g%hi]e", &[(0, "[g%hi]"), (1, "e")]);
}

#[test]
fn a_negated_class_in_a_loop_stays_small() {
    let grammar = both!([] #[regex("(&&|[^&])+")] A);
    grammar.check("a&&b", &[(0, "a&&b")]);
    grammar.check("a&&&b", &[(0, "a&&"), (ERROR, "&"), (0, "b")]);
}

#[test]
fn a_tie_goes_by_priority_then_to_a_token_then_by_order_with_skips_last() {
    let grammar = both! { [skip = "[a-e]"]
        #[regex("[a-c]")] First,
        #[regex("[a-d]")] Second,
        #[token("b")] Literal,
        #[regex("c", priority = 1)] Preferred,
        #[regex("[a-f]", priority = -1)] Last,
    };
    grammar.check("abcdef", &[(0, "a"), (2, "b"), (3, "c"), (1, "d"), (4, "f")]);
}

#[test]
fn a_pattern_stands_for_its_whole_language() {
    both!([] #[regex("a|ab")] A).check("aba", &[(0, "ab"), (0, "a")]);
}

#[test]
fn an_error_spans_what_could_have_begun_a_token() {
    let grammar = both!([] #[regex(r#""[^"\n]*""#)] Text, #[token("\0")] Nul);
    grammar.check("\"é\0\n語\0", &[(ERROR, "\"é\0"), (ERROR, "\n"), (ERROR, "語"), (1, "\0")]);
    let kinds = |input| grammar.items(input).remove(0).result;
    assert_eq!(kinds("\"open"), Err(lexgen::ErrorKind::UnexpectedEnd));
    assert_eq!(kinds("x"), Err(lexgen::ErrorKind::Unexpected));
}

#[test]
fn a_definition_is_a_group() {
    let grammar = both! { [define(sign = "a|b", pair = "(?&sign){2}")]
        #[regex("x(?&sign)y")] Signed,
        #[regex("(?i)(?&pair)")] Pair,
    };
    grammar.check("xbyaB", &[(0, "xby"), (1, "aB")]);
}

#[test]
fn byte_input_takes_any_byte_and_unicode_classes() {
    let grammar = both! { [bytes]
        #[token(b"\xFF\0")] Marker,
        #[regex(r"\p{Greek}+")] Greek,
        #[regex(b"<[^>]*>")] Raw,
    };
    let items = grammar.items([b"\xFF\0", "αβ".as_bytes(), b"<\x80>\xCE!"].concat());
    let ends: Vec<_> = items.iter().map(|item| (item.result.ok(), item.span.end)).collect();
    assert_eq!(ends, [(Some(0), 2), (Some(1), 6), (Some(2), 9), (None, 10), (None, 11)]);
}
