use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(A, B: C, C: Aa, D: A | B, E: E))]
enum Parents {
    #[token("a", mode = *)] A,
}

#[derive(Lexer)]
#[lexer(modes(A, B: A), skip("", mode = A, switch = B))]
enum Cycle {
    #[token("a")] A,
}

#[derive(Lexer)]
#[lexer(skip = " ")]
enum Ends {
    #[token("a")] A,
    #[regex("b?", after = A)] EmptyAnywhere,
    #[regex(r"c|\z", not_after = A)] Negated,
    #[token("d", after = errors)] Misspelt,
}

fn main() {}
