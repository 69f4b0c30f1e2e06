//! More long attempts, or more threads of a trailing context, than a scanner has room for.

use fastrand::Rng;
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::grammar::{Dialect, Grammar, Rule};
use lexgen_tests::random::regex::Regex;

use crate::support::Both;

/// A pattern, and its trailing context.
type Written = (&'static str, Option<&'static str>);

/// Holds `scanners` against the oracle for `rules`, on long runs of the first of `letters`.
#[track_caller]
fn check(scanners: &Both, rules: &[Written], letters: &[&str]) {
    let rule = |&(head, tail): &Written| Rule {
        followed_by: tail.map(|tail| Regex::Named(tail, "")),
        ..Rule::new(Regex::Named(head, ""))
    };
    let rules = rules.iter().map(rule).collect();
    let oracle = Oracle::new(&Grammar { rules, bytes: false, ..Grammar::new(0, Dialect::Native) });
    for seed in 0..12 {
        let rng = &mut Rng::with_seed(seed);
        let piece = |_| letters[0].repeat(rng.usize(..170)) + letters[rng.usize(..letters.len())];
        let input: String = (0..2).map(piece).collect();
        let items = scanners.items(&input);
        assert_eq!(items, oracle.scan(input.as_bytes(), &items), "on {input:?}");
        let chunks: Vec<_> = input.as_bytes().chunks(50).collect();
        assert!(scanners.0.iter().all(|subject| (subject.chunked)(&chunks) == items));
    }
}

#[test]
fn fifty_attempts_at_once() {
    let scanners = both!([] #[regex("é")] Letter, #[regex("(é{50})+z")] Fifties);
    check(&scanners, &[("é", None), ("(é{50})+z", None)], &["é", "z", "!"]);
}

#[test]
fn fifty_contexts_at_once() {
    let scanners = both!([] #[regex("k", followed_by = "(k{50})+z")] Rare, #[regex("[kz]")] Usual);
    check(&scanners, &[("k", Some("(k{50})+z")), ("[kz]", None)], &["k", "z", "!"]);
}

#[test]
fn fifty_threads_of_a_bounded_tail() {
    let scanners = both!([] #[regex("k+", followed_by = "k{40,55}z")] Head, #[regex("[kz]")] Rest);
    check(&scanners, &[("k+", Some("k{40,55}z")), ("[kz]", None)], &["k", "z", "!"]);
}

#[test]
fn fifty_threads_of_an_unbounded_tail() {
    let scanners = both!([] #[regex("k+", followed_by = "(k{50})+z")] Head, #[regex("[kz]")] Rest);
    check(&scanners, &[("k+", Some("(k{50})+z")), ("[kz]", None)], &["k", "z", "!"]);
}

#[test]
fn short_heads_that_share_many_long_tails() {
    let scanners = both! { []
        #[regex("kk?|k+y", followed_by = "(k{30})+k?k?z")] Head,
        #[regex("[kyz]")] Rest,
    };
    let rules = [("kk?|k+y", Some("(k{30})+k?k?z")), ("[kyz]", None)];
    check(&scanners, &rules, &["k", "z", "z", "y"]);
}
