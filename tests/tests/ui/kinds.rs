use lexgen::{Lexer, parse::Parser};

#[derive(Lexer)]
#[lexer(kind = "Kind")]
enum Quoted { #[token("a")] #[lexer(kind)] A }

#[derive(Lexer)]
#[lexer(kind = Same)]
enum Same { #[token("a")] A }

#[derive(Lexer)]
enum Plain { #[token("a")] A }

fn main() {
    Parser::new(Plain::lexer("a"));
}
