//! Everything that generated code calls, which it reaches as `lexgen::__private`.
//!
//! This module holds only re-exports and thin glue. The logic is in the modules that it serves.

pub mod captured;
pub mod layout;
#[cfg(feature = "logos")]
#[allow(missing_docs, reason = "`native` describes each function")]
pub mod logos;
pub mod native;

pub use core::mem::ManuallyDrop;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
pub use core::result::Result::{self, Err, Ok};
pub use core::unreachable;

pub use crate::engine::action::{
    Acted, Action, END, ModeChange, PAUSE, RETRY, RuleFacts, UNEXPECTED, UNEXPECTED_END, not_plain,
};
#[cfg(feature = "alloc")]
pub use crate::engine::bulk::drain::Drain;
pub use crate::engine::captures::{Finder, OnePass, Race};
pub use crate::engine::fast::folded::Folding;
pub use crate::engine::fast::quick::quick;
pub use crate::engine::fast::run::{Run, has_at, skip_agreeing, skip_to_pair};
pub use crate::engine::fast::setting::Setting;
pub use crate::engine::general::attempt::Automaton;
pub use crate::engine::general::case_variants::{WideFolds, match_wide_folds};
pub use crate::engine::general::landmarks::Heap;
pub use crate::engine::general::memo::{Memo, room_for};
pub use crate::engine::general::split::split;
pub use crate::engine::general::task::SHORT_OVERRUN;
#[cfg(all(feature = "__instrument", debug_assertions))]
pub use crate::engine::hint::OPTIMISED;
pub use crate::engine::hint::{now, unlikely};
pub use crate::engine::offsets::Offsets;
pub use crate::engine::steps::count;
#[cfg(all(feature = "__instrument", debug_assertions))]
pub use crate::engine::steps::take_steps;
pub use crate::engine::tables::automaton::{Splitter, Tables};
pub use crate::engine::tables::cells::Cells;
pub use crate::engine::tables::classes::{Classes, char_width, is_ascii_at, step_back};
pub use crate::engine::tables::fused::Fused;
pub use crate::engine::tables::keywords::Keywords;
pub use crate::engine::vector::set::{ByteSet, Test};
pub use crate::item::copier::{Copier, NotCopy, Probe};
pub use crate::item::error::Error;
pub use crate::item::lexeme::FromLexeme;
pub use crate::item::returns::Outcome;
pub use crate::parse::kinds::{HasKind, Kind, KindFacts, Nesting, Shape};
#[cfg(feature = "alloc")]
pub use crate::parse::parser::{parser_by, taped_by};
pub use crate::parse::set::{KindSet, set_of, with_bit};
pub use crate::scanner::lexer::Lend;
pub use crate::scanner::mode_stack::{Ending, Mode, Packed};
pub use crate::scanner::note::ErrorNote;
pub use crate::scanner::unclosed::Openings;
pub use crate::text::Span;
#[cfg(feature = "alloc")]
pub use crate::tokens::tokens_by;
