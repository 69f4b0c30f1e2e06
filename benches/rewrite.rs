//! Rewrites each grammar for each Rust contender and each form of token, so that all scan the very
//! same rules. Each variant and each `#[lexer(…)]` of a grammar must have a line to itself.
//!
//! These grammars write `[^\n]` and no bare `.`, since that matches CR for logos but not for lexgen.

use std::path::Path;
use std::{env, fs};

/// The grammars, and whether each is rewritten to the forms of token that parsers use.
const GRAMMARS: [(&str, &str, bool); 6] = [
    ("c", "../lexgen/examples/tokenize/c.rs", true),
    ("json", "../lexgen/examples/tokenize/json.rs", true),
    ("rust", "grammars/rust.rs", true),
    ("sql", "grammars/sql.rs", true),
    ("prose", "grammars/prose.rs", false),
    ("payload", "grammars/payload.rs", false),
];

/// The options that the peers cannot say, and that no contender gets.
pub const NOT_IN_PEERS: [&str; 1] = ["reject"];

/// Which forms of token a contender gets.
#[derive(Clone, Copy, PartialEq)]
#[allow(dead_code, reason = "each build script needs only some")]
pub enum Forms {
    Plain,
    /// Each consumer of slices has an enum of its own, as it would in a program of its own. That
    /// lets the compiler inline a scanner that has one caller.
    Apart,
    /// They share one. logos inlines no more for a single caller, and takes minutes over each enum.
    Shared,
}

/// A module with each grammar in it, as `convert` turns it out. `benches` is this file's folder.
pub fn module(benches: &str, name: &str, forms: Forms, convert: impl Fn(&str) -> String) -> String {
    let mut module = format!("pub mod {name} {{");
    for (language, path, has_forms) in GRAMMARS {
        let path = Path::new(benches).join(path);
        println!("cargo::rerun-if-changed={}", path.display());
        let file = with_literals(&fs::read_to_string(path).unwrap());
        let source = without(&file, &NOT_IN_PEERS);
        let form = |name: &str, source: &str| {
            format!("pub mod {name} {{ {} }}", convert(&with_kinds(source)))
        };
        module += &format!("pub mod {language} {{ pub const SOURCE: &str = {file:?};");
        module += &form("plain", &source);
        let (slices, trivia) = (with_slices(&source), with_trivia(&source));
        if has_forms && forms != Forms::Plain {
            module += &(form("slices", &slices) + &form("trivia", &trivia));
            for consumer in ["call", "collect", "parser"] {
                module += &match forms {
                    Forms::Apart => form(consumer, &slices),
                    _ => format!("pub use slices as {consumer};"),
                };
            }
        }
        module += "}";
    }
    module + "}\n"
}

/// The Rust of the benchmark has only the rules in which it differs from the example's.
fn with_literals(file: &str) -> String {
    let example = include_str!("../lexgen/examples/tokenize/rust.rs");
    let literals =
        lines(example, |line| if line.starts_with("    #[token") { line } else { "" }.to_owned());
    file.replace("    // The literals of the `tokenize` example.\n", &literals)
}

pub fn write(modules: &str) {
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("grammars.rs"), modules).unwrap();
}

fn lines(source: &str, rewrite: impl FnMut(&str) -> String) -> String {
    source.lines().map(rewrite).filter(|line| !line.is_empty()).map(|line| line + "\n").collect()
}

/// A grammar's file without these options of the enum, and without its module comment.
pub fn without(file: &str, options: &[&str]) -> String {
    lines(file, |line| {
        let name = enum_option(line).and_then(|option| option.split('(').next());
        let is_dropped =
            line.starts_with("//!") || name.is_some_and(|name| options.contains(&name));
        if is_dropped { "" } else { line }.to_owned()
    })
}

fn enum_option(line: &str) -> Option<&str> {
    line.strip_prefix("#[lexer(")?.strip_suffix(")]")
}

/// Each regex with no callback gives its token its text.
pub fn with_slices(source: &str) -> String {
    let fielded = lines(source, |line| match line.strip_suffix(',') {
        Some(variant) if line.starts_with("    #[regex") && !line.contains("#, ") => {
            format!("{variant}(&'s str),")
        }
        _ => line.to_owned(),
    });
    fielded
        .replace("enum Token", "enum Token<'s>")
        .replace("'_, Token>", "'s, Token<'s>>")
        .replace("(lex: &mut", "<'s>(lex: &mut")
}

/// What was skipped is a token.
fn with_trivia(source: &str) -> String {
    let mut variants = String::new();
    let kept = lines(source, |line| {
        match enum_option(line).and_then(|option| option.strip_prefix("skip = ")) {
            Some(regex) => {
                variants += &format!("    #[regex({regex})] Trivia{},\n", variants.lines().count());
                String::new()
            }
            None => line.to_owned(),
        }
    });
    kept.replace("enum Token {\n", &format!("enum Token {{\n{variants}"))
        .replace("Filter::Skip", "Filter::Emit(())")
}

pub fn variant_names(source: &str) -> Vec<&str> {
    let variants = source.lines().filter(|line| line.starts_with("    #[") && line.ends_with(','));
    variants
        .map(|line| line.rsplit("] ").next().unwrap().split(['(', ',']).next().unwrap())
        .collect()
}

/// Adds what consumers ask of a token, unless the grammar has it.
pub fn with_kinds(source: &str) -> String {
    if source.contains("Kind for") {
        return source.to_owned();
    }
    let names = variant_names(source);
    let numbers: String = (0..)
        .zip(&names)
        .map(|(number, name)| format!("Self::{name} {{ .. }} => {number},"))
        .collect();
    let is = |prefix: &str| {
        let brackets = ["Paren", "Bracket", "Brace"].map(|bracket| format!("{prefix}{bracket}"));
        let own = brackets.iter().filter(|bracket| names.contains(&bracket.as_str()));
        let patterns: Vec<_> = own.map(|bracket| format!("Self::{bracket}")).collect();
        if patterns.is_empty() {
            "false".to_owned()
        } else {
            format!("matches!(self, {})", patterns.join("|"))
        }
    };
    let lifetime = if source.contains("enum Token<") { "<'_>" } else { "" };
    format!(
        "{source} impl crate::Kind for Token{lifetime} {{
            #[inline] fn number(&self) -> u64 {{ match self {{ {numbers} }} }}
            #[inline] fn opens(&self) -> bool {{ {} }}
            #[inline] fn closes(&self) -> bool {{ {} }}
        }}",
        is("Open"),
        is("Close")
    )
}

#[allow(dead_code, reason = "logos has no back ends")]
pub fn on_backend(source: &str, backend: &str) -> String {
    source.replace("pub enum", &format!("#[lexer(backend = {backend})] pub enum"))
}

/// `krate` is `logos`, or a crate with its API.
pub fn for_logos(source: &str, krate: &str) -> String {
    lines(source, |line| {
        let option = enum_option(line);
        if let Some(names) = line.strip_prefix("use lexgen::") {
            let names =
                names.replace("Lexer", "Logos as Lexer").replace("Scanner", "Lexer as Scanner");
            format!("use ::{krate}::{names}")
        } else if let Some(regex) = option.and_then(|option| option.strip_prefix("skip = ")) {
            format!("#[logos(skip({regex}, allow_greedy = true))]")
        } else if let Some(definition) = option.and_then(|option| option.strip_prefix("define(")) {
            format!("#[logos(subpattern {definition}]")
        } else if let Some(option) = option {
            format!("#[logos({option})]")
        } else {
            line.replace(", ignore_case)", ", ignore(case))")
                .replace(")] Trivia", ", allow_greedy = true)] Trivia")
        }
    })
}
