use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, blank_newline = Blank))]
enum NoTrivia { #[token("\n")] Newline, Indent, Dedent, Blank }

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, blank_newline = Blank))]
enum WithRule { #[token("\n")] Newline, Indent, Dedent, #[token("\r")] #[lexer(trivia)] Blank }

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, blank_newline = Blank))]
enum WithField { #[token("\n")] Newline, Indent, Dedent, #[lexer(trivia)] Blank(u8) }

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, blank_newline = Newline))]
enum InTwoParts { #[token("\n")] Newline, Indent, Dedent }

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, blank_newline = Blnak))]
enum Misspelt { #[token("\n")] Newline, Indent, Dedent, #[lexer(trivia)] Blank }

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, blank_newline))]
enum NoVariant { #[token("\n")] Newline, Indent, Dedent }

fn main() {}
