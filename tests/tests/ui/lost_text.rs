use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip = r"\s+")]
enum Blanks {
    #[token("\n")] Newline,
}

#[derive(Lexer)]
#[lexer(skip = r"\s+", layout(newline = Newline, indent = Indent, dedent = Dedent))]
enum Indented {
    #[token("\n")] Newline,
    Indent,
    Dedent,
}

#[derive(Lexer)]
#[lexer(skip = r"[\r\n]+")]
enum LineEnds {
    #[token("\n")] Newline,
}

#[derive(Lexer)]
#[lexer(bom)]
enum Marked {
    #[regex(r"\A\u{FEFF}")] Mark,
}

#[derive(Lexer)]
enum Keywords {
    #[token("if")] If,
    #[token("on", priority = 2)] On,
    #[regex("[a-z]+", not_followed_by = "[a-z]", priority = 1)] Word,
    #[regex("[a-z]+[0-9]*")] Name,
}

#[derive(Lexer)]
#[lexer(allow_unreachable)]
enum Allowed {
    #[token("if")] If,
    #[regex("[a-z]+", not_followed_by = "[a-z]", priority = 1)] Word,
    #[regex("[a-z]+[0-9]*")] Name,
}

#[derive(Lexer)]
enum AnyCharacter {
    #[regex(r"/\*(.|\n)*?\*/")] Comment,
}

fn main() {}
