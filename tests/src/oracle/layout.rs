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
    coming: VecDeque<Coming>,
    /// Where the token is that waits for those.
    waiting: Option<usize>,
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

    /// For an item that is no trivia, of the token at `span`.
    pub fn meet(
        &mut self,
        layout: &Layout,
        variant: Option<usize>,
        input: &[u8],
        span: Span,
    ) -> Fate {
        if variant == Some(layout.newline) {
            if self.brackets > 0 {
                return Fate::Skipped;
            }
            let blanks =
                input[span.clone()].iter().rev().take_while(|byte| b" \t\x0C".contains(byte));
            let was_blank = self.start.replace(span.end - blanks.count()).is_some();
            return if was_blank { Fate::Skipped } else { Fate::Yielded };
        }
        if let Some(start) = self.start.take() {
            self.compare(input, start.min(span.start)..span.start);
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

    fn compare(&mut self, input: &[u8], before: Span) {
        let (mut width, mut blanks) = ([0, 0], before.start..before.start);
        for byte in &input[before] {
            width = match byte {
                b' ' => [width[0] + 1, width[1] + 1],
                b'\t' => [(width[0] / 8 + 1) * 8, width[1] + 1],
                b'\x0C' => [0, 0],
                _ => break,
            };
            blanks.end += 1;
        }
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
            return Some(layout.newline);
        }
        self.blocks.pop().map(|_| layout.dedent)
    }
}
