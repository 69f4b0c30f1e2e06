//! What the command-line examples share: reading text as people save it, and ending well.

use std::io::{self, Read};
use std::process::ExitCode;
use std::{fmt, fs};

use lexgen::LineIndex;

pub enum Failure {
    Message(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

pub fn message(text: impl fmt::Display) -> Failure {
    Failure::Message(text.to_string())
}

/// 0 for `Ok(true)`, 1 for `Ok(false)`, 2 for a failure. A closed pipe is none.
pub fn exit_code(result: Result<bool, Failure>) -> ExitCode {
    match result {
        Ok(true) => return ExitCode::SUCCESS,
        Ok(false) => return ExitCode::FAILURE,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => eprintln!("cannot write the output: {error}"),
        Err(Failure::Message(text)) => eprintln!("{text}"),
    }
    ExitCode::from(2)
}

pub fn arguments() -> Result<Vec<String>, Failure> {
    let arguments = std::env::args_os().skip(1).map(|argument| argument.into_string());
    arguments
        .collect::<Result<_, _>>()
        .map_err(|argument| message(format!("the argument {argument:?} is not UTF-8")))
}

/// The text of the file, or of standard input for `-`. A byte-order mark stays in it.
pub fn read_text(path: &str) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    let read = if path == "-" {
        io::stdin().read_to_end(&mut bytes)
    } else {
        fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.map_err(|error| message(format!("{path}: {error}")))?;
    decode(&bytes).map_err(|problem| message(format!("{path}:{problem}")))
}

pub fn without_mark(text: &str) -> &str {
    text.strip_prefix('\u{FEFF}').unwrap_or(text)
}

/// A problem begins with its line and column.
fn decode(bytes: &[u8]) -> Result<String, String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = bytes.as_chunks();
        let text =
            char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>();
        text.ok()
            .filter(|_| odd.is_empty())
            .ok_or("1:1: the file is marked as UTF-16, but is not".to_owned())
    };
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err("1:1: the file is UTF-32; save it as UTF-8".to_owned())
        }
        [0xFF, 0xFE, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => utf16(u16::from_be_bytes),
        [0, ..] | [_, 0, ..] => {
            Err("1:1: the file is binary, or UTF-16 with no byte-order mark; save it as UTF-8"
                .to_owned())
        }
        _ => match bytes.utf8_chunks().next() {
            Some(chunk) if !chunk.invalid().is_empty() => {
                let before = without_mark(chunk.valid());
                Err(format!(
                    "{}: the byte 0x{:02X} is not UTF-8; \
                 if the file is in a legacy encoding such as Windows-1252, save it as UTF-8",
                    LineIndex::new(before).location(before.len()),
                    chunk.invalid()[0],
                ))
            }
            chunk => Ok(chunk.map_or("", |chunk| chunk.valid()).to_owned()),
        },
    }
}
