//! Scanning input that arrives in pieces.
//!
//! [`Feed`] is given chunks by its caller, so it suits async code and needs no `std`. `Stream`
//! reads them from an `io::Read`. Both hand out tokens in [`Batch`]es, which borrow the buffer.
//! However the input is cut, the tokens, spans and locations are those of the whole input.
//!
//! This module needs the `alloc` feature, and `Stream` needs the `std` feature.

mod batch;
mod buffer;
mod error;
mod feed;
#[cfg(feature = "std")]
mod reader;

pub use batch::{Batch, Streamable};
pub use error::StreamError;
pub use feed::Feed;
#[cfg(feature = "std")]
pub use reader::Stream;
