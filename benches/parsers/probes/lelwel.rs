/// In bytes.
pub const LEXER_SIZE: usize = size_of::<logos::Lexer<crate::frontend::lexer::Token>>();

#[inline(always)]
fn lex(source: &str, sink: &mut impl Sink) {
    for item in logos::Lexer::<crate::frontend::lexer::Token>::new(source).spanned() {
        sink.take(&item);
    }
}

fn parse(source: &str, sink: &mut impl Sink) -> bool {
    let mut errors = Vec::new();
    let tree = crate::frontend::parser::Parser::new(source, &mut errors).parse(&mut errors);
    sink.take(&format_args!("{tree}{errors:?}"));
    errors.is_empty()
}
