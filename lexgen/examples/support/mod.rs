//! What the command-line examples share: reading a file, writing to a pipe, and the exit code.

#![allow(dead_code, reason = "each example uses only a part of this module")]

use std::error::Error;
use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use encoding_rs::{DecoderResult, UTF_8};
use lexgen::LineIndex;

/// What kept an example from judging its input.
pub type Failure = Box<dyn Error>;

/// Returns 0 for `Ok(true)`, 1 for `Ok(false)` and 2 for a failure, which it prints.
pub fn exit_code(result: Result<bool, Failure>) -> ExitCode {
    match result {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(failure) => {
            // If this write fails too, only the exit code is left to say so.
            _ = writeln!(stderr(), "{failure}");
            ExitCode::from(2)
        }
    }
}

/// Reads the file, or standard input for `-`.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = if path == Path::new("-") {
        io::stdin().read_to_end(&mut bytes)
    } else {
        fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(bytes)
}

/// Reads UTF-8, or the UTF-16 that a byte order mark announces. The text is without the mark.
pub fn read_text(path: &Path) -> Result<String, Failure> {
    let bytes = read_bytes(path)?;
    let mut decoder = UTF_8.new_decoder();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.ok_or("the file is too large")?);
    // Unlike `UTF_8.decode`, this call stops at the first bad byte, so the message can give its place.
    let (result, _) = decoder.decode_to_string_without_replacement(&bytes, &mut text, true);
    if result != DecoderResult::InputEmpty {
        let place = format!("{}:{}", path.display(), LineIndex::new(&text).location(text.len()));
        let encoding = decoder.encoding().name();
        return Err(format!("{place}: this is not {encoding}; save the file as UTF-8").into());
    }
    Ok(text)
}

/// Splits the text at LF, CRLF and CR.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive('\n').flat_map(|line| {
        let line = line.strip_suffix("\r\n").or(line.strip_suffix(['\r', '\n'])).unwrap_or(line);
        line.split('\r')
    })
}

pub fn stdout() -> impl Write {
    io::BufWriter::new(Pipe(io::stdout()))
}

pub fn stderr() -> impl Write {
    Pipe(io::stderr())
}

/// Drops what is written after the reader has gone, as `head` does early. The example then still
/// reaches the end of its input, and its exit code is the verdict on all of it.
struct Pipe<W>(W);

impl<W: Write> Write for Pipe<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.0.write(bytes) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(bytes.len()),
            result => result,
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self.0.flush() {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            result => result,
        }
    }
}
