//! The tokens of TOML.
//!
//! `1.5` and `true` are keys before an `=` and values after it, and only the grammar knows which
//! is next. So keys and values are modes, which the grammar chooses. The mode `Array` has the rules
//! of `Value`, but skips line ends.

use lexgen::parse::SyntaxError;
use lexgen::{Lexer, Scanner};

pub type Parser<'s> = lexgen::parse::Parser<'s, Token>;
pub type Error = SyntaxError<TokenKind>;

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(kind, modes(Key, Value, Array: Value))]
#[lexer(define(
    newline = r"\r?\n",
    // What a string holds besides its quotes: no control character but the tab.
    basic = r#"[^"\\\x00-\x08\x0A-\x1F\x7F]"#,
    literal = r"[^'\x00-\x08\x0A-\x1F\x7F]",
    // Any escape is part of its string, so that a bad one can be reported by itself.
    escape = r"\\.",
    digits = "[0-9](_?[0-9])*",
    decimal = "[+-]?(0|[1-9](_?[0-9])*)",
    exponent = "[eE][+-]?(?&digits)",
    date = "[0-9]{4}-[0-9]{2}-[0-9]{2}",
    clock = "([01][0-9]|2[0-3]):[0-5][0-9]",
    time = r"(?&clock):([0-5][0-9]|60)(\.[0-9]+)?",
))]
#[lexer(skip(r"[ \t]+", mode = *), skip(r"#[^\x00-\x08\x0A-\x1F\x7F]*", mode = *))]
#[lexer(skip("(?&newline)", mode = Array))]
// These rules say what is wrong with a string. A good string beats them, because it is longer, or as
// long and a variant.
#[lexer(define(
    open_basic = r#""([^"\\\r\n]|(?&escape))*"#,
    open_literal = r"'[^'\r\n]*",
    open_long_basic = r#"(?s)"""("{0,2}([^"\\]|\\.))*"#,
    open_long_literal = "'''('{0,2}[^'])*",
))]
#[lexer(reject(
    r"(?&open_basic)\\?|(?&open_literal)|(?&open_long_basic)|(?&open_long_literal)",
    "this string is never closed",
    mode = *,
))]
#[lexer(reject(
    r#"(?&open_basic)"|(?&open_literal)'|(?&open_long_basic)"{3,5}|(?&open_long_literal)'{3,5}"#,
    "this string has a control character",
    mode = *,
))]
pub enum Token {
    #[token(".", mode = *)] Dot,
    #[token("=", mode = *)] Equals,
    #[token(",", mode = *)] Comma,
    #[token("[", mode = *)] OpenBracket,
    #[token("]", mode = *)] CloseBracket,
    #[token("{", mode = *)] OpenBrace,
    #[token("}", mode = *)] CloseBrace,
    #[token("[[")] OpenBrackets,
    #[token("]]")] CloseBrackets,
    #[regex("(?&newline)", mode = Key | Value)] #[lexer(name = "line end")] Newline,

    /// A string on one line that means just what stands between its quotes.
    #[regex(r#""(?&basic)*"|'(?&literal)*'"#, mode = *)]
    #[lexer(name = "string")] PlainString,
    #[regex(r#""((?&basic)|(?&escape))*""#, mode = *)]
    #[lexer(name = "string")] EscapedString,
    #[regex(r#""""("{0,2}((?&basic)|(?&escape)|\\?(?&newline)))*"{3,5}"#, mode = *)]
    #[regex("'''('{0,2}((?&literal)|(?&newline)))*'{3,5}", mode = *)]
    #[lexer(name = "multi-line string")] MultilineString,

    #[regex("(?&decimal)", |lex| integer(lex, 10), mode = Value)]
    #[regex("0x[0-9a-fA-F](_?[0-9a-fA-F])*", |lex| integer(lex, 16), mode = Value)]
    #[regex("0o[0-7](_?[0-7])*", |lex| integer(lex, 8), mode = Value)]
    #[regex("0b[01](_?[01])*", |lex| integer(lex, 2), mode = Value)]
    Integer(i64),
    #[regex(r"(?&decimal)(\.(?&digits)(?&exponent)?|(?&exponent))", float, mode = Value)]
    #[regex("[+-]?(inf|nan)", mode = Value)]
    Float(f64),
    #[regex("true|false", mode = Value)] Boolean(bool),

    #[regex("(?&date)[Tt ](?&time)([Zz]|[+-](?&clock))", date, mode = Value)] OffsetDatetime,
    #[regex("(?&date)[Tt ](?&time)", date, mode = Value)] LocalDatetime,
    #[regex("(?&date)", date, mode = Value)] LocalDate,
    #[regex("(?&time)", mode = Value)] LocalTime,

    /// A bare key. Among values it loses every tie, and lets a message quote all of `01` or `tru`.
    #[regex("[A-Za-z0-9_-]+", mode = *)] Word,
    /// With a fallback, stray characters on a line that is already bad are no further errors.
    #[lexer(fallback, name = "text")] Stray,
}

fn integer(lex: &mut Scanner<Token>, radix: u32) -> Result<i64, lexgen::Error> {
    let digits = if radix == 10 { lex.slice() } else { &lex.slice()[2..] };
    i64::from_str_radix(&digits.replace('_', ""), radix)
        .map_err(|_| lex.reject("this integer does not fit in 64 bits"))
}

fn float(lex: &mut Scanner<Token>) -> Result<f64, lexgen::Error> {
    match lex.slice().replace('_', "").parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        _ => Err(lex.reject("this float does not fit in 64 bits")),
    }
}

/// Checks the date at the start of the token against the calendar.
fn date(lex: &mut Scanner<Token>) -> Result<(), lexgen::Error> {
    let [year, month, day] =
        [0..4, 5..7, 8..10].map(|field| lex.slice()[field].parse::<u16>().unwrap_or_default());
    let days = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => 0,
    };
    if (1..=days).contains(&day) { Ok(()) } else { Err(lex.reject("there is no such date")) }
}
