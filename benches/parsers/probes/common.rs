// Included in each copy beside its probe, which defines `LEXER_SIZE`, `lex` and `parse`.
// `parse` tells whether the source is free of errors.

extern crate std;

use std::fmt::{Debug, Write};
use std::string::String;

/// Takes what a probe yields, so that one loop is both checked and timed.
trait Sink {
    fn take(&mut self, item: &impl Debug);
}

impl Sink for String {
    fn take(&mut self, item: &impl Debug) {
        writeln!(self, "{item:?}").unwrap();
    }
}

struct Discard;

impl Sink for Discard {
    fn take(&mut self, item: &impl Debug) {
        std::hint::black_box(item);
    }
}

/// One pass of the lexer alone.
#[inline(never)]
pub fn lex_all(sources: &[&str]) {
    for source in sources {
        lex(source, &mut Discard);
    }
}

/// One pass of the whole parser.
#[inline(never)]
pub fn parse_all(sources: &[&str]) {
    for source in sources {
        parse(source, &mut Discard);
    }
}

/// Whether `source` parses, and its tokens and tree as text.
pub fn describe(source: &str) -> (bool, String) {
    let mut text = String::new();
    lex(source, &mut text);
    (parse(source, &mut text), text)
}
