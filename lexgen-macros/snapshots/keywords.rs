#[lexer(skip = " +")]
enum Token<'s> {
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[regex("[a-z]+")]
    Name(&'s str),
}
