use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skipp = " ", backend = tabel, display, display, max_depth = 4, eof)]
enum Token {
    #[token("a", priorty = 2)] Misspelt,
    #[token("b", ignorecase)] MisspeltFlag,
    #[token("c", ignore(case))] FromLogos,
    #[token("d", priority = 1, priority = 2)] Repeated,
    #[token("e", ignore_case, ignore_ascii_case)] BothCases,
    #[token("f", priority = "high")] NoNumber,
    #[token("g", "h")] TwoPatterns,
    #[token("i", priority = 1, count)] LatePath,
    #[token("j", priority = 1, |_| ())] LateClosure,
    #[lexer(fallback)] Unknown(u8),
    #[lexer(eof)] End,
    #[lexer(eof, skip = " ")] SecondEnd,
}

#[derive(Lexer)]
#[lexer(bom = 1, lifetime = none)]
enum NoSourceLifetime<'a> {
    #[token(stringify!(a + b))] Sum,
    #[token("a")] Slice(&'a str),
}

#[derive(Lexer)]
#[lexer(no_tape, layout(newline = Newline, indent = Indent, dedent = Dedent))]
enum NoTapeAnyway {
    #[token("\n")] Newline,
    Indent,
    Dedent,
}

#[derive(Lexer)]
#[lexer(no_tape = 1)]
enum NoTapeWithValue {
    #[token("a")] A,
}

fn main() {}
