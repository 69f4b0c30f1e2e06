//! The calls that a parser takes and what it answers, in one form for all enums. Kinds and modes are
//! the numbers in their names.

use lexgen::parse::Event;
use lexgen::{ErrorKind, Location, Span};

/// How deeply the closures of a walk nest.
pub const MAX_DEPTH: usize = 3;

pub type Set = Vec<usize>;

#[derive(Clone, Debug)]
pub enum Call {
    At(Set),
    Sees(Set),
    Eat(Set),
    Take(Set),
    Expect(Set),
    Bump,
    ExpectEnd,
    Expected(&'static str),
    Nth(usize),
    SwitchMode(usize),
    Split(usize),
    /// Reports `error()`.
    Report,
    /// Reports an `error_at` this span.
    ReportAt(Span),
    TakeErrors,
    SkipBalanced,
    /// Calls `update_extras`, and changes nothing.
    UpdateExtras,
    /// Keeps a mark under this number.
    Mark(usize),
    TakeEvents,
    /// Calls `finish` with `Ok`, or else with `error()`.
    Finish(bool),
}

/// A call that takes a closure.
#[derive(Clone, Debug)]
pub enum Wrapper {
    InMode(usize),
    Attempt,
    Label(&'static str),
    Recover(Set),
    Nested(usize),
    Node(usize),
    NodeFrom { mark: usize, kind: usize },
}

#[derive(Debug, PartialEq)]
pub enum Answer {
    Nothing,
    Truth(bool),
    Token(Option<usize>),
    Ahead(Option<usize>, Span),
    Errors(Vec<Complaint>),
    Events(Vec<Event<usize>>),
}

/// A `SyntaxError`.
#[derive(Clone, Debug, PartialEq)]
pub struct Complaint {
    pub span: Span,
    pub location: Location,
    pub expected: Set,
    pub found: Option<usize>,
    pub scan_error: Option<ErrorKind>,
    pub opener: Option<Span>,
    pub is_incomplete: bool,
    /// What the message has between "expected" and "found".
    pub list: Option<String>,
}

/// The answers of all methods that change nothing.
#[derive(Debug, PartialEq)]
pub struct View<'s> {
    pub kind: Option<usize>,
    pub token: Option<usize>,
    pub span: Span,
    pub slice: &'s [u8],
    pub location: Location,
    pub previous_span: Span,
    pub previous_slice: &'s [u8],
    pub is_at_end: bool,
    pub starts_line: bool,
    pub trivia: Vec<(usize, Span)>,
    pub mode: usize,
    pub error: Complaint,
    pub errors: Vec<Complaint>,
}
