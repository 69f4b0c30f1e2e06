//! Rewrites each grammar for each Rust contender, so that all scan the very same rules.

use std::path::Path;
use std::{env, fs};

const GRAMMARS: [(&str, &str); 6] = [
    ("c", "../lexgen/examples/tokenize/c.rs"),
    ("json", "../lexgen/examples/tokenize/json.rs"),
    ("rust", "../lexgen/examples/tokenize/rust.rs"),
    ("sql", "grammars/sql.rs"),
    ("prose", "grammars/prose.rs"),
    ("payload", "grammars/payload.rs"),
];

const KIND_AS_NUMBER: &str =
    "impl From<Token> for u64 { fn from(token: Token) -> u64 { token as u64 } }";

fn main() {
    let mut modules = String::new();
    for (name, path) in GRAMMARS {
        println!("cargo::rerun-if-changed={path}");
        let file = fs::read_to_string(path).unwrap();
        let mut source: String = file
            .lines()
            .filter(|line| !line.starts_with("//!"))
            .flat_map(|line| [line, "\n"])
            .collect();
        if !source.contains("for u64") {
            source += KIND_AS_NUMBER;
        }
        let table = source.replace("pub enum", "#[lexer(backend = table)] pub enum");
        let (logos, dialect) = (for_logos(&source, "logos"), for_logos(&source, "lexgen::logos"));
        modules += &format!(
            "pub mod {name} {{
                pub const SOURCE: &str = {file:?};
                pub mod direct {{ {source} }}
                pub mod table {{ {table} }}
                pub mod logos {{ {logos} }}
                pub mod dialect {{ {dialect} }}
            }}\n"
        );
    }
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("grammars.rs"), modules).unwrap();
}

/// Each `#[lexer(…)]` must have a line to itself, and one option.
fn for_logos(source: &str, krate: &str) -> String {
    let rewrite = |line: &str| {
        let option = line.strip_prefix("#[lexer(").and_then(|rest| rest.strip_suffix(")]"));
        if let Some(names) = line.strip_prefix("use lexgen::") {
            let names =
                names.replace("Lexer", "Logos as Lexer").replace("Scanner", "Lexer as Scanner");
            format!("use ::{krate}::{names}\n")
        } else if let Some(regex) = option.and_then(|option| option.strip_prefix("skip = ")) {
            format!("#[logos(skip({regex}, allow_greedy = true))]\n")
        } else if let Some(definition) = option.and_then(|option| option.strip_prefix("define(")) {
            format!("#[logos(subpattern {}]\n", definition)
        } else if let Some(option) = option {
            format!("#[logos({option})]\n")
        } else {
            line.replace(", ignore_case)", ", ignore(case))") + "\n"
        }
    };
    source.lines().map(rewrite).collect()
}
