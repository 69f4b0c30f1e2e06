//! A scanner under test, and the one consumer that all Rust scanners feed.

use lexgen::Span;

/// A token as the comparison sees it. An error has the kind `u64::MAX`.
#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: u64,
    pub span: Span,
}

impl Token {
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

/// `$lexer` is the trait that `$token` implements.
macro_rules! rust_contender {
    ($name:literal, $lexer:path, $token:ty, $inputs:expr) => {{
        use $crate::contender::{Contender, Token};
        use $lexer as _;

        #[inline(always)]
        fn scan(input: &str, mut consume: impl FnMut(Token)) {
            let mut scanner = <$token>::lexer(input);
            while let Some(item) = scanner.next() {
                consume(Token { kind: item.map_or(u64::MAX, u64::from), span: scanner.span() });
            }
        }

        /// Having one caller of `next` lets each contender be inlined, as it would be in a simple program.
        #[inline(never)]
        fn checksum(input: &str, mut list: Option<&mut Vec<Token>>) -> u64 {
            let mut sum = 0;
            scan(input, |token| {
                sum = token.added_to(sum);
                if let Some(list) = &mut list {
                    $crate::contender::note(list, token.kind, token.span);
                }
            });
            sum
        }

        let inputs: &[&str] = $inputs;
        let mut tokens = Vec::new();
        inputs.iter().for_each(|input| _ = checksum(input, Some(&mut tokens)));
        let checksum = move || inputs.iter().fold(0, |sum: u64, input| sum.wrapping_add(checksum(input, None)));
        Contender { name: $name, tokens, checksum: Box::new(checksum) }
    }};
}

#[cold]
#[inline(never)]
pub fn note(list: &mut Vec<Token>, kind: u64, span: Span) {
    list.push(Token { kind, span });
}

/// The four Rust scanners of a grammar.
macro_rules! rust_contenders {
    ($grammar:ident) => {
        |inputs| {
            use $crate::contender::rust_contender;
            use $crate::grammars::$grammar;
            vec![
                rust_contender!("lexgen", lexgen::Lexer, $grammar::direct::Token, inputs),
                rust_contender!("logos", logos::Logos, $grammar::logos::Token, inputs),
                rust_contender!("dialect", lexgen::logos::Logos, $grammar::dialect::Token, inputs),
                rust_contender!("table", lexgen::Lexer, $grammar::table::Token, inputs),
            ]
        }
    };
}

pub(crate) use {rust_contender, rust_contenders};
