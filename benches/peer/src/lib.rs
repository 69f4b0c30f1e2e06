//! The benchmark's consumers of tokens, and its logos scanners.

pub mod consumers;
pub mod contender;

pub use contender::Kind;

#[allow(dead_code, reason = "the sources are not needed, and the slices are never read")]
#[allow(clippy::duplicated_attributes, reason = "each `skip` needs its own `allow_greedy`")]
mod grammars {
    include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
}

#[cfg(not(feature = "plain-shape"))]
contenders!(logos_contender, "logos", logos::Logos, grammars::logos, all_shapes);
#[cfg(feature = "plain-shape")]
contenders!(logos_contender, "logos", logos::Logos, grammars::logos, plain_shape);
