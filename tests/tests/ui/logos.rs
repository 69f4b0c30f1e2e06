use lexgen::logos::Logos;

#[derive(Logos)]
#[logos(skip = " ", extra = usize)]
enum Token<T> {
    #[token("a", ignore(accents))] Flag,
    #[regex("(?&missing)")] Subpattern,
    #[regex("b")] Generic(T),
}

fn main() {}
