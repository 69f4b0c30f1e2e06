//! What a scanner yields, in one form for all enums.

use lexgen::{Error, ErrorKind, Span};

use crate::random::grammar::UNLISTED;

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    /// The index of the variant.
    pub result: Result<usize, ErrorKind>,
    pub span: Span,
    /// The mode that the message of an `unclosed` error names.
    pub unclosed: Option<usize>,
}

impl Item {
    pub fn new(result: Result<usize, ErrorKind>, span: Span) -> Item {
        Item { result, span, unclosed: None }
    }
}

impl From<Error> for Item {
    fn from(error: Error) -> Item {
        let unclosed = match error.message() {
            "this is never closed" => Some(UNLISTED),
            message => message.strip_prefix("unclosed M").and_then(|it| it.parse().ok()),
        };
        Item { unclosed, ..Item::new(Err(error.kind()), error.span()) }
    }
}
