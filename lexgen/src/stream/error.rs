//! What can stop a stream.

use core::fmt;

/// Why a stream cannot go on. Text that matches no rule is not among the reasons: it is an ordinary
/// item, as on whole input.
///
/// Every token before the error has been delivered. Offsets are into the whole input.
///
/// This type needs the `alloc` feature.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// The reader failed. Nothing is lost, and the next call reads again. This variant needs the
    /// `std` feature.
    #[cfg(feature = "std")]
    Io(std::io::Error),
    /// The input of a `&str` grammar is not UTF-8.
    #[non_exhaustive]
    InvalidUtf8 {
        /// The offset of the first invalid byte.
        offset: usize,
    },
    /// A token was still undecided after more bytes than the limit. Raising the limit lets the
    /// stream go on.
    #[non_exhaustive]
    TooLong {
        /// Where the token starts.
        offset: usize,
        /// The limit, in bytes.
        limit: usize,
    },
    /// A callback or a parser used text beyond its token other than through
    /// [`Scanner::lookahead`](crate::Scanner::lookahead), so its result could have been wrong.
    #[non_exhaustive]
    ReadPastToken {
        /// Where the token starts.
        offset: usize,
    },
    /// The input goes on past the last offset that a `usize` holds: 4 GiB on a 32-bit target.
    OffsetOverflow,
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            #[cfg(feature = "std")]
            StreamError::Io(error) => error.fmt(f),
            StreamError::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
            StreamError::TooLong { offset, limit } => {
                write!(
                    f,
                    "the token at byte {offset} is longer than the stream's limit of {limit} bytes"
                )
            }
            StreamError::ReadPastToken { offset } => write!(
                f,
                "the callback of the token at byte {offset} read beyond it; \
                 in a stream it must use `Scanner::lookahead` for that"
            ),
            StreamError::OffsetOverflow => {
                write!(f, "the input is longer than a {}-bit offset can count", usize::BITS)
            }
        }
    }
}

impl core::error::Error for StreamError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            #[cfg(feature = "std")]
            StreamError::Io(error) => error.source(),
            _ => None,
        }
    }
}
