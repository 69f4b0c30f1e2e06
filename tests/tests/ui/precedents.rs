use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")] Name,
    #[token("#")] #[lexer(trivia)] Comment,
    #[token("1", after = Nme)] Misspelt,
    #[token("2", not_after = Comment)] Trivia,
    #[token("3", after = Name, not_after = Name)] Both,
    #[token("4", after = "x")] NoVariant,
    #[token("5", after = Name | Name)] Twice,
}

#[derive(Lexer)]
#[lexer(trivia)]
enum Outranked {
    #[token("a")] A,
    #[token("a", after = A)] Never,
}

fn main() {}
