//! Finds lines and columns for a parser's errors, in linear time in whatever order they are made.

use alloc::boxed::Box;
use core::cell::{Cell, OnceCell};

use crate::scanner::Scanner;
use crate::scanner::lexer::Lexer;
use crate::text::line_index::LineIndex;
use crate::text::location::Location;

/// The scanner counts from the place that it was last asked for, which needs no memory. Once it has
/// counted the text this many times over, the lines are indexed.
const MOST_PASSES: usize = 4;

#[derive(Default)]
pub struct Locator<'s> {
    /// The offset and the line that were last asked for.
    offset: Cell<usize>,
    line: Cell<usize>,
    /// How many bytes the scanner has counted.
    counted: Cell<usize>,
    index: OnceCell<Box<LineIndex<'s>>>,
}

impl<'s> Locator<'s> {
    /// The location of an `offset` in the whole input.
    pub fn location<T: Lexer<'s>>(&self, scanner: &Scanner<'s, T>, offset: usize) -> Location {
        let len = scanner.bytes().len();
        if self.counted.get() / MOST_PASSES > len {
            return self.index.get_or_init(|| Box::new(scanner.line_index())).location(offset);
        }
        let location = scanner.location_of(offset);
        let distance = self.offset.replace(offset).abs_diff(offset).min(len);
        // On another line, the column is counted from the start of that line.
        let columns =
            if self.line.replace(location.line) == location.line { 0 } else { location.column };
        self.counted.set(self.counted.get().saturating_add(distance).saturating_add(columns));
        location
    }
}
