use lexgen::Lexer;

#[derive(Lexer)]
enum Text {
    #[token(b"\xFF")] Literal,
    #[regex(r"<(?-u:.)>")] AnyByte,
}

#[derive(Lexer)]
#[lexer(bytes)]
enum Binary {
    #[regex(r"word\b")] Word,
}

fn main() {}
