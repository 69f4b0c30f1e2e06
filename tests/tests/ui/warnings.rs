#![deny(deprecated)]

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip(r"/\*", through = r"\*/"))]
enum Misread {
    #[regex("<<([A-Z]+)", through = r"\n\s*$1\n")] Heredoc,
    #[token(r"\(", through = r"\)")] Sound,
    #[allow(deprecated)]
    #[token("COPY", through = r"\.")] AllowedOnVariant,
}

#[derive(Lexer)]
#[allow(deprecated)]
#[lexer(skip(r"/\*", through = r"\*/"))]
enum AllowedOnEnum {
    #[token("a")] A,
}

fn main() {}
