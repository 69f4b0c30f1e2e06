/// In bytes.
pub const LEXER_SIZE: usize = size_of::<crate::lex::Lexer>();

/// A function's name, and then its arguments with a look ahead at each token.
#[inline(always)]
fn lex(source: &str, sink: &mut impl Sink) {
    let mut name = crate::lex::FuncNameLexer::new(source);
    sink.take(&(name.next(), name.span()));
    let mut lexer: crate::lex::Lexer = name.morph();
    while let Some(peeked) = lexer.clone().next() {
        sink.take(&peeked);
        sink.take(&(lexer.next(), lexer.span()));
    }
}

fn parse(source: &str, sink: &mut impl Sink) -> bool {
    let call = crate::untyped::UntypedFuncCall::parse(source);
    sink.take(&call.as_ref().map(|call| (call.name(), call.params_node())));
    call.is_ok()
}
