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
    #[regex("a.*?c(.*b)?", followed_by = "d")] InDoubt,
}

#[derive(Lexer)]
#[lexer(max_states = 4000000000)]
enum Unbounded {
    #[token("a")] A,
}

fn main() {}
