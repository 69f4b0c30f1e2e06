//! Timing several contenders in turn, so that a noisy machine slows them alike.

use std::hint::black_box;
use std::time::Instant;

/// The median time of each job, in seconds, over `rounds` rounds that each run all of them.
pub fn interleaved(rounds: usize, jobs: &mut [impl FnMut() -> u64]) -> Vec<f64> {
    let mut times = vec![Vec::new(); jobs.len()];
    for round in 0..rounds {
        for turn in 0..jobs.len() {
            let index = (round + turn) % jobs.len();
            times[index].push(seconds(|| _ = black_box(jobs[index]())));
        }
    }
    times.into_iter().map(median).collect()
}

pub fn seconds(job: impl FnOnce()) -> f64 {
    let start = Instant::now();
    job();
    start.elapsed().as_secs_f64()
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
