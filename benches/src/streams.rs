//! Streams: their speed beside the slice scanner's, and their memory on a pipe.

use std::env;
use std::io::{self, Read, Write};
use std::process::{Command, Stdio};

use lexgen::Lexer;
use lexgen::stream::Stream;
use lexgen_bench_peer::contender::Token;

use crate::corpus::Corpora;
use crate::grammars::spare::{c, json};
use crate::report::Result;
use crate::{memory, timing};

/// The argument with which this program is the reading end of the pipe.
pub const CHILD: &str = "--scan-standard-input";

const PIPED_BYTES: usize = 1 << 30;

/// The sum over all tokens, from a `Scanner` or a `Batch`.
macro_rules! sum_tokens {
    ($scanner:expr) => {{
        let (mut scanner, mut sum) = ($scanner, 0);
        while let Some(item) = scanner.next() {
            sum = Token::new(&item, scanner.span()).added_to(sum);
        }
        sum
    }};
}

macro_rules! consumers {
    ($name:ident, $token:ty) => {
        mod $name {
            use super::*;

            pub fn slice(text: &str) -> u64 {
                sum_tokens!(<$token>::lexer(text))
            }

            pub fn stream(reader: &mut dyn Read) -> u64 {
                let (mut stream, mut sum) = (Stream::<$token, _>::new(reader), 0u64);
                while let Some(batch) = stream.next_batch().expect("the corpus is UTF-8") {
                    sum = sum.wrapping_add(sum_tokens!(batch));
                }
                sum
            }
        }
    };
}

consumers!(of_c, c::plain::Token);
consumers!(of_json, json::plain::Token);

pub fn run(corpora: &Corpora) -> Result<()> {
    println!("\nStreams.\n");
    from_memory("C", &corpora.c, of_c::slice, of_c::stream);
    from_memory("C, no comments", &corpora.bare_c, of_c::slice, of_c::stream);
    from_memory("JSON, indented", &corpora.json, of_json::slice, of_json::stream);

    let mut child = Command::new(env::current_exe()?).arg(CHILD).stdin(Stdio::piped()).spawn()?;
    let mut pipe = child.stdin.take().ok_or("the child has no pipe")?;
    for _ in 0..PIPED_BYTES.div_ceil(corpora.c.len()) {
        pipe.write_all(corpora.c.as_bytes())?;
    }
    drop(pipe);
    if child.wait()?.success() { Ok(()) } else { Err("the piped scan failed".into()) }
}

fn from_memory(name: &str, text: &str, slice: fn(&str) -> u64, stream: fn(&mut dyn Read) -> u64) {
    // A reader's bytes have to be checked as UTF-8; a `&str` has been already.
    let mut jobs: [&dyn Fn() -> u64; 3] =
        [&|| stream(&mut text.as_bytes()), &|| slice(text), &|| {
            slice(str::from_utf8(std::hint::black_box(text.as_bytes())).unwrap_or_default())
        }];
    assert_eq!(jobs[0](), jobs[1](), "the stream's tokens differ");
    let times = timing::interleaved(41, &mut jobs);
    let (plain, validating) = (times[1] / times[0], times[2] / times[0]);
    println!(
        "{name}, from memory: {plain:.2} times the slice scanner's speed ({validating:.2} if that validates UTF-8 too)."
    );
}

pub fn scan_standard_input() -> Result<()> {
    let seconds =
        timing::seconds(|| _ = std::hint::black_box(of_c::stream(&mut io::stdin().lock())));
    let peak = memory::peak_kilobytes().map_or("unknown here".into(), |peak| format!("{peak} kB"));
    println!("1 GiB of C through a pipe: {seconds:.1} s; the process's peak memory is {peak}.");
    Ok(())
}
