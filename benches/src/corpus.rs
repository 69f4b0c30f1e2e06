//! Real text, from the packages that `corpora/Cargo.toml` names.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use lexgen::{Lexer, Span};
use lexgen_bench_peer::contender::Language;

use crate::grammars::table::{c, json, rust, sql};
use crate::report::Result;

/// A source file of ordinary size.
pub const FILE_LEN: usize = 32 << 10;

pub struct Corpora {
    pub c: String,
    pub rust: String,
    pub json: String,
    pub sql: String,
    pub python: String,
    pub prose: String,
    /// The files of LuaJIT that are written in Lua.
    pub lua: Vec<String>,
    /// The C without its comments.
    pub bare_c: String,
    /// The punctuation of the C, in its order, with nothing between.
    pub operators: String,
    pub minified_json: String,
    /// Projects in C, each with its files apart.
    pub projects: [(&'static str, Vec<String>); 3],
    /// The manifests of all packages as their authors wrote them, as cargo rewrote them, and their lock files.
    pub toml: [(&'static str, Vec<String>); 3],
}

impl Corpora {
    pub fn fetch() -> Result<Corpora> {
        Corpora::read(&metadata()?)
    }

    /// `metadata` is what `cargo metadata` prints for `corpora/Cargo.toml`.
    pub fn read(metadata: &[u8]) -> Result<Corpora> {
        let packages = package_folders(metadata)?;
        let files = |prefix: &str, folder: &str, suffix: &str| -> Result<Vec<String>> {
            let mut paths = Vec::new();
            for (_, package) in packages.iter().filter(|(name, _)| name.starts_with(prefix)) {
                find_files(&package.join(folder), suffix, &mut paths)?;
            }
            paths.sort();
            if paths.is_empty() {
                return Err(format!("{prefix} has no file that ends in {suffix}").into());
            }
            paths
                .iter()
                .map(|path| Ok(String::from_utf8_lossy(&fs::read(path)?).into_owned() + "\n"))
                .collect()
        };
        let read = |prefix, folder, suffix| files(prefix, folder, suffix).map(|all| all.concat());
        let mut folders: Vec<_> = packages.values().collect();
        folders.sort();
        let top_level = |name| {
            (name, folders.iter().filter_map(|it| fs::read_to_string(it.join(name)).ok()).collect())
        };
        let c = read("libsqlite3-sys", "sqlite3", "sqlite3.c")?;
        let json = read("tree-sitter-", "", "grammar.json")?
            + &read("tree-sitter-", "", "node-types.json")?;
        Ok(Corpora {
            rust: read("syn-3", "src", ".rs")?,
            python: read("rustpython-pylib", "Lib/asyncio", ".py")?
                + &read("rustpython-pylib", "Lib/email", ".py")?,
            sql: read("sqruff-lib-dialects", "", ".sql")?,
            prose: read("lingua-", "testdata", "sentences.txt")?,
            lua: files("luajit-src", "", ".lua")?,
            projects: [
                ("Lua", files("lua-src", "lua-5.4.7", ".c")?),
                ("libgit2", files("libgit2-sys", "libgit2/src", ".c")?),
                ("libgit2's headers", files("libgit2-sys", "libgit2/include", ".h")?),
            ],
            toml: ["Cargo.toml.orig", "Cargo.toml", "Cargo.lock"].map(top_level),
            bare_c: without_comments(&c),
            operators: operators(&c),
            minified_json: spans(&json, Language::Json)
                .into_iter()
                .map(|span| &json[span])
                .collect(),
            c,
            json,
        })
    }
}

/// Where the tokens of `text` are.
fn spans(text: &str, language: Language) -> Vec<Span> {
    fn of<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str) -> Vec<Span> {
        T::lexer(text).spanned().map(|(_, span)| span).collect()
    }
    match language {
        Language::C | Language::Payload | Language::Prose => of::<c::plain::Token>(text),
        Language::Rust => of::<rust::plain::Token>(text),
        Language::Sql => of::<sql::plain::Token>(text),
        Language::Json => of::<json::plain::Token>(text),
    }
}

/// `text` in pieces of about `len` bytes, each of which begins with a token.
pub fn pieces(text: &str, language: Language, len: usize) -> Vec<&str> {
    if text.len() <= len {
        return vec![text];
    }
    let (mut pieces, mut start) = (Vec::new(), 0);
    for span in spans(text, language) {
        if span.start - start >= len {
            pieces.push(&text[std::mem::replace(&mut start, span.start)..span.start]);
        }
    }
    pieces.push(&text[start..]);
    pieces
}

fn without_comments(c: &str) -> String {
    let (mut text, mut end) = (String::new(), 0);
    for span in spans(c, Language::C) {
        let mut gap = &c[end..span.start];
        while let Some((before, comment)) = gap.split_once("/*") {
            text.extend([before, " "]);
            gap = comment.split_once("*/").map_or("", |(_, after)| after);
        }
        end = span.end;
        text.extend([gap, &c[span]]);
    }
    let lines = text.lines().map(str::trim_end).filter(|line| !line.is_empty());
    lines.flat_map(|line| [line, "\n"]).collect()
}

fn operators(c: &str) -> String {
    let operators = spans(c, Language::C).into_iter().map(|span| &c[span]).filter(|text| {
        text.bytes().all(|byte| byte.is_ascii_punctuation() && !b"\"'_".contains(&byte))
    });
    // A slash must not open a comment.
    operators.map(|text| if text == "/" { "/ " } else { text }).collect()
}

/// cargo downloads what it does not have yet.
fn metadata() -> Result<Vec<u8>> {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpora/Cargo.toml");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "metadata",
        "--format-version=1",
        "--filter-platform=x86_64-unknown-linux-gnu",
        "--manifest-path",
    ]);
    let output = cargo.arg(manifest).stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err("cargo could not fetch the corpora".into());
    }
    Ok(output.stdout)
}

/// By `name-version`.
fn package_folders(metadata: &[u8]) -> Result<HashMap<String, PathBuf>> {
    let metadata: serde_json::Value = serde_json::from_slice(metadata)?;
    let folder = |package: &serde_json::Value| {
        let name = format!("{}-{}", package["name"].as_str()?, package["version"].as_str()?);
        Some((name, Path::new(package["manifest_path"].as_str()?).parent()?.to_owned()))
    };
    Ok(metadata["packages"].as_array().into_iter().flatten().filter_map(folder).collect())
}

fn find_files(folder: &Path, suffix: &str, found: &mut Vec<PathBuf>) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find_files(&path, suffix, found)?;
        } else if path.to_string_lossy().ends_with(suffix) {
            found.push(path);
        }
    }
    Ok(())
}
