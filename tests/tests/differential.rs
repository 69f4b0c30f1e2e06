//! Random grammars, compiled by the real derive, against the oracle.

// What the derive writes must be clean for grammars of every shape.
#![warn(clippy::pedantic)]

use fastrand::Rng;
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::grammar::{Dialect, Grammar};
use lexgen_tests::random::{input::input, source};

lexgen_tests::random_grammars!();

const INPUTS_PER_GRAMMAR: usize = 120;

fn cut<'a>(mut input: &'a [u8], rng: &mut Rng) -> Vec<&'a [u8]> {
    let longest = [1, 3, 20, 100][rng.usize(..4)];
    let mut chunks = Vec::new();
    while !input.is_empty() {
        chunks.extend(input.split_off(..rng.usize(1..=longest).min(input.len())));
    }
    chunks
}

#[test]
fn both_back_ends_agree_with_the_oracle_on_whole_and_cut_input() {
    assert!(GRAMMARS.len() >= 200, "only {} grammars", GRAMMARS.len());
    let mut failures = Vec::new();
    for compiled in GRAMMARS {
        let grammar = Grammar::new(compiled.seed, Dialect::Native);
        let (oracle, rng) = (Oracle::new(&grammar), &mut Rng::with_seed(compiled.seed));
        let checked = (0..INPUTS_PER_GRAMMAR)
            .try_for_each(|_| compiled.check(&oracle, &cut(&input(&grammar, rng), rng)));
        if let Err(difference) = checked {
            failures.push(format!(
                "seed {}\n{}{difference}\n",
                compiled.seed,
                source::native(&grammar, "direct")
            ));
        }
    }
    assert!(failures.is_empty(), "{} grammars failed:\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn the_grammars_reach_every_optimisation() {
    let names = [
        "hashed keywords",
        "folded keywords",
        "long keywords",
        "wide folds",
        "trails",
        "splitter",
        "blank skip",
        "literal chain",
        "vector run",
        "merged test",
        "scalar run",
        "pair search",
        "jump table",
        "picked token",
        "wide loop",
        "state variable",
        "lane",
        "lane keywords",
    ];
    for name in names {
        let count = GRAMMARS.iter().filter(|grammar| grammar.optimisations.contains(&name)).count();
        assert!(count >= 5, "only {count} grammars have: {name}");
    }
    assert!(
        GRAMMARS.iter().flat_map(|grammar| grammar.optimisations).all(|name| names.contains(name))
    );
}
