//! A whole script or module.

use lexgen::Lexer;

use crate::modules::module_item;
use crate::parser::{Parsed, Parser};
use crate::state::Goal;
use crate::statements::item;
use crate::token::{Token, TokenMode};

/// A parser on the first token of `text`.
pub fn parser_for(text: &str, goal: Goal) -> Parser<'_> {
    let mut scanner = Token::lexer(text);
    scanner.extras.goal = goal;
    match goal {
        Goal::Script => scanner.switch_mode(TokenMode::Script),
        Goal::Module => scanner.extras.context.can_await = true,
    }
    Parser::new(scanner)
}

/// Reads to the end of the input, or to the first error.
pub fn program(p: &mut Parser) -> Parsed {
    while !p.is_at_end() {
        match p.extras().goal {
            Goal::Script => item(p)?,
            Goal::Module => module_item(p)?,
        }
    }
    Ok(())
}
