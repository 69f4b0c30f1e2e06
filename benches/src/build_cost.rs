//! What a lexer costs to compile, measured on scratch crates with no profile settings.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::report::{self, Result};
use crate::timing;

const TYPICAL: &str = r#"
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name,
    #[regex(r"\d+")] Number,
    #[regex(r"\s+")] Space,
    #[token("select", CASE)] Select,
    #[token("from", CASE)] From,
    #[token("where", CASE)] Where,
    #[token("order", CASE)] Order,
    #[token("limit", CASE)] Limit,
    #[token("=")] Equal,
    #[token(",")] Comma,"#;

const SMALL: &str = r#"#[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number, #[token("+")] Plus,"#;

/// A program that reads its input and does not scan it.
const BASELINE: &str =
    r#"fn main() { println!("{}", std::io::read_to_string(std::io::stdin()).unwrap().len()); }"#;

/// The `main` of a program that parses lists such as `a = 1, b = c`, and prints its errors.
const PARSING: &str = r#"
    fn main() {
        use TokenKind::*;
        let text = std::io::read_to_string(std::io::stdin()).unwrap();
        let mut p = lexgen::parse::Parser::new(Token::lexer(&text));
        while !p.is_at_end() {
            p.recover(Comma, |p| {
                p.expect(Name)?;
                p.expect(Equal)?;
                p.expect(Name | Number)
            });
            p.eat(Comma);
        }
        p.errors().iter().for_each(|error| println!("{error}"));
    }"#;

struct Crate {
    folder: PathBuf,
    import: &'static str,
    ignore_case: &'static str,
}

impl Crate {
    fn new(
        name: &str,
        dependency: &str,
        import: &'static str,
        ignore_case: &'static str,
    ) -> Result<Crate> {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n[workspace]\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(concat!(env!("CARGO_MANIFEST_DIR"), "/../Cargo.lock"), folder.join("Cargo.lock"))?;
        let user = Crate { folder, import, ignore_case };
        user.write(SMALL)?;
        user.cargo(&["fetch"])?;
        Ok(user)
    }

    fn write(&self, variants: &str) -> Result<()> {
        let (import, variants) = (self.import, variants.replace("CASE", self.ignore_case));
        let scan = "map(|text| Token::lexer(&text).flatten().map(|token| token as usize).sum::<usize>()).unwrap()";
        let main = BASELINE.replace("unwrap().len()", scan);
        self.write_main(&format!(
            "use {import} as Derive;\n#[derive(Derive)]\nenum Token {{ {variants} }}\n{main}"
        ))
    }

    fn write_main(&self, source: &str) -> Result<()> {
        Ok(fs::write(self.folder.join("src/main.rs"), source)?)
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments).arg("--quiet").current_dir(&self.folder);
        command
            .env("CARGO_TARGET_DIR", "target")
            .env_remove("RUSTFLAGS")
            .env_remove("CARGO_MAKEFLAGS");
        command
    }

    /// Returns the seconds that it took.
    fn cargo(&self, arguments: &[&str]) -> Result<f64> {
        let mut command = self.command(arguments);
        let mut status = None;
        let seconds = timing::seconds(|| status = command.status().ok());
        if status.is_some_and(|status| status.success()) {
            Ok(seconds)
        } else {
            Err(format!("{command:?} failed").into())
        }
    }

    /// cargo compiles path dependencies incrementally, which makes their first build slower, and
    /// never those from git or a registry.
    fn cold_build(&self, incremental: bool) -> Result<f64> {
        self.write(SMALL)?;
        self.cargo(&["clean"])?;
        self.cargo(&["build", &format!("--config=build.incremental={incremental}")])
    }

    /// The dependencies are built; the crate itself is built from nothing.
    fn build(&self, variants: &str) -> Result<f64> {
        self.write(variants)?;
        self.cargo(&["clean", "--package=user"])?;
        self.cargo(&["build"])
    }

    /// The file is saved again, and the incremental cache is warm.
    fn rebuild(&self, variants: &str) -> Result<f64> {
        self.write(variants)?;
        self.cargo(&["build"])?;
        self.write(variants)?;
        self.cargo(&["build"])
    }

    /// What the program that `write` writes adds to the baseline, stripped and in release.
    fn kilobytes(&self, write: impl FnOnce() -> Result<()>) -> Result<f64> {
        let stripped_size = || -> Result<f64> {
            self.cargo(&["rustc", "--release", "--config=profile.release.strip=true"])?;
            let program = format!("target/release/user{}", std::env::consts::EXE_SUFFIX);
            Ok(fs::metadata(self.folder.join(program))?.len() as f64 / 1e3)
        };
        self.write_main(BASELINE)?;
        let baseline = stripped_size()?;
        write()?;
        Ok(stripped_size()? - baseline)
    }

    /// The time of the derive alone: rustc stops after expansion, at an unresolved macro.
    fn expansion(&self, variants: &str) -> Result<f64> {
        self.write(variants)?;
        let source = fs::read_to_string(self.folder.join("src/main.rs"))?;
        self.write_main(&format!("{source}\nmod stop {{ use no_such_crate::Item; }}"))?;
        let mut command = self.command(&["build"]);
        let mut errors = String::new();
        let seconds = timing::seconds(|| {
            errors = command
                .output()
                .map(|output| String::from_utf8_lossy(&output.stderr).into_owned())
                .unwrap_or_default()
        });
        if errors.contains("due to 1 previous error") { Ok(seconds) } else { Err(errors.into()) }
    }
}

fn keywords(count: usize) -> String {
    // Distinct words of three to ten letters.
    let word = |index: usize| -> String {
        let mixed = (index as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15).to_be_bytes();
        let digits = [index, index / 26, index / 676]
            .into_iter()
            .chain(mixed.map(usize::from).into_iter().take(index % 8));
        digits.map(|digit| char::from(b'a' + (digit % 26) as u8)).collect()
    };
    let variants = (0..count).map(|index| format!("#[token({:?}, CASE)] K{index},\n", word(index)));
    variants.collect::<String>() + "#[regex(\"[A-Za-z_]+\")] Name,"
}

/// The filters `time` and `tape` each pick a part.
pub fn run(filters: &[&str]) -> Result<()> {
    let path =
        format!("lexgen = {{ path = {:?} }}", concat!(env!("CARGO_MANIFEST_DIR"), "/../lexgen"));
    let ours = Crate::new("user-of-lexgen", &path, "lexgen::Lexer", "ignore_case")?;
    if report::is_wanted("time", filters) {
        beside_logos(&ours)?;
    }
    if report::is_wanted("tape", filters) {
        size_of_the_tape(&ours)?;
    }
    Ok(())
}

fn size_of_the_tape(ours: &Crate) -> Result<()> {
    let variants =
        TYPICAL.replace("CASE", ours.ignore_case).replace("Space", "#[lexer(trivia)] Space");
    let size = |options: &str| {
        let token = format!("#[derive(Lexer)] #[lexer({options})] enum Token {{ {variants} }}");
        ours.kilobytes(|| ours.write_main(&format!("use lexgen::Lexer;\n{token}{PARSING}")))
    };
    let with = size("kind")?;
    let without = size("kind, no_tape")?;
    println!("\nWhat a `Parser` for the Unicode crate adds to a stripped release program.");
    report::header("", &["by default", "with `no_tape`", "the tape"]);
    println!("| KB | {with:.0} | {without:.0} | {:.0} |", with - without);
    Ok(())
}

fn beside_logos(ours: &Crate) -> Result<()> {
    let theirs = Crate::new("user-of-logos", "logos = \"0.16.2\"", "logos::Logos", "ignore(case)")?;

    println!("\nCost of compiling.\n\n| | lexgen | logos | ratio |\n|---|--:|--:|--:|");
    let compare =
        |name: &str, rounds: usize, measure: &dyn Fn(&Crate) -> Result<f64>| -> Result<()> {
            let pairs = (0..rounds).map(|_| Ok((measure(ours)?, measure(&theirs)?)));
            let (our_values, their_values) = pairs.collect::<Result<(Vec<_>, Vec<_>)>>()?;
            let (a, b) = (timing::median(our_values), timing::median(their_values));
            println!("| {name} | {a:.2} | {b:.2} | {:.2} |", a / b);
            Ok(())
        };
    compare("cold debug build of a small crate, s", 7, &|user| user.cold_build(false))?;
    compare("the same, with lexgen as a path dependency, s", 3, &|user| user.cold_build(true))?;
    compare("debug build of the Unicode crate alone, s", 5, &|user| user.build(TYPICAL))?;
    compare("the same, incrementally, s", 5, &|user| user.rebuild(TYPICAL))?;
    compare("its code and tables in release, KB", 1, &|user| {
        user.kilobytes(|| user.write(TYPICAL))
    })?;

    println!("\n| lexgen, debug | expansion, s | whole build, s |\n|---|--:|--:|");
    for (name, variants) in [
        ("1,000 case-insensitive keywords", keywords(1_000)),
        ("10,000 case-insensitive keywords", keywords(10_000)),
        (r"`\pL{1,10}`", r#"#[regex(r"\pL{1,10}")] Word,"#.to_owned()),
        (
            "a 10,000-character literal",
            format!("#[token({:?})] Long,", "lorem ipsum dolor sit am,".repeat(400)),
        ),
    ] {
        println!("| {name} | {:.2} | {:.2} |", ours.expansion(&variants)?, ours.build(&variants)?);
    }
    Ok(())
}
