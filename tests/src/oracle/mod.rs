//! The matching rules, by brute force on `regex-automata`. It shares no code with lexgen.

mod place;
mod rule;
mod through;

use std::cmp::Reverse;

use lexgen::ErrorKind;

use crate::item::Item;
use crate::random::grammar::{BOM, Effect, Grammar, ModeChange, Options};
pub use place::Place;
pub use rule::Matcher;
use rule::RuleOracle;
use through::CloserOracle;

pub struct Oracle {
    bytes: bool,
    rules: Vec<RuleOracle>,
    /// One for each rule.
    closers: Vec<Option<CloserOracle>>,
    options: Options,
}

/// The rule that matches at some place, and where its pattern's text ends.
struct Winner {
    index: usize,
    end: usize,
}

impl Oracle {
    pub fn new(grammar: &Grammar) -> Oracle {
        Oracle {
            bytes: grammar.bytes,
            rules: grammar.rules.iter().map(RuleOracle::new).collect(),
            closers: grammar.rules.iter().map(CloserOracle::new).collect(),
            options: grammar.options.clone(),
        }
    }

    /// The items of `input`. Where the length of an error is known only within bounds, as it is
    /// with assertions, the length in `actual` is taken if it is within them.
    pub fn scan(&self, input: &[u8], actual: &[Item]) -> Vec<Item> {
        let (mut items, mut place) = (Vec::new(), self.start(input));
        while let Some(item) = self.next(input, &mut place, &|_| actual.get(items.len()).cloned()) {
            items.push(item);
        }
        items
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
        Place::at(start..start)
    }

    pub fn seek(&self, input: &[u8], place: &mut Place, offset: usize) {
        let offset = if offset == 0 { self.text_start(input) } else { offset };
        place.span = offset..offset;
        (place.has_reported_unclosed, place.has_ended) = (false, false);
    }

    /// The item after `place`. Where no rule matches, `hint` picks among the possible errors.
    pub fn next(
        &self,
        input: &[u8],
        place: &mut Place,
        hint: &dyn Fn(&Place) -> Option<Item>,
    ) -> Option<Item> {
        let item = loop {
            place.span.start = place.span.end;
            if place.span.end == input.len() {
                let is_due = !place.has_reported_unclosed && !place.has_ended;
                let error = place.unclosed(&self.options).filter(|_| is_due);
                place.has_ended = error.is_none();
                place.has_reported_unclosed |= error.is_some();
                return error;
            }
            if let Some(winner) = self.winner(input, place) {
                match self.take(input, place, winner) {
                    Ok(None) => {}
                    Ok(Some(item)) | Err(item) => break item,
                }
            } else if let Some(change) = Place::fall_through(place.mode(), &self.options) {
                if place.change_mode(change).is_err() {
                    place.span.end = self.symbol_end(input, place.span.end);
                    break place.error(ErrorKind::Unbalanced);
                }
            } else {
                let error = self.error(input, place, hint(place));
                place.span = error.span.clone();
                break error;
            }
        };
        let is_trivia =
            |index: usize| self.rules.get(index).is_some_and(|oracle| oracle.rule.is_trivia);
        place.before = item.result.ok().filter(|&index| !is_trivia(index)).or(place.before);
        Some(item)
    }

    /// Moves over the token that `winner` begins. Skipped text is `None`.
    fn take(&self, input: &[u8], place: &mut Place, winner: Winner) -> Result<Option<Item>, Item> {
        let rule = &self.rules[winner.index].rule;
        place.span.end = winner.end;
        if let Some(closer) = &self.closers[winner.index] {
            let end = closer.token_end(input, place.span.clone());
            place.span.end = end.unwrap_or(input.len());
            end.ok_or_else(|| self.or_fallback(place.error(ErrorKind::UnexpectedEnd)))?;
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
        if self.options.bom && input.starts_with(BOM.as_bytes()) { BOM.len() } else { 0 }
    }

    fn is_boundary(&self, input: &[u8], at: usize) -> bool {
        self.bytes || input.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    fn symbol_end(&self, input: &[u8], start: usize) -> usize {
        (start + 1..input.len()).find(|&at| self.is_boundary(input, at)).unwrap_or(input.len())
    }

    fn live(&self, place: &Place) -> impl Iterator<Item = (usize, &RuleOracle)> {
        self.rules.iter().enumerate().filter(|(_, RuleOracle { rule, .. })| {
            rule.modes.contains(&place.mode())
                && rule.after.as_ref().is_none_or(|after| {
                    place.before.is_some_and(|before| after.variants.contains(&before))
                        != after.negated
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
            (rule.through.is_some(), ends.of_match, tie)
        });
        best.map(|(index, _, ends)| Winner { index, end: hidden + ends.of_token })
    }

    fn or_fallback(&self, error: Item) -> Item {
        Item { result: self.options.fallback.map_or(error.result, Ok), ..error }
    }

    fn error(&self, input: &[u8], place: &Place, hint: Option<Item>) -> Item {
        let (start, is_boundary) = (place.span.end, |&at: &usize| self.is_boundary(input, at));
        let prefix_end = |exact_only: bool| {
            let rules =
                self.live(place).filter(|(_, oracle)| !exact_only || oracle.has_exact_prefixes());
            let len =
                rules.map(|(_, oracle)| oracle.prefix_len(&input[start..])).max().unwrap_or(0);
            (start..=start + len).rfind(is_boundary).unwrap()
        };
        let error = |prefix_end: usize| {
            let is_cut_short = prefix_end == input.len();
            let kind = if is_cut_short { ErrorKind::UnexpectedEnd } else { ErrorKind::Unexpected };
            let span = start..prefix_end.max(self.symbol_end(input, start));
            self.or_fallback(Item::new(Err(kind), span))
        };
        let bounds = prefix_end(true)..=prefix_end(false);
        let mut possible = bounds.clone().filter(is_boundary).map(error);
        possible.find(|item| Some(item) == hint.as_ref()).unwrap_or(error(*bounds.end()))
    }
}
