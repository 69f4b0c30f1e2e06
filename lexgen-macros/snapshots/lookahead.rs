enum Token {
    #[regex("[a-z]+", followed_by = r"\(")]
    Call,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
    Float,
    #[token("/", after = Integer | Float)]
    Divide,
    #[regex("/[^/]+/", not_after = Integer | Float)]
    Regex,
}
