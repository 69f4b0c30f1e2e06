use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", unclosed = "why")] MessageWithNoCloser,
    #[token("b", priority = 1, own_line)] LineWithNoCloser,
    #[token("c", through = "x", unclosed)] NoMessage,
    #[token("d", through = "\nx\n", own_line)] LineEnds,
    #[token("e", through = "x", own_line(indent))] Misspelt,
    #[token("f", through = "x", nested = "")] EmptyInner,
    #[token("g", through = "x", nested = "xy")] InnerBeginsWithCloser,
    #[token("h", through = "x", nested = "y\n", own_line)] InnerLineEnd,
    #[token("i", through = "x", nested = b"\xFF")] InnerSplitsACharacter,
}

fn main() {}
