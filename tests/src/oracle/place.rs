//! All that decides a scanner's future: its span, its modes and the token before.

use lexgen::{ErrorKind, Span};

use super::layout::Lines;
use crate::item::Item;
use crate::random::grammar::{MAX_DEPTH, ModeChange, Options};

#[derive(Clone)]
struct Level {
    mode: usize,
    /// Each mode that this level has been in, and the token that entered it.
    history: Vec<(usize, Option<Span>)>,
}

impl Level {
    fn new(mode: usize, opening: Option<Span>) -> Level {
        Level { mode, history: vec![(mode, opening)] }
    }
}

/// A token that a parser has split off. It replaces the match that starts where it does.
#[derive(Clone)]
pub struct Cut {
    pub variant: usize,
    pub span: Span,
}

#[derive(Clone)]
pub struct Place {
    pub span: Span,
    pub cut: Option<Cut>,
    /// The last is the current one.
    levels: Vec<Level>,
    /// The variant that `after` asks about.
    pub(super) before: Option<usize>,
    pub(super) has_reported_unclosed: bool,
    /// Once `next` has given `None`, no change of mode makes it give more.
    pub(super) has_ended: bool,
    /// Whether the rules that match the end of the input have had their turn.
    pub(super) has_tried_end: bool,
    pub(super) lines: Lines,
}

impl Place {
    /// In the first mode, with no past.
    pub(super) fn at(span: Span) -> Place {
        let levels = vec![Level::new(0, None)];
        Place {
            span,
            cut: None,
            levels,
            before: None,
            has_reported_unclosed: false,
            has_ended: false,
            has_tried_end: false,
            lines: Lines::default(),
        }
    }

    pub fn mode(&self) -> usize {
        self.levels[self.levels.len() - 1].mode
    }

    pub fn mode_stack(&self) -> Vec<usize> {
        self.levels.iter().map(|level| level.mode).collect()
    }

    pub fn set_mode_stack(&mut self, modes: &[usize]) {
        self.levels = modes.iter().map(|&mode| Level::new(mode, None)).collect();
        self.has_reported_unclosed = false;
    }

    /// Takes the modes of `earlier`, with the tokens that entered them.
    pub fn restore_modes(&mut self, earlier: &Place) {
        self.levels.clone_from(&earlier.levels);
    }

    /// How many brackets of `layout` are open.
    pub fn open_brackets(&self) -> usize {
        self.lines.brackets
    }

    pub fn set_open_brackets(&mut self, count: usize) {
        self.lines.brackets = count;
    }

    /// Whether `line` is indented no deeper than the innermost block.
    pub fn is_within_block(&self, line: &[u8]) -> bool {
        self.lines.is_within_block(line)
    }

    /// An error over the current token.
    pub(super) fn error(&self, kind: ErrorKind) -> Item {
        Item::new(Err(kind), self.span.clone())
    }

    pub fn change_mode(&mut self, change: ModeChange) -> Result<(), Item> {
        let (depth, opening) = (self.levels.len() - 1, Some(self.span.clone()));
        match change {
            ModeChange::Push(_) if depth == MAX_DEPTH => return Err(self.error(ErrorKind::TooDeep)),
            ModeChange::Pop if depth == 0 => return Err(self.error(ErrorKind::Unbalanced)),
            ModeChange::Push(mode) => self.levels.push(Level::new(mode, opening)),
            ModeChange::Pop => _ = self.levels.pop(),
            ModeChange::Switch(mode) => {
                self.levels[depth].mode = mode;
                self.levels[depth].history.push((mode, opening));
            }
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
        let own = |mode| options.fall_throughs.iter().find(|rule| rule.mode == mode);
        options.ancestry(mode).find_map(own).map(|rule| rule.change)
    }

    /// The error for input that ends here, if a mode is left open.
    pub(super) fn unclosed(&self, options: &Options) -> Option<Item> {
        let listed = |mode: usize| {
            let mut path = std::iter::successors(Some(mode), |&mode| {
                match Place::fall_through(mode, options)? {
                    ModeChange::Switch(next) => Some(next),
                    _ => None,
                }
            });
            path.find(|mode| options.unclosed.contains(mode))
        };
        let level = self.levels.iter().find(|level| listed(level.mode).is_some())?;
        let unbroken = level.history.iter().rev().take_while(|(mode, _)| listed(*mode).is_some());
        let (mode, opening) = unbroken.last()?;
        Some(Item {
            result: Err(ErrorKind::UnexpectedEnd),
            span: opening.clone().unwrap_or(self.span.clone()),
            unclosed: listed(*mode),
        })
    }
}
