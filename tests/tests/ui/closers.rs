use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", through = "")] Empty,
    #[token("b", through = 1)] NoText,
    #[token("c", priority = 1, nested)] NoCloser,
    #[regex("d+", through = "x", nested)] NotLiteral,
    #[token("e", nested)] MeantAsCallback,
    #[token("''", through = "'", nested)] BeginsWithCloser,
    #[regex("(f)", through = "$1", nested)] NestedGroup,
    #[token("g", through = "$1")] LiteralHasNoGroup,
    #[regex("(h)", through = "$1$2")] TooFewGroups,
    #[token("i", through = b"\xFF")] SplitsACharacter,
    #[token("j", through = "x", through = "y")] Twice,
}

#[derive(Lexer)]
enum Outranked {
    #[token("--", through = "\n")] Comment,
    #[token("-->")] Arrow,
}

#[derive(Lexer)]
#[lexer(reject(r"/\*([^*]|\*+[^*/])*\**", "unclosed comment"))]
enum Unclosed {
    #[token("/*", through = "*/")] Comment,
}

fn main() {}
