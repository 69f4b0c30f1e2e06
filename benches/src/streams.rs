//! The time and the memory that a stream takes on a pipe.

use std::env;
use std::io::{self, Write};
use std::process::{Command, Stdio};

use lexgen::stream::Stream;
use lexgen_bench_peer::contender::Token;

use crate::corpus::Corpora;
use crate::grammars::spare::c;
use crate::report::Result;
use crate::{memory, timing};

/// The argument with which this program is the reading end of the pipe.
pub const CHILD: &str = "--scan-standard-input";

const PIPED_BYTES: usize = 1 << 30;

pub fn run(corpora: &Corpora) -> Result<()> {
    println!("\nStreams.\n");
    let mut child = Command::new(env::current_exe()?).arg(CHILD).stdin(Stdio::piped()).spawn()?;
    let mut pipe = child.stdin.take().ok_or("the child has no pipe")?;
    for _ in 0..PIPED_BYTES.div_ceil(corpora.c.len()) {
        pipe.write_all(corpora.c.as_bytes())?;
    }
    drop(pipe);
    if child.wait()?.success() { Ok(()) } else { Err("the piped scan failed".into()) }
}

fn sum_of_standard_input() -> u64 {
    let mut stream = Stream::<c::plain::Token, _>::new(io::stdin().lock());
    let mut sum = 0;
    while let Some(mut batch) = stream.next_batch().expect("the corpus is UTF-8") {
        while let Some(item) = batch.next() {
            sum = Token::new(&item, batch.span()).added_to(sum);
        }
    }
    sum
}

pub fn scan_standard_input() -> Result<()> {
    let seconds = timing::seconds(|| _ = std::hint::black_box(sum_of_standard_input()));
    let peak = memory::peak_kilobytes().map_or("unknown here".into(), |peak| format!("{peak} kB"));
    println!("1 GiB of C through a pipe: {seconds:.1} s; the process's peak memory is {peak}.");
    Ok(())
}
