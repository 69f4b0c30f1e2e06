use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(layout(newline = Comment, indent = Name, dedent = End, open = Open | Opne, close = Open, depth = 3))]
enum Parts {
    #[regex("#.*")] #[lexer(trivia)] Comment,
    #[regex("[a-z]+")] Name,
    #[token("(")] Open,
    #[lexer(eof)] End,
}

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent))]
enum Missing { #[token("\n")] Newline, Indent }

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, open = Open))]
enum Unpaired { #[token("\n")] Newline, Indent, Dedent, #[token("(")] Open }

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent))]
enum NoRule { Newline, Indent(u8), Dedent, #[token("a")] A }

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent), layout)]
enum Twice { #[token("\n", |_| 1)] Newline(u8), Indent, Dedent }

fn main() {}
