use lexgen::logos::Logos;

#[derive(Logos)]
enum Old {
    #[token("a")] A,
    #[error] Error,
}

#[derive(Logos)]
#[logos(source = Rope, subpattern letters = "a-z")]
enum Custom {
    #[regex("[^(?&letters)]")] Other,
}

#[derive(Logos)]
#[logos(source = [u8], utf8 = true)]
enum Twice {
    #[token("a")] A,
}

#[derive(Logos)]
#[extras = "State"]
enum Idle {
    #[end] End,
    #[logos(skip " ")]
    #[token("a")] A,
}

fn main() {}
