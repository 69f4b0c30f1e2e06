use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip = r"//[^\n]*?")]
enum Idle {
    #[regex("#.*?\n?")] BeforeOptional,
    #[regex("(?s).+?", followed_by = r"\{\{")] BeforeTail,
    #[regex("[a-z]+", followed_by = ":.*?")] InTail,
    #[regex(" *", followed_by = "[^ ]")] EmptyHead,
}

#[derive(Lexer)]
enum Branches {
    #[regex("a|<.*?>+", followed_by = "[>=]*;")] InDoubt,
}

fn main() {}
