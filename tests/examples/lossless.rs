//! A lossless rowan tree of lists in braces. It keeps the trivia and the text of the scanner's errors,
//! so the tree spells its input again, whatever that was. It reads standard input.

use lexgen::Lexer;
use lexgen::parse::Parser;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

/// The kinds of this enum are those of the tree, so it has variants for errors and for nodes too.
#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(kind = Kind, modes(Code), reject("'[^']*", "this text is never closed"))]
#[allow(dead_code, reason = "the tree holds text, and no token is a node")]
enum Token {
    #[token("{", push = Code)] Open,
    #[token("}", pop)] Close,
    #[regex("[0-9]+")] Number(u8),
    #[regex("[a-z]+|'[^']*'")] Atom,
    #[regex(r"\s+|;.*")] #[lexer(trivia)] Trivia,
    Error,
    List,
    Root,
}

impl Language for Kind {
    type Kind = Kind;

    fn kind_from_raw(raw: SyntaxKind) -> Kind {
        Kind::ALL[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Kind) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

fn parse(text: &str) -> SyntaxNode<Kind> {
    let (mut p, mut tree, mut depth) =
        (Parser::new(Token::lexer(text)), GreenNodeBuilder::new(), 0);
    tree.start_node(Kind::kind_to_raw(Kind::Root));
    loop {
        for (token, span) in p.trivia() {
            tree.token(Kind::kind_to_raw(token.kind()), &text[span.clone()]);
        }
        if p.is_at_end() {
            (0..=depth).for_each(|_| tree.finish_node());
            return SyntaxNode::new_root(tree.finish());
        }
        if p.at(Kind::Open) {
            tree.start_node(Kind::kind_to_raw(Kind::List));
            depth += 1;
        }
        tree.token(Kind::kind_to_raw(p.kind().unwrap_or(Kind::Error)), p.slice());
        // A `}` with nothing to close is an error of the scanner, so this one has its list.
        if let Some(Token::Close) = p.bump() {
            tree.finish_node();
            depth -= 1;
        }
    }
}

fn main() -> std::io::Result<()> {
    print!("{:#?}", parse(&std::io::read_to_string(std::io::stdin())?));
    Ok(())
}

#[test]
fn the_tree_spells_any_input() {
    for text in ["{a 1 {f 'é'}} ; done\n", "1 } 300 'open", "}}{{ \0§ ", &"{".repeat(999), ""] {
        assert_eq!(parse(text).text(), text);
    }
}

#[test]
fn the_text_of_an_error_is_a_token_of_its_list() {
    use Kind::*;
    let kinds =
        |node: SyntaxNode<Kind>| Vec::from_iter(node.children_with_tokens().map(|it| it.kind()));
    assert_eq!(
        kinds(parse("1 } 300 'open")),
        [Number, Trivia, Error, Trivia, Error, Trivia, Error]
    );
    assert_eq!(kinds(parse("{a§}").first_child().unwrap()), [Open, Atom, Error, Close]);
}
