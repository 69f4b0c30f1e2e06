//! Searching for a closer that is a whole line.

use super::closer::Closer;
use super::run::skip_to_either;
use crate::engine::steps;
use crate::text::location::ends_line;

/// How far such a search has come.
#[derive(Clone, Copy)]
pub struct OwnLine {
    /// Empty if openers are not counted.
    opener: &'static [u8],
    is_indented: bool,
    /// How many closers are missing.
    depth: usize,
    /// How much of the line at hand has been passed.
    passed: usize,
}

impl OwnLine {
    #[inline(always)]
    pub fn new(opener: &'static [u8], is_indented: bool) -> Self {
        OwnLine { opener, is_indented, depth: 1, passed: 0 }
    }

    /// Goes on from `pos`. Gives the end of the last closer, or else where to go on with more input.
    #[inline]
    pub fn search(
        &mut self,
        closer: Closer,
        bytes: &[u8],
        mut pos: usize,
        partial: bool,
    ) -> Result<usize, usize> {
        while self.depth > 0 {
            let (start, end) = (pos - self.passed, skip_to_either(bytes, pos, *b"\r\n"));
            if end == bytes.len() && partial {
                self.passed = end - start;
                return Err(end);
            }
            let line = &bytes[start..end];
            steps::count(1 + line.len());
            match starts_line(bytes, start) && self.closes(closer, line) {
                true => self.depth -= 1,
                false => self.depth += self.openers_in(line),
            }
            if self.depth > 0 && end == bytes.len() {
                return Err(end);
            }
            (pos, self.passed) = (end + usize::from(self.depth > 0), 0);
        }
        Ok(pos)
    }

    #[inline]
    fn closes(&self, closer: Closer, line: &[u8]) -> bool {
        let Some(margin) = line.len().checked_sub(closer.len()) else { return false };
        let (blanks, text) = line.split_at(margin);
        blanks.iter().all(|byte| self.is_indented && matches!(byte, b' ' | b'\t'))
            && (0..text.len()).all(|index| text[index] == closer.byte(index))
    }

    #[inline]
    fn openers_in(&self, mut line: &[u8]) -> usize {
        let mut count = 0;
        while !self.opener.is_empty() && !line.is_empty() {
            let rest = line.strip_prefix(self.opener);
            (count, line) = (count + usize::from(rest.is_some()), rest.unwrap_or(&line[1..]));
        }
        count
    }
}

#[inline]
fn starts_line(bytes: &[u8], at: usize) -> bool {
    at > 0 && ends_line(bytes, at - 1)
}
