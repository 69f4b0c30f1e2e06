//! What the tests and the fuzz targets share: random grammars, and the oracle for them.

pub mod oracle;
pub mod random;
pub mod subject;
