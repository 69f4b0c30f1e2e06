use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("0x([0-9a-f]+)")] #[lexer(captures)] Captured(u32),
    #[regex("0[0-7]+")] Octal(u32),
    #[regex("'([01]+)?")] #[lexer(captures)] Binary(Option<u8>),
    #[regex("#([0-9a-f]+)")] #[lexer(captures)] Float(f64),
    #[regex("-0x[0-9a-f_]+")] Sound(i32),
}

fn main() {}
