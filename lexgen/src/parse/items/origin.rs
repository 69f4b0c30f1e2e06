//! The *origin* of an item: the state of the scanner after the item before it. Steering goes back there.

use crate::engine::offsets::Offsets;
use crate::scanner::Scanner;
use crate::scanner::blocks::{LayoutState, Line};
use crate::scanner::checkpoint::Checkpoint;
use crate::scanner::lexer::Lexer;
use crate::scanner::mode_stack::Mode;

/// An origin that is cheap enough to note before every token.
///
/// A plain token within a line changes only the few fields that are copied here. So the rest is saved
/// only when the scanner is about to do anything else.
pub struct Origin<'s, T: Lexer<'s>> {
    pub place: Offsets,
    precedent: u16,
    line: Line,
    /// How many brackets of `layout` are open.
    brackets: usize,
    pub listed: ListPlace,
    /// Whether `saved` is for this origin. It is left as it is otherwise, which spares dropping it.
    is_saved: bool,
    saved: Option<Saved<'s, T>>,
}

/// How many tokens and how many errors of a list have been read.
#[derive(Clone, Copy, Default)]
pub struct ListPlace {
    pub tokens: usize,
    pub failures: usize,
}

/// All of an origin.
pub struct Saved<'s, T: Lexer<'s>> {
    pub checkpoint: Checkpoint<'s, T>,
    /// The extras, if they are `Copy`.
    pub extras: Option<T::Extras>,
    pub listed: ListPlace,
    /// How many items must be scanned from this state to reach the origin. It is 0 but for items that
    /// `nth` has looked at from far away, of which only a few have their state saved.
    pub replay: usize,
    /// The modes at the origin itself.
    pub top: Top,
    /// Whether a callback has run between the origin and the end of its item.
    pub has_run_callback: bool,
}

/// The top of a mode stack.
#[derive(Clone, Copy, PartialEq)]
pub struct Top {
    /// The index of the current mode.
    pub mode: usize,
    /// How many modes are saved.
    pub depth: usize,
}

impl Top {
    #[inline(always)]
    pub fn of<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> Top {
        Top { mode: scanner.mode().index(), depth: scanner.modes.stack.depth() }
    }
}

/// A copy of `extras`, if they are `Copy`.
#[inline(always)]
pub fn copy_extras<'s, T: Lexer<'s>>(extras: &T::Extras) -> Option<T::Extras> {
    T::__COPY_EXTRAS.map(|copy| copy(extras))
}

impl<'s, T: Lexer<'s>> Clone for Saved<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Saved { extras: self.extras.as_ref().and_then(copy_extras::<T>), ..*self }
    }
}

impl<'s, T: Lexer<'s>> Origin<'s, T> {
    #[inline(always)]
    pub fn unset() -> Self {
        Origin {
            place: Offsets { start: 0, end: 0 },
            precedent: 0,
            line: Line::Begun,
            brackets: 0,
            listed: ListPlace::default(),
            is_saved: false,
            saved: None,
        }
    }

    /// Notes the state of `scanner`.
    #[inline(always)]
    pub fn set(&mut self, scanner: &Scanner<'s, T>) {
        self.place = scanner.place();
        self.is_saved = false;
        if T::__HAS_PRECEDENTS {
            self.precedent = scanner.modes.stack.precedent;
        }
        if let Some(blocks) = scanner.layout.get() {
            self.line = blocks.line;
            self.brackets = blocks.brackets;
        }
    }

    /// Undoes what plain tokens have done to `scanner`. That is all there is to undo while nothing is saved.
    #[inline(always)]
    pub fn undo_plain(&self, scanner: &mut Scanner<'s, T>) {
        scanner.move_to(self.place.start, self.place.end);
        scanner.modes.stack.precedent = self.precedent;
        if let Some(blocks) = scanner.layout.get_mut() {
            blocks.line = self.line;
            blocks.brackets = self.brackets;
        }
    }

    #[inline(always)]
    pub fn saved(&self) -> Option<&Saved<'s, T>> {
        self.saved.as_ref().filter(|_| self.is_saved)
    }

    /// Saves the rest of the state, unless that has been done. It must be before `scanner` runs an
    /// action that is not plain, or scans a further item.
    #[inline]
    pub fn save(
        &mut self,
        scanner: &Scanner<'s, T>,
        extras: impl FnOnce() -> Option<T::Extras>,
    ) -> &mut Saved<'s, T> {
        if !core::mem::replace(&mut self.is_saved, true) {
            self.saved = None;
        }
        self.saved.get_or_insert_with(|| {
            let mut checkpoint = scanner.checkpoint();
            checkpoint.start = self.place.start;
            checkpoint.end = self.place.end;
            checkpoint.modes.stack.precedent = self.precedent;
            if let Some(blocks) = checkpoint.layout.get_mut() {
                blocks.line = self.line;
                blocks.brackets = self.brackets;
            }
            let (listed, top) = (self.listed, Top::of(scanner));
            Saved { checkpoint, extras: extras(), listed, replay: 0, top, has_run_callback: false }
        })
    }

    /// Moves this saved origin on to that of the next item, which `nth` has scanned. The item in between
    /// is at `place`, and `exact` is the state after it if that was kept.
    #[inline]
    pub fn move_on(
        &mut self,
        place: Offsets,
        exact: Option<Saved<'s, T>>,
    ) -> Option<&mut Saved<'s, T>> {
        self.place = place;
        match (exact, &mut self.saved) {
            (Some(exact), saved) => *saved = Some(exact),
            (None, Some(saved)) => saved.replay += 1,
            (None, None) => {}
        }
        self.saved.as_mut()
    }

    #[inline(always)]
    pub fn top(&self, scanner: &Scanner<'s, T>) -> Top {
        self.saved().map_or(Top::of(scanner), |saved| saved.top)
    }

    /// Corrects the number of open brackets in a saved origin.
    pub fn set_layout_brackets(&mut self, count: usize) {
        if let Some(blocks) = self.saved.as_mut().and_then(|it| it.checkpoint.layout.get_mut()) {
            blocks.brackets = count;
        }
    }

    /// How many brackets of `layout` are open, if that is known without scanning.
    #[inline]
    pub fn layout_brackets(&self) -> Option<usize> {
        match self.saved() {
            Some(saved) if saved.replay > 0 => None,
            Some(saved) => saved.checkpoint.layout.get().map(|blocks| blocks.brackets),
            None => Some(self.brackets),
        }
    }
}
