//! Any bytes through the stream reader, cut and interrupted in any way, against the whole input.
//!
//! The bytes are then repeated until they fill several tapes, for `tokens()` on the batches of one of
//! the random grammars.

#![no_main]

use std::collections::VecDeque;
use std::io::ErrorKind;

use lexgen::stream::{Stream, StreamError};
use lexgen_tests::streamed::{Script, run, whole};

lexgen_tests::random_grammars!();

fn check_batches([grammar, cut, ..]: [u8; 8], input: &[u8]) {
    let compiled = &GRAMMARS[usize::from(grammar) % GRAMMARS.len()];
    let unit = String::from_utf8_lossy(input);
    let long = unit.repeat(12_000 / (unit.len() + 1) + 1);
    let chunks = Vec::from_iter(long.as_bytes().chunks(1_000 + 23 * usize::from(cut)));
    compiled.direct.check_in_batches(&chunks).unwrap();
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((cuts, input)) = data.split_first_chunk::<8>() else { return };
    check_batches(*cuts, input);
    // The callback of `&` panics by design where its bytes are missing, and that of `^` is slow.
    let input = &input
        .iter()
        .map(|&byte| if b"&^".contains(&byte) { b'@' } else { byte })
        .collect::<Vec<_>>()[..];
    let (mut rest, mut script) = (input, VecDeque::new());
    for cut in cuts.iter().cycle() {
        let len = (usize::from(cut % 64) + 1).min(rest.len());
        let Some(chunk) = rest.split_off(..len).filter(|_| len > 0) else { break };
        let failure = [ErrorKind::Interrupted, ErrorKind::TimedOut].get(usize::from(cut / 64));
        script.extend(failure.map(|&kind| Err(kind.into())));
        script.push_back(Ok(chunk.to_vec()));
    }
    let (mut stream, mut items) = (Stream::new(Script(script)), Vec::new());
    let end = loop {
        match run(&mut stream, &mut items) {
            Err(StreamError::Io(_)) => {}
            end => break end,
        }
    };

    let valid = input.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    match end {
        Ok(()) => assert_eq!((items, valid.len()), (whole(valid), input.len())),
        Err(StreamError::InvalidUtf8 { offset, .. }) => {
            assert!(offset == valid.len() && offset < input.len());
            assert!(whole(valid).starts_with(&items));
        }
        Err(StreamError::ReadPastToken { offset, .. }) => {
            assert!(b"$~!".contains(&input[offset]) && whole(valid).starts_with(&items));
        }
        Err(error) => panic!("{error}"),
    }
});
