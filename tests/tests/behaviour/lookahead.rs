//! Trailing context, lazy repeats and assertions.

use crate::support::ERROR;

#[test]
fn the_token_is_the_longest_head_that_works() {
    let grammar = both!([] #[regex("zx*", followed_by = "xy*")] Head, #[regex("[xy]")] Rest);
    grammar.check("zxxy", &[(0, "zx"), (1, "x"), (1, "y")]);

    let grammar = both!([] #[regex("é+", followed_by = "é{2,}語?")] Head, #[regex(".")] Rest);
    grammar.check("ééé語", &[(0, "é"), (1, "é"), (1, "é"), (1, "語")]);
}

#[test]
fn the_context_counts_toward_the_length() {
    let grammar = both!([] #[token("ab")] Pair, #[token("a", followed_by = "bc")] A);
    grammar.check("abc", &[(1, "a"), (ERROR, "b"), (ERROR, "c")]);
}

#[test]
fn a_refused_candidate_gives_way_to_a_shorter_one() {
    let grammar = both!([] #[regex("[0-9]+", not_followed_by = "px|%")] Bare, #[regex(".")] Other);
    grammar.check("12%", &[(0, "1"), (1, "2"), (1, "%")]);
    grammar.check("12p", &[(0, "12"), (1, "p")]);
    grammar.check("12", &[(0, "12")]);
}

#[test]
fn a_lazy_rule_has_one_candidate_which_competes_by_length() {
    let grammar = both!([skip = "[ b]"] #[regex("(?s)<<.*?>>")] Lazy, #[regex("<<[a-z]*>>>")] Long);
    grammar.check("<<a>> b <<\n>>", &[(0, "<<a>>"), (0, "<<\n>>")]);
    grammar.check("<<a>>>", &[(1, "<<a>>>")]);
}

#[test]
fn anchors_see_the_whole_input() {
    let grammar = both! { [skip = "[\r\n]"]
        #[regex(r"\A#!")] Shebang,
        #[regex("(?m)^#")] Directive,
        #[regex(r"x\z")] Last,
        #[regex("(?Rm)x$")] EndsLine,
        #[regex("[#!x]")] Other,
    };
    grammar.check("#!#\n#!", &[(0, "#!"), (4, "#"), (1, "#"), (4, "!")]);
    grammar.check("xx\r\nx", &[(4, "x"), (3, "x"), (2, "x")]);
}

#[test]
fn word_boundaries_know_unicode() {
    let grammar = both!([skip = " "] #[regex(r"\bin\b")] Word, #[regex(r"\w")] Letter);
    grammar.check(
        "in éin in語",
        &[(0, "in"), (1, "é"), (1, "i"), (1, "n"), (1, "i"), (1, "n"), (1, "語")],
    );
}

#[test]
fn alternatives_compete_by_length_beside_a_lazy_one() {
    let grammar = both! { [skip = " "]
        #[regex(r"[0-9]+|[0-9]+\.[0-9]+|'.*?'")] Value,
        #[token(".")] Dot,
        #[regex("@(?:=|==|<.*?>|<<>>)!?")] Inner,
    };
    grammar.check("1.5 1. 'a' 'b'", &[(0, "1.5"), (0, "1"), (1, "."), (0, "'a'"), (0, "'b'")]);
    grammar.check("@==! @<<>> @<a>!>", &[(2, "@==!"), (2, "@<<>>"), (2, "@<a>!"), (ERROR, ">")]);
}

#[test]
fn the_choices_that_end_a_lazy_repeat_stay_together() {
    let grammar = both!([] #[regex("<.*?(?:a|b)")] Lazy, #[regex("[ab]")] Rest);
    grammar.check("<.ab", &[(0, "<.a"), (1, "b")]);
}

#[test]
fn lookahead_applies_to_each_alternative_of_a_lazy_pattern() {
    let grammar = both!([] #[regex("<.*?>|<|<<>>", followed_by = "[:<]")] Head, #[regex(".")] Rest);
    grammar.check("<<>>:", &[(0, "<<>>"), (1, ":")]);
    grammar.check("<<>:", &[(0, "<<>"), (1, ":")]);
    grammar.check("<<>", &[(0, "<"), (1, "<"), (1, ">")]);
    grammar.check("<a>>:", &[(1, "<"), (1, "a"), (1, ">"), (1, ">"), (1, ":")]);

    let grammar = both!([] #[regex("a|a.*?c|ab", followed_by = "b*;")] Head, #[regex(".")] Rest);
    grammar.check("abb;", &[(0, "ab"), (1, "b"), (1, ";")]);
    grammar.check("abcb;", &[(0, "abc"), (1, "b"), (1, ";")]);

    let grammar = both!([] #[regex("a|a.*?c|ab", not_followed_by = "!")] Head, #[regex(".")] Rest);
    grammar.check("abc!", &[(0, "ab"), (1, "c"), (1, "!")]);
    grammar.check("abcc", &[(0, "abc"), (1, "c")]);
}
