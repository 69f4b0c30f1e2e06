//! Python's INDENT and DEDENT, as an iterator around a scanner. It reads standard input.

use std::cmp::Ordering;

use lexgen::{Lexer, Location, Scanner};

/// Between brackets, line breaks are blanks.
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Lines, Brackets))]
#[lexer(skip(r" +|#[^\r\n]*", mode = Lines | Brackets), skip(r"[\r\n]", mode = Brackets))]
enum Token<'s> {
    #[regex(r"\w+|[:=,+]", mode = Lines | Brackets)] Word(&'s str),
    #[token("(", mode = Lines | Brackets, push = Brackets)] Open,
    #[token(")", mode = Brackets, pop)] Close,
    #[regex(r"\r\n?|\n")] Newline,
    #[lexer(eof)] End,
    Indent,
    Dedent,
}

#[derive(Debug, PartialEq)]
enum Problem {
    Scan(lexgen::Error),
    UnknownLevel(Location),
}

struct Layout<'s> {
    scanner: Scanner<'s, Token<'s>>,
    /// The column of each open block but the outermost.
    blocks: Vec<usize>,
    at_line_start: bool,
}

impl<'s> Layout<'s> {
    fn new(text: &'s str) -> Self {
        Layout { scanner: Token::lexer(text), blocks: Vec::new(), at_line_start: true }
    }

    /// What has to come before a line that starts at `location`.
    fn change_of_block(&mut self, location: Location) -> Option<Result<Token<'s>, Problem>> {
        match location.column.cmp(self.blocks.last().unwrap_or(&1)) {
            Ordering::Equal => None,
            Ordering::Greater => {
                self.blocks.push(location.column);
                Some(Ok(Token::Indent))
            }
            Ordering::Less => {
                self.blocks.pop();
                let fits = location.column <= *self.blocks.last().unwrap_or(&1);
                Some(if fits { Ok(Token::Dedent) } else { Err(Problem::UnknownLevel(location)) })
            }
        }
    }
}

impl<'s> Iterator for Layout<'s> {
    type Item = Result<Token<'s>, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let before = self.scanner.checkpoint();
            let item = self.scanner.next()?.map_err(Problem::Scan);
            let inserted = match (&item, self.at_line_start) {
                (Ok(Token::Newline), true) => continue,
                (Ok(Token::End), true) => self.blocks.pop().map(|_| Ok(Token::Dedent)),
                (Ok(Token::End), false) => Some(Ok(Token::Newline)),
                (_, true) => self.change_of_block(self.scanner.location()),
                (_, false) => None,
            };
            // After an inserted token, the scanned one comes again.
            self.at_line_start = inserted.is_some() || item == Ok(Token::Newline);
            if inserted.is_some() {
                self.scanner.rewind(before);
            }
            return inserted.or(Some(item));
        }
    }
}

fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    Layout::new(&text).for_each(|item| println!("{item:?}"));
    Ok(())
}

#[test]
fn blocks_follow_the_columns_but_not_in_brackets_or_blank_lines() {
    use Token::*;
    let tokens: Result<Vec<_>, _> = Layout::new("a\r\n  b(\nc)\n\n # note\n    d\ne\n f").collect();
    let lines = [
        &[Word("a"), Newline][..],
        &[Indent, Word("b"), Open, Word("c"), Close, Newline],
        &[Indent, Word("d"), Newline],
        &[Dedent, Dedent, Word("e"), Newline],
        &[Indent, Word("f"), Newline, Dedent, End],
    ];
    assert_eq!(tokens, Ok(lines.concat()));
}

#[test]
fn a_dedent_must_return_to_an_open_block() {
    let problem = Layout::new("a\n    b\n  c").find_map(Result::err);
    assert_eq!(problem, Some(Problem::UnknownLevel(Location { line: 3, column: 3 })));
}
