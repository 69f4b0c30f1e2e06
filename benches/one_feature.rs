//! Writes the grammars of `src/extras.rs`: the benchmark's C with one feature more, and the Rust
//! and the Python of the `tokenize` example.

use crate::rewrite::{NOT_IN_PEERS, with_kinds, without};

const C: &str = include_str!("../lexgen/examples/tokenize/c.rs");
const RUST: &str = include_str!("../lexgen/examples/tokenize/rust.rs");
const PYTHON: &str = include_str!("../lexgen/examples/tokenize/python.rs");

const COMMENT: &str = r#"skip = r"/\*[^*]*\*+(?:[^*/][^*]*\*+)*/""#;
const COMMENT_BY_THROUGH: &str = r#"skip(r"/\*", through = "*/")"#;
const BLANKS: &str = r#"skip = r"[ \t-\r]+""#;

/// JavaScript's rule for a keyword that is a property's name.
const PROPERTY: &str = r#"#[regex("[a-z]+", after = Dot | Arrow, priority = 1)] Identifier,"#;

/// JavaScript's regexes, which begin wherever no operand has just ended.
const REGEX: &str = r#"#[regex(r"/[^*/\n](?:[^/\\\n]|\\.)*/[a-z]*", not_after = Identifier | Number
    | String | Character | CloseParen | CloseBracket | Increment | Decrement | Extra)]"#;

pub fn modules() -> String {
    let plain = without(C, &NOT_IN_PEERS);
    let quoted =
        with_rule(&plain, r#"#[token("`", push = Quoted)] #[regex("[^`]*`", mode = Quoted, pop)]"#);
    let modes = with_option(&quoted, "modes(Code, Quoted)");
    let regexes = with_rule(&plain, &REGEX.replace('\n', ""));
    // `with_kinds` knows a variant by its attribute.
    let python = ["Indent", "Dedent"].iter().fold(without(PYTHON, &[]), |source, name| {
        replace(&source, &format!("    {name},"), &format!("    #[doc = \"No rule.\"] {name},"))
    });
    let for_both = [
        ("at_start", with_rule(&plain, r#"#[regex(r"\A#!.*")]"#)),
        ("at_line_start", with_rule(&plain, r#"#[regex(r"(?m)^#[ \t]*pragma.*")]"#)),
        ("no_bom", with_option(&plain, "bom = false")),
        ("reject", without(C, &[])),
        ("unclosed", with_option(&modes, r#"unclosed(Quoted, "this quote is never closed")"#)),
        ("modes", modes),
        ("braces", with_counted_braces(&plain)),
        ("inherited", in_an_inheriting_mode(&plain)),
        ("after", replace(&plain, "] Identifier,", &format!("] {PROPERTY}"))),
        ("trivia", with_trivia(&plain)),
        ("not_after_trivia", with_trivia(&regexes)),
        ("not_after", regexes),
        ("through", replace(&plain, COMMENT, COMMENT_BY_THROUGH)),
        ("no_layout", without(&python, &["layout"])),
        ("layout", python),
        ("plain", plain),
    ];
    let module = |name: &str, body: &str| format!("pub mod {name} {{ {body} }}");
    let rust = module("example_rust", &with_kinds(&without(RUST, &[])));
    // `tokens()` gets a copy of the enum, since only a scanner with one caller is inlined.
    let for_both = for_both.map(|(name, source)| {
        let source = with_kinds(&source);
        module(name, &(module("at_once", &source) + &source))
    });
    module("one_feature", &(rust + &for_both.concat()))
}

/// Adds the variant `Extra` to the C.
fn with_rule(source: &str, rule: &str) -> String {
    replace(source, "Decrement,\n", &format!("Decrement,\n    {rule} Extra,\n"))
}

fn with_option(source: &str, option: &str) -> String {
    replace(source, "pub enum", &format!("#[lexer({option})]\npub enum"))
}

/// Each brace pushes or pops, as in a language whose strings can hold code.
fn with_counted_braces(source: &str) -> String {
    let source = replace(source, r#"#[token("{")]"#, r#"#[token("{", push = Code)]"#);
    let source = replace(&source, r#"#[token("}")]"#, r#"#[token("}", pop)]"#);
    with_option(&source, "modes(Code)")
}

/// From the first `#` on, the scanner stays in a mode that inherits its rules from the first.
fn in_an_inheriting_mode(source: &str) -> String {
    let rules = r##"#[token("#", switch = Heir)] #[token("#", mode = Heir)]"##;
    with_option(&replace(source, r##"#[token("#")]"##, rules), "modes(Code, Heir: Code)")
}

/// Blanks and block comments are `trivia`, as a lossless parser has them.
fn with_trivia(source: &str) -> String {
    let skips = [("Blanks", BLANKS), ("Comment", COMMENT)];
    skips.iter().fold(source.to_owned(), |source, (name, skip)| {
        let regex = skip.trim_start_matches("skip = ");
        let variant = format!("enum Token {{\n    #[regex({regex})] #[lexer(trivia)] {name},\n");
        replace(&replace(&source, &format!("#[lexer({skip})]\n"), ""), "enum Token {\n", &variant)
    })
}

/// A grammar that stayed as it was would be measured against itself.
fn replace(source: &str, old: &str, new: &str) -> String {
    assert!(source.contains(old), "the grammar no longer has {old}");
    source.replace(old, new)
}
