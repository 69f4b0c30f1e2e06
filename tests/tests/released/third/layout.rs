//! The option `layout`.

use lexgen::stream::Stream;
use lexgen::{ErrorKind, Lexer};

use super::{items, on_both_back_ends};

macro_rules! blocks {
    ($backend:ident) => {
        #[derive(Lexer, Clone, Debug, PartialEq)]
        #[lexer(backend = $backend, skip = r"[ \t\f]+")]
        #[lexer(layout(newline = Nl, indent = In, dedent = De, open = Round | Square, close = Close))]
        #[rustfmt::skip]
        enum Token {
            #[regex("[a-z]+")] Name,
            #[token("(")] Round,
            #[token("[")] Square,
            #[regex(r"[)\]]")] Close,
            #[regex("#[a-z]*")] #[lexer(trivia)] Comment,
            #[regex(r"\r\n?|\n")] Nl,
            In,
            De,
            #[lexer(eof)] Eof,
        }
        use Token::*;

        let spanned: Vec<_> = Token::lexer("a\n  b\nc").spanned().map(|(it, at)| (it.unwrap(), at)).collect();
        assert_eq!(spanned, [
            (Name, 0..1), (Nl, 1..2), (In, 2..4), (Name, 4..5), (Nl, 5..6), (De, 6..6), (Name, 6..7),
            (Nl, 7..7), (Eof, 7..7),
        ]);
        assert_eq!(items("a\r\n b\r\n \tc"), [Name, Nl, In, Name, Nl, In, Name, Nl, De, De, Eof].map(Ok));
        assert_eq!(items("([\n  a]\n)\n"), [Round, Square, Name, Close, Close, Nl, Eof].map(Ok));
        assert_eq!(items("\na\n\n  #c\n \nb\n"), [Name, Nl, Comment, Name, Nl, Eof].map(Ok));
        assert_eq!(items("a\n \x0Cb\n"), [Name, Nl, Name, Nl, Eof].map(Ok));

        for misfit in ["a\n  b\n c", "a\n\tb\n        c"] {
            let tokens = Token::lexer(misfit).tokens();
            assert!(tokens.errors().map(|(error, ..)| error.kind()).eq([ErrorKind::Indentation]));
            assert_eq!([In, De].map(|mark| tokens.iter().filter(|it| **it == mark).count()), [1, 1]);
        }
        let nested = |depth| (0..=depth).map(|width| " ".repeat(width) + "a\n").collect::<String>();
        assert!(Token::lexer(&nested(100)).all(|item| item.is_ok()));
    };
}
on_both_back_ends!(blocks);

/// It has no brackets.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(bytes, skip = " +", layout(newline = Newline, indent = Indent, dedent = Dedent))]
#[rustfmt::skip]
enum Line {
    #[regex("[a-z]+")] Name,
    #[token("\n")] Newline,
    Indent,
    Dedent,
}
use Line::*;

const TEXT: &[u8] = b"a\n b\nc";
const TOKENS: [Line; 8] = [Name, Newline, Indent, Name, Newline, Dedent, Name, Newline];

#[test]
fn at_once_and_in_a_stream() {
    assert_eq!(*Line::lexer(TEXT).tokens(), TOKENS);
    let (mut stream, mut tokens) = (Stream::<Line, _>::new(TEXT), Vec::new());
    while let Some(batch) = stream.next_batch().unwrap() {
        tokens.extend(batch.map(Result::unwrap));
    }
    assert_eq!(tokens, TOKENS);
}

#[test]
fn a_checkpoint_and_a_clone_keep_the_blocks() {
    let mut scanner = Line::lexer(TEXT);
    scanner.nth(4);
    let checkpoint = scanner.checkpoint();
    assert_eq!(*scanner.clone().tokens(), TOKENS[5..]);
    assert_eq!(scanner.peek(), Some(Ok(Dedent)));
    scanner.by_ref().for_each(drop);
    scanner.rewind(checkpoint);
    assert_eq!(*scanner.tokens(), TOKENS[5..]);
}
