//! The grammar. It depends on lexgen alone, so another program can include it with `#[path]`.

mod classes;
mod cover;
mod expressions;
mod functions;
mod literals;
mod modules;
mod operands;
mod parser;
mod patterns;
mod state;
mod statements;
mod token;
mod variables;

use lexgen::Lexer;

pub use parser::{Error, Parser};
use state::Context;
pub use state::Goal;
pub use token::{Token, TokenKind};

/// A parser on the first token of `text`.
pub fn parser_for(text: &str, goal: Goal) -> Parser<'_> {
    let mut scanner = Token::lexer(text);
    scanner.extras = goal;
    let context = Context { can_await: goal == Goal::Module, ..Context::default() };
    lexgen::parse::Parser::new(scanner).with_state(context)
}

/// Reads a whole script or module, and gives all of its errors.
pub fn program(p: &mut Parser) -> Result<(), Vec<Error>> {
    let item = match p.extras() {
        Goal::Script => statements::item,
        Goal::Module => modules::module_item,
    };
    while !p.is_at_end() {
        p.recover(statements::RESTARTS, item);
    }
    p.finish(Ok(()))
}
