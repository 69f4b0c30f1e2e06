//! What the benchmark needs of a hand-written lexer.

use std::ops::Range;

pub type Span = Range<usize>;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub struct Peer {
    pub name: &'static str,
    /// How its work differs from lexgen's. It is printed with the figures.
    pub differences: &'static str,
    /// Makes the text that both sides scan from that of a file.
    pub prepare: fn(&str) -> Result<String>,
    /// Where lexgen's tokens must be: at the peer's, once the differences are allowed for.
    pub cuts: fn(&str) -> Result<Vec<Span>>,
    /// The timed work: it scans the files, and sums up their tokens.
    pub checksum: fn(&[String]) -> u64,
}

/// Adds a token to a checksum, so that no side can leave out the work for its kind or its span.
#[inline(always)]
pub fn add(sum: &mut u64, kind: u64, span: Span) {
    *sum = sum.wrapping_add((kind ^ span.start as u64).wrapping_add(span.end as u64));
}
