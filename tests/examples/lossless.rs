//! A lossless rowan tree of S-expressions. The fallback variant keeps text that is no token, so the
//! tree spells its input again, whatever that was. It reads standard input.

use lexgen::Lexer;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

/// The kinds of this enum are those of the tree, so it has a variant for each kind of node too.
#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(kind = Kind)]
#[allow(dead_code, reason = "no token is a node")]
enum Token {
    #[token("(")] Open,
    #[token(")")] Close,
    #[regex(r#"[\w+*/-]+|"[^"]*""#)] Atom,
    #[regex(r"\s+|;.*")] Trivia,
    #[lexer(fallback)] Unknown,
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
    let (mut builder, mut depth) = (GreenNodeBuilder::new(), 0);
    builder.start_node(Kind::kind_to_raw(Kind::Root));
    // With a fallback and no callbacks, there are no errors.
    for (token, span) in Token::lexer(text).tokens().spanned() {
        if token.kind() == Kind::Open {
            builder.start_node(Kind::kind_to_raw(Kind::List));
            depth += 1;
        }
        builder.token(Kind::kind_to_raw(token.kind()), &text[span]);
        if token.kind() == Kind::Close && depth > 0 {
            builder.finish_node();
            depth -= 1;
        }
    }
    (0..=depth).for_each(|_| builder.finish_node());
    SyntaxNode::new_root(builder.finish())
}

fn main() -> std::io::Result<()> {
    print!("{:#?}", parse(&std::io::read_to_string(std::io::stdin())?));
    Ok(())
}

#[test]
fn the_tree_spells_any_input() {
    for text in ["(+ 1 (f \"é\")) ; done\n", "))(( \0§ \"open", ""] {
        assert_eq!(parse(text).text(), text);
    }
}

#[test]
fn unknown_text_is_a_token_of_its_list() {
    let list = parse("(a§)").first_child().unwrap();
    let kinds: Vec<_> = list.children_with_tokens().map(|child| child.kind()).collect();
    assert_eq!(kinds, [Kind::Open, Kind::Atom, Kind::Unknown, Kind::Close]);
}
