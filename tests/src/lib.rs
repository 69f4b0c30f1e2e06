//! What the tests and the fuzz targets share: random grammars, and the oracle for them.

pub mod oracle;
pub mod random;
pub mod streamed;
pub mod subject;

include!(concat!(env!("OUT_DIR"), "/native.rs"));
