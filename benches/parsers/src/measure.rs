//! One pass of each workload in turn, so that the branch predictor cannot learn a small input.

use std::time::{Duration, Instant};

use crate::Parser;

const BUDGET: Duration = Duration::from_secs(10);

/// For each parser, the median seconds of a pass, by pass and then by side.
pub fn medians(parsers: &[Parser]) -> Vec<[[f64; 2]; 2]> {
    let mut times = vec![<[[Vec<f64>; 2]; 2]>::default(); parsers.len()];
    let (begun, mut order) = (Instant::now(), [0, 1]);
    while begun.elapsed() < BUDGET {
        for pass in 0..2 {
            // The other parsers run between two sides, so that neither warms a cache for the other.
            for side in order {
                for (parser, times) in parsers.iter().zip(&mut times) {
                    let start = Instant::now();
                    parser.sides[side].passes[pass](&parser.inputs);
                    times[pass][side].push(start.elapsed().as_secs_f64());
                }
            }
        }
        order.reverse();
    }
    times.into_iter().map(|passes| passes.map(|sides| sides.map(median))).collect()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
