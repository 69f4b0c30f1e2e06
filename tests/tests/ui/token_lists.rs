use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+")] Number(u8),
}

fn main() {
    let tokens = Token::lexer("300").tokens();
    let _ = &tokens[..];
    for _ in &tokens {}
}
