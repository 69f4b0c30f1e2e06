//! What each call should give.
//!
//! The model keeps no lookahead, so it has nothing to undo. Its place in the oracle results from what
//! was taken and steered and from nothing else, and every question is answered by scanning a copy.

use std::cell::Cell;

use lexgen::{ErrorKind, Location, Span};

use super::asked::Asked;
use super::call::{Answer, Call, Complaint, View, Wrapper};
use super::variants::{Bracket, bracket, prefix};
use crate::item::Item;
use crate::moves::{self, Move};
use crate::oracle::{Cut, Oracle, Place, assert_tiles};
use crate::random::grammar::{Grammar, ModeChange};

const END: &str = "the end of the input";

/// What stays the same during a parse.
pub struct Setting<'a> {
    pub grammar: &'a Grammar,
    pub oracle: &'a Oracle,
    pub input: &'a [u8],
    /// What each kind shows, by its number.
    pub names: Vec<String>,
    /// The oracle knows the length of some errors only within bounds. Within them, it must be the
    /// length that a scanner with no past gives.
    pub fresh_scanner: moves::Start,
    /// Set when such an error comes where the token before has a say in its length.
    pub is_in_doubt: Cell<bool>,
}

/// A token, an error or the end, with what comes before it.
#[derive(Clone)]
struct Look {
    trivia: Vec<Item>,
    skipped: Vec<Span>,
    item: Option<Item>,
    is_unmatched: bool,
    after: Place,
}

impl Setting<'_> {
    fn look(&self, from: &Place) -> Look {
        let (mut after, mut trivia, mut skipped) = (from.clone(), Vec::new(), Vec::new());
        let unmatched_at = Cell::new(None);
        let hint = |place: &Place| {
            unmatched_at.set(Some(place.span.end));
            self.error_at(place)
        };
        let item = loop {
            match self.oracle.next_noting(self.input, &mut after, &hint, &mut skipped) {
                Some(item) if self.oracle.is_trivia(&item) => trivia.push(item),
                item => break item,
            }
        };
        after.cut = None;
        let is_unmatched = unmatched_at.get() == Some(after.span.start) && !after.span.is_empty();
        Look { trivia, skipped, item, is_unmatched, after }
    }

    fn error_at(&self, place: &Place) -> Option<Item> {
        if self.oracle.is_error_in_doubt(self.input, place) {
            self.is_in_doubt.set(true);
        }
        let mut scanner = (self.fresh_scanner)(self.input);
        scanner.make(Move::Seek(place.span.end));
        scanner.make(Move::SwitchMode(place.mode()));
        std::iter::from_fn(|| scanner.make(Move::Next)).find(|item| !item.span.is_empty())
    }

    fn location(&self, offset: usize) -> Location {
        let mut location = Location { line: 1, column: 1 };
        for at in self.oracle.start(self.input).span.end..offset {
            match self.input[at..] {
                [b'\r', b'\n', ..] => location.column += 1,
                [b'\r' | b'\n', ..] => location = Location { line: location.line + 1, column: 1 },
                [0x80..0xC0, ..] if !self.grammar.bytes => {}
                _ => location.column += 1,
            }
        }
        location
    }

    fn is_eof(&self, variant: usize) -> bool {
        self.grammar.options.eof == Some(variant)
    }

    fn kind(&self, look: &Look) -> Option<usize> {
        look.item.as_ref()?.result.ok().filter(|&variant| !self.is_eof(variant))
    }

    fn is_end(&self, look: &Look) -> bool {
        look.item.as_ref().is_none_or(|item| item.result.is_ok_and(|it| self.is_eof(it)))
    }
}

#[derive(Clone)]
pub struct Model<'a> {
    setting: &'a Setting<'a>,
    /// After the last token or error passed.
    place: Place,
    /// What `place` gives. It is kept only because the oracle is slow.
    current: Look,
    /// All that was passed, for the check that no text is lost.
    passed: Vec<Item>,
    skipped: Vec<Span>,
    previous: Span,
    asked: Asked,
    errors: Vec<Complaint>,
    errors_taken: usize,
    /// Whether a `recover` has failed here and passed nothing.
    is_stuck: bool,
}

impl<'a> Model<'a> {
    pub fn new(setting: &'a Setting<'a>) -> Self {
        let place = setting.oracle.start(setting.input);
        Model {
            setting,
            current: setting.look(&place),
            passed: Vec::new(),
            skipped: vec![0..place.span.end; 1],
            place,
            previous: 0..0,
            asked: Asked::default(),
            errors: Vec::new(),
            errors_taken: 0,
            is_stuck: false,
        }
    }

    pub fn kind(&self) -> Option<usize> {
        self.setting.kind(&self.current)
    }

    pub fn is_at_end(&self) -> bool {
        self.setting.is_end(&self.current)
    }

    pub fn span(&self) -> Span {
        self.current.after.span.clone()
    }

    fn failure(&self) -> Option<ErrorKind> {
        self.current.item.as_ref()?.result.err()
    }

    fn bracket(&self) -> Option<Bracket> {
        bracket(self.setting.grammar, self.kind()?)
    }

    fn gap(&self) -> &[u8] {
        &self.setting.input[self.place.span.end..self.span().start]
    }

    pub fn view(&self) -> View<'a> {
        let input = self.setting.input;
        let trivia = self.current.trivia.iter().map(|it| (it.result.unwrap(), it.span.clone()));
        View {
            kind: self.kind(),
            token: self.kind(),
            span: self.span(),
            slice: &input[self.span()],
            location: self.setting.location(self.span().start),
            previous_span: self.previous.clone(),
            previous_slice: &input[self.previous.clone()],
            is_at_end: self.is_at_end(),
            starts_line: self.passed.is_empty() || self.gap().iter().any(|it| b"\r\n".contains(it)),
            trivia: trivia.collect(),
            mode: self.place.mode(),
            error: self.error(),
            errors: self.errors.clone(),
        }
    }

    /// At the end, panics unless each byte is in one item that was passed, or was skipped.
    pub fn assert_no_text_is_lost(&self) {
        let items = [&self.passed[..], &self.current.trivia].concat();
        let skipped = [&self.skipped[..], &self.current.skipped].concat();
        assert_tiles(self.setting.input, &items, &skipped);
    }

    pub fn call(&mut self, call: &Call) -> Answer {
        let eof = self.setting.grammar.options.eof;
        match call {
            Call::At(set) => return Answer::Truth(self.at(set)),
            Call::Eat(set) => return Answer::Token(self.at(set).then(|| self.pass()).flatten()),
            Call::Expect(set) if self.at(set) => return Answer::Token(self.pass().or(eof)),
            Call::Expect(_) => return Answer::Errors(vec![self.error()]),
            Call::Bump if self.is_at_end() => return Answer::Token(None),
            Call::Bump => return Answer::Token(self.pass()),
            Call::ExpectEnd if self.is_at_end() => {}
            Call::ExpectEnd => return Answer::Errors(vec![self.complaint(self.list(true))]),
            Call::Expected(_) if self.asked.is_in_label() => {
                return Answer::Errors(vec![self.error()]);
            }
            Call::Expected(words) => {
                return Answer::Errors(vec![self.complaint(Some((*words).to_owned()))]);
            }
            Call::Nth(n) => return self.nth(*n),
            Call::SwitchMode(mode) => self.switch_mode(*mode),
            Call::Split(kind) => return Answer::Truth(self.split(*kind)),
            Call::Report => self.report(self.error()),
            Call::ReportAt(span) => self.report(Complaint {
                span: span.clone(),
                location: self.setting.location(span.start),
                expected: Vec::new(),
                found: None,
                scan_error: None,
                list: None,
            }),
            Call::TakeErrors => {
                self.errors_taken += self.errors.len();
                return Answer::Errors(std::mem::take(&mut self.errors));
            }
            Call::SkipBalanced => self.skip_balanced(usize::MAX),
        }
        Answer::Nothing
    }

    /// What `wrapper` does before its closure runs. Gives the model as it was.
    pub fn enter(&mut self, wrapper: &Wrapper) -> Self {
        let before = self.clone();
        match wrapper {
            Wrapper::InMode(mode) => self.switch_mode(*mode),
            Wrapper::Label(name) => self.asked.open_label(name),
            Wrapper::Attempt | Wrapper::Recover(_) => {}
        }
        before
    }

    /// What `wrapper` does after its closure has run.
    pub fn leave(&mut self, wrapper: &Wrapper, before: Self, is_ok: bool) {
        match wrapper {
            Wrapper::InMode(_) => self.steer(|place| place.restore_modes(&before.place)),
            Wrapper::Label(_) => self.asked.close_label(),
            Wrapper::Attempt if is_ok => {}
            Wrapper::Attempt => {
                // Errors that the closure has taken out of the list do not come back.
                let gone = (self.errors_taken - before.errors_taken).min(before.errors.len());
                let errors = before.errors[gone..].to_vec();
                *self = Model { errors, errors_taken: self.errors_taken, ..before };
            }
            Wrapper::Recover(set) => {
                if !is_ok {
                    self.recover(set, before.place.open_brackets());
                }
                if self.passed.len() > before.passed.len() {
                    return;
                }
                let was_reported = before.has_reported(before.span().start);
                if (before.is_stuck || was_reported) && !self.is_at_end() {
                    self.skip_one();
                } else {
                    self.is_stuck |= !is_ok;
                }
            }
        }
    }

    fn at(&mut self, set: &[usize]) -> bool {
        let eof = self.setting.grammar.options.eof.filter(|_| self.is_at_end());
        let is_in = self.kind().or(eof).is_some_and(|kind| set.contains(&kind));
        if !is_in {
            self.asked.note(set);
        }
        is_in
    }

    /// Passes the current item, and gives it if it is a token.
    fn pass(&mut self) -> Option<usize> {
        let (item, span) = (self.current.item.clone()?, self.span());
        self.passed.extend(self.current.trivia.drain(..).chain([item.clone()]));
        self.skipped.append(&mut self.current.skipped);
        (self.asked, self.is_stuck) = (Asked::default(), false);
        self.place = self.current.after.clone();
        self.current = self.setting.look(&self.place);
        item.result.ok().inspect(|_| self.previous = span)
    }

    fn nth(&self, n: usize) -> Answer {
        let next =
            |look: &Look| (!self.setting.is_end(look)).then(|| self.setting.look(&look.after));
        let mut look = self.current.clone();
        for _ in 0..n {
            look = next(&look).unwrap_or(look);
        }
        Answer::Ahead(self.setting.kind(&look), look.after.span)
    }

    fn steer(&mut self, change: impl FnOnce(&mut Place)) {
        self.place.cut = None;
        change(&mut self.place);
        self.current = self.setting.look(&self.place);
    }

    fn switch_mode(&mut self, mode: usize) {
        self.steer(|place| place.change_mode(ModeChange::Switch(mode)).unwrap());
    }

    fn split(&mut self, variant: usize) -> bool {
        let (Span { start, end }, Setting { grammar, input, .. }) = (self.span(), self.setting);
        let text = prefix(grammar, variant).filter(|text| input[start..end].starts_with(text));
        let is_other = self.kind().is_some_and(|kind| kind != variant);
        if let Some(text) = text.filter(|_| is_other && self.bracket() != Some(Bracket::Indent)) {
            self.steer(|place| place.cut = Some(Cut { variant, span: start..start + text.len() }));
        }
        self.kind() == Some(variant)
    }

    fn error(&self) -> Complaint {
        self.complaint(self.list(false))
    }

    fn list(&self, wants_end: bool) -> Option<String> {
        let (kinds, labels) = self.asked.listed();
        let (eof, kinds): (Vec<_>, Vec<_>) = kinds.iter().partition(|&&it| self.setting.is_eof(it));
        let end = (wants_end || !eof.is_empty()).then_some(END);
        let mut names: Vec<&str> = Vec::new();
        let of_kinds = kinds.into_iter().map(|&kind: &usize| self.setting.names[kind].as_str());
        for name in of_kinds.chain(labels).chain(end) {
            names.extend((!names.contains(&name)).then_some(name));
        }
        match names.split_last()? {
            (only, []) => Some((*only).to_owned()),
            (last, others) => Some(format!("{} or {last}", others.join(", "))),
        }
    }

    fn complaint(&self, list: Option<String>) -> Complaint {
        let span = self.current.item.as_ref().map_or(self.span(), |item| item.span.clone());
        let has_own_message = self.failure().is_some_and(|kind| kind != ErrorKind::Unbalanced)
            && !self.current.is_unmatched;
        Complaint {
            location: self.setting.location(span.start),
            span,
            expected: self.asked.kinds(),
            found: self.kind(),
            scan_error: self.failure(),
            list: list.filter(|_| !has_own_message),
        }
    }

    fn has_reported(&self, offset: usize) -> bool {
        self.errors.last().is_some_and(|last| last.span.start == offset)
    }

    fn report(&mut self, error: Complaint) {
        self.errors.extend((!self.has_reported(error.span.start)).then_some(error));
    }

    /// `kept` brackets of `layout` were open when `recover` began.
    fn recover(&mut self, set: &[usize], kept: usize) {
        self.report(self.error());
        self.close_abandoned(kept);
        while !self.is_at_end() && self.kind().is_none_or(|kind| !set.contains(&kind)) {
            self.skip_balanced(kept);
        }
    }

    fn skip_one(&mut self) {
        if self.failure().is_some() {
            self.report(self.error());
        }
        self.call(&Call::Bump);
    }

    fn skip_balanced(&mut self, kept: usize) {
        let (opener, mut open) = (self.bracket(), 0usize);
        let closer = match opener {
            Some(Bracket::Open) => Some(Bracket::Close),
            Some(Bracket::Indent) => Some(Bracket::Dedent),
            _ => None,
        };
        while !self.is_at_end() {
            if closer.is_some() {
                open += usize::from(self.bracket() == opener);
                open -= usize::from(self.bracket() == closer);
            }
            self.skip_one();
            let closed = self.close_abandoned(kept);
            open -= if opener == Some(Bracket::Open) { closed.min(open) } else { 0 };
            if open == 0 {
                return;
            }
        }
    }

    /// Gives how many brackets of `layout` it has closed.
    fn close_abandoned(&mut self, kept: usize) -> usize {
        let line = self.gap().rsplit(|byte| b"\r\n".contains(byte)).next().unwrap();
        let is_outside = line.len() < self.gap().len()
            && self.place.is_within_block(line)
            && self.bracket() != Some(Bracket::Close);
        let has_ended = self.is_at_end() || self.bracket() == Some(Bracket::Dedent);
        let surplus = self.place.open_brackets().saturating_sub(kept);
        if surplus == 0 || !(is_outside || has_ended) {
            return 0;
        }
        self.steer(|place| place.set_open_brackets(kept));
        surplus
    }
}
