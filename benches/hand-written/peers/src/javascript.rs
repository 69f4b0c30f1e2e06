//! The lexer of `oxc_parser`.

use std::cell::RefCell;

use oxc_allocator::Allocator;
use oxc_parser::Parser;
use oxc_parser::config::{NoTokensLexerConfig, TokensParserConfig};
use oxc_parser::lexer::{Kind, Lexer, Token};
use oxc_span::SourceType;

use crate::peer::{Peer, Result, Span, add};

pub const PEER: Peer = Peer {
    name: "oxc_parser",
    differences: "oxc's lexer needs its parser for regexes and templates, so both sides get strings \
        of the same length in their place. oxc does more: it lists the comments, notes line ends, \
        decodes escapes, and tells more keywords and kinds of number apart. It does less on `>=` \
        and `>>`, whose characters its parser joins.",
    prepare: with_strings_only,
    cuts,
    checksum,
};

#[inline(always)]
fn span(token: &Token) -> Span {
    token.start() as usize..token.end() as usize
}

/// The tokens as oxc's parser has them.
fn parsed(text: &str) -> Result<Vec<Token>> {
    let allocator = Allocator::new();
    let parser = Parser::new(&allocator, text, SourceType::cjs());
    let parsed = parser.with_config(TokensParserConfig).parse();
    if parsed.panicked {
        return Err("oxc cannot parse it".into());
    }
    Ok(parsed.tokens.to_vec())
}

/// Puts a string in place of each regex, and of each piece of a template's text with its delimiters.
fn with_strings_only(text: &str) -> Result<String> {
    use Kind::{NoSubstitutionTemplate, RegExp, TemplateHead, TemplateMiddle, TemplateTail};
    let mut changed = text.to_owned();
    for token in parsed(text)? {
        if let RegExp | NoSubstitutionTemplate | TemplateHead | TemplateMiddle | TemplateTail =
            token.kind()
        {
            let string = format!("'{}'", "x".repeat(span(&token).len() - 2));
            changed.replace_range(span(&token), &string);
        }
    }
    Ok(changed)
}

/// Gives whether the text is free of errors.
#[inline(always)]
fn scan(allocator: &Allocator, text: &str, mut visit: impl FnMut(Token)) -> bool {
    let mut lexer =
        Lexer::new_for_benchmarks(allocator, text, SourceType::cjs(), NoTokensLexerConfig);
    let mut token = lexer.first_token();
    while token.kind() != Kind::Eof {
        visit(token);
        token = lexer.next_token_for_benchmarks();
    }
    lexer.errors().is_empty()
}

fn cuts(text: &str) -> Result<Vec<Span>> {
    let mut spans: Vec<Span> = Vec::new();
    let is_valid = scan(&Allocator::new(), text, |token| {
        let span = span(&token);
        let continues = |last: &Span| {
            last.end == span.start
                && matches!(&text[last.start..span.end], ">=" | ">>" | ">>=" | ">>>" | ">>>=")
        };
        match spans.last_mut() {
            Some(last) if continues(last) => last.end = span.end,
            _ if token.kind() == Kind::HashbangComment => {}
            _ => spans.push(span),
        }
    });
    if is_valid { Ok(spans) } else { Err("oxc's lexer finds an error".into()) }
}

fn checksum(files: &[String]) -> u64 {
    thread_local! {
        /// oxc is meant to use its arena again, and so it is kept from one round to the next.
        static ARENA: RefCell<Allocator> = RefCell::default();
    }
    ARENA.with_borrow_mut(|allocator| {
        let mut sum = 0;
        for text in files {
            allocator.reset();
            scan(allocator, text, |token| add(&mut sum, token.kind() as u64, span(&token)));
        }
        sum
    })
}
