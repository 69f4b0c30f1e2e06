//! The part of a stream's input that is held in memory.

use alloc::string::String;
use alloc::vec::Vec;

use crate::text::source::Source;

/// A kind of input, with the buffer that holds it.
pub trait Buffered: Source {
    type Buffer: Buffer<Self>;
}

pub trait Buffer<S: ?Sized>: Default {
    fn source(&self) -> &S;

    /// The source, and then the first bytes of a character that has yet to be finished.
    fn pushed(&self) -> &[u8];

    /// Appends `chunk`, up to its first invalid byte.
    fn append(&mut self, chunk: &[u8]);

    fn discard(&mut self, len: usize);

    /// Whether invalid input follows the source. `partial` says whether more input can come.
    fn is_broken(&self, partial: bool) -> bool;
}

impl Buffered for [u8] {
    type Buffer = Vec<u8>;
}

impl Buffer<[u8]> for Vec<u8> {
    #[inline]
    fn source(&self) -> &[u8] {
        self
    }

    #[inline]
    fn pushed(&self) -> &[u8] {
        self
    }

    #[inline]
    fn append(&mut self, chunk: &[u8]) {
        self.extend_from_slice(chunk);
    }

    #[inline]
    fn discard(&mut self, len: usize) {
        self.drain(..len);
    }

    #[inline]
    fn is_broken(&self, _: bool) -> bool {
        false
    }
}

#[derive(Default)]
pub struct TextBuffer {
    text: String,
    /// The first bytes of a character that a chunk ended in.
    unfinished: Vec<u8>,
    /// A copy of `text` followed by `unfinished`, for `pushed` to return. While `unfinished` is
    /// empty the copy is not extended, so it may lack the end of `text`.
    joined: Vec<u8>,
    invalid: bool,
}

impl Buffered for str {
    type Buffer = TextBuffer;
}

impl TextBuffer {
    #[inline]
    fn decode(&mut self, bytes: &[u8]) {
        // Split off the last character, which may be incomplete. Otherwise its error would make
        // `decode_part` validate all the text before it twice.
        let last_lead = bytes.iter().rev().take(4).position(|&byte| byte >= 0xC0);
        let (front, back) =
            bytes.split_at(last_lead.map_or(bytes.len(), |back| bytes.len() - 1 - back));
        self.decode_part(front);
        self.invalid |= !self.unfinished.is_empty();
        if !self.invalid {
            self.decode_part(back);
        }
    }

    #[inline]
    fn decode_part(&mut self, bytes: &[u8]) {
        match str::from_utf8(bytes) {
            Ok(text) => self.text.push_str(text),
            Err(error) => {
                let (valid, rest) = bytes.split_at(error.valid_up_to());
                self.text.push_str(str::from_utf8(valid).unwrap_or_default());
                match error.error_len() {
                    Some(_) => self.invalid = true,
                    None => self.unfinished.extend_from_slice(rest),
                }
            }
        }
    }
}

impl Buffer<str> for TextBuffer {
    #[inline]
    fn source(&self) -> &str {
        &self.text
    }

    #[inline]
    fn pushed(&self) -> &[u8] {
        if self.unfinished.is_empty() { self.text.as_bytes() } else { &self.joined }
    }

    #[inline]
    fn append(&mut self, mut chunk: &[u8]) {
        self.joined.truncate(self.text.len());
        while !self.unfinished.is_empty()
            && !self.invalid
            && let Some(&byte) = chunk.split_off_first()
        {
            let mut character = core::mem::take(&mut self.unfinished);
            character.push(byte);
            self.decode_part(&character);
        }
        if !self.invalid && self.unfinished.is_empty() {
            self.decode(chunk);
        }
        if !self.unfinished.is_empty() {
            self.joined.extend_from_slice(&self.text.as_bytes()[self.joined.len()..]);
            self.joined.extend_from_slice(&self.unfinished);
        }
    }

    #[inline]
    fn discard(&mut self, len: usize) {
        self.text.drain(..len);
        self.joined.drain(..len.min(self.joined.len()));
    }

    #[inline]
    fn is_broken(&self, partial: bool) -> bool {
        self.invalid || (!partial && !self.unfinished.is_empty())
    }
}
