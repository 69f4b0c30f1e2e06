//! All that decides a scanner's future: its span, its modes and the token before.

use lexgen::{ErrorKind, Span};

use crate::random::grammar::{MAX_DEPTH, ModeChange, Options};
use crate::subject::Item;

#[derive(Clone)]
struct Level {
    mode: usize,
    /// The token that entered the mode.
    opening: Option<Span>,
}

#[derive(Clone)]
pub struct Place {
    pub span: Span,
    /// The last is the current one.
    levels: Vec<Level>,
    /// The variant that `after` asks about.
    pub(super) before: Option<usize>,
    pub(super) has_reported_unclosed: bool,
    /// Once `next` has given `None`, no change of mode makes it give more.
    pub(super) has_ended: bool,
}

impl Place {
    /// In the first mode, with no past.
    pub fn at(span: Span) -> Place {
        let levels = vec![Level { mode: 0, opening: None }];
        Place { span, levels, before: None, has_reported_unclosed: false, has_ended: false }
    }

    pub fn mode(&self) -> usize {
        self.levels[self.levels.len() - 1].mode
    }

    pub fn mode_stack(&self) -> Vec<usize> {
        self.levels.iter().map(|level| level.mode).collect()
    }

    pub fn set_mode_stack(&mut self, modes: &[usize]) {
        self.levels = modes.iter().map(|&mode| Level { mode, opening: None }).collect();
        self.has_reported_unclosed = false;
    }

    /// An error over the current token.
    pub(super) fn error(&self, kind: ErrorKind) -> Item {
        Item { result: Err(kind), span: self.span.clone() }
    }

    pub fn change_mode(&mut self, change: ModeChange) -> Result<(), Item> {
        let (depth, opening) = (self.levels.len() - 1, Some(self.span.clone()));
        match change {
            ModeChange::Push(_) if depth == MAX_DEPTH => return Err(self.error(ErrorKind::TooDeep)),
            ModeChange::Pop if depth == 0 => return Err(self.error(ErrorKind::Unbalanced)),
            ModeChange::Push(mode) => self.levels.push(Level { mode, opening }),
            ModeChange::Pop => _ = self.levels.pop(),
            ModeChange::Switch(mode) if mode == self.mode() => {}
            ModeChange::Switch(mode) => self.levels[depth] = Level { mode, opening },
        }
        Ok(())
    }

    /// Fails as a callback would, if `closer` does not come.
    pub fn bump_through(&mut self, input: &[u8], closer: &str) -> Result<(), Item> {
        let found =
            (self.span.end..input.len()).find(|&at| input[at..].starts_with(closer.as_bytes()));
        self.span.end = found.ok_or_else(|| self.error(ErrorKind::Rejected))? + closer.len();
        Ok(())
    }

    /// What an empty `skip` does in `mode`.
    pub(super) fn fall_through(mode: usize, options: &Options) -> Option<ModeChange> {
        options.fall_throughs.iter().find(|rule| rule.mode == mode).map(|rule| rule.change)
    }

    /// The error for input that ends here, if a mode is left open.
    pub(super) fn unclosed(&self, options: &Options) -> Option<Item> {
        let must_close = |level: &Level| options.unclosed.contains(&level.mode);
        let mut levels = self.levels.clone();
        while !must_close(levels.last()?) {
            let top = levels.last_mut()?;
            match Place::fall_through(top.mode, options)? {
                ModeChange::Switch(mode) => top.mode = mode,
                _ => _ = levels.pop(),
            }
        }
        let bottom = levels[0].opening.clone().filter(|_| must_close(&levels[0]));
        let opening = bottom.or_else(|| levels.get(1)?.opening.clone());
        Some(Item {
            result: Err(ErrorKind::UnexpectedEnd),
            span: opening.unwrap_or(self.span.clone()),
        })
    }
}
