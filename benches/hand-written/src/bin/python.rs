//! The comparison on Python.

lexgen_bench_hand_written::program!(
    peers::python::PEER,
    "../../../../lexgen/examples/tokenize/python.rs"
);
