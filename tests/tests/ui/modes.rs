use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, String))]
enum Misspelt {
    #[token("'", push = Strng)] Open,
    #[token("'", mode = String, pop, switch = Code)] Close,
}

#[derive(Lexer)]
#[lexer(modes(Code, Unused))]
enum Empty {
    #[token("a")] A,
}

#[derive(Lexer)]
enum Undeclared {
    #[token("a", mode = Inner)] A,
}

#[derive(Lexer)]
enum NoModesToList {
    #[token("a", mode = *)] A,
}

#[derive(Lexer)]
#[lexer(modes(A, B, C), skip("", mode = A, switch = B), skip("", mode = B, switch = A))]
#[lexer(skip("", mode = C, pop), skip("", mode = C, switch = A))]
enum Cycle {
    #[token("a", mode = *)] A,
}

#[derive(Lexer)]
#[lexer(modes(A, B), skip("", mode = A, push = B), skip("", mode = B, pop, priority = 1))]
enum EmptySkip {
    #[token("a", mode = *)] A,
}

#[derive(Lexer)]
enum BarePush {
    #[token("{", push)] Open,
}

fn main() {
    Misspelt::lexer("").switch_mode(MisspeltMode::String);
}
