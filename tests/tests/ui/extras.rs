use lexgen::{Lexer, parse::Parser};

#[derive(Lexer)]
#[lexer(kind, extras = Vec<u8>, modes(Code, Raw))]
enum Token { #[token("a", mode = *)] A }

fn main() {
    let mut p = Parser::new(Token::lexer("a"));
    _ = p.attempt(|p| p.expect(TokenKind::A));
    p.in_mode(TokenMode::Raw, |_| ());
    p.switch_mode(TokenMode::Raw);
    p.split(TokenKind::A);
    // This needs no `Copy`.
    p.update_extras(|extras| extras.push(1));
}
