//! A parser's memory does not grow with its input. The test has a program of its own, for the allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use lexgen::Lexer;
use lexgen::parse::{HasKind, Parser, SyntaxError};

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

    /// A block that grows counts once, as it does for the system, which moves its pages.
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        IN_USE.set(IN_USE.get() + size as isize - layout.size() as isize);
        PEAK.set(PEAK.get().max(IN_USE.get()));
        // SAFETY: the caller makes the same promises to this function.
        unsafe { System.realloc(block, layout, size) }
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
    let unit = format!("{comment}name = 1\n  inner = two # why\n  bad == x\n");
    let count = (megabytes << 20) / unit.len();
    let (text, before) = (unit.repeat(count), IN_USE.get());
    PEAK.set(before);
    let (mut p, mut entries, mut errors) = (Parser::new(Token::lexer(&text)), 0, 0);
    while !p.is_at_end() {
        entries += usize::from(p.recover(Newline, entry).is_some());
        errors += p.take_errors().len();
        while p.eat(Newline | Indent | Dedent).is_some() {}
    }
    assert_eq!((entries, errors), (2 * count, count));
    PEAK.get() - before
}

#[test]
fn the_peak_is_the_same_for_a_much_larger_input() {
    let peak = peak_heap(1);
    assert!((1..20_000).contains(&peak), "{peak} bytes");
    assert_eq!(peak_heap(16), peak);
}

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(kind = FlatKind, skip = " +")]
enum Flat<'s> {
    #[regex("[a-z]+")] Name(#[expect(dead_code)] &'s str),
    #[regex("[0-9]+")] Number(#[expect(dead_code)] u64),
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("\n")] #[lexer(trivia)] Newline,
}

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(kind = BlockKind, skip = " +", layout(newline = Newline, indent = Indent, dedent = Dedent))]
enum Block {
    #[regex("[a-z0-9()]")] Symbol,
    #[token("\n")] Newline,
    Indent,
    Dedent,
}

/// The peak of the heap while `parse` runs on `text`.
fn peak_of<'s, T>(text: &'s str, parse: impl FnOnce(&mut Parser<'s, T>)) -> usize
where
    T: Lexer<'s, Source = str, Extras = ()> + HasKind,
{
    let before = IN_USE.get();
    PEAK.set(before);
    parse(&mut Parser::new(T::lexer(text)));
    (PEAK.get() - before) as usize
}

#[test]
fn a_parser_on_the_tape_has_the_same_peak_for_a_much_larger_input() {
    let [small, large] = [10_000, 160_000].map(|count| {
        peak_of::<Flat>(&"f(a 1)\n".repeat(count), |p| {
            while p.nth(2).is_some() {
                _ = p.attempt(|p| p.expect(FlatKind::Number));
                p.bump();
            }
            assert!(lexgen::__private::taped_by(p) > 0);
        })
    });
    assert!(small < 64 << 10 && large == small, "{small} bytes, then {large}");
}

#[test]
fn nth_keeps_at_most_32_bytes_for_each_token_beside_the_token() {
    fn check<'s, T: Lexer<'s, Source = str, Extras = ()> + HasKind>(text: &'s str) {
        let tape = 64 << 10;
        let peak = peak_of::<T>(text, |p| _ = p.nth(usize::MAX)) - tape;
        let count = T::lexer(text).count();
        assert!(peak <= count * (32 + size_of::<T>()), "{peak} bytes for {count} tokens");
    }
    // The lengths meet the list of tokens at different stages of its growth.
    for count in (20_000..23_000).step_by(500) {
        let text = "f(a 1)\n  b\n".repeat(count);
        check::<Flat>(&text);
        check::<Block>(&text);
    }
}
