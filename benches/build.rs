//! Writes the grammars for each of lexgen's contenders.

mod one_feature;
mod rewrite;

use rewrite::{for_logos, module};

fn main() {
    let table = |source: &str| source.replace("pub enum", "#[lexer(backend = table)] pub enum");
    let modules = [
        module(".", "direct", true, str::to_owned),
        module(".", "table", false, table),
        module(".", "dialect", false, |source| for_logos(source, "lexgen::logos")),
        one_feature::modules(),
    ];
    rewrite::write(&modules.concat());
}
