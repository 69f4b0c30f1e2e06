//! Linear time, by counting the symbols that a scanner reads. Only debug builds count them.
#![cfg(debug_assertions)]

use lexgen::__private::take_steps;
use lexgen::{Lexer, Scanner};
use lexgen_tests::subject::Item;

use crate::support::{Both, check_growth};

#[track_caller]
fn check(grammar: &Both, unit: &str, end: &str) {
    for subject in &grammar.0 {
        check_growth(unit, |input| _ = (subject.whole)((input.to_owned() + end).as_bytes()));
        check_growth(unit, |input| {
            (subject.chunked)(&(input.to_owned() + end).as_bytes().chunks(1).collect::<Vec<_>>());
        });
    }
}

#[test]
fn comments_that_never_close() {
    let grammar = both! { [skip = " ", skip = r"/\*(?s:.)*?\*/"]
        #[token("/")] Slash,
        #[token("*")] Star,
        #[regex("[a-z]+")] Word,
        #[token("if", ignore_case)] If,
    };
    check(&grammar, "/* ", "");
    check(&grammar, "/* if é ſ ", "");
}

#[test]
fn cycles_of_different_lengths() {
    let grammar = both!([] #[token("k")] K, #[regex("(kkk)+z")] Threes, #[regex("(kk)+y")] Twos);
    check(&grammar, "k", "");
    check(&both!([] #[token("k")] K, #[regex("(k{7})+z|(k{5})+y")] Long), "kkk", "!");
}

#[test]
fn a_long_trailing_context_that_every_token_shares() {
    check(&both!([] #[token("a", followed_by = "a*b?")] A), "a", "");
    check(&both!([] #[regex("aa?", followed_by = "a*b?")] A), "a", "b");
    check(&both!([] #[regex("é|é+b", followed_by = "(éé)*c")] A), "éé", "c");
    let two = both!([] #[regex("ab?", followed_by = "[ab]*c")] A, #[regex("b|bb", followed_by = "[a-c]*d")] B);
    check(&two, "aabbb", "cd");
}

#[test]
fn attempts_that_end_in_errors() {
    check(&both!([] #[token("a", followed_by = "a*b")] A), "a", "");
    check(&both!([] #[regex("a+b")] A), "a", "!");
    check(&both!([] #[regex(r"a+\b")] A), "a", "b");
    check(&both!([] #[regex("a+", not_followed_by = "[ab]")] A), "a", "b");
}

#[test]
fn modes_that_take_turns() {
    let grammar = both! { [modes(Even, Odd)]
        #[token("k", switch = Odd)] First,
        #[token("k", mode = Odd, switch = Even)] Second,
        #[regex("k+z", mode = Even | Odd)] Long,
    };
    check(&grammar, "k", "");
}

#[test]
fn a_parser_that_peeks_and_backtracks() {
    #[derive(Lexer)]
    enum Token {
        #[token("k")]
        K,
        #[regex("k+z")]
        Long,
    }
    check_growth("k", |input| {
        let mut scanner = Token::lexer(input);
        while scanner.peek().is_some() {
            let checkpoint = scanner.checkpoint();
            scanner.nth(2);
            scanner.rewind(checkpoint);
            scanner.next();
        }
    });
}

/// Scans with `moves` before each token.
fn check_moves<T>(unit: &str, end: &str, moves: impl Fn(&mut Scanner<'_, T>))
where
    T: for<'s> Lexer<'s, Source = str, Extras = ()>,
{
    check_growth(unit, |input| {
        let input = input.to_owned() + end;
        let mut scanner = T::lexer(&input);
        while {
            moves(&mut scanner);
            scanner.next().is_some()
        } {}
    });
}

#[test]
fn a_parser_that_backtracks_inside_a_long_trailing_context() {
    #[derive(Lexer)]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("[a-z]+,", followed_by = "[a-z, ]*=")]
        Target,
    }
    for ahead in [0, 3] {
        check_moves::<Token>("ab, ", &("ab,".repeat(10) + "="), |scanner| {
            let checkpoint = scanner.checkpoint();
            scanner.nth(ahead);
            scanner.rewind(checkpoint);
        });
    }
    check_moves::<Token>("abc,", "=", |scanner| {
        if scanner.slice().len() == 4 {
            scanner.put_back(2);
        }
    });
}

#[test]
fn a_parser_that_looks_ahead_in_another_mode() {
    #[derive(Lexer)]
    #[lexer(modes(Code, Markup), skip(" ", mode = Code | Markup))]
    enum Token {
        #[token("<", mode = Code | Markup)]
        Less,
        #[regex("<[^>]*>", mode = Markup)]
        Tag,
    }
    check_moves::<Token>(" <", "", |scanner| {
        scanner.switch_mode(TokenMode::Markup);
        scanner.peek();
        scanner.switch_mode(TokenMode::Code);
    });
    check_moves::<Token>(" <", "", |scanner| {
        let checkpoint = scanner.checkpoint();
        scanner.next();
        scanner.switch_mode(TokenMode::Markup);
        scanner.next();
        scanner.rewind(checkpoint);
    });
}

#[test]
fn locations_on_clones_and_in_peeked_callbacks() {
    #[derive(Lexer)]
    enum Token {
        #[token("k")]
        Plain,
        #[token("l", |lex| lex.location().line > 0)]
        Located,
    }
    let unit = "k".repeat(8);
    check_moves::<Token>(&unit, "", |scanner| _ = scanner.clone().location());
    check_moves::<Token>("l", "", |scanner| _ = scanner.peek());
}

#[test]
fn a_token_costs_a_few_steps_for_each_attempt_under_way() {
    #[derive(Lexer)]
    enum Cycle {
        #[regex("k|(k{400})+z")]
        Any,
    }
    #[derive(Lexer)]
    enum Chain {
        #[regex("k|k{400,}z")]
        Any,
    }
    #[derive(Lexer)]
    enum Threads {
        #[regex("kk?", followed_by = "(k{400})+k{0,399}z")]
        Any,
    }
    let input = "k".repeat(2_400);
    let counts: [fn(&str) -> usize; 4] = [
        |input| Cycle::lexer(input).count(),
        |input| Chain::lexer(input).count(),
        |input| Threads::lexer(&(input.to_owned() + "z")).count(),
        |input| {
            let mut scanner = Cycle::lexer(input);
            std::iter::from_fn(|| scanner.peek().and(scanner.next())).count()
        },
    ];
    for count in counts {
        take_steps();
        assert!(count(&input) >= 1_000);
        let per_byte = take_steps() / input.len();
        assert!(per_byte < 8 * 400, "{per_byte} steps for each byte");
    }
}

#[test]
fn closers_that_come_late_or_never() {
    let grammar = both! { [skip("<!--", through = "-->")]
        #[token("/*", through = "*/", nested)] Comment,
        #[token("'", |lex| lex.bump_through("aab"))] Quoted,
        #[regex(".")] Other,
    };
    for (unit, end) in
        [("<!--", "-->"), ("/*", "*/"), ("/* /* */", "*/"), ("/**/", "/*"), ("'aa", "b")]
    {
        check(&grammar, unit, end);
    }
    check(&grammar, "<!--", "");
    check(&grammar, "/*/", "");
}

/// The closer grows with the input and nearly matches everywhere, so a plain search is quadratic.
#[test]
fn long_closers_that_overlap_themselves() {
    let grammar = both! { []
        #[regex("<([ab]*)>", through = "$1!")] MarkLast,
        #[regex(r"\(([ab]*)\)", through = "!$1")] MarkFirst,
        #[regex(r"\[([ab]*)\]", through = "$1!$1")] MarkInside,
        #[regex(r"\{[ab]*!", |lex| lex.bump_through(&lex.slice()[1..]))] Heredoc,
    };
    let inputs: [fn(&str) -> String; 4] = [
        |run| format!("<{run}>{run}{run}{run}!"),
        |run| format!("({run}){}!{run}", format!("!{}", &run[..run.len() - 1]).repeat(3)),
        |run| format!("[{run}]{run}{run}!{}!{run}{run}!{run}", &run[..run.len() - 1]),
        |run| format!("{{{run}!{run}{run}{run}!"),
    ];
    for subject in &grammar.0 {
        for (variant, input) in inputs.iter().enumerate() {
            for unit in ["a", "ab", "aab"] {
                check_growth(unit, |run| {
                    let input = input(run).into_bytes();
                    let token = [Item::new(Ok(variant), 0..input.len())];
                    assert_eq!((subject.whole)(&input), token);
                    assert_eq!((subject.chunked)(&input.chunks(1).collect::<Vec<_>>()), token);
                });
            }
        }
    }
}

#[test]
fn an_opener_that_fails_after_reading_far() {
    let grammar = both!([] #[token("=")] Equals, #[regex(r"(=+)\[", through = "]$1")] Long);
    check(&grammar, "=", "");
}

#[test]
fn falling_through_after_a_long_failed_attempt() {
    let grammar = both! { [modes(Plain, Hopeful), skip("", mode = Hopeful, pop)]
        #[token("k", push = Hopeful)] K,
        #[regex("k+z", mode = Hopeful)] Long,
    };
    check(&grammar, "k", "");
    check(&grammar, "k", "!");
}

#[test]
fn index_at_is_a_binary_search_though_an_indented_line_begins_with_trivia() {
    #[rustfmt::skip]
    #[derive(Lexer)]
    #[lexer(skip = " ", layout(newline = Newline, indent = Indent, dedent = Dedent))]
    enum Token {
        #[regex("[a-z]")] Name,
        #[token("/*c*/")] #[lexer(trivia)] Comment,
        #[token("\n")] Newline,
        Indent,
        Dedent,
    }
    check_growth("a\n  /*c*/b\n", |input| {
        let tokens = Token::lexer(input).tokens();
        for (index, (_, span)) in tokens.spanned().enumerate().filter(|(_, it)| !it.1.is_empty()) {
            assert_eq!(tokens.index_at(span.start), Some(index));
        }
    });
}
