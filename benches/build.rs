//! Writes the grammars for each of lexgen's contenders.

mod rewrite;

use rewrite::{for_logos, module};

/// C, with one more rule that has an anchor.
fn anchored(name: &str, rule: &str) -> String {
    let c = include_str!("../lexgen/examples/tokenize/c.rs").replace("//!", "//");
    let source =
        c.replace("Decrement,\n", &format!("Decrement,\n    #[regex(r\"{rule}\")] Anchored,\n"));
    format!("pub mod {name} {{ {} }}", rewrite::with_kinds(&source))
}

fn main() {
    let table = |source: &str| source.replace("pub enum", "#[lexer(backend = table)] pub enum");
    let modules = [
        module(".", "direct", true, str::to_owned),
        module(".", "table", false, table),
        module(".", "dialect", false, |source| for_logos(source, "lexgen::logos")),
        anchored("at_start", r"\A#![^\n]*"),
        anchored("at_line_start", r"(?m)^#[ \t]*pragma[^\n]*"),
    ];
    rewrite::write(&modules.concat());
}
