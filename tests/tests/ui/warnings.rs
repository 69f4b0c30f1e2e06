#![deny(deprecated)]

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(define(number = r"[0-9]+|[0-9]+\.[0-9]+"))]
enum Alternatives {
    #[regex(r"[0-9]+|[0-9]+\.[0-9]+|'.*?'")] Value,
    #[regex("#(?&number)<.*?>|@(?:=|==|===)|@'.*?'")] TwoOfThree,
    #[regex(r"\$(?:(?&number)|'.*?')")] Defined,
}

#[derive(Lexer)]
#[lexer(skip = r"//[^\n]*?")]
enum Repeats {
    #[regex("#.*?\n?")] BeforeOptional,
    #[regex("[a-z]+", followed_by = ":.*?")] InTail,
    #[regex(" *", followed_by = "[^ ]")] EmptyHead,
    #[regex(r"x(\[[^\]]*\])?.*?", followed_by = ";")] CannotGrow,
}

#[derive(Lexer)]
enum Keywords {
    #[token("if")] If,
    #[token("on", priority = 2)] On,
    #[regex("[a-z]+", not_followed_by = "[a-z]", priority = 1)] Word,
    #[regex("[a-z]+[0-9]*")] Name,
}

#[derive(Lexer)]
#[lexer(skip = r"/\*(?s:.|\n)*?\*/", skip = r"<!--(?:[^-]|-)*?-->")]
enum Sound {
    #[regex(r"[0-9]+\.[0-9]+|[0-9]+|'(?:\\.|.)*?'")] Value,
    #[regex("t(?:a|b)*?", followed_by = ";|,,")] Grows,
    #[regex("u.*?(?m:$)")] ToLineEnd,
    #[regex("=|==")] Greedy,
}

#[derive(Lexer)]
#[allow(deprecated)]
#[lexer(skip = r"//[^\n]*?")]
enum AllowedOnEnum {
    #[regex("a+?")] A,
}

#[derive(Lexer)]
#[lexer(allow_unreachable)]
enum AllowedOtherwise {
    #[allow(deprecated)]
    #[regex("#.*?")] OnVariant,
    #[regex("=|==|'.*?'")] Alternative,
    #[token("if")] If,
    #[regex("[a-z]+", not_followed_by = "[a-z]", priority = 1)] Word,
    #[regex("[a-z]+[0-9]*")] Name,
}

#[derive(Lexer)]
#[lexer(bom, skip = r"\s+", skip(r"/\*", through = r"\*/"))]
enum Misread {
    #[token("\n")] Swallowed,
    #[regex("<<([A-Z]+)", through = r"\n\s*$1\n")] Heredoc,
    #[regex(r"\A\u{FEFF}")] Mark,
    #[token(r"\(", through = r"\)")] Sound,
    #[allow(deprecated)]
    #[token("COPY", through = r"\.")] Allowed,
}

fn main() {}
