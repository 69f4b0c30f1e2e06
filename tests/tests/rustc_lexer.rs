//! The Rust grammar of the `tokenize` example, held against rustc's lexer on real crates.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen::{Lexer, Span};
use ra_ap_rustc_lexer::{LiteralKind, TokenKind, strip_shebang, tokenize};

#[path = "../../lexgen/examples/tokenize/rust.rs"]
mod rust;

/// What both lexers tell apart. rustc's leaves keywords and long operators to a later stage.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Class {
    Word,
    Lifetime,
    Number,
    String,
    RawString,
    Character,
    /// One character of it.
    Punctuation,
    Error,
}

fn ours(text: &str) -> Vec<(Class, Span)> {
    use rust::Token;
    let mut tokens = Vec::new();
    for (item, span) in Token::lexer(text).spanned() {
        let class = match item {
            Err(_) => Class::Error,
            Ok(Token::Lifetime) => Class::Lifetime,
            Ok(Token::Number) => Class::Number,
            Ok(Token::String) => Class::String,
            Ok(Token::RawString) => Class::RawString,
            Ok(Token::Character) => Class::Character,
            Ok(Token::Identifier | Token::Underscore) => Class::Word,
            Ok(_) if text[span.clone()].starts_with(char::is_alphabetic) => Class::Word,
            Ok(_) => {
                tokens.extend(span.map(|at| (Class::Punctuation, at..at + 1)));
                continue;
            }
        };
        tokens.push((class, span));
    }
    tokens
}

fn theirs(text: &str) -> Vec<(Class, Span)> {
    use {LiteralKind::*, TokenKind::*};
    // rustc takes these two off before its lexer runs.
    let mut end = if text.starts_with('\u{FEFF}') { 3 } else { 0 };
    end += strip_shebang(&text[end..]).unwrap_or(0);
    let mut tokens = Vec::new();
    for token in tokenize(&text[end..]) {
        let span = end..end + token.len as usize;
        end = span.end;
        let class = match token.kind {
            Whitespace | LineComment { .. } | BlockComment { terminated: true, .. } => continue,
            Ident | RawIdent | UnknownPrefix => Class::Word,
            Lifetime { .. } | RawLifetime => Class::Lifetime,
            Literal { kind, .. } => match kind {
                Int { .. } | Float { .. } => Class::Number,
                Char { terminated: true } | Byte { terminated: true } => Class::Character,
                Str { terminated: true }
                | ByteStr { terminated: true }
                | CStr { terminated: true } => Class::String,
                RawStr { n_hashes: Some(_) }
                | RawByteStr { n_hashes: Some(_) }
                | RawCStr { n_hashes: Some(_) } => Class::RawString,
                _ => Class::Error,
            },
            BlockComment { .. } | InvalidIdent | Unknown => Class::Error,
            _ => {
                tokens.extend(span.map(|at| (Class::Punctuation, at..at + 1)));
                continue;
            }
        };
        tokens.push((class, span));
    }
    tokens
}

/// Returns the number of tokens.
fn compare(name: &str, text: &str) -> usize {
    let (ours, theirs) = (ours(text), theirs(text));
    for (our, their) in ours.iter().zip(&theirs) {
        assert_eq!(our, their, "in {name}, at {:?}", &text[their.1.clone()]);
    }
    assert_eq!(ours.len(), theirs.len(), "in {name}");
    ours.len()
}

/// The folders of the packages that these tests are built from, which cargo has therefore fetched.
fn dependencies() -> Vec<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(["metadata", "--format-version=1", "--filter-platform", &host()])
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    packages
        .filter(|package| !package["source"].is_null())
        .map(|package| Path::new(package["manifest_path"].as_str().unwrap()).with_file_name(""))
        .collect()
}

fn host() -> String {
    let output = Command::new(env!("CARGO")).arg("-vV").output().unwrap();
    let version = String::from_utf8(output.stdout).unwrap();
    version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap().to_owned()
}

fn rust_files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| rust_files(entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|name| name == "rs").then_some(path)),
    }
}

#[test]
fn real_crates() {
    let files: Vec<_> = dependencies().into_iter().flat_map(rust_files).collect();
    let compare_file =
        |path: &PathBuf| compare(&path.to_string_lossy(), &fs::read_to_string(path).unwrap());
    let tokens: usize = files.iter().map(compare_file).sum();
    println!("{} files, {tokens} equal tokens", files.len());
    assert!(files.len() > 1_000 && tokens > 1_000_000, "only {} files", files.len());
}

#[test]
fn what_real_crates_seldom_have() {
    for text in [
        "2. 2.0 2..3 2.max(3) 2._a 2.é 1.e3 1e-3f32 0x1e+2 1_u8 a.0.1 2.",
        r####"r"\" r#"""# br##"a"#"## cr"" r#fn 'r#a '_ 'a'b "a"b '\'' b'\x7F' '\u{1F600}'"####,
        "a /* /* */ */ b /*/ */ c /**/ d /***/ e //* f\ng",
        "// a\rb\nc",
        "#!/bin/sh\na #!/b",
        "\u{FEFF}#! /bin/sh\r\na",
        "#![a]",
        "#! /* a */\n[b]",
        "a /* /* */",
        "a \"b\\",
        "a r##\"b\"#",
    ] {
        assert!(compare(text, text) > 0);
    }
}
