/// In bytes.
pub const LEXER_SIZE: usize = size_of::<logos::Lexer<crate::tokenizer::NormalToken>>();

/// Changes modes where the parser does: at `= {`, and at a `[` inside those braces.
#[inline(always)]
fn lex(source: &str, sink: &mut impl Sink) {
    use crate::tokenizer::{Token, Tokenizer};
    let mut tokenizer = Tokenizer::new(source.as_bytes());
    let (mut after_equals, mut in_hex) = (false, false);
    while let Some(token) = tokenizer.next_token() {
        sink.take(&token);
        match token {
            Token::L_BRACE(_) if after_equals => {
                in_hex = true;
                tokenizer.enter_hex_pattern_mode();
            }
            Token::L_BRACKET(_) if in_hex => tokenizer.enter_hex_jump_mode(),
            Token::R_BRACE(_) => in_hex = false,
            _ => {}
        }
        after_equals = matches!(token, Token::EQUAL(_)) | (after_equals & token.is_trivia());
    }
}

fn parse(source: &str, sink: &mut impl Sink) -> bool {
    let tree = crate::ast::AST::from(source);
    sink.take(&tree);
    tree.errors().is_empty()
}
