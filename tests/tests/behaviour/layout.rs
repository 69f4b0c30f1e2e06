//! `layout`. The differential tests hold it against the oracle, and `.ci/languages` against CPython.

use lexgen::stream::{Feed, StreamError};
use lexgen::{ErrorKind, Filter, Lexer};

use crate::support::{Both, ERROR};

const NAME: usize = 0;
const NEWLINE: usize = 1;
const INDENT: usize = 2;
const DEDENT: usize = 3;
const COMMENT: usize = 6;

fn python() -> Both {
    both! { [bom, skip = r"[ \t\f]+|\\\n", layout(newline = Newline, indent = Indent, dedent = Dedent, open = Open, close = Close)]
        #[regex("[a-z]+")] Name,
        #[regex(r"\r\n?|\n")] Newline,
        Indent,
        Dedent,
        #[token("(")] Open,
        #[token(")")] Close,
        #[regex(r"#[^\r\n]*|/\*\*/")] #[lexer(trivia)] Comment,
    }
}

/// Names are `a`, line ends `;`, indents and dedents braces, and errors `!`.
fn shape(input: &str) -> String {
    python()
        .items(input)
        .iter()
        .map(|item| item.result.map_or('!', |index| b"a;{}()#"[index].into()))
        .collect()
}

#[test]
fn spans_are_those_of_cpython() {
    let (a, end) = ((NAME, "a"), (NEWLINE, "\r\n"));
    let expected =
        [a, end, (INDENT, " \t"), a, end, (COMMENT, "#"), (DEDENT, ""), a, (NEWLINE, "")];
    python().check("\u{FEFF}a\r\n \ta\r\n\r\n #\r\na", &expected);
    python()
        .check("  /**/ a", &[(COMMENT, "/**/"), (INDENT, "  "), a, (NEWLINE, ""), (DEDENT, "")]);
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
    assert_eq!(*Token::lexer(text).tokens(), expected);
    assert_eq!(Token::lexer(text).collect::<Result<Vec<_>, _>>().unwrap(), expected);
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
