use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(define(digits = "([0-9]+)"))]
enum Unpaired {
    #[regex("a(.)(.)")] #[lexer(captures)] TooMany(char),
    #[regex("b(.)(?&digits)")] #[lexer(captures)] TooFew(char, u8),
    #[regex("c(?<yaer>.)")] #[lexer(captures)] Misspelt { year: u8 },
    #[regex("d(?<year>.)(-.)?")] #[lexer(captures)] Unnamed { year: u8 },
    #[regex("e(?<year>.)")] #[lexer(captures)] Missing { year: u8, day: Option<u8> },
    #[token("f(.)")] #[lexer(captures)] Literal(char),
}

#[derive(Lexer)]
#[lexer(captures)]
enum Useless {
    #[regex("a(.)")] #[lexer(captures)] Unit,
    #[regex("b(.)", |_| 1)] #[lexer(captures)] Called(u8),
    #[lexer(captures)] NoRule(u8),
    #[regex("c(.)")] #[lexer(captures, captures)] Twice(u8),
    #[regex("d(.)")] #[lexer(captures = true)] Assigned(u8),
    #[regex("e(.")] #[lexer(captures)] BadRegex(u8),
}

#[derive(Lexer)]
enum TooWide<'s> {
    #[regex("(a+)(a{0,2000})")] #[lexer(captures)] Race(&'s str, &'s str),
}

#[derive(Lexer)]
enum TooLong<'s> {
    #[regex("(a+)(a?){1000}")] #[lexer(captures)] Table(&'s str, &'s str),
}

struct Opaque;

#[derive(Lexer)]
enum Types {
    #[regex("a(.)?")] #[lexer(captures)] NotOptional(u8),
    #[regex("b(.)")] #[lexer(captures)] NoConversion(Opaque),
    #[regex("c(.)?")] #[lexer(captures)] NoConversionInside(Option<Opaque>),
}

fn main() {}
