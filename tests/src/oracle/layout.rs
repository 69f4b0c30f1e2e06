//! Indentation, much as Python's reference manual describes it.

use std::collections::VecDeque;

use lexgen::{ErrorKind, Span};

use crate::item::Item;
use crate::random::grammar::Layout;

/// With tabs of 8 columns, and with tabs of one.
type Width = [usize; 2];

#[derive(Clone)]
enum Coming {
    Indent(Width, Span),
    Error(Span),
    Dedent,
}

#[derive(Clone, Default)]
pub struct Lines {
    blocks: Vec<Width>,
    brackets: usize,
    /// Set while the line has had only skipped text and trivia.
    start: Option<usize>,
    /// The skipped text and the trivia since `start`.
    pieces: Vec<Piece>,
    coming: VecDeque<Coming>,
    /// Where the token is that waits for those.
    waiting: Option<usize>,
}

#[derive(Clone)]
struct Piece {
    span: Span,
    is_item: bool,
}

/// An item that is no trivia.
pub struct Arrival {
    pub variant: Option<usize>,
    pub span: Span,
    /// Where its pattern's match ends.
    pub matched: usize,
    /// Set for an error or the fallback, unless it comes from the rule of an ordinary token.
    pub fault: Option<Fault>,
}

#[derive(PartialEq)]
pub enum Fault {
    OfLineEnd,
    Other,
}

const BLANKS: &[u8] = b" \t\x0C";

fn without_trailing_blanks(text: &[u8]) -> &[u8] {
    &text[..text.len() - text.iter().rev().take_while(|byte| BLANKS.contains(byte)).count()]
}

/// The width of the blanks from `start` up to `limit` at most, and where they end.
fn measure(input: &[u8], start: usize, limit: usize) -> (Width, usize) {
    let blanks = input[start..limit.max(start)].iter().take_while(|byte| BLANKS.contains(byte));
    blanks.fold(([0, 0], start), |([columns, count], end), byte| match byte {
        b' ' => ([columns + 1, count + 1], end + 1),
        b'\t' => ([(columns / 8 + 1) * 8, count + 1], end + 1),
        _ => ([0, 0], end + 1),
    })
}

/// What becomes of an item.
pub enum Fate {
    Yielded,
    Skipped,
    Waits,
}

impl Lines {
    pub fn move_to(&mut self, offset: usize, is_line_start: bool) {
        self.coming.clear();
        self.pieces.clear();
        (self.start, self.waiting) =
            ((is_line_start && self.brackets == 0).then_some(offset), None);
    }

    /// The item that comes before a token that waits. Moves `span` to it, or else to that token.
    pub fn next(&mut self, layout: &Layout, span: &mut Span) -> Option<Item> {
        let token = self.waiting?;
        *span = token..token;
        let result = self.coming.pop_front().map(|coming| match coming {
            Coming::Indent(width, blanks) => {
                self.blocks.push(width);
                *span = blanks;
                Ok(layout.indent)
            }
            Coming::Error(blanks) => {
                *span = blanks;
                Err(ErrorKind::Indentation)
            }
            Coming::Dedent => {
                self.blocks.pop();
                Ok(layout.dedent)
            }
        });
        self.waiting.take_if(|_| self.coming.is_empty() && span.end == token);
        Some(Item::new(result?, span.clone()))
    }

    /// Notes skipped text, or trivia if it `is_item`.
    pub fn pass(&mut self, span: Span, is_item: bool) {
        self.pieces.extend(self.start.map(|_| Piece { span, is_item }));
    }

    pub fn meet(&mut self, layout: &Layout, item: Arrival, input: &[u8]) -> Fate {
        let (variant, span) = (item.variant, item.span.clone());
        if variant == Some(layout.newline) {
            if self.brackets > 0 {
                return Fate::Skipped;
            }
            let start = span.start + without_trailing_blanks(&input[span.clone()]).len();
            let was_blank = self.start.replace(start).is_some();
            self.pieces.clear();
            self.pass(start..span.end, !was_blank || layout.blank_newline.is_some());
            return if was_blank { Fate::Skipped } else { Fate::Yielded };
        }
        if let Some(start) = self.start.take() {
            self.begin(input, start, item);
        }
        if !self.coming.is_empty() {
            self.waiting = Some(span.start);
            return Fate::Waits;
        }
        match layout.brackets {
            Some([open, _]) if variant == Some(open) => self.brackets += 1,
            Some([_, close]) if variant == Some(close) => {
                self.brackets = self.brackets.saturating_sub(1)
            }
            _ => {}
        }
        Fate::Yielded
    }

    /// Where the line starts whose blanks count, if `pieces` follow a line end at `start`.
    fn counting_line(&self, input: &[u8], mut start: usize) -> usize {
        for Piece { span, .. } in &self.pieces {
            let text = without_trailing_blanks(&input[span.clone()]);
            if !text.ends_with(b"\n") && !text.ends_with(b"\r") {
                continue;
            }
            let is_end = |&at: &usize| {
                text[at] == b'\n' || (text[at] == b'\r' && text.get(at + 1) != Some(&b'\n'))
            };
            let mut line_start = 0;
            for end in (0..text.len()).filter(is_end).map(|at| at + 1) {
                let joins = text[line_start..end].trim_ascii() == b"\\";
                if !joins || measure(input, start, span.start + end).0 == [0, 0] {
                    start = span.start + end;
                }
                line_start = end;
            }
        }
        start
    }

    fn begin(&mut self, input: &[u8], start: usize, first: Arrival) {
        let start = self.counting_line(input, start);
        let seen = self.pieces.iter().map(|piece| piece.span.end).fold(first.matched, usize::max);
        let (width, end) = measure(input, start, seen);
        let (token, mut pieces) = (first.span.start, self.pieces.drain(..));
        let is_taken = pieces.any(|piece| piece.is_item && piece.span.end > start) || end > token;
        drop(pieces);
        match first.fault {
            Some(Fault::OfLineEnd) => {}
            Some(Fault::Other) if end > token => {}
            _ => self.compare(width, if is_taken { token..token } else { start..end }),
        }
    }

    fn compare(&mut self, width: Width, blanks: Span) {
        let open: Vec<Width> = [[0, 0]].into_iter().chain(self.blocks.iter().copied()).collect();
        let top = open[open.len() - 1];
        if width[0] > top[0] && width[1] > top[1] {
            return self.coming.push_back(Coming::Indent(width, blanks));
        }
        self.coming.extend((!open.contains(&width)).then_some(Coming::Error(blanks)));
        let nearest =
            (0..open.len()).min_by_key(|&level| open[level][0].abs_diff(width[0])).unwrap();
        self.coming.extend(open[nearest + 1..].iter().map(|_| Coming::Dedent));
    }

    /// The variant that is owed at `end`.
    pub fn finish(&mut self, layout: &Layout, end: usize) -> Option<usize> {
        if self.brackets == 0 && self.start.is_none() {
            self.start = Some(end);
            self.pieces.clear();
            return Some(layout.newline);
        }
        self.blocks.pop().map(|_| layout.dedent)
    }
}
