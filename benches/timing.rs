//! The timing of every benchmark program, each of which includes this file by its path.
//!
//! Contenders take turns in each round, so that a noisy machine slows them alike.

#![allow(dead_code, reason = "each program needs only a part")]

use std::hint::black_box;
use std::time::{Duration, Instant};

/// How long a measurement goes on.
#[derive(Clone, Copy)]
pub enum Length {
    Rounds(usize),
    /// No round begins after this time, and the last one is finished.
    Time(Duration),
}

/// The seconds that one contender took on one workload, in each round.
#[derive(Clone, Default)]
pub struct Samples(Vec<f64>);

impl Samples {
    /// The figure that counts, unless a program has a reason for another.
    pub fn median(&self) -> f64 {
        median(self.0.clone())
    }

    /// The time of the fastest round.
    pub fn best(&self) -> f64 {
        self.0.iter().copied().fold(f64::INFINITY, f64::min)
    }
}

/// Times `run(workload, contender)` for each pair in each round. The result is indexed in that order.
///
/// In its turn a contender runs all the workloads. The others thus lie between two passes over the same
/// input, so that no contender warms a cache for the next. Each round begins with another contender.
pub fn in_turns<Output>(
    length: Length,
    workloads: usize,
    contenders: usize,
    mut run: impl FnMut(usize, usize) -> Output,
) -> Vec<Vec<Samples>> {
    let mut samples = vec![vec![Samples::default(); contenders]; workloads];
    let begun = Instant::now();
    let goes_on = |&round: &usize| match length {
        Length::Rounds(rounds) => round < rounds,
        Length::Time(time) => round == 0 || begun.elapsed() < time,
    };
    for round in (0..).take_while(goes_on) {
        for turn in 0..contenders {
            let contender = (round + turn) % contenders;
            for (workload, samples) in samples.iter_mut().enumerate() {
                samples[contender].0.push(seconds(|| _ = black_box(run(workload, contender))));
            }
        }
    }
    samples
}

/// The median seconds of each job, where the jobs are the contenders on one workload.
pub fn interleaved(rounds: usize, jobs: &mut [impl FnMut() -> u64]) -> Vec<f64> {
    let samples = in_turns(Length::Rounds(rounds), 1, jobs.len(), |_, job| jobs[job]());
    samples[0].iter().map(Samples::median).collect()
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
