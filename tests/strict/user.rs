//! As a static library with its own panic handler, this builds only if nothing links `std` or
//! needs an allocator.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, unreachable_code, single_use_lifetimes)]
#![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, unused_results)]
#![deny(rust_2018_idioms, unused_qualifications, trivial_casts, unused_lifetimes)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery, clippy::indexing_slicing)]

#[panic_handler]
fn panic(_: &::core::panic::PanicInfo<'_>) -> ! {
    loop {
        ::core::hint::spin_loop();
    }
}

/// Names that generated code might rely on, taken for something else.
#[allow(dead_code, non_camel_case_types, clippy::redundant_pub_crate)]
mod shadows {
    macro_rules! types {
        ($($name:ident)*) => { $(pub(crate) struct $name;)* };
    }
    types!(Result Option Some None Ok Err u8 u32 u64 usize str bool core Into Default Lexer Scanner);
}

#[allow(unused_imports, clippy::wildcard_imports)]
use shadows::*;

/// Every option that adds code.
#[derive(::lexgen::Lexer, ::core::fmt::Debug)]
#[lexer(modes(Code, Text, Inner: Code), kind, display, graph, skip = r"[^\S\n]+", skip = r"/\*(?s:.)*?\*/")]
#[lexer(reject("0x", "no digits"), unclosed(Text, "open"), skip("", mode = Text, pop))]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, open = Some, close = Ok))]
#[allow(missing_docs)]
pub enum Token<'s> {
    #[regex(r"\p{XID_Start}\w*")] Source(&'s ::core::primitive::str),
    #[token("error", ignore_case)] Error,
    #[token("extras")] Extras,
    #[token("a_long_keyword")] Mode,
    #[token("break")] #[token("continue")] #[token("default")] #[token("else")] #[token("for")]
    #[token("goto")] #[token("if")] #[token("return")] #[token("switch")] #[token("while")] Keyword,
    #[token("/")] Ok,
    #[token("+")] Some,
    #[token("'", push = Text)] Saved,
    #[regex("[^']*'", mode = Text, pop)] Memo,
    #[regex("[0-9]+", followed_by = "[0-9]*%")] Token(::core::primitive::u8),
    #[regex(r"(?m)^#\b", |lex| (lex.span().start, 'x'))] Pair { at: ::core::primitive::usize, mark: char },
    #[regex("(<-)+>?", ::lexgen::skip, not_followed_by = "=")] Skipped,
    #[regex(r"=(?<key>\w+)(?::(?<size>[0-9]+))?")] #[lexer(captures)]
    OnePass { key: &'s ::core::primitive::str, size: ::core::option::Option<::core::primitive::u8> },
    #[regex(r"@(.+)\b(.*)@")] #[lexer(captures)] Race(char, &'s ::core::primitive::str),
    #[regex("`([a-z])")] #[lexer(captures)] Fixed(char),
    #[regex("(~{60})+z|~")] Oversized,
    #[token("(*", through = "*)", nested)] #[lexer(trivia)] Comment,
    #[regex(r"\[(=*)\[", through = "]$1]")] #[regex("!(a*)(b*)!", through = "$2$1!")] Long,
    #[token(";", after = Source | Token, mode = *)] After,
    #[regex(r"\n|\z", after = Source | error)] Newline,
    Indent,
    Dedent,
    #[regex("<<([A-Z]+)", through = "$1", own_line(indented), unclosed = "open")] Heredoc,
    #[regex(r"\$.*", until = r"\{\{", push = Inner)] Until,
    #[lexer(eof)] None,
    #[lexer(fallback)] Err,
}

/// The other back end, on bytes.
#[derive(::lexgen::Lexer, ::core::fmt::Debug)]
#[lexer(bytes, backend = table)]
#[allow(missing_docs)]
pub enum Table {
    #[token(b"\xFF")] Error,
}

/// The other dialect.
#[derive(::lexgen::logos::Logos, ::core::fmt::Debug)]
#[logos(skip " +", error((), |_| ()))]
#[allow(missing_docs)]
pub enum Dialect<'s> {
    #[regex("[a-z]+")] Source(&'s ::core::primitive::str),
    #[token("error", |_| true)] Error,
}

/// Makes sure that a scanner is compiled in.
#[must_use]
pub fn count(text: &::core::primitive::str) -> ::core::primitive::usize {
    ::core::iter::Iterator::count(<Token<'_> as ::lexgen::Lexer<'_>>::lexer(text))
}
