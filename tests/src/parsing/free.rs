//! Any calls in any order, with failing recovery, stale marks and giving up, and what must hold of them.

use fastrand::Rng;
use lexgen::__private::Drain;
use lexgen::parse::Event;

use super::call::{Answer, Call, Complaint, MAX_DEPTH, Wrapper};
use super::chooser::{Alphabet, Chooser};
use super::driver::{Driver, Setup, Source, Start};
use super::tree::check_shape;
use super::walk::{compare, compare_lists};

/// What has come of a parse.
pub struct Outcome {
    pub events: Vec<Event<usize>>,
    /// What the `Debug` of the extras shows at the end.
    pub extras: String,
    pub has_given_up: bool,
    /// Every call, with all that the parser showed after it.
    pub transcript: Vec<String>,
    /// How many matches have come from a tape.
    taped: usize,
}

struct Walk<'a> {
    chooser: Chooser<'a>,
    events: Vec<Event<usize>>,
    transcript: Vec<String>,
    /// The error with which the parser has given up.
    given_up: Option<Complaint>,
    /// Whether that error has been taken out of the parser's list.
    is_taken: bool,
}

/// Makes the calls that `seed` picks, all through `input`. The loop over `recover` must end, the events
/// must tile the input and nest, and a parser that has given up must stay so.
pub fn check_any_calls(
    start: Start,
    setup: Setup,
    alphabet: &Alphabet,
    input: &[u8],
    seed: u64,
) -> Result<Outcome, String> {
    let mut parser = start(input, setup);
    let chooser =
        Chooser { alphabet, input, rng: Rng::with_seed(seed), can_steer: !setup.is_list() };
    let mut walk = Walk {
        chooser,
        events: Vec::new(),
        transcript: Vec::new(),
        given_up: None,
        is_taken: false,
    };
    let mut checked = walk.run(&mut *parser);
    if setup.has_events {
        checked = checked.and_then(|()| check_shape(&walk.events, input.len()));
    }
    let Walk { events, transcript, given_up, .. } = walk;
    if let Err(fault) = checked {
        let text = String::from_utf8_lossy(&input[..input.len().min(400)]);
        let calls = transcript.iter().filter_map(|line| line.split(" => ").next());
        let calls = Vec::from_iter(calls.skip(transcript.len().saturating_sub(150))).join(" ");
        return Err(format!("{setup:?} on {text:?} after {calls}:\n{fault}"));
    }
    let (extras, taped) = (parser.shown_extras(), parser.taped());
    Ok(Outcome { events, extras, has_given_up: given_up.is_some(), transcript, taped })
}

/// Checks that the same calls get the same answers with each drain as with no tape. Gives the fewest
/// matches that came from a tape.
pub fn check_tapes_change_nothing(
    start: Start,
    alphabet: &Alphabet,
    input: &[u8],
    seed: u64,
) -> Result<usize, String> {
    let run = |drain| {
        let setup = Setup { source: Source::Tape(drain), has_events: seed.is_multiple_of(2) };
        check_any_calls(start, setup, alphabet, input, seed)
    };
    let (expected, mut fewest) = (run(Drain::available().next().unwrap().idle())?, usize::MAX);
    compare(0, expected.taped)?;
    for drain in Drain::available() {
        let actual = run(drain.eager())?;
        compare_lists(&expected.transcript, &actual.transcript)
            .and_then(|()| compare_lists(&expected.events, &actual.events))
            .map_err(|difference| format!("with {}:\n{difference}", drain.name))?;
        fewest = fewest.min(actual.taped);
    }
    Ok(fewest)
}

impl Walk<'_> {
    fn run(&mut self, parser: &mut dyn Driver) -> Result<(), String> {
        self.calls(parser, 30, 0)?;
        while parser.place().is_some() {
            if self.chooser.can_steer && self.chooser.rng.bool() {
                self.call(parser, &Call::SwitchMode(0))?;
            }
            self.stride(parser);
            self.call(parser, &Call::TakeErrors)?;
            self.calls(parser, 6, 0)?;
            if self.chooser.rng.usize(..self.chooser.input.len() / 20 + 1) == 0 {
                let offset = parser.view().span.end + 60;
                self.recover_until(parser, offset)?;
            }
        }
        let is_ok = self.chooser.rng.bool();
        let verdict = self.call(parser, &Call::Finish(is_ok))?;
        if self.given_up.is_some() && verdict == Answer::Nothing {
            return Err("a parser that has given up has finished with `Ok`".to_owned());
        }
        self.call(parser, &Call::TakeEvents).map(drop)
    }

    /// A loop that does nothing but call `recover` must come to `offset`.
    fn recover_until(&mut self, parser: &mut dyn Driver, offset: usize) -> Result<(), String> {
        let wrapper = Wrapper::Recover(self.chooser.set(parser.view().kind));
        let is_ok = self.chooser.rng.u8(..4) == 0;
        self.transcript.push(format!("loop {wrapper:?} {is_ok}"));
        for _ in 0..20_000 {
            if parser.place().is_none_or(|span| span.start > offset) {
                return self.look(parser, "end of loop".to_owned());
            }
            parser.wrap(&wrapper, &mut |_| is_ok);
        }
        Err("the loop over `recover` does not end".to_owned())
    }

    fn stride(&mut self, parser: &mut dyn Driver) {
        let count = 1 + self.chooser.stride();
        let passed = Vec::from_iter((0..count).map(|_| (parser.place(), parser.call(&Call::Bump))));
        self.transcript.push(format!("{count}*Bump => {passed:?}"));
    }

    fn call(&mut self, parser: &mut dyn Driver, call: &Call) -> Result<Answer, String> {
        let answer = parser.call(call);
        match (call, &answer, &self.given_up) {
            (_, Answer::Events(events), _) => self.events.extend_from_slice(events),
            (Call::Expect(_) | Call::ExpectEnd, _, Some(error)) => {
                compare(&Answer::Errors(vec![error.clone()]), &answer)?;
            }
            (Call::TakeErrors | Call::Finish(_), _, Some(_)) => self.is_taken = true,
            _ => {}
        }
        self.look(parser, format!("{call:?} => {answer:?}"))?;
        Ok(answer)
    }

    fn look(&mut self, parser: &dyn Driver, step: String) -> Result<(), String> {
        let view = parser.view();
        self.transcript.push(format!("{step} => {view:?} {}", parser.shown_extras()));
        let Some(error) = &self.given_up else { return Ok(()) };
        let end = self.chooser.input.len();
        // `recover` still supplies empty closers there, or else the loops around it would not end.
        compare((end..end, error), (view.span, &view.error))?;
        compare((!self.is_taken).then_some(error), view.errors.last())
    }

    fn calls(&mut self, parser: &mut dyn Driver, count: usize, depth: usize) -> Result<(), String> {
        for _ in 0..count {
            let view = parser.view();
            match self.chooser.rng.u8(..32) {
                0..9 if depth < MAX_DEPTH => self.wrap(parser, view.kind, depth)?,
                // At the end, the events would include text that steering can still change.
                9 if !view.is_at_end => _ = self.call(parser, &Call::TakeEvents)?,
                10 => self.stride(parser),
                _ => {
                    let mark = self.chooser.rng.usize(..=MAX_DEPTH);
                    let call = self.chooser.call(view.kind, view.span, mark);
                    self.call(parser, &call)?;
                }
            }
        }
        Ok(())
    }

    fn wrap(
        &mut self,
        parser: &mut dyn Driver,
        kind: Option<usize>,
        depth: usize,
    ) -> Result<(), String> {
        let mark = self.chooser.rng.usize(..=MAX_DEPTH);
        let wrapper = match self.chooser.rng.usize(..50 + self.chooser.input.len()) {
            0 => Wrapper::Nested(0),
            number if number % 4 == 1 => Wrapper::Recover(self.chooser.set(kind)),
            _ => self.chooser.wrapper(kind, mark),
        };
        let (count, is_ok) = (self.chooser.rng.usize(..5), self.chooser.rng.bool());
        self.transcript.push(format!("{wrapper:?} {{"));
        let mut inside = None;
        let result = parser.wrap(&wrapper, &mut |parser| {
            inside = Some(self.calls(parser, count, depth + 1));
            is_ok
        });
        match inside {
            Some(checked) => checked.and_then(|()| compare(is_ok, result))?,
            None => _ = self.given_up.get_or_insert(parser.view().error),
        }
        self.look(parser, format!("{result} }}"))
    }
}
