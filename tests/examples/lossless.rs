//! A lossless rowan tree of lists in braces. It keeps the trivia and the text of the scanner's errors,
//! so the tree spells its input again, whatever that was.

#[path = "../../lexgen/examples/support/mod.rs"]
mod support;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lexgen::parse::Parser;
use lexgen::{Lexer, LineIndex};
use rowan::{GreenNodeBuilder, Language, NodeOrToken, SyntaxElement, SyntaxKind, SyntaxNode};

/// The kinds of this enum are those of the tree, so it has variants for errors and for nodes too.
#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(kind = Kind, modes(Code), reject("'[^']*", "this text is never closed"))]
#[allow(dead_code, reason = "the tree holds text, and no token is a node")]
enum Token {
    #[token("{", push)] Open,
    #[token("}", pop)] Close,
    #[regex("[0-9]+")] Number(u8),
    #[regex("[a-z]+|'[^']*'")] Atom,
    #[regex(r"\s+|;.*|\A\u{FEFF}")] #[lexer(trivia)] Trivia,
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

/// Says what is wrong with a token or a node, apart from the nodes inside it.
fn problem(element: &SyntaxElement<Kind>) -> Option<&'static str> {
    match element {
        NodeOrToken::Token(token) if token.kind() == Kind::Error => Some("this text is invalid"),
        NodeOrToken::Node(node) if node.kind() == Kind::List => {
            let is_closed = node.last_child_or_token()?.kind() == Kind::Close;
            if is_closed { None } else { Some("this list is never closed") }
        }
        _ => None,
    }
}

/// Prints the tree of a file of lists in braces. It exits with 1 if the tree holds errors.
#[derive(clap::Parser)]
#[command(name = "lossless")]
struct Arguments {
    /// The file to read, or - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

fn main() -> ExitCode {
    let Arguments { file } = clap::Parser::parse();
    support::exit_code(run(&file))
}

/// Returns whether the file is valid.
fn run(file: &Path) -> Result<bool, support::Failure> {
    let text = support::read_text(file)?;
    let tree = parse(&text);
    let mut out = support::stdout();
    write!(out, "{tree:#?}")?;
    out.flush()?;
    let lines = LineIndex::new(&text);
    let mut is_valid = true;
    for element in tree.descendants_with_tokens() {
        if let Some(message) = problem(&element) {
            is_valid = false;
            let location = lines.location(element.text_range().start().into());
            writeln!(support::stderr(), "{}:{location}: {message}", file.display())?;
        }
    }
    Ok(is_valid)
}

#[test]
fn the_tree_spells_any_input() {
    for text in
        ["{a 1 {f 'é'}} ; done\n", "1 } 300 'open", "}}{{ \0§ ", "\u{FEFF}a", &"{".repeat(999), ""]
    {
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

#[test]
fn a_comment_ends_at_any_line_end() {
    for line_end in ["\n", "\r\n", "\r"] {
        let tree = parse(&format!("; note{line_end}a"));
        let texts = tree.children_with_tokens().map(|it| it.to_string());
        assert_eq!(Vec::from_iter(texts), ["; note", line_end, "a"]);
    }
}
