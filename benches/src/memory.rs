//! How much memory a `Parser` needs beside its input. Each measurement is a process of its own.

use std::process::Command;
use std::{env, fs};

use lexgen::Lexer;
use lexgen::parse::Parser;

use crate::grammars::parsed_c::ours::{Token, TokenKind};
use crate::report::Result;

/// The first argument with which this program makes one measurement. The second is the size in MB.
pub const CHILD: &str = "--parse-megabytes";

pub fn run() -> Result<()> {
    println!(
        "\nThe peak memory of a `Parser` that looks ahead and backtracks, beside its input.\n"
    );
    for megabytes in ["1", "100"] {
        if !Command::new(env::current_exe()?).args([CHILD, megabytes]).status()?.success() {
            return Err("the measuring process failed".into());
        }
    }
    Ok(())
}

pub fn parse(megabytes: usize) -> Result<()> {
    const LINE: &str = "if (a[i] > 1) { f(a, \"b\"); } /* c */\n";
    let text = LINE.repeat(megabytes * 1_000_000 / LINE.len());
    // The first call pages in the code, which would otherwise count as growth.
    read(&text[..100 * LINE.len()]);
    let before = peak_kilobytes()?;
    read(&text);
    println!("{megabytes} MB: the process's peak grew by {} kB.", peak_kilobytes()? - before);
    Ok(())
}

#[inline(never)]
fn read(text: &str) {
    let mut p = Parser::new(Token::lexer(text));
    while !p.is_at_end() {
        p.nth(3);
        if p.attempt(|p| {
            p.expect(TokenKind::Identifier).and_then(|_| p.expect(TokenKind::OpenParen))
        })
        .is_err()
        {
            p.bump();
        }
    }
}

/// The most memory that this process has had so far. It needs Linux.
pub fn peak_kilobytes() -> Result<u64> {
    let status = fs::read_to_string("/proc/self/status")?;
    let line =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no peak is given")?;
    Ok(line.trim().trim_end_matches(" kB").parse()?)
}
