use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"[\0-\177]")] Ascii,
    #[regex(r"[^\200-\377]")] High,
    #[regex(r"a[\1-\7]")] Short,
    #[regex(r"\033\[")] Escape,
    #[regex(r"b\0")] Null,
    #[regex(r"([c-d])\1")] Backreference,
}

#[derive(lexgen::logos::Logos)]
enum Dialect {
    #[regex(r"[\0-\177]")] Ascii,
}

fn main() {}
