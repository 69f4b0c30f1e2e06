use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("a+", until = "b+")] Unbounded,
    #[regex("(?s)c.+?", until = "d")] Lazy,
    #[regex("e+", until = "f", followed_by = "g+")] BothVary,
    #[token("h", until = "i", through = "j")] WithCloser,
    #[regex("k+", until = "(")] BadRegex,
    #[regex("l+", until = 1)] NoText,
    #[regex("m+", until = "n", until = "o")] Twice,
    #[regex("p+", until = "")] Everywhere,
}

fn main() {}
