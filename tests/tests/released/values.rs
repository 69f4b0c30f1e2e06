//! The plain data types: errors, locations, and what callbacks wrap their values in.

use std::collections::HashSet;

use lexgen::{ColumnUnit, ErrorKind, Filter, FilterResult, Lexer, LineIndex, Location, Skip};

#[test]
fn errors() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("ab")]
        Ab,
    }
    let errors: Vec<lexgen::Error> = Token::lexer("?a").map(Result::unwrap_err).collect();
    assert_eq!((errors[0].kind(), errors[0].span()), (ErrorKind::Unexpected, 0..1));
    assert_eq!(errors[0].to_string(), "unexpected input at bytes 0..1");
    assert_eq!(format!("{:?}", errors[1]), "Error { kind: UnexpectedEnd, span: 1..2 }");
    assert_eq!(errors.iter().chain(&errors).cloned().collect::<HashSet<_>>().len(), 2);
    assert!(std::error::Error::source(&errors[0]).is_none());
    for (kind, text) in [
        (ErrorKind::Unexpected, "unexpected input"),
        (ErrorKind::UnexpectedEnd, "unexpected end of input in the token"),
        (ErrorKind::Rejected, "invalid token"),
        (ErrorKind::TooDeep, "nesting too deep"),
        (ErrorKind::Unbalanced, "nothing open to close"),
    ] {
        assert_eq!(kind.to_string(), text);
    }
}

#[test]
fn locations() {
    let index: LineIndex<'_> = LineIndex::new("a\rb\r\n🌲c");
    let units = [ColumnUnit::Char, ColumnUnit::Utf16, ColumnUnit::Utf8];
    assert_eq!(units.map(|unit| index.location_in(9, unit).column), [2, 3, 5]);
    let Location { line, column } = index.location(4);
    assert_eq!((line, column, index.location(99).to_string()), (2, 3, "3:3".into()));
    assert!(index.location(4) < index.location(5));
}

#[test]
fn wrappers_can_be_matched_exhaustively() {
    let widen = |filter| match filter {
        Filter::Emit(value) => FilterResult::Emit(value),
        Filter::Skip => FilterResult::Skip,
    };
    let describe = |result: FilterResult<u8, char>| match result {
        FilterResult::Emit(value) => value.to_string(),
        FilterResult::Skip => format!("{Skip:?}"),
        FilterResult::Error(error) => error.to_string(),
    };
    let results = [widen(Filter::Emit(1)), widen(Filter::Skip), FilterResult::Error('e')];
    assert_eq!(results.map(describe), ["1", "Skip", "e"]);
}
