//! Trailing context, lazy repeats and assertions.

use crate::support::ERROR;

#[test]
fn the_token_is_the_longest_head_that_works() {
    let grammar = both!([] #[regex("zx*", followed_by = "xy*")] Head, #[regex("[xy]")] Rest);
    grammar.check("zxxy", &[(0, "zx"), (1, "x"), (1, "y")]);

    let grammar = both!([] #[regex("é*", followed_by = "é{2,}語?")] Head, #[regex(".")] Rest);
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
fn a_lazy_repeat_that_ends_a_head_grows_until_the_context_follows() {
    let grammar = both! { [define(text = "(?s)[^{].*?")]
        #[regex(r"\{\{[a-z]+\}\}")] Hole,
        #[regex("((?&text))", followed_by = r"\{\{|\z")] Text,
    };
    grammar.check("a { b {{x}} c", &[(1, "a { b "), (0, "{{x}}"), (1, " c")]);

    let grammar =
        both!([] #[regex("[a-z ]+?", followed_by = " {0,2}:")] Key, #[regex("[ :]")] Rest);
    grammar.check("a b   :", &[(0, "a b "), (0, " "), (0, " "), (1, ":")]);

    let grammar =
        both!([skip = ";"] #[regex("[a-z][^;]*?", followed_by = " *;")] Line, #[token(" ")] Blank);
    grammar.check("a b  ;c;", &[(0, "a b"), (1, " "), (1, " "), (0, "c")]);
}

#[test]
fn a_lazy_repeat_that_ends_a_head_grows_until_the_guard_allows_it() {
    let grammar = both!([] #[regex("[a-c]+?", not_followed_by = "b|ccc")] Head);
    grammar.check("abbaccca", &[(0, "abb"), (0, "ac"), (0, "c"), (0, "c"), (0, "a")]);

    let grammar = both! { []
        #[regex("[a-z].*?", followed_by = "=+", not_followed_by = "[=>]")] Key,
        #[regex("=")] Equals,
    };
    grammar.check("a=>b==", &[(0, "a=>b"), (1, "="), (1, "=")]);
}

#[test]
fn only_the_lazy_repeat_at_the_end_grows() {
    let grammar =
        both!([] #[regex("<.*?>|x[a-z]+ *?", followed_by = "[:b]")] Head, #[regex(".")] Rest);
    grammar.check("<><>:", &[(1, "<"), (1, ">"), (0, "<>"), (1, ":")]);
    grammar.check("xab", &[(1, "x"), (1, "a"), (1, "b")]);
    grammar.check("xab  :", &[(0, "xab  "), (1, ":")]);
}

#[test]
fn a_head_stops_growing_at_the_first_of_two_tails_that_end_alike() {
    let grammar = both!([] #[regex("a.*?", followed_by = "bb+c|bc")] Head, #[regex("[bc]")] Rest);
    grammar.check("axbbc", &[(0, "ax"), (1, "b"), (1, "b"), (1, "c")]);
}
