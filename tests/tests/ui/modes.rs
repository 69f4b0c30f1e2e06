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

fn main() {
    Misspelt::lexer("").switch_mode(MisspeltMode::String);
}
