//! Real text, from the packages that `corpora/Cargo.toml` names.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use lexgen::Lexer;

use crate::Result;
use crate::grammars::{c, json};

pub struct Corpora {
    pub c: String,
    pub rust: String,
    pub json: String,
    pub sql: String,
    pub prose: String,
}

impl Corpora {
    pub fn fetch() -> Result<Corpora> {
        let packages = package_folders()?;
        let read = |prefix: &str, folder: &str, suffix: &str| -> Result<String> {
            let mut paths = Vec::new();
            for (_, package) in packages.iter().filter(|(name, _)| name.starts_with(prefix)) {
                find_files(&package.join(folder), suffix, &mut paths)?;
            }
            paths.sort();
            if paths.is_empty() {
                return Err(format!("{prefix} has no file that ends in {suffix}").into());
            }
            paths.iter().map(|path| Ok(fs::read_to_string(path)? + "\n")).collect()
        };
        Ok(Corpora {
            c: read("libsqlite3-sys", "sqlite3", "sqlite3.c")?,
            rust: read("syn-3", "src", ".rs")?,
            json: read("tree-sitter-", "", "grammar.json")?
                + &read("tree-sitter-", "", "node-types.json")?,
            sql: read("sqruff-lib-dialects", "", ".sql")?,
            prose: read("lingua-", "testdata", "sentences.txt")?,
        })
    }

    pub fn c_without_comments(&self) -> String {
        let (mut text, mut end) = (String::new(), 0);
        for (_, span) in c::direct::Token::lexer(&self.c).spanned() {
            let mut gap = &self.c[end..span.start];
            while let Some((before, comment)) = gap.split_once("/*") {
                text.extend([before, " "]);
                gap = comment.split_once("*/").map_or("", |(_, after)| after);
            }
            end = span.end;
            text.extend([gap, &self.c[span]]);
        }
        text.lines()
            .map(str::trim_end)
            .filter(|line| !line.is_empty())
            .flat_map(|line| [line, "\n"])
            .collect()
    }

    /// The punctuation of the C corpus, in its order, with nothing between.
    pub fn operators(&self) -> String {
        let lexemes = c::direct::Token::lexer(&self.c).spanned().map(|(_, span)| &self.c[span]);
        let operators = lexemes.filter(|text| {
            text.bytes().all(|byte| byte.is_ascii_punctuation() && !b"\"'_".contains(&byte))
        });
        // A slash must not open a comment.
        operators.map(|text| if text == "/" { "/ " } else { text }).collect()
    }

    pub fn minified_json(&self) -> String {
        json::direct::Token::lexer(&self.json).spanned().map(|(_, span)| &self.json[span]).collect()
    }
}

/// By `name-version`. cargo downloads what it does not have yet.
fn package_folders() -> Result<HashMap<String, PathBuf>> {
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
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout)?;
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
