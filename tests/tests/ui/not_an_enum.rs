use lexgen::Lexer;

#[derive(Lexer)]
struct Token;

fn main() {}
