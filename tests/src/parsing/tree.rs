//! The events that a parser should record, and what must hold of any that it does.

use lexgen::Span;
use lexgen::parse::Event;

use super::call::MAX_DEPTH;
use crate::item::Item;

#[derive(Clone)]
enum Entry {
    Start(Event<usize>),
    Finish,
    /// A token or an error, with the trivia and the skipped text before it.
    Leaf(Vec<Event<usize>>, Event<usize>),
}

#[derive(Clone, Default)]
pub struct Tree {
    entries: Vec<Entry>,
    /// Where the last leaf ends.
    end: usize,
    marks: [usize; MAX_DEPTH + 1],
}

impl Tree {
    pub fn start(&mut self, event: Event<usize>) {
        self.entries.push(Entry::Start(event));
    }

    pub fn finish(&mut self) {
        self.entries.push(Entry::Finish);
    }

    pub fn mark(&mut self, number: usize) {
        self.marks[number] = self.entries.len();
    }

    /// Makes a node of all since the mark with this `number`.
    pub fn wrap(&mut self, number: usize, kind: usize) {
        self.entries.insert(self.marks[number], Entry::Start(Event::Start(kind)));
        self.finish();
    }

    /// Adds a token of `kind`, or else an error.
    pub fn add(&mut self, trivia: &[Item], kind: Option<usize>, span: Span) {
        let gap = self.gap(trivia, span.start);
        self.end = span.end;
        let leaf = kind.map_or(Event::Invalid(span.clone()), |kind| Event::Token(kind, span));
        self.entries.push(Entry::Leaf(gap, leaf));
    }

    fn gap(&self, trivia: &[Item], end: usize) -> Vec<Event<usize>> {
        let (mut events, mut at) = (Vec::new(), self.end);
        for Item { result, span, .. } in trivia.iter().filter(|item| !item.span.is_empty()) {
            events.extend((at < span.start).then_some(Event::Skipped(at..span.start)));
            events.push(Event::Token(result.unwrap(), span.clone()));
            at = span.end;
        }
        events.extend((at < end).then_some(Event::Skipped(at..end)));
        events
    }

    /// All events of an input that has `trivia` after its last leaf, and ends at `end`. Each gap comes
    /// right after the last node that ends with the leaf before it.
    pub fn events(&self, trivia: &[Item], end: usize) -> Vec<Event<usize>> {
        let (mut events, mut starts, mut gap_at) = (Vec::new(), Vec::new(), 0);
        let mut leaves = 0;
        for entry in self.entries.iter().cloned() {
            match entry {
                Entry::Start(event) => {
                    starts.push(leaves);
                    events.push(event);
                }
                Entry::Finish => {
                    events.push(Event::Finish);
                    if starts.pop() != Some(leaves) {
                        gap_at = events.len();
                    }
                }
                Entry::Leaf(gap, leaf) => {
                    events.splice(gap_at..gap_at, gap);
                    events.push(leaf);
                    leaves += 1;
                    gap_at = events.len();
                }
            }
        }
        events.splice(gap_at..gap_at, self.gap(trivia, end));
        events
    }
}

/// Checks that `events` tile an input of `len` bytes, and that their nodes nest.
pub fn check_shape(events: &[Event<usize>], len: usize) -> Result<(), String> {
    let (mut end, mut depth) = (0, 0usize);
    for (index, event) in events.iter().enumerate() {
        let near = || format!("{:?}", &events[index.saturating_sub(8)..=index]);
        match event {
            Event::Start(_) | Event::StartUnparsed => depth += 1,
            Event::Finish => {
                depth =
                    depth.checked_sub(1).ok_or_else(|| format!("no node is open: {}", near()))?;
            }
            Event::Token(_, span) | Event::Skipped(span) | Event::Invalid(span) => {
                if span.start != end || span.end < end {
                    return Err(format!("the events do not tile: {}", near()));
                }
                end = span.end;
            }
        }
    }
    if (end, depth) != (len, 0) {
        return Err(format!("the events end at {end} of {len}, inside {depth} nodes"));
    }
    Ok(())
}
