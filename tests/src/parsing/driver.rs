//! Makes calls on a parser of any token type.
//!
//! This is compiled once for each grammar and back end, so it holds nothing else.

use std::fmt::Debug;

use lexgen::__private::{Drain, parser_by, taped_by};
use lexgen::parse::{Event, HasKind, KindSet, Mark, Parser, SyntaxError};
use lexgen::{Error, Lexer, Span};

use super::call::{Answer, Call, Complaint, MAX_DEPTH, View, Wrapper};
use crate::variant::{FromBytes, Variant};

/// A token enum whose kinds and modes have numbers.
pub trait Numbered<'s>:
    Lexer<'s, Source: FromBytes, Mode: PartialEq, Error = Error, Extras: Copy + Default + Debug>
    + HasKind
    + Variant
    + Clone
    + 's
{
    const MODES: &'s [Self::Mode];

    fn kind_at(index: usize) -> Self::Kind;

    fn index_of(kind: Self::Kind) -> usize;
}

/// The closure of a [`Wrapper`]. If it gives `false`, it fails with the parser's `error()`.
pub type Body<'a, 's> = &'a mut dyn FnMut(&mut dyn Driver<'s>) -> bool;

pub trait Driver<'s> {
    fn call(&mut self, call: &Call) -> Answer;

    /// Gives whether the result of the call is `Ok` or `Some`.
    fn wrap(&mut self, wrapper: &Wrapper, body: Body<'_, 's>) -> bool;

    fn view(&self) -> View<'s>;

    /// `None` at the end. Unlike `view`, this takes constant time.
    fn place(&self) -> Option<Span>;

    /// What the `Display` of a kind shows.
    fn name(&self, kind: usize) -> String;

    /// What the `Debug` of the extras shows.
    fn shown_extras(&self) -> String;

    /// How many matches have come from a tape.
    fn taped(&self) -> usize;
}

/// How a parser is made.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub source: Source,
    /// A parser that records events never takes its quickest path, so both kinds need tests.
    pub has_events: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Source {
    Scanner,
    Tape(Drain),
    /// `Parser::from_tokens`.
    List,
}

impl Setup {
    pub const PLAIN: Setup = Setup { source: Source::Scanner, has_events: false };

    pub fn is_list(self) -> bool {
        matches!(self.source, Source::List)
    }
}

/// The parser's state: one mark for each depth of closures.
type Marks = [Mark; MAX_DEPTH + 1];

/// Starts a parser on an input.
pub type Start = for<'s> fn(&'s [u8], Setup) -> Box<dyn Driver<'s> + 's>;

pub fn start<'s, T: Numbered<'s>>(input: &'s [u8], setup: Setup) -> Box<dyn Driver<'s> + 's> {
    let text = FromBytes::from_bytes(input);
    let mut parser = match setup.source {
        Source::Scanner => Parser::new(T::lexer(text)),
        Source::Tape(drain) => parser_by(drain, T::lexer(text)),
        Source::List => Parser::from_tokens(T::lexer(text).tokens(), text),
    };
    if setup.has_events {
        parser = parser.with_events();
    }
    Box::new(parser.with_state(Marks::default()))
}

fn set<'s, T: Numbered<'s>>(indices: &[usize]) -> KindSet<T::Kind> {
    let mut set = KindSet::default();
    for &index in indices {
        set |= T::kind_at(index);
    }
    set
}

fn complaint<'s, T: Numbered<'s>>(error: &SyntaxError<T::Kind>) -> Complaint {
    let mut expected = Vec::new();
    for kind in error.expected().iter() {
        expected.push(T::index_of(kind));
    }
    Complaint {
        span: error.span(),
        location: error.location(),
        expected,
        found: error.found().map(T::index_of),
        scan_error: error.scan_error().map(Error::kind),
        opener: error.opener(),
        is_incomplete: error.is_incomplete(),
        list: list_in(&error.message()),
    }
}

fn complaints<'s, T: Numbered<'s>>(errors: &[SyntaxError<T::Kind>]) -> Vec<Complaint> {
    let mut all = Vec::new();
    for error in errors {
        all.push(complaint::<T>(error));
    }
    all
}

fn events<'s, T: Numbered<'s>>(events: Vec<Event<T::Kind>>) -> Vec<Event<usize>> {
    let mut all = Vec::new();
    for event in events {
        all.push(match event {
            Event::Start(kind) => Event::Start(T::index_of(kind)),
            Event::StartUnparsed => Event::StartUnparsed,
            Event::Finish => Event::Finish,
            Event::Token(kind, span) => Event::Token(T::index_of(kind), span),
            Event::Skipped(span) => Event::Skipped(span),
            Event::Invalid(span) => Event::Invalid(span),
        });
    }
    all
}

fn list_in(message: &str) -> Option<String> {
    Some(message.strip_prefix("expected ")?.split_once(", found ")?.0.to_owned())
}

impl<'s, T: Numbered<'s>> Driver<'s> for Parser<'s, T, Marks> {
    fn call(&mut self, call: &Call) -> Answer {
        let failed = |error| Answer::Errors(complaints::<T>(&[error]));
        let lexeme = Some(self.slice().as_ref());
        let taken = |token: Option<T>| Answer::Token(token.map(|token| token.index(lexeme)));
        match call {
            Call::At(kinds) => return Answer::Truth(self.at(set::<T>(kinds))),
            Call::Sees(kinds) => return Answer::Truth(self.sees(set::<T>(kinds))),
            Call::Take(kinds) => return taken(self.take(set::<T>(kinds))),
            Call::Eat(kinds) => return taken(self.eat(set::<T>(kinds))),
            Call::Expect(kinds) => {
                return self.expect(set::<T>(kinds)).map(Some).map_or_else(failed, taken);
            }
            Call::Bump => return taken(self.bump()),
            Call::ExpectEnd => return self.expect_end().err().map_or(Answer::Nothing, failed),
            Call::Expected(words) => return failed(self.expected(*words)),
            Call::Nth(n) => return Answer::Ahead(self.nth(*n).map(T::index_of), self.nth_span(*n)),
            Call::Split(kind) => return Answer::Truth(self.split(T::kind_at(*kind))),
            Call::TakeErrors => return Answer::Errors(complaints::<T>(&self.take_errors())),
            Call::SwitchMode(mode) => self.switch_mode(T::MODES[*mode]),
            Call::Report => self.report(self.error()),
            Call::ReportAt(span) => self.report(self.error_at(span.clone(), "own words")),
            Call::SkipBalanced => self.skip_balanced(),
            Call::UpdateExtras => self.update_extras(|_| ()),
            Call::Mark(number) => self.state_mut()[*number] = self.mark(),
            Call::TakeEvents => return Answer::Events(events::<T>(self.take_events())),
            Call::Finish(is_ok) => {
                if let Err(errors) = self.finish(if *is_ok { Ok(()) } else { Err(self.error()) }) {
                    return Answer::Errors(complaints::<T>(&errors));
                }
            }
        }
        Answer::Nothing
    }

    fn wrap(&mut self, wrapper: &Wrapper, body: Body<'_, 's>) -> bool {
        let parse = |p: &mut Self| if body(p) { Ok(()) } else { Err(p.error()) };
        match wrapper {
            Wrapper::InMode(mode) => self.in_mode(T::MODES[*mode], parse).is_ok(),
            Wrapper::Attempt => self.attempt(parse).is_ok(),
            Wrapper::Label(name) => self.label(name, parse).is_ok(),
            Wrapper::Recover(kinds) => self.recover(set::<T>(kinds), parse).is_some(),
            Wrapper::Nested(limit) => self.nested(*limit, parse).is_ok(),
            Wrapper::Node(kind) => self.node(T::kind_at(*kind), parse).is_ok(),
            Wrapper::NodeFrom { mark, kind } => {
                self.node_from(self.state()[*mark], T::kind_at(*kind), parse).is_ok()
            }
        }
    }

    fn view(&self) -> View<'s> {
        let (slice, mut trivia) = (self.slice().as_ref(), Vec::new());
        for (token, span) in self.trivia() {
            trivia.push((token.clone().index(None), span.clone()));
        }
        View {
            kind: self.kind().map(T::index_of),
            token: self.token().map(|token| token.clone().index(Some(slice))),
            span: self.span(),
            slice,
            location: self.location(),
            previous_span: self.previous_span(),
            previous_slice: self.previous_slice().as_ref(),
            is_at_end: self.is_at_end(),
            starts_line: self.starts_line(),
            trivia,
            mode: T::MODES.iter().position(|&mode| mode == self.mode()).unwrap(),
            error: complaint::<T>(&self.error()),
            errors: complaints::<T>(self.errors()),
        }
    }

    fn place(&self) -> Option<Span> {
        if self.is_at_end() { None } else { Some(self.span()) }
    }

    fn name(&self, kind: usize) -> String {
        T::kind_at(kind).to_string()
    }

    fn shown_extras(&self) -> String {
        format!("{:?}", self.extras())
    }

    fn taped(&self) -> usize {
        taped_by(self)
    }
}
