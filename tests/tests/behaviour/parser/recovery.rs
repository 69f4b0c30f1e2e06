//! Going on after an error.

use lexgen::parse::{Parser, SyntaxError};

use super::grammars::{Block, BlockKind, CodeKind, blocks, code, reported};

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
        assert_eq!((starts, p.errors().len()), ([0, 1, 1, 2], [2, 1, 0][way]));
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
