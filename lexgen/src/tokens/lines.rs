//! Copies whole lines from a tape under `layout`.
//!
//! The ordinary scanner reads a line's margin from the text, and updates its position for every item. On
//! a tape the margin is simply the gap before the line's first token, since under `layout` the fused
//! automaton treats only spaces as blanks. Any line that is unusual is left to the scanner.

use super::list::Tokens;
use crate::engine::action::Action;
use crate::engine::bulk::tape::Listed;
use crate::engine::position::Position;
use crate::scanner::blocks::{Blocks, Line, Owed};
use crate::scanner::lexer::{Lexer, plain_token};
use crate::scanner::margin::{Margin, is_line_end};

/// Adds tokens from the front of `listed` until one needs the scanner, and returns how many entries of
/// `listed` it has used. `blocks.line` must be `Begun`, and may be left `Fresh` or `Waiting`.
#[inline(never)]
pub fn take_lines<'s, T: Lexer<'s>>(
    source: &'s T::Source,
    listed: &Listed,
    blocks: &mut Blocks,
    tokens: &mut Tokens<T, T::Error>,
) -> usize {
    let (bytes, layout) = (source.as_ref(), T::__LAYOUT);
    let mut push = |action: Action, place: Position| {
        tokens.items.push(plain_token(action, source, place));
        tokens.spans.push_next(place.start..place.end);
    };
    // After skipped text the tape has only guessed the precedent. So in a grammar with precedents, a skip
    // ends this function, and the caller checks the guess.
    let is_skip = |action| action == T::__PLAIN_ACTIONS && !T::__HAS_PRECEDENTS;
    let line_end_at = |index| {
        let is_bare = |place: &Position| is_line_end(bytes[place.end - 1]);
        listed.get(index).filter(|(action, place)| *action == layout.newline && is_bare(place))
    };
    let (mut index, mut brackets) = (0, blocks.brackets);
    while let Some((action, place)) = listed.get(index) {
        if action < T::__PLAIN_ACTIONS && action != layout.newline {
            brackets = layout.roles[action as usize].brackets_after(brackets);
            push(action, place);
            index += 1;
            continue;
        }
        if is_skip(action) || (action == layout.newline && brackets > 0) {
            if let Some(blank) = layout.blank_newline.filter(|_| action == layout.newline) {
                push(blank, place);
            }
            index += 1;
            continue;
        }
        if line_end_at(index).is_none() {
            break;
        }
        push(action, place);
        index += 1;
        // Pass the lines that are empty, or hold nothing but a skipped comment.
        let mut line_start = place.end;
        while let Some((action, _)) = listed.get(index)
            && let end = index + usize::from(is_skip(action))
            && let Some((_, place)) = line_end_at(end)
        {
            if let Some(blank) = layout.blank_newline {
                push(blank, place);
            }
            (index, line_start) = (end + 1, place.end);
        }
        let first = listed.get(index).map(|(_, place)| place.start);
        let Some(first) = first.filter(|&start| layout.begins_token(bytes[start], 0)) else {
            (blocks.line, blocks.margin) = (Line::Fresh, Margin::at(line_start));
            break;
        };
        let margin = Position { start: line_start, end: first };
        blocks.begin_after_spaces(margin);
        match (blocks.line, blocks.owed) {
            (Line::Begun, _) => continue,
            (_, Some(Owed::Indent)) => push(layout.indent, margin),
            (_, None) => (0..blocks.dedents)
                .for_each(|_| push(layout.dedent, Position { start: first, end: first })),
            (_, Some(_)) => break,
        }
        (blocks.line, blocks.owed, blocks.dedents) = (Line::Begun, None, 0);
    }
    blocks.brackets = brackets;
    index
}
