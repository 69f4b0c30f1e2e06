/// In bytes.
pub const LEXER_SIZE: usize = size_of::<logos::Lexer<crate::lexer::Token>>();

/// As `lexer::Lexer` does it, whose constructor takes a pass of its own over the source.
#[inline(always)]
fn lex(source: &str, sink: &mut impl Sink) {
    let mut lexer = logos::Lexer::<crate::lexer::Token>::new(source).spanned();
    while let Some(peeked) = lexer.clone().next() {
        sink.take(&peeked);
        sink.take(&lexer.next());
    }
}

fn parse(source: &str, sink: &mut impl Sink) -> bool {
    let document = crate::Document::parse(source);
    sink.take(&document);
    document.is_ok()
}
