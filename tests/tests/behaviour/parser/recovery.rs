//! Going on after an error.

use lexgen::Lexer;
use lexgen::parse::{HasKind, Parser, SyntaxError};

use super::grammars::{Block, BlockKind, Code, CodeKind, blocks, code, reported};

#[test]
fn an_error_at_the_place_of_the_last_one_is_not_reported() {
    let mut p = code("a b");
    for (span, message) in [(0..1, "first"), (0..3, "same"), (2..3, "second"), (0..1, "third")] {
        p.report(p.error_at(span, message));
    }
    assert_eq!(reported(&p), ["first at 1:1", "second at 1:3", "third at 1:1"]);
    assert_eq!((p.take_errors().len(), p.errors().len()), (3, 0));
}

#[test]
fn skip_balanced_passes_a_token_or_a_whole_group() {
    let cases = [
        ("a b", "b"),
        (") a", "a"),
        ("(a (b) {c}) d", "d"),
        ("${ a }$ b", "b"),
        ("{ a }{ b } c", "c"),
        ("}{ a }", "a }"),
        ("%[ a )", "a )"),
        ("(a (b)", ""),
        ("", ""),
    ];
    for (text, left) in cases {
        let mut p = code(text);
        p.skip_balanced();
        assert_eq!((&text[p.span().start..], p.errors()), (left, &[][..]), "on {text:?}");
    }
}

#[test]
fn skip_balanced_reports_the_errors_of_the_scanner() {
    let mut p = code("(? 300) ? a");
    p.skip_balanced();
    assert_eq!(
        reported(&p),
        ["unexpected `?` at 1:2", "this number is too large for its type at 1:4"]
    );
    p.skip_balanced();
    assert_eq!((p.errors().len(), p.slice()), (3, "a"));
}

#[test]
fn blocks_and_the_brackets_of_layout_are_groups() {
    let mut p = blocks("  a )\n    b\n  c\n<d\n<e> > f");
    p.skip_balanced();
    assert_eq!(p.slice(), "<");
    p.skip_balanced();
    assert_eq!(p.slice(), "f");
}

#[test]
fn recover_reports_and_skips_to_the_set_outside_brackets() {
    use CodeKind::*;
    let (mut p, mut numbers) = (code("1; a {;} ?; 2; ; 300; b"), Vec::new());
    while !p.is_at_end() {
        numbers.push(p.recover(Semicolon, |p| p.expect(Number).map(|_| p.previous_slice())));
        p.eat(Semicolon);
    }
    assert_eq!(numbers, [Some("1"), None, Some("2"), None, None, None]);
    let expected = [
        "expected number, found name `a` at 1:4",
        "unexpected `?` at 1:10",
        "expected number, found `;` at 1:16",
        "this number is too large for its type at 1:18",
        "expected number, found name `b` at 1:23",
    ];
    assert_eq!(reported(&p), expected);
}

#[test]
fn a_loop_over_recover_ends_though_it_never_takes_a_token() {
    use CodeKind::*;
    // The second way to fail reports another place than the current one, and the third keeps no list.
    for way in 0..3 {
        let mut p = code(";;");
        let starts = [(); 4].map(|()| {
            p.recover(Semicolon, |p| {
                Err::<(), _>(if way == 1 { p.error_at(2..2, "elsewhere") } else { p.error() })
            });
            if way == 2 {
                p.take_errors();
            }
            p.span().start
        });
        assert_eq!((starts, p.errors().len()), ([0, 1, 1, 2], [1, 1, 0][way]));
    }
}

/// A name, maybe with names in brackets, and then a line end. Gives the first name.
fn call<'s>(p: &mut Parser<'s, Block>) -> Result<&'s str, SyntaxError<BlockKind>> {
    use BlockKind::*;
    let name = p.expect(Name).map(|_| p.previous_slice())?;
    if p.eat(Open).is_some() {
        p.eat(Name);
        p.expect(Close)?;
    }
    if p.at(Newline) { Ok(name) } else { Err(p.error()) }
}

/// The calls, `!` for each that fails, and braces for blocks.
fn outline(text: &str) -> String {
    use BlockKind::*;
    let (mut p, mut outline) = (blocks(text), String::new());
    while !p.is_at_end() {
        outline += match p.eat(Indent | Dedent) {
            Some(Block::Indent) => "{",
            Some(_) => "}",
            None => {
                let name = p.recover(Newline, call);
                p.expect(Newline).unwrap();
                name.unwrap_or("!")
            }
        };
    }
    assert_eq!(p.errors().len(), outline.matches('!').count());
    outline
}

#[test]
fn under_layout_a_missing_bracket_costs_one_statement() {
    assert_eq!(outline("a(x\nb(y)\nc\n"), "!bc");
    assert_eq!(outline("a\n  b(x\n  c\nd\n"), "a{!c}d");
    assert_eq!(outline("a\n  b(x\nc\n"), "a{!}c");
    assert_eq!(outline("a b ((\n\nc\n"), "!c");
    assert_eq!(outline("a\n  b(x"), "a{!}");
}

#[test]
fn under_layout_a_deeper_line_or_a_closing_bracket_goes_on_with_the_statement() {
    assert_eq!(outline("a(x y\n    z\n)\nb\n"), "!b");
    assert_eq!(outline("a(x y\n    z\nb\n"), "!b");
    assert_eq!(outline("a(\nx)\nb\n"), "ab");
}

#[test]
fn brackets_that_were_open_before_recover_stay_open() {
    use BlockKind::*;
    let mut p = blocks("(a <\nb\n)\nc");
    p.bump();
    assert_eq!(p.recover(Close | Newline, |p| p.expect(Close)), None);
    assert_eq!((p.kind(), p.nth(1)), (Some(Close), Some(Newline)));
}

/// Takes a token of each of `kinds` in turn.
fn all<'s, T: Lexer<'s, Error = lexgen::Error> + HasKind>(
    p: &mut Parser<'s, T>,
    kinds: &[T::Kind],
) -> Result<(), SyntaxError<T::Kind>> {
    kinds.iter().try_for_each(|&kind| p.expect(kind).map(drop))
}

/// The lines of the errors with which the parse finishes.
fn bad_lines<'s, T: Lexer<'s, Error = lexgen::Error> + HasKind>(p: &mut Parser<'s, T>) -> String {
    let errors = p.finish(Ok(())).err().unwrap_or_default();
    let line = |error: &SyntaxError<T::Kind>| error.location().to_string();
    errors.iter().map(|error| line(error).split(':').next().unwrap().to_owned()).collect()
}

/// `{ a = 1; b = 2; }`.
fn fields<'s>(p: &mut Parser<'s, Code<'s>>) -> Result<(), SyntaxError<CodeKind>> {
    use CodeKind::*;
    p.expect(OpenBlock)?;
    while p.eat(CloseBlock).is_none() {
        p.recover(Semicolon, |p| all(p, &[Name, Equals, Number]));
        p.eat(Semicolon);
    }
    Ok(())
}

#[test]
fn recover_stops_at_the_closer_of_its_list() {
    let mut p = code("{ a = 1; b 2 }\n{ c = 3; }");
    assert_eq!([fields(&mut p), fields(&mut p)], [Ok(()), Ok(())]);
    assert_eq!(bad_lines(&mut p), "1");
}

#[test]
fn recover_leaves_the_brackets_in_which_its_closure_has_failed() {
    use CodeKind::*;
    let mut p = code("{ a b; c } d; e");
    p.recover(Semicolon, |p| all(p, &[OpenBlock, Name, Semicolon]));
    assert_eq!(p.span(), 12..13);
}

#[test]
fn skip_balanced_matches_brackets_by_shape() {
    let mut p = code("{ a ( b; } e");
    p.skip_balanced();
    assert_eq!(p.slice(), "e");
}

#[test]
fn a_surplus_opener_costs_one_item() {
    use CodeKind::*;
    let mut p = code("true a() ( { b }\ntrue c() { b }\ntrue d(e) { e }");
    let mut are_good = Vec::new();
    while !p.is_at_end() {
        let procedure = [True, Name, Open, Close, OpenBlock, Name, CloseBlock];
        are_good.push(p.recover(True, |p| all(p, &procedure)).is_some());
    }
    assert_eq!(are_good, [false, true, false]);
    assert_eq!(bad_lines(&mut p), "13");
}

#[test]
fn a_string_that_is_never_closed_costs_one_line() {
    #[rustfmt::skip]
    #[derive(Lexer)]
    #[lexer(kind, modes(Line, Quoted, Hole), skip = " ")]
    enum Token {
        #[regex("[a-z]+", mode = Line | Hole)] Name,
        #[token("=")] Equals,
        #[token("\n")] Newline,
        #[token("'", push = Quoted)] OpenQuote,
        #[token("'", mode = Quoted, pop)] CloseQuote,
        #[regex("[a-z =]+", mode = Quoted)] Text,
        #[token("{", mode = Quoted, push = Hole)] Open,
        #[token("}", mode = Hole, pop)] Close,
    }
    use TokenKind::*;
    let mut p = Parser::new(Token::lexer("a = 'hi {who}\nb = 'x {y}'\nc = z\n"));
    let mut good = 0;
    while !p.is_at_end() {
        let line = p.recover(Newline, |p| {
            all(p, &[Name, Equals])?;
            if p.eat(Name).is_some() {
                return Ok(());
            }
            all(p, &[OpenQuote, Text, Open, Name, Close, CloseQuote])
        });
        good += usize::from(line.is_some());
        p.eat(Newline);
    }
    assert_eq!((good, bad_lines(&mut p).as_str()), (2, "1"));
}

#[test]
fn under_layout_a_missing_closer_is_supplied_to_the_list_of_arguments() {
    use BlockKind::*;
    let mut p = blocks("f(a\nb\nc >>\nd\ne >>\ng\n");
    let mut good = Vec::new();
    while !p.is_at_end() {
        let name = p.slice();
        let statement = p.recover(Newline, |p| {
            p.expect(Name)?;
            if p.eat(Open).is_some() {
                while p.eat(Close).is_none() {
                    p.recover(Shift, |p| {
                        p.expect(Name)?;
                        if p.at(Shift | Close) { Ok(()) } else { Err(p.error()) }
                    });
                    p.eat(Shift);
                }
            } else if p.eat(Shift).is_some() {
                p.expect(Name)?;
            }
            if p.at(Newline) { Ok(name) } else { Err(p.error()) }
        });
        good.extend(statement);
        p.eat(Newline);
    }
    // The call is whole too, once its closer has been supplied.
    assert_eq!(good, ["f", "b", "d", "g"]);
    assert_eq!(bad_lines(&mut p), "235");
}

#[test]
fn a_loop_ends_where_a_statement_may_be_empty() {
    use CodeKind::*;
    let mut p = code("a; } b;");
    while !p.is_at_end() {
        p.recover(Semicolon, |p| Ok(p.eat(Name)));
        p.eat(Semicolon);
    }
    assert_eq!(bad_lines(&mut p), "1");
}

#[test]
fn a_loop_that_waits_for_a_closer_ends_with_the_input() {
    let mut p = code("{ a = 1;");
    let result = fields(&mut p);
    let errors = p.finish(result).unwrap_err();
    assert_eq!(errors.iter().map(SyntaxError::opener).collect::<Vec<_>>(), [Some(0..1)]);
}

#[cfg(debug_assertions)]
#[test]
fn a_mistake_in_every_line_takes_linear_time() {
    use CodeKind::*;
    let lines = ["a 1;", "a = (1;", "a = 1);", "a = { 1;"];
    let unit = lines.map(|line| format!("{line:100}\n")).concat();
    let [short, long] = [1_000_000, 10_000_000].map(|bytes| {
        let text = unit.repeat(bytes / unit.len());
        lexgen::__private::take_steps();
        let mut p = code(&text);
        while !p.is_at_end() {
            p.recover(Semicolon, |p| all(p, &[Name, Equals, Number, Semicolon]));
            p.eat(Semicolon);
        }
        assert!(p.errors().len() >= bytes / unit.len(), "{}", p.errors().len());
        lexgen::__private::take_steps()
    });
    assert!(long <= 11 * short, "{short} steps, then {long}");
}
