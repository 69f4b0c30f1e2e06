use lexgen::Lexer;

fn wrong_argument(text: &str) -> usize {
    text.len()
}

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice())] Number(u32),
    #[token("a", |_| 1.5f32)] Unit,
    #[token("b", wrong_argument)] Length(usize),
    #[token("c", missing)] Missing,
    #[regex("[A-F]", |lex| u8::from_str_radix(lex.slice(), 16))] Hex(u8),
}

fn main() {}
