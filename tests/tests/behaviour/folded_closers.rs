//! Closers of rules that ignore case.

use lexgen::Lexer;

use crate::support::ERROR;

#[test]
fn a_closer_ignores_case_as_its_opener_does() {
    let grammar = both! { [ignore_case, skip = " ", skip("<script>", through = "</script>")]
        #[regex("[a-z]+")] Name,
        #[token("«", through = "été")] Wide,
    };
    grammar.check("<SCRIPT>x</SCRIPT> b <script>y</script>", &[(0, "b")]);
    grammar.check("<script></ſcript></scrip</sCRIPt>b", &[(0, "b")]);
    grammar.check("«ÉtÉ«éTe", &[(1, "«ÉtÉ"), (ERROR, "«éTe")]);
}

#[test]
fn a_closer_folds_only_what_its_rule_does() {
    let grammar = both! { []
        #[token("1", through = "aé", ignore_ascii_case)] Ascii,
        #[token("2", through = "a")] Exact,
    };
    grammar.check("1AÉAé2Aa", &[(0, "1AÉAé"), (1, "2Aa")]);
}

#[test]
fn a_group_in_a_closer_is_exact() {
    let grammar = both!([ignore_case] #[regex("<([a-z]+)>", through = "end $1;")] Block);
    grammar.check("<aB>END ab;End aB;", &[(0, "<aB>END ab;End aB;")]);
}

#[test]
fn a_closer_that_ignores_case_can_nest_and_have_a_line_of_its_own() {
    let grammar = both! { [ignore_case, skip = r"\s"]
        #[token("begin", through = "end", nested)] Nested,
        #[token("=pod", through = "=cut", own_line)] Line,
        #[token("#if", through = "#endif", nested, own_line(indented))] Both,
    };
    grammar.check("Begin BEGIN End eND", &[(0, "Begin BEGIN End eND")]);
    for end in ["\n", "\r\n", "\r"] {
        let line = ["=POD =cut", " =cut", "=cuts", "=Cut"].join(end);
        let both = ["#if", "#IF", "\t#ENDIF", "x #endif", " #EndIf"].join(end);
        grammar.check(&format!("{line}{end}{both}"), &[(1, &line), (2, &both)]);
    }
}

#[test]
fn a_group_with_a_line_end_is_never_a_line_of_its_own() {
    let grammar = both!([ignore_case] #[regex("<(\n?)>", through = "$1e", own_line)] Line);
    grammar.check("<>\nE", &[(0, "<>\nE")]);
    grammar.check("<\n>\n\nE", &[(ERROR, "<\n>\n\nE")]);
}

#[test]
fn a_closer_that_ignores_case_has_at_most_1024_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(ignore_case)]
    enum Token {
        #[regex("<(=*)>", through = "$1e")]
        Long,
    }
    let longest = "=".repeat(1_023);
    assert_eq!(shown!(Token, format!("<{longest}>{longest}E")), ["Long"]);
    let expected = ["0..1026 this delimiter is longer than 1,024 bytes"];
    assert_eq!(shown!(Token, format!("<{longest}=>")), expected);
}

#[test]
#[cfg(debug_assertions)] // Only debug builds count steps.
fn the_search_is_linear_in_a_stream_too() {
    let grammar = both!([ignore_case] #[token("<", through = "aaab", nested = "aac")] Long);
    crate::support::check_growth("A", |text| {
        let text = format!("<{text}");
        (grammar.0[0].chunked)(&Vec::from_iter(text.as_bytes().chunks(1)));
    });
}
