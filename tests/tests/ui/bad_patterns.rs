use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+(_[0-9]+")] Unclosed,
    #[regex(r"\p{Greak}+")] Script,
    #[regex("if(?= )")] Ahead,
    #[regex(r"[0-9]+(?!\.)")] NotAhead,
    #[regex("(?<=x)y")] Behind,
    #[regex(r"(['`]).*\1")] Backreference,
    #[regex("[0-9]*")] Empty,
    #[token("")] Nothing,
    #[regex("a", not_followed_by = " *:")] Unbounded,
    #[regex(r"a\bb")] Impossible,
    #[token('c')] Char,
    #[regex(PATTERN)] Constant,
    #[token] Bare,
}

// The stub keeps these from being errors too.
fn main() {
    let mut scanner = Token::lexer("");
    let _: Option<Result<Token, lexgen::Error>> = scanner.next();
}
