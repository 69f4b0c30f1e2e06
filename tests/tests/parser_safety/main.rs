//! No input and no calls crash or stall a parser. Frames and tapes differ between debug and release
//! builds, so this is a small program of its own, which CI runs in both.

mod extras;
mod limits;
mod stack;
