//! The nodes of the fused automaton, and their transitions.

use lexgen_core::__private::StateId;

use super::columns::{Column, Ending};
use super::spelling::Spelling;
use super::starts::{StartId, Starts};

// These nodes come first in every graph. A `FIRST_` node is reached on a token's first byte, and its
// twin on a later byte. Node `BLANKS + n` passes over the blanks before a token with the `StartId` `n`.
pub const FIRST_UNRESOLVED: u8 = 0;
pub const UNRESOLVED: u8 = 1;
pub const FIRST_AFTER_ERROR: u8 = 2;
pub const AFTER_ERROR: u8 = 3;
pub const BLANKS: u8 = 4;

/// The kind of byte on which a node is reached: a token's first, a later one, or a blank. The
/// runtime tells from this where tokens start and end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ByteKind {
    First,
    Inner,
    Blank,
}

/// What a node knows about the text that has been read.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Place {
    /// The next byte starts a token.
    Between(StartId),
    /// An error has been met. Real text has few, so the automaton was probably started inside a string,
    /// and took the closing quote for an opening one. It goes on as it would in a string.
    AfterError,
    Within(Progress),
    /// The search for the closer with this index is under way, and `agreed` of its bytes have just
    /// been read.
    Closing {
        closer: usize,
        agreed: usize,
    },
}

/// How far a token has come.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Progress {
    pub state: StateId,
    pub spelling: Spelling,
    /// The start with which the token began. It is kept only while the token can still be trivia, since
    /// the token after trivia begins with the same start.
    pub start: Option<StartId>,
}

pub struct Node {
    pub reached_on: ByteKind,
    pub place: Place,
    /// The result of a token that ends here. With `None`, the token is unresolved.
    pub ending: Option<Ending>,
    /// The next node for each of [`Graph::columns`].
    pub row: Vec<u8>,
}

impl Node {
    /// The state of the DFA that this node stands for, if any.
    pub fn state(&self) -> Option<StateId> {
        if let Place::Within(progress) = &self.place { Some(progress.state) } else { None }
    }
}

/// The fused automaton before it is encoded. Nodes are found breadth first, so those that are left
/// out for want of room are far from the start. A token that needs one is unresolved.
pub struct Graph {
    pub columns: Vec<Column>,
    pub nodes: Vec<Node>,
    pub starts: Starts,
}
