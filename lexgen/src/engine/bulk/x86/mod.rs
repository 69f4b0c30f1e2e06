//! The drains that only some x86-64 processors can run.

pub mod avx2;
pub mod avx512;
