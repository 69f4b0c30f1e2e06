//! Where a scanner is, in lines and columns.

use super::Scanner;
use super::lexer::Lexer;
use crate::text::location::Location;
use crate::text::source::Source;
#[cfg(feature = "alloc")]
use crate::text::{line_index::LineIndex, source::BOM};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Where the current token starts. Columns count characters, or bytes for byte input.
    ///
    /// Each call counts on from the previous call, so asking at every token takes linear time in
    /// total.
    #[inline]
    pub fn location(&self) -> Location {
        match self.lines.get().known_location(self.current.start) {
            Some(location) => location,
            None => self.count_lines(),
        }
    }

    #[inline(never)]
    fn count_lines(&self) -> Location {
        let lines = self.lines.get().moved_to(self.current.start, self.bytes(), T::Source::IS_TEXT);
        // At the end of a stream's buffer, a CR may yet turn out to be half of a CRLF.
        if !self.input.partial || self.current.start < self.bytes().len() {
            self.lines.set(lines);
        }
        lines.location
    }

    /// The location of an `offset` in the whole input. An offset outside the source is clamped to
    /// it.
    #[cfg(feature = "alloc")]
    pub(crate) fn location_of(&self, offset: usize) -> Location {
        let (bytes, offset) = (self.bytes(), offset.saturating_sub(self.base));
        let offset = offset.clamp(self.text_start(), bytes.len());
        self.lines.set(self.lines.get().moved_to(offset, bytes, T::Source::IS_TEXT));
        self.lines.get().location
    }

    /// Builds an index that gives the location of any offset. It agrees with
    /// [`location`](Self::location), also on bytes. In a stream it covers only the
    /// batch's text, and an earlier offset is treated as the start of that text.
    ///
    /// This method needs the `alloc` feature.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer)]
    /// #[lexer(skip = r"\s")]
    /// enum Token {
    ///     #[regex("[a-z]+")] Word,
    /// }
    ///
    /// let mut scanner = Token::lexer("\u{FEFF}one two\nthree");
    /// let (lines, tokens) = (scanner.line_index(), scanner.tokens());
    /// let places: Vec<_> = tokens.spanned().map(|(_, span)| lines.location(span.start).to_string()).collect();
    /// assert_eq!(places, ["1:1", "1:5", "2:1"]);
    /// ```
    #[cfg(feature = "alloc")]
    pub fn line_index(&self) -> LineIndex<'s> {
        let (bytes, is_text) = (self.bytes(), T::Source::IS_TEXT);
        let start = self.text_start();
        let first = self.lines.get().moved_to(start, bytes, is_text).location;
        LineIndex::of_part(&bytes[start..], is_text, self.base + start, first)
    }

    /// The offset in the source of the first line's first column.
    #[cfg(feature = "alloc")]
    pub(crate) fn text_start(&self) -> usize {
        if T::__BOM && self.base == 0 && self.bytes().starts_with(BOM) { BOM.len() } else { 0 }
    }
}
