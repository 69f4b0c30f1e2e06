//! Text up to a delimiter.

use crate::support::ERROR;

#[test]
fn text_ends_before_its_delimiter_or_with_the_input() {
    let grammar = both! { [modes(Data, Tag)]
        #[token("{{", push = Tag)] Open,
        #[token("}}", mode = Tag, pop)] Close,
        #[regex("[a-z]+", mode = Tag)] Name,
        #[regex("(?s).+", until = r"\{[{%#]")] Text,
    };
    grammar.check("a{{x}}b", &[(3, "a"), (0, "{{"), (2, "x"), (1, "}}"), (3, "b")]);
    grammar.check("{{}}{{}}", &[(0, "{{"), (1, "}}"), (0, "{{"), (1, "}}")]);
    grammar.check("é{ \r\n{", &[(3, "é{ \r\n{")]);
    grammar.check("{a{{{", &[(3, "{a"), (0, "{{"), (ERROR, "{"), (ERROR, "{{")]);
    grammar.check("a{%b", &[(3, "a"), (ERROR, "{"), (3, "%b")]);
}

#[test]
fn a_delimiter_may_overlap_itself_and_reach_past_the_token() {
    let grammar =
        both! { [] #[regex("a+", until = "aab")] Run, #[regex("[ab]", priority = -1)] One };
    grammar.check("aaaab", &[(0, "aa"), (1, "a"), (0, "a"), (1, "b")]);
    grammar.check("aaaa", &[(0, "aaaa")]);
}

#[test]
fn a_delimiter_may_be_an_assertion_and_folds_with_its_rule() {
    let grammar = both! { []
        #[regex("(?s).+", until = "(?m)^#|</script", ignore_ascii_case)] Text,
        #[regex("[#<]")] Mark,
    };
    grammar.check("a#\n#b</SCRIPT", &[(0, "a#\n"), (1, "#"), (0, "b"), (1, "<"), (0, "/SCRIPT")]);
}

#[test]
fn lookahead_is_no_part_of_the_token() {
    let grammar = both! { []
        #[regex("[-a>]+", until = "->", followed_by = "->")] Closed,
        #[token("=", until = "=x|y", followed_by = "[xy]+")] Fixed,
        #[regex(".")] Other,
    };
    grammar.check("a-a->a", &[(0, "a-a"), (2, "-"), (2, ">"), (2, "a")]);
    grammar.check("=y=x", &[(1, "="), (2, "y"), (2, "="), (2, "x")]);
}
