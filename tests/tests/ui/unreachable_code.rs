#![deny(warnings)]

use lexgen::Lexer;

#[derive(Lexer)]
pub enum Own {
    #[token("a", |_| { return true; false })] Linted,
    #[allow(unreachable_code)]
    #[token("b", |_| { return true; false })] Allowed,
}

#[forbid(unreachable_code)]
pub mod diverging {
    use std::convert::Infallible;

    #[derive(lexgen::Lexer)]
    #[lexer(modes(A, B), skip("z", |_| -> ! { panic!() }, mode = A | B))]
    pub enum Token {
        #[token("a", |_| todo!())] Unit,
        #[token("b", |_| todo!(), push = B)] Field(u8),
        #[token("c", |_| -> ! { panic!() })] Never,
        #[token("d", |_| -> ! { panic!() }, push = B)] NeverField(u8),
        #[token("e", |_| -> Infallible { panic!() })] Empty(Infallible),
    }
}

fn main() {}
