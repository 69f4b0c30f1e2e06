use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(define(digit = "[0-9]", list = r"\((?&item)*\)", item = "a|(?&list)", digit = "[0-7]"))]
enum Token {
    #[regex("(?&digits)+")] Misspelt,
    #[regex("[_(?&digit)]+")] InClass,
    #[regex("(?&list)")] Nested,
}

fn main() {}
