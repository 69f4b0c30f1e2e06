//! The methods that let a parser go on after an error.

use alloc::vec::Vec;

use super::Parser;
use crate::parse::kinds::{HasKind, Nesting, facts};
use crate::parse::set::KindSet;
use crate::parse::syntax_error::SyntaxError;
use crate::scanner::blocks::LayoutState;
use crate::scanner::lexer::Lexer;
use crate::scanner::margin::{Margin, Text, is_line_end};

/// The list of errors.
impl<'s, T: Lexer<'s> + HasKind> Parser<'s, T> {
    /// Adds `error` to the parser's list, unless the last error there starts at the same place.
    pub fn report(&mut self, error: SyntaxError<T::Kind, T::Error>) {
        if !self.has_reported(error.span().start) {
            self.errors.push(error);
        }
    }

    fn has_reported(&self, offset: usize) -> bool {
        self.errors.last().is_some_and(|last| last.span().start == offset)
    }

    /// The errors that have been reported.
    pub fn errors(&self) -> &[SyntaxError<T::Kind, T::Error>] {
        &self.errors
    }

    /// Gives the errors that have been reported, and leaves the list empty.
    pub fn take_errors(&mut self) -> Vec<SyntaxError<T::Kind, T::Error>> {
        self.errors_taken += self.errors.len();
        core::mem::take(&mut self.errors)
    }
}

/// Recovery.
///
/// Brackets need no declaration. A variant opens if its rules are all literals that end in `(`, `[` or
/// `{`, and closes if they are all literals that begin with `)`, `]` or `}`. The indents, dedents and
/// brackets of `layout` open and close too.
impl<'s, T: Lexer<'s, Error: Clone> + HasKind> Parser<'s, T> {
    /// Passes the current token or, at an opening bracket, everything through its closing bracket.
    /// It reports the errors of the scanner that it passes.
    pub fn skip_balanced(&mut self) {
        self.skip_group(usize::MAX);
    }

    /// Runs `parse`, and gives `Some` of its `Ok`. On `Err` it reports the error, calls
    /// [`skip_balanced`](Self::skip_balanced) until the current token is in `set` or the input ends,
    /// and gives `None`. [`Parser`] has an example.
    ///
    /// If a call begins where an error has already been reported, and would take nothing, it passes
    /// one token. So a loop over `recover` cannot fail at one place for ever.
    ///
    /// Under `layout` an open bracket hides line ends, so one missing `)` would cost every later line
    /// its `Newline`. Therefore `recover` watches for a token that starts a line, is indented no deeper
    /// than the current block, and is no closing bracket. There, and at the end of the input, the
    /// brackets that were opened since `recover` began count as closed.
    pub fn recover<R>(
        &mut self,
        set: impl Into<KindSet<T::Kind>>,
        parse: impl FnOnce(&mut Self) -> Result<R, SyntaxError<T::Kind, T::Error>>,
    ) -> Option<R> {
        let (passed, brackets) = (self.passed, self.current.origin.brackets);
        let is_repeat = self.stuck_at == Some(passed) || self.has_reported(self.span().start);
        let result = parse(self).map_err(|error| self.skip_to(set.into(), error, brackets)).ok();
        if self.passed == passed && is_repeat {
            self.skip_one();
        } else if self.passed == passed && result.is_none() {
            self.stuck_at = Some(passed);
        }
        result
    }

    #[cold]
    fn skip_to(
        &mut self,
        set: KindSet<T::Kind>,
        error: SyntaxError<T::Kind, T::Error>,
        brackets: usize,
    ) {
        self.report(error);
        self.close_abandoned_brackets(brackets);
        while !self.is_at_end() && !self.kind().is_some_and(|kind| set.contains(kind)) {
            self.skip_group(brackets);
        }
    }

    /// Does the work of [`skip_balanced`](Self::skip_balanced). On the way it may count open brackets of
    /// `layout` as closed, as `recover` describes. The outermost `brackets` of them always stay open.
    fn skip_group(&mut self, brackets: usize) {
        let (opener, mut depth) = (self.nesting(), 0usize);
        loop {
            // Blocks are counted apart from brackets, so that a stray `)` does not end a block.
            match (opener, self.nesting()) {
                (Nesting::Open, Nesting::Open) | (Nesting::Indent, Nesting::Indent) => depth += 1,
                (Nesting::Open, Nesting::Close) | (Nesting::Indent, Nesting::Dedent) => depth -= 1,
                _ => {}
            }
            self.skip_one();
            let closed = self.close_abandoned_brackets(brackets);
            if opener == Nesting::Open {
                depth = depth.saturating_sub(closed);
            }
            if depth == 0 || self.is_at_end() {
                return;
            }
        }
    }

    #[cold]
    fn skip_one(&mut self) {
        if self.current.failure.is_some() {
            self.report(self.error());
        }
        self.bump();
    }

    fn nesting(&self) -> Nesting {
        self.kind().map_or(Nesting::Flat, |kind| facts(kind).nesting)
    }

    /// Leaves only `kept` brackets of `layout` open, if the current token shows that the others will
    /// never be closed. Gives how many it has closed.
    fn close_abandoned_brackets(&mut self, kept: usize) -> usize {
        let surplus = self.current.origin.brackets.saturating_sub(kept);
        if surplus == 0 || !self.is_outside_brackets() {
            return 0;
        }
        self.steer(|scanner| scanner.layout.get_mut().map(|blocks| blocks.brackets = kept));
        surplus
    }

    fn is_outside_brackets(&self) -> bool {
        // While a bracket is open, dedents come only at the end of the input.
        if self.is_at_end() || self.nesting() == Nesting::Dedent {
            return true;
        }
        let gap = self.gap();
        let Some(line_end) = gap.iter().copied().rposition(is_line_end) else { return false };
        let mut margin = Margin::at(line_end + 1);
        margin.measure(Text { bytes: gap, base: 0 }, gap.len());
        let block = self.current.origin.block_width(&self.scanner);
        self.nesting() != Nesting::Close
            && block.is_some_and(|it| margin.width.columns <= it.columns)
    }
}
