use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(max_states = 1_000)]
enum States {
    #[regex("[a-z]+")] Innocent,
    #[regex("[ab]*a[ab]{40}!")] Doubling,
}

#[derive(Lexer)]
enum Repeats {
    #[regex("((a{999}){999}){999}")] Huge,
}

#[derive(Lexer)]
enum Lazy {
    #[regex("a(.*b)?c*?", followed_by = "d")] InDoubt,
}

fn main() {}
