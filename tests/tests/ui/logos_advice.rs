use lexgen::logos::Logos;

#[derive(Logos)]
#[logos(utf8 = true, subpattern list = r"\((?&list)*\)")]
enum Patterns {
    #[token(b"\xFF")] Literal,
    #[regex(r"(?-u:\xFE)")] Class,
    #[regex(patterns::NAME)] Constant,
    #[regex("(?&list)")] Recursive,
    #[regex("(?<=a)b")] Behind,
    #[regex("c(?!d)")] Ahead,
    #[regex(r"(e+)f\1")] Backreference,
}

#[derive(Logos)]
enum TooLarge {
    #[regex("[ab]*a[ab]{40}")] Doubling,
}

fn main() {}
