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

#[derive(Lexer)]
enum Tie {
    #[regex("(?s).+?", followed_by = r"\{\{|\z")] Text,
    #[regex(r"\{\{")] Open,
}

#[derive(Lexer)]
#[lexer(modes(Data, Tag))]
#[deny(deprecated)]
enum Runaway {
    #[token("{{", push = Tag)] Open,
    #[token("}}", mode = Tag, pop)] Close,
    #[regex("(?s).+?", followed_by = r"\{\{|\z")] Text,
}

#[derive(Lexer)]
#[deny(deprecated)]
enum Sound {
    #[token("{{", through = "}}")] Hole,
    #[regex("(?s).+?", followed_by = r"\{\{|\z")] Text,
}

fn main() {}
