//! re2c and flex: their scanners are generated, compiled and loaded into this process.

use std::path::Path;
use std::process::Command;
use std::{fs, io};

use lexgen_bench_peer::contender::{Contender, Token};
use libloading::Library;

use crate::grammars::direct as grammars;
use crate::report::Result;

/// A grammar for the C tools: the rules that are no literals, and the enum that has the literals.
#[derive(Clone, Copy)]
pub struct Grammar {
    name: &'static str,
    rules: &'static str,
    source: &'static str,
}

pub const C: Grammar =
    Grammar { name: "c", rules: include_str!("../peers/c.rules"), source: grammars::c::SOURCE };
pub const JSON: Grammar = Grammar {
    name: "json",
    rules: include_str!("../peers/json.rules"),
    source: grammars::json::SOURCE,
};

pub struct Tool {
    program: &'static str,
    flag: &'static str,
    template: &'static str,
}

/// Where a tool has several entries, the fastest counts.
pub const TOOLS: [Tool; 4] = [
    Tool {
        program: "re2c",
        flag: "--no-generation-date",
        template: include_str!("../peers/scanner.re"),
    },
    Tool { program: "re2c", flag: "--bit-vectors", template: include_str!("../peers/scanner.re") },
    Tool {
        program: "re2c",
        flag: "--computed-gotos",
        template: include_str!("../peers/scanner.re"),
    },
    Tool { program: "flex", flag: "-Cf", template: include_str!("../peers/scanner.l") },
];

impl Grammar {
    /// Each variant has a line to itself, so its line gives its kind.
    fn all_rules(self) -> String {
        let variants = self.source.lines().filter(|line| line.starts_with("    #["));
        let literals = variants.enumerate().flat_map(|(kind, line)| {
            let literals = line.split("#[token(").skip(1).filter_map(|rest| rest.split_once(")] "));
            literals.map(move |(literal, _)| format!("{literal} {{ TOKEN({kind}) }}\n"))
        });
        literals.collect::<String>() + self.rules
    }
}

impl Tool {
    /// `None` if the tool or the C compiler is not installed.
    pub fn contender<'a>(&self, grammar: Grammar, input: &str) -> Result<Option<Contender<'a>>> {
        let Some(library) = self.build(grammar)? else { return Ok(None) };
        let (len, mut padded) = (input.len(), [input.as_bytes(), &[0, 0]].concat());
        let mut numbers = vec![[0u64; 3]; len];
        // SAFETY: `peers/driver.h` defines both with these signatures. `padded` ends with two NULs,
        // and `numbers` has room for a token at every byte.
        let checksum = unsafe {
            let list = library
                .get::<unsafe extern "C" fn(*mut u8, usize, *mut [u64; 3]) -> usize>(b"list")?;
            let count = list(padded.as_mut_ptr(), len, numbers.as_mut_ptr());
            numbers.truncate(count);
            *library.get::<unsafe extern "C" fn(*mut u8, usize) -> u64>(b"checksum")?
        };
        let tokens = numbers
            .iter()
            .map(|&[kind, start, end]| Token { kind, span: start as usize..end as usize });
        let checksum = move || {
            let _loaded = &library;
            // SAFETY: as above, and this closure keeps the library loaded.
            unsafe { checksum(padded.as_mut_ptr(), len) }
        };
        Ok(Some(Contender {
            name: self.program,
            tokens: tokens.collect(),
            checksum: Box::new(checksum),
        }))
    }

    fn build(&self, grammar: Grammar) -> Result<Option<Library>> {
        let stem = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join(format!("{}{}-{}", self.program, self.flag, grammar.name));
        let [spec, c, library] =
            ["spec", "c", "so"].map(|extension| stem.with_extension(extension));
        fs::write(&spec, self.template.replace("@RULES@", &grammar.all_rules()))?;
        let mut generate = Command::new(self.program);
        generate.args([self.flag, "-o"]).args([&c, &spec]);
        let mut compile = Command::new("cc");
        compile.args(["-O3", "-shared", "-fPIC", "-fno-semantic-interposition", "-Wl,-Bsymbolic"]);
        compile.args(cfg!(target_feature = "avx2").then_some("-march=native"));
        compile
            .args(["-I", concat!(env!("CARGO_MANIFEST_DIR"), "/peers"), "-o"])
            .args([&library, &c]);
        for mut command in [generate, compile] {
            match command.status() {
                Ok(status) if status.success() => {}
                Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
                failure => return Err(format!("{command:?}: {failure:?}").into()),
            }
        }
        // SAFETY: the library was just built from `peers/`, and runs no code when it is loaded.
        Ok(Some(unsafe { Library::new(&library) }?))
    }
}
