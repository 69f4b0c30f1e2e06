//! Searches for a closer that ignores case. Its own text may be spelled in any case, but a group
//! that it repeats must be exact.
//!
//! The linear searches need one notion of equality for the whole closer. So this one compares at
//! every place, and [`MAX_LEN`] bounds the work there.

use super::closer::Closer;
use super::run::skip_to_either;
use crate::engine::steps;

/// The longest closer that ignores case, in bytes and with its groups.
pub const MAX_LEN: usize = 1_024;

/// What a grammar says of a closer that ignores case.
pub struct Folding {
    /// For each piece of the closer, whether it repeats a group.
    pub is_group: &'static [bool],
    /// The letters outside ASCII in the closer and in `opener`, each with another spelling.
    pub spellings: &'static [[&'static str; 2]],
    /// The text that opens a nested level. It is empty if the token does not nest.
    pub opener: &'static [u8],
    /// If the closer must be a whole line, whether spaces and tabs may precede it.
    pub own_line_is_indented: Option<bool>,
}

/// Why some text does not stand at the start of the input.
#[derive(PartialEq)]
enum Miss {
    Differs,
    /// The input ends while it still agrees.
    CutShort,
}

impl Folding {
    /// What is left of `input` after `text`, in any case.
    #[inline]
    fn after<'a>(&self, mut text: &[u8], mut input: &'a [u8]) -> Result<&'a [u8], Miss> {
        while let Some((byte, rest)) = text.split_first() {
            steps::count(1);
            let own =
                self.spellings.iter().filter(|[letter, _]| text.starts_with(letter.as_bytes()));
            let Some([letter, _]) = own.clone().next() else {
                let (found, later) = input.split_first().ok_or(Miss::CutShort)?;
                if !found.eq_ignore_ascii_case(byte) {
                    return Err(Miss::Differs);
                }
                (text, input) = (rest, later);
                continue;
            };
            let spellings = own.map(|[_, other]| other).chain([letter]);
            let mut tries = spellings.map(|spelling| after_exact(spelling.as_bytes(), input));
            input = tries.find(|tried| *tried != Err(Miss::Differs)).ok_or(Miss::Differs)??;
            text = &text[letter.len()..];
        }
        Ok(input)
    }

    /// What is left of `input` after the closer. `partial` says whether more input may come.
    #[inline]
    fn after_closer<'a>(
        &self,
        closer: Closer,
        mut input: &'a [u8],
        partial: bool,
    ) -> Result<&'a [u8], Miss> {
        for (piece, &is_group) in closer.0.iter().zip(self.is_group) {
            // A closer that holds a line end is never a whole line.
            let is_line = self.own_line_is_indented.is_some();
            if is_line && is_group && piece.iter().any(|byte| matches!(byte, b'\r' | b'\n')) {
                return Err(Miss::Differs);
            }
            input = if is_group { after_exact(piece, input) } else { self.after(piece, input) }?;
        }
        match (self.own_line_is_indented, input.first()) {
            (None, _) | (_, Some(b'\r' | b'\n')) => Ok(input),
            (_, None) if partial => Err(Miss::CutShort),
            (_, None) => Ok(input),
            _ => Err(Miss::Differs),
        }
    }
}

#[inline]
fn after_exact<'a>(text: &[u8], input: &'a [u8]) -> Result<&'a [u8], Miss> {
    input.strip_prefix(text).ok_or(if text.starts_with(input) {
        Miss::CutShort
    } else {
        Miss::Differs
    })
}

/// The state of a search for a closer that ignores case.
#[derive(Clone, Copy)]
pub struct Folded {
    folding: &'static Folding,
    /// How many closers are still to be found.
    depth: usize,
    /// Whether a closer that must be a whole line could begin where the search stands.
    is_in_margin: bool,
}

impl Folded {
    #[inline]
    pub fn new(folding: &'static Folding, is_at_line_start: bool) -> Self {
        Folded { folding, depth: 1, is_in_margin: is_at_line_start }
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
        let Folding { opener, own_line_is_indented, .. } = *self.folding;
        let first = closer.byte(0);
        let can_skip = opener.is_empty() && own_line_is_indented.is_none() && first.is_ascii();
        while self.depth > 0 {
            if can_skip {
                let either = [first.to_ascii_lowercase(), first.to_ascii_uppercase()];
                pos = skip_to_either(bytes, pos, either);
            }
            let rest = &bytes[pos..];
            let closed = match own_line_is_indented.is_none() || self.is_in_margin {
                true => self.folding.after_closer(closer, rest, partial),
                false => Err(Miss::Differs),
            };
            let opened = if opener.is_empty() {
                Err(Miss::Differs)
            } else {
                self.folding.after(opener, rest)
            };
            let left = match (closed, opened) {
                (Ok(left), _) => {
                    self.depth -= 1;
                    left
                }
                (Err(Miss::CutShort), _) | (_, Err(Miss::CutShort)) if partial => return Err(pos),
                (_, Ok(left)) => {
                    self.depth += 1;
                    left
                }
                _ => {
                    let &byte = rest.first().ok_or(pos)?;
                    let is_margin =
                        own_line_is_indented == Some(true) && matches!(byte, b' ' | b'\t');
                    self.is_in_margin =
                        matches!(byte, b'\r' | b'\n') || (self.is_in_margin && is_margin);
                    pos += 1;
                    continue;
                }
            };
            self.is_in_margin = false;
            pos = bytes.len() - left.len();
        }
        Ok(pos)
    }
}
