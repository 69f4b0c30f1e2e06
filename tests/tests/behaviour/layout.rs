//! `layout`. The differential tests hold it against the oracle, and `.ci/languages` against CPython.

use std::cell::Cell;

use lexgen::stream::{Feed, StreamError};
use lexgen::{ErrorKind, Filter, Lexer};
use lexgen_tests::subject::Item;

use crate::support::{Both, ERROR};

const NAME: usize = 0;
const NEWLINE: usize = 1;
const INDENT: usize = 2;
const DEDENT: usize = 3;
const COMMENT: usize = 6;

fn python() -> Both {
    both! { [skip = r"[ \t\f]+|\\\n", layout(newline = Newline, indent = Indent, dedent = Dedent, open = Open, close = Close)]
        #[regex("[a-z]+")] Name,
        #[regex(r"\r\n?|\n")] Newline,
        Indent,
        Dedent,
        #[token("(")] Open,
        #[token(")")] Close,
        #[regex(r"#.*|/\*\*/")] #[lexer(trivia)] Comment,
    }
}

/// Names are `a`, line ends `;`, indents and dedents braces, and errors `!`.
fn shape(input: &str) -> String {
    shape_in(&python(), input)
}

/// [`shape`], for a grammar whose variants are in the same order. Streams must agree.
fn shape_in(grammar: &Both, input: &str) -> String {
    let items = grammar.items(input);
    let lexeme = |item: &Item| (item.result.unwrap_or(ERROR), &input[item.span.clone()]);
    grammar.check(input, &items.iter().map(lexeme).collect::<Vec<_>>());
    items.iter().map(|item| item.result.map_or('!', |index| b"a;{}()#"[index].into())).collect()
}

/// The texts of the items of `input`, joined.
fn joined(grammar: &Both, input: &str) -> String {
    grammar.items(input).iter().map(|item| &input[item.span.clone()]).collect()
}

macro_rules! names_and_lines {
    ([$($option:tt)*] $($variants:tt)*) => {
        both! { [layout(newline = Newline, indent = Indent, dedent = Dedent), $($option)*]
            #[regex("[a-z]+:?")] Name,
            #[regex("\r?\n")] Newline,
            Indent,
            Dedent,
            $($variants)*
        }
    };
}

#[test]
fn a_comment_that_takes_its_line_end_leaves_the_blocks_alone() {
    let grammar = names_and_lines!([skip = " +", skip = "#[^\n]*\n"]);
    assert_eq!(shape_in(&grammar, "a\n  b\n# c\n  d\n"), "a;{a;a;}");
    assert_eq!(shape_in(&grammar, "a\n  # c\nb\n"), "a;a;");
    assert_eq!(shape_in(&grammar, "a\n  # c\\\nb\n"), "a;a;");
    let grammar = names_and_lines!([skip = "( |#[^\n]*\n)+"]);
    assert_eq!(shape_in(&grammar, "a\n  b\n# c\n    # c\r\n  d\n"), "a;{a;a;}");
}

#[test]
fn trivia_may_take_the_end_of_an_empty_line() {
    let grammar = names_and_lines! { [skip = " +"]
        #[regex("(?m)^\n", priority = 1)] #[lexer(trivia)] Empty,
    };
    assert_eq!(shape_in(&grammar, "a\n\n  b\n"), "a;({a;}");
}

#[test]
fn a_comment_over_several_lines_leaves_the_margin_of_its_first() {
    let grammar = names_and_lines!([skip = " +", skip(r"/\*", through = "*/")]);
    assert_eq!(shape_in(&grammar, "a\n  b\n  /*\n   */ c\n"), "a;{a;a;}");
}

#[test]
fn of_lines_that_a_backslash_joins_the_first_with_blanks_counts() {
    let grammar = names_and_lines!([skip = " +", skip = r"\\\r?\n"]);
    for end in ["\n", "\r\n"] {
        let shape = |input: &str| shape_in(&grammar, &input.replace('\n', end));
        assert_eq!(shape("if a:\n  b\n\\\n  c\n"), "aa;{a;a;}");
        assert_eq!(shape("if a:\n  \\\nb\n"), "aa;{a;}");
        assert_eq!(shape("if a:\n\\\n  \\\n      \\\nb\n  c"), "aa;{a;a;}");
    }
}

#[test]
fn a_line_with_an_error_in_its_margin_stays_in_its_block() {
    let input = "a\n  b\n\tc\n  d\n";
    let rejecting = names_and_lines!([skip = " +", reject("(?m)^ *\t[ \t]*", "no tabs")]);
    assert_eq!(shape_in(&rejecting, input), "a;{a;!a;a;}");
    assert_eq!(shape_in(&names_and_lines!([skip = " +"]), input), "a;{a;!a;a;}");
}

#[test]
fn no_text_is_covered_twice() {
    let trivia = names_and_lines! { [] #[regex(r" |/\*c\*/")] #[lexer(trivia)] Space, };
    let in_token = names_and_lines! { [] #[regex(" +[a-z]")] Word, };
    let in_newline = both! { [layout(newline = Newline, indent = Indent, dedent = Dedent)]
        #[regex("[a-z]+")] Name,
        #[regex("\n *")] Newline,
        Indent,
        Dedent,
    };
    assert_eq!(shape_in(&trivia, "a\n  /*c*/b\n"), "a;((({a;}");
    assert_eq!(joined(&trivia, "a\n  /*c*/b\n"), "a\n  /*c*/b\n");
    let input = "a\n    b\n c\n";
    assert_eq!(
        [shape_in(&in_newline, input), shape_in(&in_token, input)],
        ["a;{a;!}a;", "a;{(;!}(;"]
    );
    for grammar in [trivia, in_token, in_newline] {
        assert_eq!(joined(&grammar, input), input);
    }
}

#[test]
fn blank_newline_keeps_the_line_ends_that_end_no_statement() {
    let grammar = both! { [layout(
        newline = Newline, indent = Indent, dedent = Dedent, open = Open, close = Close,
        blank_newline = Blank,
    )]
        #[regex("[a-z]+")] Name,
        #[token("\n")] #[token("\r\n", |_| ())] Newline,
        Indent,
        Dedent,
        #[token("(")] Open,
        #[token(")")] Close,
        #[lexer(trivia)] Blank,
    };
    for input in ["\na(\na)\n\n", "\r\na(\r\na)\r\n\r\n"] {
        assert_eq!((&*shape_in(&grammar, input), &*joined(&grammar, input)), ("#a(#a);#", input));
    }
}

#[test]
fn a_field_and_a_failing_line_end_are_made_once() {
    thread_local!(static RUNS: Cell<usize> = const { Cell::new(0) });

    struct Counted;

    impl lexgen::FromLexeme<'_> for Counted {
        fn from_lexeme(_: &str) -> Option<Counted> {
            RUNS.set(RUNS.get() + 1);
            Some(Counted)
        }
    }

    #[derive(Lexer)]
    #[lexer(extras = usize, skip = " +", layout(newline = Newline, indent = Indent, dedent = Dedent))]
    enum Token {
        #[regex("[a-z]")]
        Name(Counted),
        #[regex("([0-9])")]
        #[lexer(captures)]
        Digit(Counted),
        #[token("\n")]
        #[token("\r", |lex| { lex.extras += 1; false })]
        Newline,
        Indent,
        Dedent,
    }

    let text = "a\n b\n  1\n\r\nc\n";
    let (mut at_once, mut one_by_one) = (Token::lexer(text), Token::lexer(text));
    assert_eq!((at_once.tokens().errors().len(), RUNS.take(), at_once.extras), (1, 4, 1));
    let errors = one_by_one.by_ref().filter(Result::is_err).count();
    assert_eq!((errors, RUNS.take(), one_by_one.extras), (1, 4, 1));
}

#[test]
fn a_stream_drops_the_trivia_before_a_lines_first_token() {
    #[derive(Lexer, PartialEq)]
    #[lexer(skip = " +", layout(newline = Newline, indent = Indent, dedent = Dedent))]
    enum Token {
        #[token("a")]
        Name,
        #[token("/**/")]
        #[lexer(trivia)]
        Comment,
        #[token("\n")]
        Newline,
        Indent,
        Dedent,
    }

    let (text, mut indents) = (format!("a\n  {}a\n", "/**/ ".repeat(500)), Vec::new());
    let mut feed = Feed::<Token>::new();
    feed.set_limit(64);
    for chunk in text.as_bytes().chunks(7) {
        feed.push(chunk);
        while let Some(mut batch) = feed.next_batch().unwrap() {
            while let Some(item) = batch.next() {
                indents.extend((item == Ok(Token::Indent)).then(|| batch.span()));
            }
        }
    }
    assert_eq!(indents, vec![text.len() - 2..text.len() - 2; 1]);
}

#[test]
fn spans_are_those_of_cpython() {
    let (a, end) = ((NAME, "a"), (NEWLINE, "\r\n"));
    let expected =
        [a, end, (INDENT, " \t"), a, end, (COMMENT, "#"), (DEDENT, ""), a, (NEWLINE, "")];
    python().check("\u{FEFF}a\r\n \ta\r\n\r\n #\r\na", &expected);
    python().check("  /**/ a", &[(COMMENT, "/**/"), (INDENT, ""), a, (NEWLINE, ""), (DEDENT, "")]);
    python().check(
        "a\n    a\n  a\n",
        &[
            a,
            (NEWLINE, "\n"),
            (INDENT, "    "),
            a,
            (NEWLINE, "\n"),
            (ERROR, "  "),
            (DEDENT, ""),
            a,
            (NEWLINE, "\n"),
        ],
    );
}

#[test]
fn lines_end_only_outside_brackets_and_after_a_token() {
    assert_eq!(shape("a(\n  a\n)\n\n  \n a \\\na\n   "), "a(a);{aa;}");
    assert_eq!(
        [shape(""), shape(" \n #"), shape(")\na"), shape("a\n a(\n")],
        ["", "#", ");a;", "a;{a(}"]
    );
    assert_eq!(shape("a\n ?\n\x0Ca"), "a;{!;}a;");
}

#[test]
fn a_line_that_fits_no_block_joins_the_nearest() {
    let after =
        |line: &str| shape(&format!("a\n    a\n        a\n{line}a\n")).replacen("a;{a;{a;", "", 1);
    assert_eq!([after("       "), after("     "), after(" ")], ["!a;}}", "!}a;}", "!}}a;"]);
    assert_eq!([after("\t"), after("\t\t")], ["!a;}}", "!a;}}"]);
}

#[test]
fn blocks_nest_a_hundred_deep() {
    let items =
        python().items((0..=101).map(|depth| " ".repeat(depth) + "a\n").collect::<String>());
    let count = |result| items.iter().filter(|item| item.result == result).count();
    assert_eq!(
        [count(Ok(INDENT)), count(Err(ErrorKind::TooDeep)), count(Ok(DEDENT))],
        [100, 1, 100]
    );
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = usize, skip(r"[ \t]+", |lex| lex.extras += 100))]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent))]
enum Token<'s> {
    #[regex("[a-z]+", |lex| { lex.extras += 1; lex.extras })]
    Counted(usize),
    #[regex("[0-9]", |lex| if lex.slice() == "0" { Filter::Skip } else { Filter::Emit(()) })]
    Digit,
    #[token("#", |lex| { lex.extras += 10; lexgen::Skip })]
    Comment,
    #[token("\n")]
    Newline(&'s str),
    Indent,
    Dedent,
}

#[test]
fn callbacks_run_once_and_what_they_skip_is_no_token() {
    use Token::*;
    let text = "a\n  #\n   0\n b\n1";
    let expected = [
        Counted(1),
        Newline("\n"),
        Indent,
        Counted(312),
        Newline("\n"),
        Dedent,
        Digit,
        Newline(""),
    ];
    assert_eq!(Token::lexer(text).tokens().as_slice().unwrap(), expected);
    assert_eq!(Token::lexer(text).collect::<Result<Vec<_>, _>>().unwrap(), expected);
}

/// Only the result of each of these callbacks tells whether its line has a token.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = usize, skip = " +", modes(Code, Quoted))]
#[lexer(skip("%", |lex| count(lex) == 0))]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent))]
#[rustfmt::skip]
enum Late {
    #[regex("[a-z]", |lex| Filter::Emit(count(lex)))] Name(usize),
    #[token("=", |lex| Late::Name(count(lex)))] Replaced,
    #[token("#", |lex| count(lex) == 0)] #[lexer(trivia)] Comment,
    #[token("<", |lex| Filter::Emit(count(lex)), through = ">")] Long(usize),
    #[token("'", |lex| Filter::Emit(count(lex)), push = Quoted)] Open(usize),
    #[token("'", mode = Quoted, pop)] Close,
    #[token("\n")] Newline,
    Indent,
    Dedent,
}

fn count(lex: &mut lexgen::Scanner<Late>) -> usize {
    lex.extras += 1;
    lex.extras
}

#[test]
fn a_callback_runs_once_whatever_it_returns() {
    for (first, shown) in [
        ("b", &["Name(2)"][..]),
        ("=", &["Name(2)"]),
        ("<\n>", &["Long(2)"]),
        ("''", &["Open(2)", "Close"]),
        ("#", &["4..5 invalid token"]),
        ("%", &["4..5 invalid token"]),
    ] {
        let (before, after) = (["Name(1)", "Newline", "Indent"], ["Newline", "Dedent", "Name(3)"]);
        let expected = [&before, shown, &after, &["Newline"]].concat();
        assert_eq!(shown!(Late, format!("a\n  {first}\nc")), expected);
    }
}

#[test]
fn peeking_and_cloning_after_an_indent_see_the_callback_as_done() {
    let mut scanner = Late::lexer("a\n  b\nc");
    let expected: Vec<_> = scanner.clone().collect();
    for (index, item) in expected.iter().enumerate() {
        assert_eq!(scanner.clone().collect::<Vec<_>>(), expected[index..]);
        assert_eq!(scanner.peek().as_ref(), Some(item));
        assert_eq!(scanner.next().as_ref(), Some(item));
    }
    assert_eq!(scanner.extras, 3);
}

#[test]
fn errors_say_what_is_wrong() {
    let message = |text| Token::lexer(text).find_map(Result::err).unwrap().to_string();
    assert_eq!(message("  a\n a"), "this indentation matches no open block at bytes 4..5");
    assert_eq!(
        message("\ta\n        a"),
        "this indentation depends on the width of a tab at bytes 3..11"
    );
}

#[test]
fn a_stream_keeps_a_lines_blanks_only_up_to_its_limit() {
    let mut feed = Feed::<Token>::new();
    feed.set_limit(50);
    let error = (0..100).find_map(|_| {
        feed.push(b"0");
        loop {
            match feed.next_batch() {
                Ok(batch) => assert_eq!(batch?.count(), 0),
                Err(error) => return Some(error),
            }
        }
    });
    assert!(matches!(error, Some(StreamError::TooLong { .. })));
}
