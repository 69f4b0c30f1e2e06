use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
#[lexer(reject("a"), reject = "b", reject("c", 1), reject("d", ""), reject("e", b"\xFF"))]
#[lexer(unclosed(Text), unclosed(Txt, "open"), unclosed("open"))]
#[lexer(unclosed(Text, "open"), unclosed(Code | Text, "again"))]
enum Token {
    #[token("x", mode = *)] X,
    #[token("y")] #[lexer(reject("y", "no"))] Y,
}

#[derive(Lexer)]
#[lexer(unclosed(Text, "open"), reject("x", "never wins"))]
enum NoModes {
    #[token("x")] X,
}

fn main() {}
