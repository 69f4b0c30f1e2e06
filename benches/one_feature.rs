//! Writes the grammars of `src/extras.rs`: the benchmark's C with one feature more, and the Rust
//! and the Python of the `tokenize` example.

use crate::rewrite::{NOT_IN_PEERS, with_kinds, without};

const C: &str = include_str!("../lexgen/examples/tokenize/c.rs");
const RUST: &str = include_str!("../lexgen/examples/tokenize/rust.rs");
const PYTHON: &str = include_str!("../lexgen/examples/tokenize/python.rs");

const COMMENT: &str = r#"skip = r"/\*[^*]*\*+(?:[^*/][^*]*\*+)*/""#;
const COMMENT_BY_THROUGH: &str = r#"skip(r"/\*", through = "*/")"#;
const COMMENT_BY_FIND: &str =
    r#"skip(r"/\*", |lex| lex.remainder().find("*/").map(|at| lex.bump(at + 2)))"#;

pub fn modules() -> String {
    let plain = without(C, &NOT_IN_PEERS);
    let with_rule =
        |rule| replace(&plain, "Decrement,\n", &format!("Decrement,\n    {rule} Extra,\n"));
    let with_option = |source: &str, option| {
        replace(source, "pub enum", &format!("#[lexer({option})]\npub enum"))
    };
    let quoted =
        with_rule(r#"#[token("`", push = Quoted)] #[regex("[^`]*`", mode = Quoted, pop)]"#);
    let modes = with_option(&quoted, "modes(Code, Quoted)");
    // `with_kinds` knows a variant by its attribute.
    let python = ["Indent", "Dedent"].iter().fold(without(PYTHON, &[]), |source, name| {
        replace(&source, &format!("    {name},"), &format!("    #[doc = \"No rule.\"] {name},"))
    });
    let grammars = [
        ("plain", plain.clone()),
        ("located", plain.clone()),
        ("peeked", plain.clone()),
        ("at_start", with_rule(r#"#[regex(r"\A#![^\n]*")]"#)),
        ("at_line_start", with_rule(r#"#[regex(r"(?m)^#[ \t]*pragma[^\n]*")]"#)),
        ("bom", without(C, &["reject"])),
        ("reject", without(C, &["bom"])),
        ("unclosed", with_option(&modes, r#"unclosed(Quoted, "this quote is never closed")"#)),
        ("modes", modes),
        (
            "not_after",
            with_rule(
                r#"#[token("-", priority = 1, not_after = Identifier | Number | CloseParen)]"#,
            ),
        ),
        ("through", replace(&plain, COMMENT, COMMENT_BY_THROUGH)),
        ("find", replace(&plain, COMMENT, COMMENT_BY_FIND)),
        ("layout", python.clone()),
        ("no_layout", without(&python, &["layout"])),
        ("layout_at_once", python.clone()),
        ("no_layout_at_once", without(&python, &["layout"])),
        ("example_rust", without(RUST, &[])),
    ];
    let modules =
        grammars.map(|(name, source)| format!("pub mod {name} {{ {} }}", with_kinds(&source)));
    format!("pub mod one_feature {{ {} }}", modules.concat())
}

/// A grammar that stayed as it was would be measured against itself.
fn replace(source: &str, old: &str, new: &str) -> String {
    assert!(source.contains(old), "the grammar no longer has {old}");
    source.replace(old, new)
}
