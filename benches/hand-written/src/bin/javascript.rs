//! The comparison on JavaScript.

lexgen_bench_hand_written::program!(
    peers::javascript::PEER,
    "../../../../lexgen/examples/tokenize/javascript.rs"
);
