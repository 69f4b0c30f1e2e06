#[lexer(modes(Code, Text), skip = " +")]
enum Token<'s> {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[token("'", push = Text)]
    Open,
    #[regex("[^']+", mode = Text)]
    Text(&'s str),
    #[token("'", mode = Text, pop)]
    Close,
}
