//! A lossless rowan tree, from the parser's events.

use lexgen::parse::Event;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

use crate::syntax::TokenKind;

impl Language for TokenKind {
    type Kind = TokenKind;

    fn kind_from_raw(raw: SyntaxKind) -> TokenKind {
        TokenKind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: TokenKind) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

pub fn build(text: &str, events: Vec<Event<TokenKind>>) -> SyntaxNode<TokenKind> {
    let raw = TokenKind::kind_to_raw;
    let mut tree = GreenNodeBuilder::new();
    tree.start_node(raw(TokenKind::Program));
    for event in events {
        match event {
            Event::Start(kind) => tree.start_node(raw(kind)),
            Event::StartUnparsed => tree.start_node(raw(TokenKind::Unparsed)),
            Event::Finish => tree.finish_node(),
            Event::Token(kind, span) => tree.token(raw(kind), &text[span]),
            Event::Skipped(span) => tree.token(raw(TokenKind::Skipped), &text[span]),
            Event::Invalid(span) => tree.token(raw(TokenKind::Invalid), &text[span]),
        }
    }
    tree.finish_node();
    SyntaxNode::new_root(tree.finish())
}
