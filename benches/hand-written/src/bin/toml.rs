//! The comparison on TOML.

lexgen_bench_hand_written::program!(peers::toml::PEER, "../../../grammars/toml.rs");
