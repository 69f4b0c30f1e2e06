//! Writes the random grammars as Rust source, and the calculator example's parser.

use std::ops::Range;
use std::path::Path;
use std::{env, fs};

mod native;
#[allow(dead_code, reason = "inputs are made by the tests only")]
#[path = "src/random/mod.rs"]
mod random;

use random::grammar::{Dialect, Grammar};
use random::regex::Style;

fn main() {
    println!("cargo::rerun-if-changed=src/random");
    let out = env::var("OUT_DIR").unwrap();
    lalrpop::Configuration::new()
        .set_in_dir("examples")
        .set_out_dir(&out)
        .emit_rerun_directives(true)
        .process()
        .unwrap();
    native::write(Path::new(&out));
    fs::write(Path::new(&out).join("logos.rs"), logos(native::seeds())).unwrap();
}

/// logos refuses ties, so about half of the grammars are left out.
fn logos(seeds: Range<u64>) -> String {
    const MAX_CODE_LEN: usize = 200_000;
    let mut source = String::from("random_grammars! {\n");
    for seed in seeds {
        let grammar = Grammar::new(seed, Dialect::Logos);
        // logos takes seconds over a Unicode table.
        if grammar.rules.iter().any(|rule| rule.regex.print(Style::default()).contains("XID")) {
            continue;
        }
        let declaration = random::source::logos(&grammar);
        let code = logos_codegen::generate(declaration.parse().unwrap()).to_string();
        if !code.contains("compile_error") && code.len() < MAX_CODE_LEN {
            source += &format!("{seed} grammar{seed} {{\n{declaration}}}\n");
        }
    }
    source + "}\n"
}
