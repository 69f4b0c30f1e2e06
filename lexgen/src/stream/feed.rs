//! The core of streams: chunks go in, batches come out.

use core::fmt;

use super::batch::{Batch, LEAKED, Progress, Streamable};
use super::buffer::{Buffer, Buffered};
use super::error::StreamError;
use crate::engine::general::memo::Memory;
use crate::engine::input::{Halt, InputRequest, Signal};
use crate::engine::tables::automaton::State;
use crate::scanner::lexer::Lexer;
use crate::scanner::mode_stack::Mode;
use crate::text::source::{BOM, Source, context_len};

const DEFAULT_LIMIT: usize = 64usize.saturating_mul(1024).saturating_mul(1024);

/// Every offset must fit a `usize`, and so must a column, which is one more.
const MAX_INPUT_LEN: usize = usize::MAX - 1;

/// Discarding text costs as much as scanning a small chunk, so it waits for this many bytes. A debug
/// build does not wait, so that short tests reach it.
const LEAST_DISCARD: usize = 256;

/// Scans chunks as they are pushed. It does not keep the whole input: a push drops the text that has
/// been scanned, once there is at least as much of that as of the rest.
///
/// This type needs the `alloc` feature.
///
/// ```
/// use lexgen::{Lexer, stream::Feed};
///
/// #[derive(Lexer)]
/// #[lexer(skip = " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")] Word(&'s str),
/// }
///
/// let mut feed = Feed::<Token>::new();
/// let mut words = Vec::new();
/// for chunk in [Some("one t"), Some("wo"), None] {
///     match chunk {
///         Some(chunk) => feed.push(chunk.as_bytes()),
///         None => feed.finish(),
///     }
///     while let Some(mut batch) = feed.next_batch()? {
///         while let Some(Ok(Token::Word(word))) = batch.next() {
///             words.push(format!("{word} at {}", batch.span().start));
///         }
///     }
/// }
/// assert_eq!(words, ["one at 0", "two at 4"]);
/// # Ok::<(), lexgen::stream::StreamError>(())
/// ```
pub struct Feed<T: Lexer<'static, Source: Buffered>> {
    buffer: <T::Source as Buffered>::Buffer,
    progress: Progress<T>,
    wait: Wait,
    request: InputRequest,
    /// How many bytes have been pushed. The count saturates at `usize::MAX`.
    pushed: usize,
    finished: bool,
    limit: usize,
}

/// What has to happen before another batch is worth making.
#[derive(Clone, Copy)]
enum Wait {
    /// A batch over a buffer of this length was handed out, and `review_batch` has yet to look at
    /// why it ended.
    Batch { len: usize },
    /// The buffer must reach this length.
    Until(usize),
    /// The automaton, which is in `state` at `pos`, must decide its token. The feed advances it
    /// over the new input only, since matching the whole token after each short read is quadratic.
    Attempt { state: State, pos: usize },
    /// The text that ends a `through` token must arrive. `Feed::request` holds that text.
    Closer,
    /// The stream is over, because a callback or parser read past the token at this input offset.
    Misuse { offset: usize },
}

impl<T: Lexer<'static, Source: Buffered>> Feed<T> {
    /// An empty feed, with default extras.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// An empty feed.
    pub fn with_extras(extras: T::Extras) -> Self {
        let (buffer, progress) = (Default::default(), Progress::new(extras));
        Feed {
            buffer,
            progress,
            wait: Wait::Until(1),
            request: InputRequest::default(),
            pushed: 0,
            finished: false,
            limit: DEFAULT_LIMIT,
        }
    }

    /// Sets how many bytes may be held for one undecided token. The default is 64 MiB.
    pub fn set_limit(&mut self, bytes: usize) {
        self.limit = bytes;
    }

    /// The user's state.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.progress.extras.as_mut().expect(LEAKED)
    }

    /// The mode in which the next token is scanned.
    pub fn mode(&self) -> T::Mode {
        self.progress.modes.stack.current
    }

    /// The bytes that have been pushed and not yet scanned. Once the batches have been taken, they are
    /// the start of a token that more input could change, such as a string that is still open.
    ///
    /// ```
    /// use lexgen::{Lexer, stream::Feed};
    ///
    /// #[derive(Lexer)]
    /// #[lexer(skip = r"\s+")]
    /// enum Token {
    ///     #[regex("'[^']*'")] Text,
    /// }
    ///
    /// let mut feed = Feed::<Token>::new();
    /// feed.push(b"'one' 'two\n");
    /// while let Some(batch) = feed.next_batch()? {
    ///     batch.for_each(drop);
    /// }
    /// assert_eq!(feed.pending(), b"'two\n");
    /// # Ok::<(), lexgen::stream::StreamError>(())
    /// ```
    pub fn pending(&self) -> &[u8] {
        &self.buffer.pushed()[self.progress.current.end..]
    }

    /// Appends to the input. A chunk may end anywhere, even inside a character.
    ///
    /// # Panics
    ///
    /// If [`finish`](Self::finish) has been called.
    pub fn push(&mut self, chunk: &[u8]) {
        assert!(!self.finished, "push after finish");
        self.review_batch();
        self.discard_scanned();
        let room = MAX_INPUT_LEN.saturating_sub(self.pushed);
        self.buffer.append(&chunk[..chunk.len().min(room)]);
        self.pushed = self.pushed.saturating_add(chunk.len());
    }

    /// Says that the input is complete, which settles its last token.
    pub fn finish(&mut self) {
        self.finished = true;
    }

    /// The tokens that have become certain. `None` means that more input is needed or, after
    /// [`finish`](Self::finish), that all the input has been scanned.
    ///
    /// # Errors
    ///
    /// See [`StreamError`]. The same error comes again on the next call.
    pub fn next_batch<'a>(&'a mut self) -> Result<Option<Batch<'a, T>>, StreamError>
    where
        T: Streamable<'a>,
    {
        Ok(self.is_ready()?.then(|| self.batch()))
    }

    pub(super) fn batch<'a>(&'a mut self) -> Batch<'a, T>
    where
        T: Streamable<'a>,
    {
        self.wait = Wait::Batch { len: self.bytes().len() };
        Batch::new(self.buffer.source(), &mut self.progress, &mut self.request)
    }

    #[cfg(feature = "std")]
    pub(super) fn is_finished(&self) -> bool {
        self.finished
    }

    fn bytes(&self) -> &[u8] {
        self.buffer.source().as_ref()
    }

    /// Whether a batch could make progress with the input that has been pushed.
    pub(super) fn is_ready(&mut self) -> Result<bool, StreamError> {
        self.review_batch();
        let is_cut_off = self.pushed > MAX_INPUT_LEN;
        let is_broken = self.buffer.is_broken(!self.finished || is_cut_off);
        self.progress.input.partial = !self.finished || is_broken || is_cut_off;
        let (len, Progress { current, input, .. }) = (self.bytes().len(), &self.progress);
        let offset = self.progress.base + current.end;
        let is_ready = match self.wait {
            Wait::Misuse { offset } => return Err(StreamError::ReadPastToken { offset }),
            _ if !input.partial => return Ok(!input.has_ended()),
            // The first bytes may yet turn out to be a byte order mark.
            _ if T::__BOM && offset == 0 && len < BOM.len() && BOM.starts_with(self.bytes()) => {
                false
            }
            Wait::Batch { .. } => true,
            Wait::Closer => {
                self.request.awaited.has_come(self.buffer.source().as_ref(), self.progress.base)
            }
            Wait::Until(wanted) => len >= wanted,
            Wait::Attempt { state, pos } => {
                let state = T::__AUTOMATON.tables.resume(state, &self.bytes()[pos..]);
                self.wait = state.map_or(Wait::Until(0), |state| Wait::Attempt { state, pos: len });
                state.is_none()
            }
        };
        if is_ready {
            Ok(true)
        } else if is_broken {
            Err(StreamError::InvalidUtf8 { offset: self.progress.base + len })
        } else if is_cut_off {
            Err(StreamError::OffsetOverflow)
        } else if len - self.progress.kept_from() > self.limit {
            Err(StreamError::TooLong { offset, limit: self.limit })
        } else {
            Ok(false)
        }
    }

    /// Works out what to wait for, from the reason why the last batch ended.
    fn review_batch(&mut self) {
        let Wait::Batch { len } = self.wait else { return };
        let (current, current_mode) =
            (&self.progress.current, self.progress.modes.stack.current.index());
        self.wait = match self.progress.halt {
            Some(Halt { start, signal: Signal::ReadPastToken, .. }) => {
                Wait::Misuse { offset: self.progress.base + start }
            }
            // The reason holds only if the user has not moved the scanner or changed its mode
            // since.
            Some(Halt { start, mode, signal }) if (start, mode) == (current.end, current_mode) => {
                match signal {
                    Signal::Starved(None) => Wait::Until(len + 1),
                    Signal::Starved(Some(state)) => Wait::Attempt { state, pos: len },
                    Signal::Wants { more } => Wait::Until(len.saturating_add(more as usize)),
                    Signal::Closer => Wait::Closer,
                    Signal::None | Signal::ReadPastToken => Wait::Until(0),
                }
            }
            _ => Wait::Until(0),
        };
    }

    /// Drops scanned text once it outweighs the rest, so that each byte is moved about once.
    fn discard_scanned(&mut self) {
        let kept_from = self.progress.kept_from();
        let (source, Progress { current, memo, lines, .. }) =
            (self.buffer.source(), &mut self.progress);
        let bytes = source.as_ref();
        let len = (0..=kept_from.saturating_sub(context_len(T::__BOM)))
            .rfind(|&at| source.is_boundary(at))
            .unwrap_or(0);
        if len < bytes.len() - len || (len < LEAST_DISCARD && !cfg!(debug_assertions)) {
            return;
        }
        *lines = lines.moved_to(len, bytes, T::Source::IS_TEXT).rebased();
        *memo = T::__Memo::empty();
        (current.start, current.end) = (current.end - len, current.end - len);
        self.progress.base += len;
        if let Wait::Until(pos) | Wait::Attempt { pos, .. } = &mut self.wait {
            *pos = pos.saturating_sub(len);
        }
        self.buffer.discard(len);
    }
}

impl<T: Lexer<'static, Source: Buffered, Extras: Default>> Default for Feed<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Lexer<'static, Source: Buffered>> fmt::Debug for Feed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let current = &self.progress.current;
        f.debug_struct("Feed")
            .field("offset", &(self.progress.base + current.end))
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    #[derive(lexgen_macros::Lexer)]
    #[lexer(crate = crate, skip = " ")]
    enum Token {
        #[regex("[a-zé]+")]
        Word,
    }

    #[test]
    fn input_past_the_last_offset_is_an_error_after_the_tokens_before_it() {
        const BASE: usize = usize::MAX - 7;
        let (mut feed, mut spans) = (Feed::<Token>::new(), Vec::new());
        (feed.pushed, feed.progress.base) = (BASE, BASE);
        feed.push("ab c é d".as_bytes());
        feed.finish();
        let error = loop {
            match feed.next_batch() {
                Ok(batch) => {
                    let mut batch = batch.unwrap();
                    spans.extend(batch.next().map(|_| batch.span()));
                }
                Err(error) => break error,
            }
        };
        assert_eq!(spans, [BASE..BASE + 2, BASE + 3..BASE + 4]);
        assert!(matches!(error, StreamError::OffsetOverflow), "{error}");
    }
}
