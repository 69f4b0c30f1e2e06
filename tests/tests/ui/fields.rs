use lexgen::Lexer;

struct Point;

#[derive(Lexer)]
enum Unfilled {
    #[regex("[0-9]+,[0-9]+")] Point(Point),
}

#[derive(Lexer)]
enum Several {
    #[regex("[0-9]+,[0-9]+")] Pair(u8, u8),
}

#[derive(Lexer)]
enum Lifetimes<'a, 'b> {
    #[regex("a")] A(&'a str),
    #[regex("b")] B(&'b str),
}

fn main() {}
