//! Makes moves on a scanner of any token type.
//!
//! This is compiled once for each grammar and back end, so it holds nothing else.

use lexgen::{Checkpoint, Error, ErrorKind, Lexer, ModeStack, Scanner, Span};

use super::action::Move;
use crate::item::Item;
use crate::variant::{FromBytes, Variant};

pub trait Driver<'s> {
    /// Gives the item of `Next` or `Peek`, or the error of a change of mode. A peeked token has
    /// the current span, since `peek` does not tell its own. A `BumpThrough` that finds nothing gives
    /// `Rejected` over the current token.
    fn make(&mut self, action: Move) -> Option<Item>;

    fn span(&self) -> Span;

    /// The scanner of the other back end that `morph` gives.
    fn morph(self: Box<Self>) -> Box<dyn Driver<'s> + 's>;
}

/// Starts a scanner on an input.
pub type Start = for<'s> fn(&'s [u8]) -> Box<dyn Driver<'s> + 's>;

impl<'s> dyn Driver<'s> + 's {
    /// Like `make`, for every move.
    pub fn after(mut self: Box<Self>, action: Move) -> (Box<Self>, Option<Item>) {
        if action == Move::Morph {
            return (self.morph(), None);
        }
        let item = self.make(action);
        (self, item)
    }
}

struct Driven<'s, T: Lexer<'s>, Other: Lexer<'s>> {
    input: &'s [u8],
    scanner: Scanner<'s, T>,
    checkpoint: Option<Checkpoint<'s, T>>,
    mode_stack: Option<ModeStack<T::Mode>>,
    modes: &'s [T::Mode],
    other_modes: &'s [Other::Mode],
}

/// A scanner for `T` that morphs into one for `Other`, given the modes of each in order.
pub fn start<'s, T, Other>(
    input: &'s [u8],
    modes: &'s [T::Mode],
    other_modes: &'s [Other::Mode],
) -> Box<dyn Driver<'s> + 's>
where
    T: Lexer<'s, Source: FromBytes, Error = Error, Extras = ()> + Variant + 's,
    Other: Lexer<'s, Source = T::Source, Error = Error, Extras = ()> + Variant + 's,
{
    let scanner = T::lexer(FromBytes::from_bytes(input));
    Box::new(Driven::<T, Other> {
        input,
        scanner,
        checkpoint: None,
        mode_stack: None,
        modes,
        other_modes,
    })
}

impl<'s, T, Other> Driver<'s> for Driven<'s, T, Other>
where
    T: Lexer<'s, Source: FromBytes, Error = Error, Extras = ()> + Variant + 's,
    Other: Lexer<'s, Source = T::Source, Error = Error, Extras = ()> + Variant + 's,
{
    fn make(&mut self, action: Move) -> Option<Item> {
        let scanner = &mut self.scanner;
        match action {
            Move::Next => return Some(Item::of(scanner.next()?, scanner.span(), self.input)),
            Move::Peek => {
                return Some(match scanner.peek()? {
                    Ok(token) => Item::new(Ok(token.index(None)), scanner.span()),
                    Err(error) => error.into(),
                });
            }
            Move::PeekSpanned => {
                let (item, span) = scanner.peek_spanned()?;
                return Some(Item::of(item, span, self.input));
            }
            Move::Bump(len) => scanner.bump(len),
            Move::BumpThrough(closer) => {
                let is_found = scanner.bump_through(closer).expect("the input is whole");
                return (!is_found).then(|| Item::new(Err(ErrorKind::Rejected), scanner.span()));
            }
            Move::PutBack(len) => scanner.put_back(len),
            Move::Seek(offset) => scanner.seek(offset),
            Move::Checkpoint => self.checkpoint = Some(scanner.checkpoint()),
            Move::Rewind => scanner.rewind(self.checkpoint?),
            Move::Clone => *scanner = scanner.clone(),
            Move::Morph => unreachable!("`after` morphs, since that changes the type"),
            Move::SwitchMode(mode) => scanner.switch_mode(self.modes[mode]),
            Move::PushMode(mode) => return failure(scanner.push_mode(self.modes[mode])),
            Move::PopMode => return failure(scanner.pop_mode()),
            Move::ModeStack => self.mode_stack = Some(scanner.mode_stack()),
            Move::SetModeStack => scanner.set_mode_stack(self.mode_stack?),
        }
        None
    }

    fn span(&self) -> Span {
        self.scanner.span()
    }

    fn morph(self: Box<Self>) -> Box<dyn Driver<'s> + 's> {
        Box::new(Driven::<Other, T> {
            input: self.input,
            scanner: self.scanner.morph(),
            checkpoint: None,
            mode_stack: None,
            modes: self.other_modes,
            other_modes: self.modes,
        })
    }
}

fn failure(result: Result<(), Error>) -> Option<Item> {
    result.err().map(Item::from)
}
