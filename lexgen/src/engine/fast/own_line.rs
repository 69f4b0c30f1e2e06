//! Searches for a closer that must be a line of its own, like the end of a here-document.

use super::closer::Closer;
use super::run::skip_to_either;
use crate::engine::steps;
use crate::text::location::ends_line;

/// The state of a search for a closer on its own line.
#[derive(Clone, Copy)]
pub struct OwnLine {
    /// The text that opens a nested level. It is empty if the token does not nest.
    opener: &'static [u8],
    /// Whether spaces and tabs may precede the closer.
    is_indented: bool,
    /// How many closers are still to be found.
    depth: usize,
    /// How many bytes of the current line were searched before the input ran out.
    passed: usize,
}

impl OwnLine {
    #[inline(always)]
    pub fn new(opener: &'static [u8], is_indented: bool) -> Self {
        OwnLine { opener, is_indented, depth: 1, passed: 0 }
    }

    /// Searches from `pos`. Returns `Ok` with the end of the outermost closer, or `Err` with the
    /// offset at which to resume when there is more input.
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
pub fn starts_line(bytes: &[u8], at: usize) -> bool {
    at > 0 && ends_line(bytes, at - 1)
}
