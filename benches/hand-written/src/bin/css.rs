//! The comparison on CSS.

lexgen_bench_hand_written::program!(peers::css::PEER, "../../../grammars/css.rs");
