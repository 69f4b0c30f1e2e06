//! The reader of the tape on the random grammars, with each drain. `Scanner::tokens` is held against a
//! loop over `next`, and a parser against one with no tape.
//!
//! The first bytes pick the grammar and the calls. The rest is repeated until it fills several tapes, and so meets
//! the edges of their pieces at many places.

#![no_main]

use lexgen_tests::parsing::{Alphabet, check_tapes_change_nothing};

lexgen_tests::random_grammars!();

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [grammar, calls, input @ ..] = data else { return };
    let compiled = &GRAMMARS[usize::from(*grammar) % GRAMMARS.len()];
    let text = String::from_utf8_lossy(input);
    let grammar = lexgen_tests::random::native_grammar(compiled.seed);
    let unit = if grammar.bytes { input } else { text.as_bytes() };
    let long = unit.repeat(12_000 / (unit.len() + 1) + 1);
    compiled.direct.check_at_once(&long).unwrap();
    if let Some([start, _]) = compiled.parsers {
        check_tapes_change_nothing(start, &Alphabet::of(&grammar), &long, (*calls).into()).unwrap();
    }
});
