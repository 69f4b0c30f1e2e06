//! A parser's memory does not grow with its input. The test has a program of its own, for the allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use lexgen::Lexer;
use lexgen::parse::{Parser, SyntaxError};

thread_local! {
    static IN_USE: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes to `System` unchanged, and counting allocates nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        IN_USE.set(IN_USE.get() + layout.size() as isize);
        PEAK.set(PEAK.get().max(IN_USE.get()));
        // SAFETY: the caller makes the same promises to this function.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        IN_USE.set(IN_USE.get() - layout.size() as isize);
        // SAFETY: the block came from `System`, through `alloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(kind, modes(Key, Value), skip(" +", mode = *))]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent))]
enum Token {
    #[regex("[a-z]+", |lex| lex.slice().to_owned())] Key(#[expect(dead_code)] String),
    #[token("=")] Equals,
    #[token("==")] Same,
    #[regex("[a-z0-9]+", mode = Value)] Value,
    #[regex("#.*", mode = *)] #[lexer(trivia)] Comment,
    #[token("\n", mode = *)] Newline,
    Indent,
    Dedent,
}
use TokenKind::*;

fn entry(p: &mut Parser<Token>) -> Result<Token, SyntaxError<TokenKind>> {
    p.nth(3);
    _ = p.attempt(|p| p.expect(Key).and_then(|_| p.expect(Newline)));
    p.label("a key", |p| p.expect(Key))?;
    p.split(Equals);
    p.expect(Equals)?;
    p.in_mode(TokenMode::Value, |p| p.label("a value", |p| p.expect(Value)))
}

fn peak_heap(megabytes: usize) -> isize {
    let comment = format!("# {}\n", "a long comment ".repeat(20));
    let unit = format!("{comment}name = 1\n  inner = two # why\n  bad == ?\n");
    let count = (megabytes << 20) / unit.len();
    let (text, before) = (unit.repeat(count), IN_USE.get());
    PEAK.set(before);
    let (mut p, mut entries, mut errors) = (Parser::new(Token::lexer(&text)), 0, 0);
    while !p.is_at_end() {
        entries += usize::from(p.recover(Newline, entry).is_some());
        errors += p.take_errors().len();
        while p.eat(Newline | Indent | Dedent).is_some() {}
    }
    assert_eq!((entries, errors), (2 * count, 2 * count));
    PEAK.get() - before
}

#[test]
fn the_peak_is_the_same_for_a_much_larger_input() {
    let peak = peak_heap(1);
    assert!((1..20_000).contains(&peak), "{peak} bytes");
    assert_eq!(peak_heap(16), peak);
}
