use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text), skip = r"\s+", skip = "#")]
enum Token {
    #[regex("[a-z]+")] Name,
    #[regex("[0-9]+")] #[lexer(name = "number")] Number,
    #[regex("true|false")] Boolean,
    #[regex("[a-z]|[0-9]")] Single,
    #[token("#")] Hash,
    #[regex("x", followed_by = "[a-z]")] Prefix,
    // These can win: in another mode, by a longer match, and at the start of a line.
    #[regex("yes|no", mode = Code | Text)] Answer,
    #[regex("y", followed_by = "=")] Assigned,
    #[regex("(?m)^[a-z]+", priority = 1)] Label,
}

fn main() {}
