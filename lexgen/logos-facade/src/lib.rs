//! **This is not the logos project**, and its authors have no part in it. Report faults to lexgen.
//!
//! It is `lexgen::logos` under the name `logos`, so that `[patch.crates-io]` can move a whole
//! dependency tree to lexgen. `docs/from-logos.md` in lexgen's repository lists what differs.

#![no_std]
#![forbid(unsafe_code)]

pub use lexgen::logos::*;
/// Implements the trait `Logos` for a token enum, from the attributes of logos 0.16.
#[doc(inline)]
pub use lexgen_macros::__FacadeLogos as Logos;
