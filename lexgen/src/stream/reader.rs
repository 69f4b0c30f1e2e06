//! A stream that reads its own chunks.

use std::io::{ErrorKind, Read};
use std::vec::Vec;
use std::{fmt, vec};

use super::batch::{Batch, Streamable};
use super::buffer::Buffered;
use super::error::StreamError;
use super::feed::Feed;
use crate::scanner::lexer::Lexer;

const CHUNK_LEN: usize = 64 << 10;

/// Reads ask for this much until one gets it all. Clearing a whole chunk takes far longer than
/// scanning a line.
const FIRST_CHUNK_LEN: usize = 1 << 10;

/// Scans an [`io::Read`](Read). It reads only when no token is certain, so a terminal or a socket
/// that blocks never delays a token that has already arrived.
///
/// This type needs the `std` feature.
///
/// ```
/// use lexgen::{Lexer, stream::Stream};
///
/// #[derive(Lexer)]
/// #[lexer(skip = r"\s+")]
/// enum Token {
///     #[regex("[0-9]+")] Number(u64),
/// }
///
/// let mut stream = Stream::<Token, _>::new("1 20\n300".as_bytes());
/// let mut sum = 0;
/// while let Some(batch) = stream.next_batch()? {
///     for token in batch {
///         let Token::Number(number) = token?;
///         sum += number;
///     }
/// }
/// assert_eq!(sum, 321);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Stream<T: Lexer<'static, Source: Buffered>, R> {
    feed: Feed<T>,
    reader: R,
    chunk: Vec<u8>,
}

impl<T: Lexer<'static, Source: Buffered>, R: Read> Stream<T, R> {
    /// A stream over `reader`, with default extras. It does its own buffering.
    pub fn new(reader: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(reader, T::Extras::default())
    }

    /// A stream over `reader`.
    pub fn with_extras(reader: R, extras: T::Extras) -> Self {
        Stream { feed: Feed::with_extras(extras), reader, chunk: vec![0; FIRST_CHUNK_LEN] }
    }

    /// Sets how many bytes may be held for one undecided token. The default is 64 MiB.
    pub fn set_limit(&mut self, bytes: usize) {
        self.feed.set_limit(bytes);
    }

    /// The user's state.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.feed.extras()
    }

    /// The mode in which the next token is scanned.
    pub fn mode(&self) -> T::Mode {
        self.feed.mode()
    }

    /// The next tokens, or `None` at the end of the input.
    ///
    /// # Errors
    ///
    /// See [`StreamError`]. An interrupted read is retried.
    pub fn next_batch<'a>(&'a mut self) -> Result<Option<Batch<'a, T>>, StreamError>
    where
        T: Streamable<'a>,
    {
        while !self.feed.is_ready()? {
            if self.feed.is_finished() {
                return Ok(None);
            }
            match self.reader.read(&mut self.chunk) {
                Ok(0) => self.feed.finish(),
                Ok(len) => {
                    self.feed.push(&self.chunk[..len]);
                    if len == FIRST_CHUNK_LEN {
                        self.chunk.resize(CHUNK_LEN, 0);
                    }
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(StreamError::Io(error)),
            }
        }
        Ok(Some(self.feed.batch()))
    }
}

impl<T: Lexer<'static, Source: Buffered>, R> fmt::Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("feed", &self.feed).finish_non_exhaustive()
    }
}
