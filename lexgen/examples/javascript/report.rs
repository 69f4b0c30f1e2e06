//! Shows errors in their source, with ariadne.

use std::io::{self, Write};

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};

use crate::syntax::Error;

/// ariadne prints each error's whole line, which in a minified file can be all of the file.
const LONGEST_LINE: usize = 1_000;

pub fn write(name: &str, text: &str, errors: &[Error], mut out: impl Write) -> io::Result<()> {
    if text.split(['\r', '\n']).any(|line| line.len() > LONGEST_LINE) {
        return errors.iter().try_for_each(|error| writeln!(out, "Error: {name}: {error}"));
    }
    let mut source = (name, Source::from(text));
    for error in errors {
        let opener =
            error.opener().map(|span| Label::new((name, span)).with_message("this is still open"));
        Report::build(ReportKind::Error, (name, error.span()))
            .with_config(Config::new().with_color(false).with_index_type(IndexType::Byte))
            .with_message(error.message())
            .with_labels(opener)
            .with_label(Label::new((name, error.span())).with_message("here"))
            .finish()
            .write(&mut source, &mut out)?;
    }
    out.flush()
}
