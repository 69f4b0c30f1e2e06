//! The moves, and the places at which they are legal.

/// A call of the scanner's method of that name. Modes are given by their index.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    Next,
    Peek,
    PeekSpanned,
    Bump(usize),
    BumpThrough(&'static str),
    PutBack(usize),
    Seek(usize),
    Checkpoint,
    /// To the latest checkpoint.
    Rewind,
    /// Goes on with a clone.
    Clone,
    /// Goes on with the other back end, and so without a checkpoint or a saved mode stack.
    Morph,
    SwitchMode(usize),
    PushMode(usize),
    PopMode,
    ModeStack,
    /// To what the latest `ModeStack` gave.
    SetModeStack,
}

/// An input, which knows where its tokens may start and end.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub bytes: &'a [u8],
    pub is_utf8: bool,
}

impl Text<'_> {
    /// The last boundary that is not after `offset`.
    pub fn floor(self, offset: usize) -> usize {
        let is_boundary = |&at: &usize| {
            !self.is_utf8 || self.bytes.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
        };
        (0..=offset.min(self.bytes.len())).rfind(is_boundary).unwrap()
    }

    /// The longest legal bump of at most `len` bytes.
    pub fn bump(self, token: &lexgen::Span, len: usize) -> Move {
        Move::Bump(self.floor(token.end + len) - token.end)
    }

    /// A put-back of about `len` bytes, if that leaves something of the token.
    pub fn put_back(self, token: &lexgen::Span, len: usize) -> Option<Move> {
        let end = self.floor(token.end.saturating_sub(len));
        (end > token.start).then(|| Move::PutBack(token.end - end))
    }
}
