//! The tokens of a Jinja template, with the default delimiters.
//!
//! Blanks that a `-` strips from the text beside a tag are left in it.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Data, Raw, Code, Variable: Code, Block: Code, Brackets: Code))]
#[lexer(define(digits = "[0-9]+(?:_[0-9]+)*"))]
#[lexer(define(end_raw = r"\{%[-+]?\s{0,16}endraw\s{0,16}[-+]?%\}"))]
#[lexer(skip(r"\s+", mode = Code))]
#[lexer(unclosed(Variable | Block, "this tag is never closed"))]
#[lexer(unclosed(Raw, "this raw block is never closed"))]
pub enum Token {
    // No text has NUL, so a template in UTF-16 with no byte order mark is an error.
    #[regex(r"[^\x00]+", until = r"\{[{%#]")]
    #[regex(r"[^\x00]+", until = "(?&end_raw)", mode = Raw)] Text,
    #[token("{#", through = "#}", unclosed = "this comment is never closed")] Comment,

    #[regex(r"\{%[-+]?\s*raw\s*-?%\}", push = Raw)] OpenRaw,
    #[regex("(?&end_raw)", mode = Raw, pop)] CloseRaw,
    #[regex(r"\{\{[-+]?", push = Variable)] OpenVariable,
    #[regex(r"-?\}\}", mode = Variable, pop)] CloseVariable,
    #[regex(r"\{%[-+]?", push = Block)] OpenBlock,
    #[regex(r"[-+]?%\}", mode = Block, pop)] CloseBlock,

    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*", mode = Code)] Name,
    #[regex("[1-9](?:_?[0-9])*|0(?:_?0)*|0b(?:_?[01])+|0o(?:_?[0-7])+|0x(?:_?[0-9a-f])+", mode = Code, ignore_ascii_case)]
    Integer,
    // In `rows.0.1` there is none.
    #[regex(r"(?&digits)(?:\.(?&digits)|(?:\.(?&digits))?[eE][+-]?(?&digits))", mode = Code, not_after = Dot)]
    Float,
    #[regex(r#"(?s)'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*""#, mode = Code)] String,
    #[token(".", mode = Code)] Dot,
    #[regex(r"[-+/*%~<>=:|,;]|//|\*\*|[=!<>]=", mode = Code)] Operator,
    // Inside brackets, `}}` is two braces and ends no tag.
    #[regex(r"[(\[{]", mode = Code, push = Brackets)] Open,
    #[regex(r"[)\]}]", mode = Brackets, pop)] Close,
}
