//! Long attempts with no heap to spill to. `.ci/run` runs this without the feature `alloc`.
#![cfg(debug_assertions)] // Only debug builds count steps.

use lexgen::__private::take_steps;
use lexgen::Lexer;

fn steps<T: for<'s> Lexer<'s, Source = str, Extras = ()>>(len: usize) -> usize {
    let input = "k".repeat(len);
    take_steps();
    assert_eq!(T::lexer(&input).flatten().count(), len);
    take_steps()
}

#[test]
fn a_hundred_attempts_at_once_take_linear_time() {
    #[derive(Lexer)]
    enum Token {
        #[regex("k|(k{100})+z")]
        Cycle,
    }
    let [short, long] = [300, 3_000].map(steps::<Token>);
    assert!(long <= 15 * short, "{short} steps, then {long}");
}

#[test]
fn too_many_attempts_cost_little_more_than_with_no_memo() {
    #[derive(Lexer)]
    enum Token {
        #[regex("k|(k{300})+z")]
        Cycle,
    }
    // Filling the room for 256 costs up to 256 * 256 steps a byte, once.
    let (len, steps) = (600, steps::<Token>(600));
    assert!(steps < len * (len + 256 * 256 / 2), "{steps} steps");
}
