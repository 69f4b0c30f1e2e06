//! Warns of a `through` closer that was written as a regex. A closer is plain text, but it may hold
//! a backslash for a good reason.

use lexgen_core::__private::{Pattern, Rule, Text};

use crate::spec::{Piece, Through};

/// Pieces of regexes that no language ends a token with.
const REGEX_ONLY: [&str; 9] = [r"\s*", r"\s+", "(?m)", "(?i)", "(?s)", "(?:", "[*]", "[^", ".*?"];

/// The warning for the closer of `through`, if it looks like a regex.
pub fn concern(opener: &Rule, through: &Through) -> Option<String> {
    let mut closer = String::new();
    for piece in &through.closer {
        closer += match piece {
            Piece::Text(text) => str::from_utf8(text).ok()?,
            Piece::Group(_) => "$1",
        };
    }
    is_regex(&closer, &opener.pattern).then_some(())?;
    let fix = match Rule::new(Pattern::Regex(Text::Str(closer))).literal_text() {
        Some(text) => format!("Write `through = {:?}`", String::from_utf8_lossy(&text)),
        None => "Write the very text that ends the token. For a line to itself, add `own_line`. \
                 If that can vary, `push` a mode, and `pop` it with a regex"
            .to_owned(),
    };
    Some(format!("this closer looks like a regex, but a closer is matched as plain text\n{fix}"))
}

fn is_regex(closer: &str, opener: &Pattern) -> bool {
    if REGEX_ONLY.iter().any(|piece| closer.contains(piece)) {
        return true;
    }
    let (opener, backslash) = match opener {
        Pattern::Literal(text) => (text.to_regex(), r"\"),
        Pattern::Regex(text) => (text.to_regex(), r"\\"),
    };
    // A language that opens with a backslash, as TeX does, closes with one too. There only a
    // doubled backslash is suspect.
    if opener.contains(backslash) {
        return closer.len() > 2
            && closer.starts_with(r"\\")
            && !opener.contains(&backslash.repeat(2));
    }
    let bytes = closer.as_bytes();
    let is_escape = |at: usize| match bytes[at..] {
        [b'\\', b'n', ..] => true,
        // A letter after the backslash is an escape, unless it begins a word such as `\stop`.
        [b'\\', b'r' | b't' | b's' | b'd' | b'w' | b'b' | b'z', ref rest @ ..] => {
            !rest.first().is_some_and(u8::is_ascii_lowercase)
        }
        [b'\\', next, ..] => br"\.+*?()|[]{}^$/-#".contains(&next),
        [b'^', next, ..] => at == 0 && (next.is_ascii_alphabetic() || next == b'$'),
        _ => false,
    };
    // An author who wrote a real line end knows that escapes are Rust's, not a regex's: psql's
    // "\n\\.\n".
    !closer.contains('\n') && (0..bytes.len()).any(is_escape)
}
