//! The methods that record events, from which the user builds a lossless tree.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::{Core, Parser};
use crate::parse::events::{Event, Events, Mark};
use crate::parse::kinds::HasKind;
use crate::scanner::lexer::Lexer;

/// Lossless trees.
///
/// The kind of a node is a variant of the token enum that has no rule. Without
/// [`with_events`](Self::with_events), nodes only run their closures.
impl<'s, T: Lexer<'s> + HasKind, S> Parser<'s, T, S> {
    /// Makes the parser record events from here on. [`take_events`](Self::take_events) has an example.
    #[must_use]
    pub fn with_events(mut self) -> Self {
        let Core { items, events, given_up, .. } = &mut self.core;
        let (scanner, origin) = (&items.producer.scanner, items.origin.place);
        // A scanner begins after a byte order mark, which the events must cover too.
        let is_at_start = origin.start == origin.end && origin.end <= scanner.text_start();
        let start = if is_at_start { 0 } else { origin.end };
        events.get_or_insert_with(|| Box::new(Events::new(scanner.base + start)));
        items.watch();
        if given_up.is_some() {
            self.core.record_rest();
        }
        self
    }

    /// Runs `parse` inside a node, and gives its result. The node ends also if `parse` fails. Trivia and
    /// skipped text before its first token or after its last lie outside it.
    #[inline]
    pub fn node<R>(&mut self, kind: T::Kind, parse: impl FnOnce(&mut Self) -> R) -> R {
        let mark = self.core.start_node(Event::Start(kind));
        let result = parse(self);
        self.core.finish_node(mark);
        result
    }

    /// The place before the current token, for [`node_from`](Self::node_from).
    #[inline]
    pub fn mark(&self) -> Mark {
        self.core.events.as_ref().map_or(Mark::default(), |events| events.mark())
    }

    /// Like [`node`](Self::node), for a node that began at `mark`, as a sum begins before its `+`. A
    /// later node from the same mark wraps this one.
    #[inline]
    pub fn node_from<R>(
        &mut self,
        mark: Mark,
        kind: T::Kind,
        parse: impl FnOnce(&mut Self) -> R,
    ) -> R {
        let result = parse(self);
        if let Some(events) = &mut self.core.events {
            events.wrap(mark, kind, !self.core.items.is_in_attempt());
        }
        result
    }

    /// Gives the events so far. At the end of the input they include what follows the last token, and
    /// after [`finish`](Self::finish) the parser is always there. Inside an [`attempt`](Self::attempt)
    /// no event is certain yet, so it gives none.
    ///
    /// ```
    /// use lexgen::Lexer;
    /// use lexgen::parse::{Event, Parser};
    ///
    /// #[derive(Lexer)]
    /// #[lexer(kind, skip = " ")]
    /// enum Token {
    ///     #[regex("[0-9]+")] Number,
    ///     #[token("+")] Plus,
    ///     Sum,
    /// }
    /// use TokenKind::*;
    ///
    /// let mut p = Parser::new(Token::lexer(" 1+2")).with_events();
    /// let start = p.mark();
    /// p.bump();
    /// while p.eat(Plus).is_some() {
    ///     p.node_from(start, Sum, |p| p.bump());
    /// }
    /// let tokens = [Event::Token(Number, 1..2), Event::Token(Plus, 2..3), Event::Token(Number, 3..4)];
    /// let before = [Event::Skipped(0..1), Event::Start(Sum)];
    /// assert_eq!(p.take_events(), [&before[..], &tokens, &[Event::Finish]].concat());
    /// ```
    pub fn take_events(&mut self) -> Vec<Event<T::Kind>> {
        if self.core.items.is_in_attempt() {
            return Vec::new();
        }
        let is_complete = self.is_at_end();
        if is_complete {
            self.core.record_gap();
        }
        self.core.events.as_mut().map_or(Vec::new(), |events| events.take(is_complete))
    }
}

impl<'s, T: Lexer<'s> + HasKind> Core<'s, T> {
    #[inline]
    pub(super) fn start_node(&mut self, event: Event<T::Kind>) -> Mark {
        self.events.as_mut().map_or(Mark::default(), |events| events.start(event))
    }

    #[inline]
    pub(super) fn finish_node(&mut self, mark: Mark) {
        if let Some(events) = &mut self.events {
            events.finish(mark);
        }
    }

    /// Records the trivia and the skipped text before the current item.
    #[inline(always)]
    fn record_gap(&mut self) {
        let start = self.span().start;
        if let Some(events) = &mut self.events {
            let trivia = self.items.current.trivia.iter();
            events.add_gap(trivia.map(|(token, span)| (T::kind_of(token), span.clone())), start);
        }
    }

    /// Records the current item as a token of `kind`, or else as invalid text.
    #[inline(always)]
    pub(super) fn record(&mut self, kind: Option<T::Kind>) {
        let end = self.span().end;
        self.record_gap();
        if let Some(events) = &mut self.events {
            events.add_leaf(kind, end);
        }
    }

    /// Records all that is left as invalid text.
    pub(super) fn record_rest(&mut self) {
        let end = self.scanner().base + self.scanner().bytes().len();
        if let Some(events) = self.events.as_mut().filter(|events| events.covered() < end) {
            events.add_leaf(None, end);
        }
    }

    /// Passes the items that the parse has left, if they are needed for the events.
    pub(super) fn record_unparsed_rest(&mut self) {
        if self.events.is_none() || self.current().is_end() {
            return;
        }
        let mark = self.start_node(Event::StartUnparsed);
        while !self.current().is_end() {
            self.pass_item(false);
        }
        self.finish_node(mark);
    }
}
