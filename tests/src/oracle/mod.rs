//! The matching rules, by brute force on `regex-automata`. It shares no code with lexgen.

mod layout;
mod place;
mod rule;
mod through;

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use lexgen::{ErrorKind, Span};

use crate::item::Item;
use crate::random::grammar::{
    BOM, CLOSER, ERROR, Effect, Grammar, Layout, ModeChange, Options, Rule,
};
use layout::{Arrival, Fate, Fault};
pub use place::{Cut, Place};
pub use rule::Matcher;
use rule::RuleOracle;
use through::CloserOracle;

pub struct Oracle {
    bytes: bool,
    takes_bom: bool,
    rules: Vec<RuleOracle>,
    /// One for each rule.
    closers: Vec<Option<CloserOracle>>,
    options: Options,
}

/// The rule that matches at some place, and where its pattern's text ends.
#[derive(Clone, Copy)]
struct Winner {
    index: usize,
    end: usize,
}

/// Panics unless `items` are in order, never overlap, and leave out only text that was `skipped`.
pub(crate) fn assert_tiles(input: &[u8], items: &[Item], skipped: &[Span]) {
    // The error for an unclosed mode points back to the token that opened the mode.
    let placed = items.iter().filter(|item| item.unclosed.is_none_or(|mode| mode == CLOSER));
    let mut end = 0;
    for span in placed.map(|item| item.span.clone()).chain(Some(input.len()..input.len())) {
        let is_skipped = |at: usize| skipped.iter().any(|text| text.contains(&at));
        assert!(
            end <= span.start && (end..span.start).all(is_skipped),
            "{items:?} do not tile {:?} before {span:?}",
            input.escape_ascii().to_string()
        );
        end = span.end;
    }
}

impl Oracle {
    pub fn new(grammar: &Grammar) -> Oracle {
        Oracle {
            bytes: grammar.bytes,
            takes_bom: grammar.takes_bom(),
            rules: grammar.rules.iter().map(RuleOracle::new).collect(),
            closers: grammar.rules.iter().map(CloserOracle::new).collect(),
            options: grammar.options.clone(),
        }
    }

    /// The items of `input`. Where the length of an error is known only within bounds, as it is
    /// with assertions, the length in `actual` is taken if it is within them.
    pub fn scan(&self, input: &[u8], actual: &[Item]) -> Vec<Item> {
        let (mut items, mut place) = (Vec::new(), self.start(input));
        let mut skipped = vec![0..place.span.end; 1];
        while let Some(item) =
            self.next_noting(input, &mut place, &|_| actual.get(items.len()).cloned(), &mut skipped)
        {
            items.push(item);
        }
        assert_tiles(input, &items, &skipped);
        items
    }

    /// Whether the patterns match only short parts of `input`, judging by samples. The oracle's time
    /// for one token is quadratic in the length of such a match.
    pub fn is_quick_on(&self, input: &[u8]) -> bool {
        let is_long = |at| self.rules.iter().any(|rule| rule.reaches_beyond(input, at, 60));
        !(0..input.len()).step_by(13).any(is_long)
    }

    /// What a pattern matches at `start`, skipped or not.
    pub fn token(&self, input: &[u8], start: usize, mode: usize) -> Option<Item> {
        let mut place = Place::at(start..start);
        place.set_mode_stack(&[mode]);
        let Winner { index, end } = self.winner(input, &place)?;
        Some(Item::new(Ok(index), start..end))
    }

    pub fn start(&self, input: &[u8]) -> Place {
        let start = self.text_start(input);
        self.place_at(input, start..start)
    }

    /// With no past but the current token, as after `morph`.
    pub fn place_at(&self, input: &[u8], span: Span) -> Place {
        let mut place = Place::at(span);
        self.restart_line(input, &mut place);
        place
    }

    fn restart_line(&self, input: &[u8], place: &mut Place) {
        let at = place.span.end;
        place.lines.move_to(at, at == self.text_start(input) || b"\r\n".contains(&input[at - 1]));
    }

    pub fn seek(&self, input: &[u8], place: &mut Place, offset: usize) {
        let offset = if offset == 0 { self.text_start(input) } else { offset };
        place.span = offset..offset;
        (place.has_reported_unclosed, place.has_ended) = (false, false);
        place.has_tried_end = false;
        place.is_excused = false;
        self.restart_line(input, place);
    }

    /// The item after `place`. Where no rule matches, `hint` picks among the possible errors.
    pub fn next(
        &self,
        input: &[u8],
        place: &mut Place,
        hint: &dyn Fn(&Place) -> Option<Item>,
    ) -> Option<Item> {
        self.next_noting(input, place, hint, &mut Vec::new())
    }

    /// [`next`](Self::next), which adds the text that it passes over to `skipped`.
    pub(crate) fn next_noting(
        &self,
        input: &[u8],
        place: &mut Place,
        hint: &dyn Fn(&Place) -> Option<Item>,
        skipped: &mut Vec<Span>,
    ) -> Option<Item> {
        let item = loop {
            let layout = self.options.layout.as_ref();
            if let Some(item) = layout.and_then(|layout| place.lines.next(layout, &mut place.span))
            {
                break item;
            }
            place.span.start = place.span.end;
            let before = place.clone();
            let is_at_end = place.span.end == input.len();
            let may_match = !is_at_end || !std::mem::replace(&mut place.has_tried_end, true);
            let mut winner = self.winner(input, place).filter(|_| may_match);
            if is_at_end && winner.is_some() {
                let depth = place.mode_stack().len() - 1;
                place.is_excused = self.open_push(place).is_some_and(|open| open.0 == depth);
            }
            let falls_through =
                winner.is_none() && Place::fall_through(place.mode(), &self.options).is_some();
            let cut =
                place.cut.clone().filter(|cut| cut.span.start == place.span.end && !falls_through);
            let item = match (winner, cut) {
                (_, Some(Cut { variant, span })) => {
                    (winner, place.span) = (Some(Winner { index: variant, end: span.end }), span);
                    Some(Item::new(Ok(variant), place.span.clone()))
                }
                (Some(winner), _) => self.take(input, place, winner).unwrap_or_else(Some),
                _ if is_at_end => break self.at_end(place)?,
                _ => self.unmatched(input, place, hint),
            };
            let span = place.span.clone();
            let Some(item) = item else {
                place.lines.pass(span.clone(), false);
                skipped.push(span);
                continue;
            };
            let Some(layout) = layout else { break item };
            if self.is_trivia(&item) {
                place.lines.pass(span, true);
                break item;
            }
            let arrival = self.arrival(layout, &item, span.clone(), winner);
            match (place.lines.meet(layout, arrival, input), layout.blank_newline) {
                (Fate::Yielded, _) => break item,
                (Fate::Skipped, Some(blank)) => break Item::new(Ok(blank), span),
                (Fate::Skipped, None) => skipped.push(span),
                (Fate::Waits, _) => place.lines = std::mem::replace(place, before).lines,
            }
        };
        if !self.is_trivia(&item) {
            place.before = item.result.ok().or(place.before);
            place.follows_error = item.result.is_err();
        }
        Some(item)
    }

    fn arrival(&self, layout: &Layout, item: &Item, span: Span, winner: Option<Winner>) -> Arrival {
        let variant = item.result.ok();
        let rule = winner.map(|winner| (winner.index, &self.rules[winner.index].rule));
        let fault = match rule {
            _ if variant.is_some() && variant != self.options.fallback => None,
            Some((index, _)) if index == layout.newline => Some(Fault::OfLineEnd),
            Some((_, rule)) if rule.is_variant() && !rule.is_trivia => None,
            _ => Some(Fault::Other),
        };
        // An empty `skip` that fails has matched nothing.
        let unmatched =
            if item.result == Err(ErrorKind::Unbalanced) { span.start } else { span.end };
        Arrival { variant, span, matched: winner.map_or(unmatched, |winner| winner.end), fault }
    }

    pub(crate) fn is_trivia(&self, item: &Item) -> bool {
        let blank_newline = self.options.layout.as_ref().and_then(|layout| layout.blank_newline);
        item.result.is_ok_and(|index| {
            blank_newline == Some(index)
                || self.rules.get(index).is_some_and(|oracle| oracle.rule.is_trivia)
        })
    }

    fn open_push(&self, place: &Place) -> Option<(usize, Span)> {
        place.open_push(&self.options, |mode| {
            self.rules.iter().any(|RuleOracle { rule, .. }| {
                rule.ends_input && rule.after.is_none() && self.distance(rule, mode).is_some()
            })
        })
    }

    fn at_end(&self, place: &mut Place) -> Option<Item> {
        let is_due = !place.has_reported_unclosed && !place.has_ended;
        let unpopped = self.open_push(place).and_then(|(_, span)| place.unpopped(span));
        let error = place.unclosed(&self.options).or(unpopped).filter(|_| is_due);
        place.has_reported_unclosed |= error.is_some();
        let item = error.or_else(|| {
            let variant = place.lines.finish(self.options.layout.as_ref()?, place.span.end)?;
            Some(Item::new(Ok(variant), place.span.clone()))
        });
        item.or_else(|| {
            let eof = self.options.eof.filter(|_| !place.has_ended);
            place.has_ended = true;
            Some(Item::new(Ok(eof?), place.span.clone()))
        })
    }

    /// Falls through to another mode, or else moves over an error.
    fn unmatched(
        &self,
        input: &[u8],
        place: &mut Place,
        hint: &dyn Fn(&Place) -> Option<Item>,
    ) -> Option<Item> {
        let Some(change) = Place::fall_through(place.mode(), &self.options) else {
            let error = self.error(input, place, hint(place));
            place.span = error.span.clone();
            return Some(error);
        };
        place.change_mode(change).err()?;
        place.span.end = self.symbol_end(input, place.span.end);
        Some(place.error(ErrorKind::Unbalanced))
    }

    /// Moves over the token that `winner` begins. Skipped text is `None`.
    fn take(&self, input: &[u8], place: &mut Place, winner: Winner) -> Result<Option<Item>, Item> {
        let rule = &self.rules[winner.index].rule;
        place.span.end = winner.end;
        if let Some(closer) = &self.closers[winner.index] {
            let end = closer.token_end(input, place.span.clone());
            place.span.end = end.unwrap_or(input.len());
            let error = place.error(ErrorKind::UnexpectedEnd);
            end.ok_or_else(|| {
                match rule.through.as_ref().is_some_and(|through| through.has_message) {
                    true => Item { unclosed: Some(CLOSER), ..error },
                    false => self.or_fallback(error),
                }
            })?;
        }
        let mut variant = rule.is_variant().then_some(winner.index);
        let is_even = place.span.end.is_multiple_of(2);
        match rule.effect {
            Some(Effect::SkipAtEvenEnd) if is_even => variant = None,
            Some(Effect::FailAtEvenEnd) if is_even => return Err(place.error(ErrorKind::Rejected)),
            Some(Effect::BumpSymbol) => place.span.end = self.symbol_end(input, place.span.end),
            Some(Effect::BumpThroughSemicolon) if place.bump_through(input, ";").is_err() => {
                place.span.end = input.len();
                return Err(place.error(ErrorKind::Rejected));
            }
            Some(Effect::Become(other)) => variant = Some(other),
            Some(Effect::SwitchMode(mode)) => place.change_mode(ModeChange::Switch(mode))?,
            _ => {}
        }
        let changed = rule.mode_change.map_or(Ok(()), |change| place.change_mode(change));
        if rule.rejects {
            return Err(place.error(ErrorKind::Rejected));
        }
        changed.map(|()| variant.map(|index| Item::new(Ok(index), place.span.clone())))
    }

    fn text_start(&self, input: &[u8]) -> usize {
        if self.takes_bom && input.starts_with(BOM.as_bytes()) { BOM.len() } else { 0 }
    }

    fn is_boundary(&self, input: &[u8], at: usize) -> bool {
        self.bytes || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    fn symbol_end(&self, input: &[u8], start: usize) -> usize {
        (start + 1..input.len()).find(|&at| self.is_boundary(input, at)).unwrap_or(input.len())
    }

    /// How many parents up from `mode` the rule belongs. One for every mode belongs to the topmost.
    fn distance(&self, rule: &Rule, mode: usize) -> Option<usize> {
        let mut ancestry = self.options.ancestry(mode);
        if rule.has_wildcard_mode {
            Some(ancestry.count() - 1)
        } else {
            ancestry.position(|it| rule.modes.contains(&it))
        }
    }

    fn live(&self, place: &Place) -> impl Iterator<Item = (usize, &RuleOracle)> {
        self.rules.iter().enumerate().filter(|(_, RuleOracle { rule, .. })| {
            self.distance(rule, place.mode()).is_some()
                && rule.after.as_ref().is_none_or(|after| {
                    let mut before =
                        place.before.into_iter().chain(place.follows_error.then_some(ERROR));
                    before.any(|it| after.variants.contains(&it)) != after.negated
                })
        })
    }

    fn winner(&self, input: &[u8], place: &Place) -> Option<Winner> {
        // Assertions must not see a byte order mark that was passed over.
        let hidden = self.text_start(input);
        let candidates = self.live(place).filter_map(|(index, oracle)| {
            Some((
                index,
                &oracle.rule,
                oracle.candidate(&input[hidden..], place.span.end - hidden)?,
            ))
        });
        let best = candidates.max_by_key(|&(index, rule, ends)| {
            let tie = (rule.priority.unwrap_or(0), rule.literal.is_some(), Reverse(index));
            (rule.through.is_some(), ends.of_match, Reverse(self.distance(rule, place.mode())), tie)
        });
        best.map(|(index, _, ends)| Winner { index, end: hidden + ends.of_token })
    }

    fn or_fallback(&self, error: Item) -> Item {
        Item { result: self.options.fallback.map_or(error.result, Ok), ..error }
    }

    /// Whether the length of the error at `place` is known only within bounds, and may differ from
    /// that in a scanner with no token before.
    pub(crate) fn is_error_in_doubt(&self, input: &[u8], place: &Place) -> bool {
        let mut fresh = place.clone();
        fresh.before = None;
        fresh.follows_error = false;
        let live = |place| self.live(place).map(|(index, _)| index);
        !live(place).eq(live(&fresh)) && self.error_bounds(input, place).count() > 1
    }

    /// Where the text can end that could have begun a token at `place`.
    fn error_bounds(&self, input: &[u8], place: &Place) -> RangeInclusive<usize> {
        let (start, is_boundary) = (place.span.end, |&at: &usize| self.is_boundary(input, at));
        let prefix_end = |exact_only: bool| {
            let rules =
                self.live(place).filter(|(_, oracle)| !exact_only || oracle.has_exact_prefixes());
            let len =
                rules.map(|(_, oracle)| oracle.prefix_len(&input[start..])).max().unwrap_or(0);
            (start..=start + len).rfind(is_boundary).unwrap()
        };
        prefix_end(true)..=prefix_end(false)
    }

    fn error(&self, input: &[u8], place: &Place, hint: Option<Item>) -> Item {
        let (start, is_boundary) = (place.span.end, |&at: &usize| self.is_boundary(input, at));
        let error = |prefix_end: usize| {
            let is_cut_short = prefix_end == input.len();
            let kind = if is_cut_short { ErrorKind::UnexpectedEnd } else { ErrorKind::Unexpected };
            let span = start..prefix_end.max(self.symbol_end(input, start));
            self.or_fallback(Item::new(Err(kind), span))
        };
        let bounds = self.error_bounds(input, place);
        let mut possible = bounds.clone().filter(is_boundary).map(error);
        possible.find(|item| Some(item) == hint.as_ref()).unwrap_or(error(*bounds.end()))
    }
}
