//! A scanner under test, and the cases that it can be given.

use std::ops::Range;

/// What consumers ask of a grammar's token.
pub trait Kind {
    /// The same number for every contender.
    fn number(&self) -> u64;

    fn opens(&self) -> bool {
        false
    }

    fn closes(&self) -> bool {
        false
    }
}

/// A token as the comparison sees it. An error has the kind `u64::MAX`.
#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: u64,
    pub span: Range<usize>,
}

impl Token {
    #[inline(always)]
    pub fn new<E>(item: &Result<impl Kind, E>, span: Range<usize>) -> Token {
        Token { kind: if let Ok(token) = item { token.number() } else { u64::MAX }, span }
    }

    #[inline(always)]
    pub fn added_to(&self, sum: u64) -> u64 {
        sum.wrapping_add((self.kind ^ self.span.start as u64).wrapping_add(self.span.end as u64))
    }
}

/// A scanner with its inputs.
pub struct Contender<'a> {
    pub name: &'static str,
    /// Not timed: it shows that all contenders do the same work.
    pub tokens: Vec<Token>,
    /// Scans all the inputs, and sums up each token's kind and span.
    pub checksum: Box<dyn FnMut() -> u64 + 'a>,
}

/// Gives the sum of an input's tokens, and notes each in the list if there is one.
pub type Consumer = fn(&str, Option<&mut Vec<Token>>) -> u64;

impl<'a> Contender<'a> {
    pub fn new(name: &'static str, consumer: Consumer, inputs: &'a [&'a str]) -> Self {
        let mut tokens = Vec::new();
        inputs.iter().for_each(|input| _ = consumer(input, Some(&mut tokens)));
        let add = move |sum: u64, input: &&str| sum.wrapping_add(consumer(input, None));
        Contender { name, tokens, checksum: Box::new(move || inputs.iter().fold(0, add)) }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    C,
    Rust,
    Sql,
    Json,
    Prose,
    Payload,
}

/// A form of token, and what takes it. The last three have tokens that hold slices.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// The grammar as it is written, in a loop.
    Plain,
    Slices,
    Trivia,
    Call,
    Collect,
    Parser,
}

/// Defines `fn $function(language, shape, inputs)` for the enums in `$root`, which implement `$lexer`.
#[macro_export]
macro_rules! contenders {
    ($function:ident, $name:literal, $lexer:path, $root:path, plain_shape) => {
        $crate::contenders!($function, $name, $lexer, $root, []);
    };
    ($function:ident, $name:literal, $lexer:path, $root:path, all_shapes) => {
        $crate::contenders!($function, $name, $lexer, $root, [C c Rust rust Sql sql Json json]);
    };
    ($function:ident, $name:literal, $lexer:path, $root:path, [$($language:ident $module:ident)*]) => {
        /// `None` if this contender does not take part in that shape.
        pub fn $function<'a>(
            language: $crate::contender::Language,
            shape: $crate::contender::Shape,
            inputs: &'a [&'a str],
        ) -> Option<$crate::contender::Contender<'a>> {
            use $crate::consumer;
            use $crate::contender::{Consumer, Contender, Language::*, Shape::*};
            use {$lexer as _, $root as root};

            let consumer: Consumer = match (language, shape) {
                (C, Plain) => consumer!(root::c::plain::Token, in_a_loop),
                (Rust, Plain) => consumer!(root::rust::plain::Token, in_a_loop),
                (Sql, Plain) => consumer!(root::sql::plain::Token, in_a_loop),
                (Json, Plain) => consumer!(root::json::plain::Token, in_a_loop),
                (Prose, Plain) => consumer!(root::prose::plain::Token, in_a_loop),
                (Payload, Plain) => consumer!(root::payload::plain::Token, in_a_loop),
                $(
                    ($language, Slices) => consumer!(root::$module::slices::Token, whole_tokens),
                    ($language, Trivia) => consumer!(root::$module::trivia::Token, in_a_loop),
                    ($language, Call) => consumer!(root::$module::call::Token, through_a_call),
                    ($language, Collect) => consumer!(root::$module::collect::Token, collected),
                    ($language, Parser) => consumer!(root::$module::parser::Token, parsed),
                )*
                _ => return None,
            };
            Some(Contender::new($name, consumer, inputs))
        }
    };
}
