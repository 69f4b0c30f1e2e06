//! One pass of each workload in turn, so that the branch predictor cannot learn a small input.

use std::array;
use std::time::Duration;

use crate::Parser;
use crate::timing::{self, Length};

const LENGTH: Length = Length::Time(Duration::from_secs(10));

/// For each parser, the median seconds of a pass, by pass and then by side.
pub fn medians(parsers: &[Parser]) -> Vec<[[f64; 2]; 2]> {
    // All lexers come before all whole parsers, so that no pass follows another over the same input.
    let count = parsers.len();
    let samples = timing::in_turns(LENGTH, 2 * count, 2, |workload, side| {
        let parser = &parsers[workload % count];
        parser.sides[side].passes[workload / count](&parser.inputs);
    });
    let sides = |workload: usize| array::from_fn(|side| samples[workload][side].median());
    (0..count).map(|parser| array::from_fn(|pass| sides(pass * count + parser))).collect()
}
