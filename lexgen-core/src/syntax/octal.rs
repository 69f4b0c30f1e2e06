//! Octal escapes, which C and flex have. `regex-syntax` takes them for backreferences.

use regex_syntax::ast::{self, parse::Parser};

use crate::mistake::{Flaw, Problem};

/// If the escape at `start` is octal, returns a problem that proposes the hexadecimal form. It
/// covers both ends of a range such as `\0-\177`.
pub fn problem(regex: &str, start: usize) -> Option<Problem> {
    let (first, mut len) = escape(regex.get(start..)?)?;
    // These cannot be backreferences: an escape in a class, `\0`, and (short of ten groups) `\12`.
    let in_class = Parser::new()
        .parse(&regex[..start].replace("(?&", "(?:"))
        .is_err_and(|error| *error.kind() == ast::ErrorKind::ClassUnclosed);
    (in_class || first == 0 || len > 2).then_some(())?;
    let (mut fix, mut highest) = (hexadecimal(first), first);
    if in_class && let Some((last, more)) = regex[start + len..].strip_prefix('-').and_then(escape)
    {
        (fix, highest, len) = (format!("{fix}-{}", hexadecimal(last)), last, len + 1 + more);
    }
    let note = if highest > 0x7F { ". To match bytes, put it inside `(?-u:...)`" } else { "" };
    let message = format!("a pattern cannot contain an octal escape\nWrite `{fix}`{note}");
    Some(Problem::Syntax {
        flaw: Flaw::Plain(message),
        regex: regex.to_owned(),
        at: start..start + len,
    })
}

/// The value and the length of the octal escape that `text` begins with.
fn escape(text: &str) -> Option<(u32, usize)> {
    let rest = text.strip_prefix('\\')?;
    let digits = rest.chars().take(3).take_while(|c| c.is_digit(8)).count();
    Some((u32::from_str_radix(&rest[..digits], 8).ok()?, 1 + digits))
}

fn hexadecimal(value: u32) -> String {
    if value > 0xFF { format!(r"\x{{{value:X}}}") } else { format!(r"\x{value:02X}") }
}
