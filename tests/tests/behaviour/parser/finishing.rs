//! `finish` and the parser's own state.

use super::grammars::{Code, CodeKind::*, code, reported};

/// The messages of a parse that reads one number.
fn number(text: &str) -> Result<Code<'_>, Vec<String>> {
    let mut p = code(text);
    let result = p.expect(Number);
    p.finish(result).map_err(|errors| errors.iter().map(ToString::to_string).collect())
}

#[test]
fn finish_gives_the_value_only_if_nothing_is_left() {
    assert_eq!(number("5 #x"), Ok(Code::Number(5)));
    assert_eq!(number("5 - 3").unwrap_err(), ["expected the end of the input, found `-` at 1:3"]);
    assert_eq!(number("a 5").unwrap_err(), ["expected number, found name `a` at 1:1"]);
}

#[test]
fn bump_reports_the_errors_of_the_scanner() {
    let mut p = code("1 300 -5 7");
    while !p.is_at_end() {
        p.bump();
    }
    let errors = ["this number is too large for its type at 1:3", "unexpected `-` at 1:7"];
    assert_eq!(reported(&p), errors);
    assert_eq!(p.finish(Ok(())).unwrap_err().len(), 2);
}

#[test]
fn finish_gives_all_errors_in_the_order_of_the_input() {
    let mut p = code("a b c");
    p.report(p.error_at(4..5, "third"));
    p.report(p.error_at(0..1, "first"));
    let errors = p.finish::<()>(Err(p.error_at(2..3, "second"))).unwrap_err();
    assert_eq!(Vec::from_iter(errors.iter().map(|it| it.message())), ["first", "second", "third"]);
}

#[test]
fn finish_fails_also_after_the_errors_have_been_taken() {
    let mut p = code("?");
    p.bump();
    assert_eq!((p.take_errors().len(), p.finish(Ok(()))), (1, Err(Vec::new())));
}

#[test]
fn the_state_keeps_its_changes_whatever_the_parser_undoes() {
    let mut p = code("a b; c").with_state(Vec::new());
    let failed = p.attempt(|p| {
        let name = p.slice();
        p.state_mut().push(name);
        p.expect(Name).and_then(|_| p.expect(Number))
    });
    assert!(failed.is_err() && p.slice() == "a");
    p.recover(Semicolon, |p| {
        p.state_mut().push("item");
        p.expect(Number)
    });
    assert_eq!((p.state().len(), p.slice()), (2, ";"));
    assert_eq!(p.into_state(), ["a", "item"]);
}
