//! The `Parser` type, and how it moves from one item to the next. Each submodule that adds methods has
//! one job.

mod brackets;
mod indentation;
mod labels;
mod locator;
mod log;
mod messages;
mod reading;
mod recovery;
mod repairs;
mod skipping;
mod stack;
mod steering;
mod trees;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use super::events::Events;
use super::items::Items;
use super::items::item::Item;
use super::items::list::List;
use super::items::producer::{Producer, Split};
use super::kinds::{HasKind, Kind};
use super::set::KindSet;
use crate::engine::bulk::drain::Drain;
use crate::engine::offsets::Offsets;
use crate::scanner::Scanner;
use crate::scanner::history::Modes;
use crate::scanner::lexer::Lexer;
use crate::text::Span;
use crate::text::source::Source;
use crate::tokens::list::Tokens;
use brackets::Brackets;
use indentation::LastLine;
use labels::{Labels, OpenLabel};
use locator::Locator;
use log::Log;
use stack::StackGuard;

/// Reads a scanner's tokens for a hand-written parser, sets the scanner's mode, and words the errors.
/// It needs the feature `alloc`, and an enum with `#[lexer(kind)]`.
///
/// A parser stands on a token, on an error of the scanner, or at the end. It passes over `trivia`.
/// Where a method takes a *set*, give it one kind, or several as `A | B`.
///
/// ```
/// use lexgen::Lexer;
/// use lexgen::parse::{Parser, SyntaxError};
///
/// #[derive(Lexer)]
/// #[lexer(kind, modes(Key, Value), skip(" ", mode = *))]
/// enum Token {
///     #[regex("[a-z0-9]+")] Key,
///     #[token("=")] Equals,
///     #[token(";", mode = *)] Semicolon,
///     #[regex("[0-9]+", mode = Value)] Number,
/// }
/// use TokenKind::*;
///
/// fn entry<'s>(p: &mut Parser<'s, Token>) -> Result<(&'s str, &'s str), SyntaxError<TokenKind>> {
///     p.expect(Key)?;
///     let key = p.previous_slice();
///     p.expect(Equals)?;
///     p.in_mode(TokenMode::Value, |p| p.label("a value", |p| p.expect(Number)))?;
///     Ok((key, p.previous_slice()))
/// }
///
/// let (mut p, mut entries) = (Parser::new(Token::lexer("a = ; 1 = 2")), Vec::new());
/// while !p.is_at_end() {
///     entries.extend(p.recover(Semicolon, entry));
///     p.eat(Semicolon);
/// }
/// assert_eq!(entries, [("1", "2")]);
/// assert_eq!(p.finish(Ok(())).unwrap_err()[0].to_string(), "expected a value, found `;` at 1:5");
/// ```
///
/// `S` is the type of your own [state](Self::with_state).
///
/// # Giving up
///
/// No input can overflow a parser's stack or stall it. A parser *gives up* if the
/// [stack](Self::with_stack_limit) has grown too far, if [`nested`](Self::nested) reaches its limit, if
/// [`attempt`](Self::attempt) and steering have discarded 100 times the input and 1 MiB more, or at the
/// end of a stream's batch. So it does if [`recover`](Self::recover) meets a mode stack that has
/// overflowed. It then reports one error, stands at the end of the input, and fails every `expect` with
/// that error.
///
/// A parser reads one input. If a callback replaces the scanner by one for another input, the
/// parser's methods may panic.
pub struct Parser<'s, T: Lexer<'s> + HasKind, S = ()> {
    core: Core<'s, T>,
    state: S,
}

/// All of a parser but the user's state.
struct Core<'s, T: Lexer<'s> + HasKind> {
    items: Items<'s, T>,
    at: Progress<T::Kind>,
    brackets: Brackets<T::Kind>,
    stack: StackGuard,
    labels: Labels<T::Kind>,
    open_label: Option<OpenLabel<T::Kind>>,
    log: Log<T::Kind, T::Error>,
    locator: Locator<'s>,
    last_line: LastLine,
    events: Option<Box<Events<T::Kind>>>,
    /// The modes around each `in_mode` that is running. On the stack, large ones could overflow it.
    outer_modes: Vec<Modes<T::Mode, T::__Openings>>,
    /// How many closures of `nested` are running.
    depth: usize,
    given_up: Option<GivenUp>,
}

/// How far a parser has come. A failed `attempt` restores it. Most of it is marked with the value of
/// `passed` for which it holds, so that taking a token need not touch it.
#[derive(Clone, Copy)]
struct Progress<K: Kind> {
    /// How many tokens and errors have been passed. Unlike an offset, it tells empty tokens apart.
    passed: usize,
    /// The kinds that `at` has not found here, less those that a finished label stands for.
    noted: KindSet<K>,
    /// The place of the last token taken, where that is not the origin of the current item.
    previous: (usize, Offsets),
    /// The split that has made the current token.
    split: Option<(usize, Split<K>)>,
    /// How many calls of `recover` have taken nothing here.
    stalls: (usize, usize),
    /// How many tokens have been supplied on a guess, and whether the current one is such a guess.
    guesses: usize,
    is_guess: bool,
    /// The offset of the last failure in `recover`, unless it has led to a bracket that was at fault.
    unexplained_at: Option<usize>,
    /// The value of `passed` at which `in_mode` has last ended.
    left_mode_at: Option<usize>,
}

/// Why a parser has given up, and where.
#[derive(Clone, Copy)]
struct GivenUp {
    reason: Reason,
    place: Offsets,
}

#[derive(Clone, Copy, PartialEq)]
enum Reason {
    TooDeep,
    TooMuchDiscarded,
    UnfinishedStream,
}

impl<'s, T: Lexer<'s> + HasKind> Parser<'s, T> {
    /// A parser on the next token of `scanner`.
    #[inline]
    pub fn new(scanner: Scanner<'s, T>) -> Self {
        Parser::reading(Producer::new(scanner))
    }

    /// A parser on the first of `tokens`, which you have filtered or made from the tokens of `text`.
    /// It has the default extras, and stays in the first mode.
    ///
    /// ```
    /// use lexgen::Lexer;
    /// use lexgen::parse::Parser;
    ///
    /// #[derive(Lexer, Clone, PartialEq)]
    /// #[lexer(kind)]
    /// enum Token {
    ///     #[regex("[a-z]+")] Name,
    ///     #[token(" ")] Space,
    /// }
    ///
    /// let text = "a b";
    /// let items = Token::lexer(text).spanned().filter(|(item, _)| *item != Ok(Token::Space));
    /// let mut p = Parser::from_tokens(items.collect(), text);
    /// assert_eq!(p.nth_span(1), 2..3);
    /// ```
    ///
    /// # Panics
    ///
    /// If the span of a token or an error does not fit `text`.
    ///
    /// The parser panics in the methods that scan again: [`in_mode`](Self::in_mode),
    /// [`switch_mode`](Self::switch_mode), [`split`](Self::split) and
    /// [`update_extras`](Self::update_extras).
    #[track_caller]
    pub fn from_tokens(tokens: Tokens<T, T::Error>, text: &'s T::Source) -> Self
    where
        T: Clone,
        T::Error: Clone,
        T::Extras: Default,
    {
        let fits =
            |Span { start, end }| start <= end && text.is_boundary(start) && text.is_boundary(end);
        assert!(
            tokens.spanned().all(|(_, span)| fits(span)),
            "the text is not the one that the tokens were scanned from"
        );
        let mut producer = Producer::new(T::lexer(text));
        producer.list = Some(Box::new(List::new(tokens)));
        Parser::reading(producer)
    }

    #[inline(always)]
    fn reading(producer: Producer<'s, T>) -> Self {
        let start = Offsets { start: 0, end: 0 };
        let at = Progress {
            passed: 0,
            noted: KindSet::default(),
            previous: (0, start),
            split: None,
            stalls: (0, 0),
            guesses: 0,
            is_guess: false,
            unexplained_at: None,
            left_mode_at: None,
        };
        let core = Core {
            items: Items::new(producer),
            at,
            brackets: Brackets::new(),
            stack: StackGuard::new(),
            labels: Labels::none(),
            open_label: None,
            log: Log::new(),
            locator: Locator::default(),
            last_line: LastLine::default(),
            events: None,
            outer_modes: Vec::new(),
            depth: 0,
            given_up: None,
        };
        let mut parser = Parser { core, state: () };
        parser.core.items.rescan(None, None);
        parser.core.check_input();
        parser
    }
}

/// Setting up.
impl<'s, T: Lexer<'s> + HasKind, S> Parser<'s, T, S> {
    /// Gives the parser a state of yours, such as "inside a loop". The closures of methods such as
    /// [`recover`](Self::recover) reach it through the parser, which never touches it itself.
    ///
    /// ```
    /// use lexgen::Lexer;
    /// use lexgen::parse::Parser;
    ///
    /// #[derive(Lexer)]
    /// #[lexer(kind, skip = " ")]
    /// enum Token<'s> {
    ///     #[regex("[a-z]+")] Name(&'s str),
    /// }
    ///
    /// let mut p = Parser::new(Token::lexer("a b")).with_state(Vec::new());
    /// while let Some(Token::Name(name)) = p.bump() {
    ///     p.state_mut().push(name);
    /// }
    /// assert_eq!(p.state().len(), 2);
    /// assert_eq!(p.into_state(), ["a", "b"]);
    /// ```
    #[inline]
    pub fn with_state<U>(self, state: U) -> Parser<'s, T, U> {
        Parser { core: self.core, state }
    }

    /// Your [state](Self::with_state).
    #[inline]
    pub fn state(&self) -> &S {
        &self.state
    }

    /// Your [state](Self::with_state), to change it. A failed [`attempt`](Self::attempt) keeps the change.
    #[inline]
    pub fn state_mut(&mut self) -> &mut S {
        &mut self.state
    }

    /// Ends the parse, and gives your [state](Self::with_state).
    #[inline]
    pub fn into_state(self) -> S {
        self.state
    }

    /// Sets how many bytes of stack the parse may use before the parser [gives up](Self#giving-up). The
    /// default is 1 MiB, or 512 KiB on Windows and wasm. It suits a thread with the default stack.
    #[inline]
    #[must_use]
    pub fn with_stack_limit(mut self, bytes: usize) -> Self {
        self.core.stack.set_limit(bytes);
        self
    }
}

impl<'s, T: Lexer<'s> + HasKind> Core<'s, T> {
    #[inline(always)]
    fn scanner(&self) -> &Scanner<'s, T> {
        &self.items.producer.scanner
    }

    #[inline(always)]
    fn current(&self) -> &Item<T, T::Error> {
        &self.items.current
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.scanner().span_of(self.items.place())
    }

    /// Takes the current token, which is of `kind`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_token(&mut self, kind: T::Kind) -> Option<T> {
        self.brackets.note(kind, self.items.place());
        self.take_noted()
    }

    /// Takes the current token, of which the open brackets have heard if it concerns them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_noted(&mut self) -> Option<T> {
        let token = self.items.current.token.take();
        self.count_item();
        if !self.stack.is_calm() || !self.items.is_direct() {
            self.advance_with_care();
        } else if !self.items.step_on_tape() {
            self.items.scan_next();
        }
        token
    }

    #[inline(always)]
    fn count_item(&mut self) {
        self.at.passed += 1;
        self.at.noted = KindSet::default();
    }

    /// Moves on from a token or an error, with all that the quick ways leave out.
    #[inline(never)]
    fn advance_with_care(&mut self) {
        self.record(self.current().kind);
        match self.items.supplied() {
            Some(kind) => self.pass_supplied(kind),
            None => self.items.advance(),
        }
        if !self.stack.is_calm() && self.stack.is_exceeded() {
            self.give_up(Reason::TooDeep);
        }
        self.check_input();
    }

    /// Gives up if the current item, which has just been made, shows that the parser must.
    #[inline]
    fn check_input(&mut self) {
        if self.items.is_cut_off() {
            self.give_up(Reason::UnfinishedStream);
        }
    }

    #[cold]
    fn give_up(&mut self, reason: Reason) {
        if self.given_up.is_some() {
            return;
        }
        let given_up = GivenUp { reason, place: self.items.place() };
        self.log.errors.push(self.error_of(given_up));
        self.given_up = Some(given_up);
        self.record_rest();
        self.items.stop();
    }
}

impl<'s, T: Lexer<'s> + HasKind, S> fmt::Debug for Parser<'s, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Parser");
        fields.field("kind", &self.kind()).field("span", &self.span()).finish_non_exhaustive()
    }
}

/// [`Parser::new`] with a given drain, for tests and benchmarks.
pub fn parser_by<'s, T: Lexer<'s> + HasKind>(
    drain: Drain,
    scanner: Scanner<'s, T>,
) -> Parser<'s, T> {
    let mut producer = Producer::new(scanner);
    producer.reader.drain = Some(drain);
    Parser::reading(producer)
}

/// How many of the parser's matches have come from a tape, for tests and benchmarks.
pub fn taped_by<'s, T: Lexer<'s> + HasKind, S>(parser: &Parser<'s, T, S>) -> usize {
    parser.core.items.producer.reader.taped()
}
