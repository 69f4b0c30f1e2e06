//! All that decides a scanner's future: its span, its modes and the token before.

use lexgen::{ErrorKind, Span};

use super::layout::Lines;
use crate::item::Item;
use crate::random::grammar::{MAX_DEPTH, ModeChange, Options, UNLISTED};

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
    /// Whether an error has come since that variant.
    pub(super) follows_error: bool,
    /// Whether the mode stack was set by hand.
    is_fragment: bool,
    /// Whether a rule has matched the end of the input in the outermost mode that is open.
    pub(super) is_excused: bool,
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
            follows_error: false,
            is_fragment: false,
            is_excused: false,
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
        self.is_fragment = true;
        self.is_excused = false;
        self.has_reported_unclosed = false;
    }

    /// Takes the modes of `earlier`, with the tokens that entered them.
    pub fn restore_modes(&mut self, earlier: &Place) {
        self.levels.clone_from(&earlier.levels);
        self.is_fragment = earlier.is_fragment;
    }

    /// An error over the current token.
    pub(super) fn error(&self, kind: ErrorKind) -> Item {
        Item::new(Err(kind), self.span.clone())
    }

    pub fn change_mode(&mut self, change: ModeChange) -> Result<(), Item> {
        let (depth, opening) = (self.levels.len() - 1, Some(self.span.clone()));
        match change {
            ModeChange::Save => return self.change_mode(ModeChange::Push(self.mode())),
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

    /// `mode`, and the modes that its empty `skip` switches to, one after another.
    fn path(mode: usize, options: &Options) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(mode), |&mode| match Place::fall_through(mode, options)? {
            ModeChange::Switch(next) => Some(next),
            _ => None,
        })
    }

    /// The outermost push that has changed the mode and is not popped: how many modes it has left saved,
    /// and its token. `has_rule_for_end` tells whether a mode has a rule that always matches the end.
    pub(super) fn open_push(
        &self,
        options: &Options,
        has_rule_for_end: impl Fn(usize) -> bool,
    ) -> Option<(usize, Span)> {
        let pops = |mode| Place::fall_through(mode, options) == Some(ModeChange::Pop);
        let may_end = |mode| Place::path(mode, options).any(|it| pops(it) || has_rule_for_end(it));
        let opening = |pair: &[Level]| {
            let (saved, mut opening) = (pair[0].mode, None);
            for (mode, token) in &pair[1].history {
                let is_back = *mode == saved || Place::path(*mode, options).last() == Some(saved);
                if may_end(*mode) {
                    opening = None;
                } else if opening.is_none() && !is_back {
                    opening.clone_from(token);
                }
            }
            opening
        };
        (1..).zip(self.levels.windows(2)).find_map(|(depth, pair)| Some((depth, opening(pair)?)))
    }

    /// The error for input that ends here, after a push at `span` that is not popped.
    pub(super) fn unpopped(&self, span: Span) -> Option<Item> {
        if self.is_fragment || self.is_excused {
            return None;
        }
        Some(Item { result: Err(ErrorKind::UnexpectedEnd), span, unclosed: Some(UNLISTED) })
    }

    /// The error for input that ends here, if a mode that `unclosed` lists is left open.
    pub(super) fn unclosed(&self, options: &Options) -> Option<Item> {
        let listed = |mode| Place::path(mode, options).find(|it| options.unclosed.contains(it));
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
