//! What each call should give.
//!
//! The model keeps no lookahead, so it has nothing to undo. Its place in the oracle results from what
//! was taken and steered and from nothing else, and every question is answered by scanning a copy.

use std::cell::Cell;

use lexgen::parse::Event;
use lexgen::{ErrorKind, Location, Span};

use super::asked::Asked;
use super::call::{Answer, Call, Complaint, View, Wrapper};
use super::driver::Setup;
use super::tree::Tree;
use super::variants::{Bracket, Shape, prefix};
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
    pub setup: Setup,
    /// The location of each offset.
    pub locations: Vec<Location>,
    /// What bracket each kind is, by its number.
    pub brackets: Vec<Option<Bracket>>,
    /// What each kind shows, by its number.
    pub names: Vec<String>,
    /// The oracle knows the length of some errors only within bounds. Within them, it must be the
    /// length that a scanner with no past gives.
    pub fresh_scanner: moves::Start,
    /// Set when such an error comes where the token before has a say in its length.
    pub is_in_doubt: Cell<bool>,
}

/// The location of each offset in `input`, whose text begins at `start`.
pub fn locations(input: &[u8], start: usize, is_text: bool) -> Vec<Location> {
    let mut location = Location { line: 1, column: 1 };
    let mut all = vec![location; start + 1];
    for at in start..input.len() {
        match input[at..] {
            [b'\r', b'\n', ..] => location.column += 1,
            [b'\r' | b'\n', ..] => location = Location { line: location.line + 1, column: 1 },
            [0x80..0xC0, ..] if is_text => {}
            _ => location.column += 1,
        }
        all.push(location);
    }
    all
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
        self.locations[offset]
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
    /// How many items have been passed since the last error.
    since_error: Option<usize>,
    /// The brackets that have been taken and not closed.
    open: Vec<(Shape, Span)>,
    tree: Tree,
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
            since_error: None,
            open: Vec::new(),
            tree: Tree::default(),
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
        self.setting.brackets[self.kind()?]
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
            mode: if self.setting.setup.is_list() { 0 } else { self.place.mode() },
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

    /// `TakeEvents` gives all events, also those that it has given before.
    pub fn call(&mut self, call: &Call) -> Answer {
        let eof = self.setting.grammar.options.eof;
        match call {
            Call::At(set) => return Answer::Truth(self.at(set)),
            Call::Eat(set) => return Answer::Token(self.at(set).then(|| self.pass()).flatten()),
            Call::Sees(set) => return Answer::Truth(self.sees(set)),
            Call::Take(set) => return Answer::Token(self.sees(set).then(|| self.pass()).flatten()),
            Call::Expect(set) if self.at(set) => return Answer::Token(self.pass().or(eof)),
            Call::Expect(_) => return Answer::Errors(vec![self.error()]),
            Call::Bump => return Answer::Token(self.bump()),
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
            Call::Report => self.report_here(self.error()),
            Call::ReportAt(span) => self.report(Complaint {
                span: span.clone(),
                location: self.setting.location(span.start),
                expected: Vec::new(),
                found: None,
                scan_error: None,
                opener: None,
                is_incomplete: false,
                list: None,
            }),
            Call::TakeErrors => {
                self.errors_taken += self.errors.len();
                return Answer::Errors(std::mem::take(&mut self.errors));
            }
            Call::SkipBalanced => _ = self.skip_balanced(),
            Call::UpdateExtras => self.steer(|_| ()),
            Call::Mark(number) => self.tree.mark(*number),
            Call::TakeEvents if !self.setting.setup.has_events => return Answer::Events(Vec::new()),
            Call::TakeEvents => {
                return Answer::Events(self.tree.events(&self.current.trivia, self.span().start));
            }
            Call::Finish(is_ok) => return self.finish(*is_ok),
        }
        Answer::Nothing
    }

    /// What `wrapper` does before its closure runs. Gives the model as it was.
    pub fn enter(&mut self, wrapper: &Wrapper) -> Self {
        let before = self.clone();
        match wrapper {
            Wrapper::InMode(mode) => self.switch_mode(*mode),
            Wrapper::Label(name) => self.asked.open_label(name),
            Wrapper::Node(kind) => self.tree.start(Event::Start(*kind)),
            Wrapper::Attempt
            | Wrapper::Recover(_)
            | Wrapper::Nested(_)
            | Wrapper::NodeFrom { .. } => {}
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
            Wrapper::Recover(_) => assert!(is_ok, "the model does not know where recovery stops"),
            Wrapper::Nested(_) => {}
            Wrapper::Node(_) => self.tree.finish(),
            Wrapper::NodeFrom { mark, kind } => self.tree.wrap(*mark, *kind),
        }
    }

    fn sees(&self, set: &[usize]) -> bool {
        let eof = self.setting.grammar.options.eof.filter(|_| self.is_at_end());
        self.kind().or(eof).is_some_and(|kind| set.contains(&kind))
    }

    fn at(&mut self, set: &[usize]) -> bool {
        if !self.sees(set) {
            self.asked.note(set);
        }
        self.sees(set)
    }

    fn bump(&mut self) -> Option<usize> {
        if self.is_at_end() {
            return None;
        }
        if self.failure().is_some() {
            self.report(self.error());
        }
        self.pass()
    }

    /// Passes the current item, and gives it if it is a token.
    fn pass(&mut self) -> Option<usize> {
        let (item, span) = (self.current.item.clone()?, self.span());
        self.tree.add(&self.current.trivia, item.result.ok(), span.clone());
        match self.bracket() {
            Some(Bracket::Open(shape)) => self.open.push((shape, span.clone())),
            Some(Bracket::Close(shape)) => {
                self.open.truncate(self.opener_of(shape).unwrap_or(self.open.len()));
            }
            None => {}
        }
        self.passed.extend(self.current.trivia.drain(..).chain([item.clone()]));
        self.skipped.append(&mut self.current.skipped);
        self.asked = Asked::default();
        self.since_error =
            if item.result.is_ok() { self.since_error.map(|it| it + 1) } else { Some(0) };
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
        if let Some(text) =
            text.filter(|_| is_other && self.bracket() != Some(Bracket::Open(Shape::Block)))
        {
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
        // A list of tokens cannot tell text that is cut short from a token whose closer is missing.
        let is_unmatched = self.current.is_unmatched
            && !(self.setting.setup.is_list() && self.failure() == Some(ErrorKind::UnexpectedEnd));
        let has_own_message =
            self.failure().is_some_and(|kind| kind != ErrorKind::Unbalanced) && !is_unmatched;
        Complaint {
            location: self.setting.location(span.start),
            span,
            expected: self.asked.kinds(),
            found: self.kind(),
            scan_error: self.failure(),
            opener: self.opener(),
            is_incomplete: match self.failure() {
                Some(kind) => kind == ErrorKind::UnexpectedEnd,
                None => self.span().start == self.setting.input.len(),
            },
            list: list.filter(|_| !has_own_message),
        }
    }

    /// The index among the open brackets of the innermost one of `shape`.
    fn opener_of(&self, shape: Shape) -> Option<usize> {
        self.open.iter().rposition(|open| open.0 == shape)
    }

    fn opener(&self) -> Option<Span> {
        let (shape, span) = self.open.last().filter(|open| open.0 != Shape::Block)?;
        let is_other_closer = matches!(self.bracket(), Some(Bracket::Close(it)) if it != *shape);
        (self.is_at_end() || is_other_closer).then(|| span.clone())
    }

    fn report(&mut self, error: Complaint) {
        if self.errors.last().is_none_or(|last| last.span.start != error.span.start) {
            self.errors.push(error);
        }
        self.since_error = Some(0);
    }

    /// Reports an error about the current item, unless it only follows from the one before.
    fn report_here(&mut self, error: Complaint) {
        // A line end lies between a line that has failed and its block.
        let allowed = usize::from(self.bracket() == Some(Bracket::Open(Shape::Block)));
        if self.failure().is_none() && self.since_error.is_some_and(|count| count <= allowed) {
            self.since_error = Some(0);
        } else {
            self.report(error);
        }
    }

    /// Returns whether it has left a bracket unclosed, of which a parser tells `layout`.
    pub fn skip_balanced(&mut self) -> bool {
        let outer = self.open.len();
        self.bump();
        while self.open.len() > outer && !self.is_at_end() {
            if let Some(Bracket::Close(shape)) = self.bracket()
                && self.opener_of(shape).is_some_and(|index| index < outer)
            {
                self.open.truncate(outer);
                return true;
            }
            self.bump();
        }
        false
    }

    fn finish(&mut self, is_ok: bool) -> Answer {
        if !is_ok || !self.is_at_end() {
            self.report_here(self.complaint(self.list(is_ok)));
        }
        if self.errors.len() + self.errors_taken == 0 {
            return Answer::Nothing;
        }
        if self.setting.setup.has_events && !self.is_at_end() {
            self.tree.start(Event::StartUnparsed);
            while !self.is_at_end() {
                self.pass();
            }
            self.tree.finish();
        }
        self.errors.sort_by_key(|error| error.span.start);
        self.call(&Call::TakeErrors)
    }
}
