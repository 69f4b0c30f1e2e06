//! The classic examples.

use lexgen_core::Nfa;

#[test]
fn minimal_automata_have_the_known_sizes() {
    for (pattern, states) in [
        ("(a|b)*abb", 4),
        ("a*", 1),
        ("a?b*", 2),
        ("ab+|ab*|b*", 2),
        ("(a|c)*b", 2),
        ("ab|a", 3),
        ("[^b]*b[^b]*", 2),
        ("[a-z][a-z0-9]*", 2),
        ("[A-Z](_?[A-Z0-9])*", 3),
        ("[+-]?[0-9]+", 3),
        (r"[+-]?[0-9]+(\.[0-9]+)?(E[+-]?[0-9]+)?", 8),
        (r"\{[^}]*\}", 3),
        (r"/\*([^*]|\*+[^*/])*\*+/", 5),
        (r"/\*(?s:.)*?\*/", 5),
        ("(a|b)*a(a|b){9}", 1024),
        (r"\p{XID_Start}\p{XID_Continue}*", 2),
        (r"\pL{1,10}", 11),
    ] {
        let minimal = Nfa::new([pattern]).unwrap().determinize().unwrap().minimize();
        assert_eq!(minimal.state_count(), states, "{pattern}");
    }
}

#[test]
fn a_number_gives_back_an_unfinished_exponent() {
    let grammar = both! { []
        #[regex("[ \n]")] Blank,
        #[regex("[a-zA-Z][a-zA-Z0-9]*")] Name,
        #[regex("[0-9]+(E[0-9]+)?")] Number,
        #[regex(".")] Other,
    };
    grammar.check("123Easy 1E2\n", &[(2, "123"), (1, "Easy"), (0, " "), (2, "1E2"), (0, "\n")]);
}

#[test]
fn operators_are_as_long_as_they_can_be() {
    let grammar = both! { []
        #[token("=")] Assign,
        #[token("==")] Equals,
        #[token("+")] Plus,
        #[token("*")] Star,
        #[regex("[a-z]+")] Name,
    };
    grammar.check("a===b+c", &[(4, "a"), (1, "=="), (0, "="), (4, "b"), (2, "+"), (4, "c")]);

    let grammar = both! { []
        #[token("<")] Less,
        #[token("<=")] AtMost,
        #[token("<>")] Unequal,
        #[token(":=")] Assign,
        #[token("=")] Equal,
    };
    grammar.check("<<=<>:==", &[(0, "<"), (1, "<="), (2, "<>"), (3, ":="), (4, "=")]);
}

#[test]
fn a_comment_separates_keywords() {
    let grammar = both! { [skip = r"/\*(?s:.)*?\*/"]
        #[regex("[a-z]+")] Name,
        #[token("do")] Do,
        #[token("if")] If,
    };
    grammar.check("do/**/if", &[(1, "do"), (2, "if")]);
    grammar.check("doif", &[(0, "doif")]);
}

#[test]
fn fortran_do_is_a_keyword_only_before_a_comma() {
    let grammar = both! { []
        #[token("DO", followed_by = "[0-9]+[A-Z][A-Z0-9]*=[A-Z0-9]+,")] Do,
        #[regex("[A-Z][A-Z0-9]*")] Name,
        #[regex("[0-9]+")] Integer,
        #[regex(r"[0-9]+\.[0-9]+")] Real,
        #[token("=")] Assign,
        #[token(",")] Comma,
    };
    let loop_head = [(0, "DO"), (2, "99"), (1, "I"), (4, "="), (2, "1"), (5, ","), (2, "10")];
    grammar.check("DO99I=1,10", &loop_head);
    grammar.check("DO99I=1.10", &[(1, "DO99I"), (4, "="), (3, "1.10")]);
}

#[test]
fn a_range_is_no_real_number() {
    let grammar = both! { [skip = " "]
        #[regex("[0-9]+")] Integer,
        #[regex(r"[0-9]+\.[0-9]*", not_followed_by = r"\.")] Real,
        #[token("..")] Range,
    };
    grammar.check("1..2 3.", &[(0, "1"), (2, ".."), (0, "2"), (1, "3.")]);
}

#[test]
fn trailing_contexts_do_not_disturb_one_another() {
    let grammar = both! { []
        #[token("ghh", followed_by = "i")] Long,
        #[token("g", followed_by = "h")] Short,
        #[regex("[a-z]")] Letter,
    };
    grammar.check("ghhz", &[(1, "g"), (2, "h"), (2, "h"), (2, "z")]);

    let grammar = both!([] #[regex("[mn]+", followed_by = "n")] Head, #[token("n")] N);
    grammar.check("mmn", &[(0, "mm"), (1, "n")]);
}
