//! Checks that lexgen and a peer cut each input alike, times them, and prints the figures.

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use peers::peer::{Peer, Result, Span};

use crate::consumers::{Consumer, LOOP};
use crate::timing::{self, Length};

/// For each input.
const LENGTH: Length = Length::Time(Duration::from_secs(1));

/// Prints a table for each of the program's arguments.
pub fn run(peer: &Peer, mut consumers: Vec<Consumer>) -> Result<()> {
    let inputs: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    if inputs.is_empty() {
        return Err("start this with benches/hand-written/run".into());
    }
    println!("\n## Beside {}\n\n{}", peer.name, peer.differences);
    for input in &inputs {
        compare(peer, &mut consumers, input)
            .map_err(|error| format!("{}: {error}", input.display()))?;
    }
    Ok(())
}

fn compare(peer: &Peer, consumers: &mut [Consumer], input: &Path) -> Result<()> {
    let files: Vec<_> =
        fs::read_to_string(input)?.split('\0').map(peer.prepare).collect::<Result<_>>()?;
    let counts = check(peer, consumers, &files)?;
    let samples = timing::in_turns(LENGTH, 1, consumers.len() + 1, |_, contender| {
        let Some(Consumer { scan, .. }) = consumers.get_mut(contender) else {
            return (peer.checksum)(&files);
        };
        files.iter().fold(0, |sum, text| scan(text, None).sum.wrapping_add(sum))
    });

    let bytes = files.iter().map(String::len).sum::<usize>() as f64;
    let speeds: Vec<_> = samples[0].iter().map(|samples| bytes / 1e6 / samples.median()).collect();
    let peer_speed = speeds[consumers.len()];
    println!(
        "\n{}: {:.2} MB, {} file(s), {:.1} bytes a token.\n",
        input.file_name().unwrap_or_default().to_string_lossy(),
        bytes / 1e6,
        files.len(),
        bytes / counts.tokens as f64,
    );
    let row = |name: &str, [speed, by_peer, by_loop, share]: [&str; 4]| {
        println!("| {name:<23} | {speed:>5} | {by_peer:>10} | {by_loop:>10} | {share:>13} |");
    };
    row("", ["MB/s", "times peer", "times loop", "from the tape"]);
    println!("|{:-<25}|{:->7}|{:->12}|{:->12}|{:->15}|", "", ":", ":", ":", ":");
    row(peer.name, [&format!("{peer_speed:.0}"), "", "", ""]);
    for ((consumer, speed), taped) in consumers.iter().zip(&speeds).zip(&counts.taped) {
        let [by_peer, by_loop] = [peer_speed, speeds[LOOP]].map(|it| format!("{:.2}", speed / it));
        let share = format!("{}%", 100 * taped / counts.tokens);
        let [by_loop, share] = if consumer.has_tape { [&by_loop, &*share] } else { [""; 2] };
        row(&consumer.name, [&format!("{speed:.0}"), &by_peer, by_loop, share]);
    }
    Ok(())
}

struct Counts {
    tokens: usize,
    /// For each consumer, how many of the tokens came from the tape.
    taped: Vec<usize>,
}

/// Fails unless every consumer finds the peer's cuts, no error, and the same kinds as the others.
fn check(peer: &Peer, consumers: &mut [Consumer], files: &[String]) -> Result<Counts> {
    let mut counts = Counts { tokens: 0, taped: vec![0; consumers.len()] };
    for (index, text) in files.iter().enumerate() {
        let expected = (peer.cuts)(text).map_err(|error| format!("file {index}: {error}"))?;
        counts.tokens += expected.len();
        let mut first_sum = None;
        for (consumer, taped) in consumers.iter_mut().zip(&mut counts.taped) {
            let mut spans = Vec::new();
            let tally = (consumer.scan)(text, Some(&mut spans));
            let fault = if spans != expected {
                first_difference(text, &spans, &expected)
            } else if tally.errors > 0 {
                "finds errors".into()
            } else if tally.sum != *first_sum.get_or_insert(tally.sum) {
                "finds other kinds than `next`".into()
            } else {
                *taped += tally.taped;
                continue;
            };
            return Err(format!("in file {index}, {} {fault}", consumer.name).into());
        }
    }
    Ok(counts)
}

fn first_difference(text: &str, ours: &[Span], theirs: &[Span]) -> String {
    let index = ours.iter().zip(theirs).take_while(|(ours, theirs)| ours == theirs).count();
    let [ours, theirs] = [ours, theirs].map(|spans| match spans.get(index) {
        Some(span) => format!("`{:.60}` at {span:?}", &text[span.clone()]),
        None => "the end".into(),
    });
    format!("finds {ours} where the peer finds {theirs}")
}
