use lexgen::{Cursor, Lexer};

#[derive(Lexer)]
#[lexer(kind = "Kind")]
enum Quoted { #[token("a")] #[lexer(kind)] A }

#[derive(Lexer)]
#[lexer(kind = Same)]
enum Same { #[token("a")] A }

#[derive(Lexer)]
enum Plain { #[token("a")] A }

fn main() {
    Cursor::new(&Plain::lexer("a").tokens(), "a");
}
