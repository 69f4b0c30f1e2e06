//! Writes the grammars of `src/whole_parser`: the benchmark's C, with directives skipped.

use crate::rewrite::{NOT_IN_PEERS, for_logos, variant_names, with_slices, without};

const C: &str = include_str!("../lexgen/examples/tokenize/c.rs");
const DIRECTIVE: &str = r##"#[lexer(skip = r"#(?:[^\\\n]|(?&escape))*")]"##;

pub fn modules() -> String {
    let source = without(C, &NOT_IN_PEERS)
        .replace(r##"#[token("#")] "##, "")
        .replace(r###"#[token("##")] "###, "")
        .replace("pub enum", &format!("{DIRECTIVE}\npub enum"));
    let names = variant_names(&source);
    let arms: String =
        names.iter().map(|name| format!("Self::{name} {{ .. }} => Kind::{name},")).collect();
    let peer = |name: &str, source: &str, lifetime: &str| {
        format!(
            "pub mod {name} {{ use super::ours::TokenKind as Kind; {}
            impl Token{lifetime} {{ #[inline] pub fn kind(&self) -> Kind {{ match self {{ {arms} }} }} }} }}",
            for_logos(source, "logos")
        )
    };
    let ours = source.replace("pub enum", "#[lexer(kind)] pub enum");
    let peers = [peer("with_slices", &with_slices(&source), "<'_>"), peer("plain", &source, "")];
    format!("pub mod parsed_c {{ pub mod ours {{ {ours} }} {} }}", peers.concat())
}
