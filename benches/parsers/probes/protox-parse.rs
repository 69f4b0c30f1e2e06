/// In bytes.
pub const LEXER_SIZE: usize = size_of::<logos::Lexer<crate::lex::Token>>();

#[inline(always)]
fn lex(source: &str, sink: &mut impl Sink) {
    let mut lexer = logos::Lexer::<crate::lex::Token>::new(source);
    while let Some(token) = lexer.next() {
        sink.take(&token);
        sink.take(&lexer.span());
    }
    sink.take(&lexer.extras.errors);
}

fn parse(source: &str, sink: &mut impl Sink) -> bool {
    let file = crate::parse("input.proto", source);
    sink.take(&file);
    file.is_ok()
}
