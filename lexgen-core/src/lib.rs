//! The automata behind lexgen: patterns become an [`Nfa`], then a [`Dfa`], then a minimal one.
//!
//! Most users want `#[derive(Lexer)]` from the `lexgen` crate. This crate is for patterns that
//! are known only at run time, and for looking at automata.
//!
//! ```
//! use lexgen_core::Nfa;
//!
//! let dfa = Nfa::new(["if", "[a-z]+", " +"])?.determinize()?.minimize();
//! let rules: Vec<_> = dfa.scan("if iffy?").map(|lexeme| lexeme.rule).collect();
//! assert_eq!(rules, [Some(0), Some(2), Some(1), None]);
//! # Ok::<(), lexgen_core::Error>(())
//! ```

#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "the lint cannot tell that `__private` is hidden")]

mod alphabet;
mod analysis;
mod captures;
mod compile;
mod determinize;
mod dfa;
mod grammar;
mod limits;
mod look;
mod machine;
mod minimize;
mod mistake;
mod nfa;
mod remedy;
mod render;
mod scan;
mod syntax;
mod table;

pub use dfa::Dfa;
pub use mistake::Error;
pub use nfa::Nfa;
pub use scan::{Lexeme, Lexemes};

/// What `lexgen-macros` needs. It pins this crate's version; nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use crate::alphabet::{Alphabet, ClassId, Interval};
    pub use crate::analysis::keywords::{Keyword, KeywordSet};
    pub use crate::analysis::notation::unannounced_radix;
    pub use crate::captures::{Finder, Group, Groups, Marks, Move, Offset, Place, groups};
    pub use crate::compile::{compile, graph};
    pub use crate::dfa::{Accept, Starts, State, StateId};
    pub use crate::grammar::{
        Case, Definition, Encoding, Grammar, Pattern, Role, Rule, RuleId, Text,
    };
    pub use crate::look::Context;
    pub use crate::machine::{Machine, Splitter, TokenEnd};
    pub use crate::mistake::{Mistake, Problem, Site};
    pub use crate::remedy::{Remedy, Wording};
    pub use crate::syntax::case_variants;
}
