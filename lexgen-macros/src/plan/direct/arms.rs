//! Makes the arms of a state's `match` for the symbols that are one byte long.

use super::{Advance, Arm, ArmKind, Exit, Jump};
use crate::plan::actions::{Action, Actions};
use crate::plan::cells::Cells;
use crate::plan::runs::ByteSet;

/// Makes the arms for `steps`. All bytes that complete a plain token, as `;` and `,` may, share one arm.
/// It reads the action from a table, so that there are fewer jumps to predict.
pub fn for_bytes(
    actions: &Actions,
    tables: &mut Vec<Cells>,
    steps: Vec<(ByteSet, Advance)>,
) -> Vec<Arm> {
    let plain_action = |step: &Advance| match step.jump {
        // `layout` branches on a line end, and that branch is predicted well only if the line
        // end has an arm of its own.
        Jump::Exit(Exit::Token { action, back: 0 })
            if actions.is_plain(action)
                && !step.checks_overrun
                && actions.newline != Some(action) =>
        {
            Some(action)
        }
        _ => None,
    };
    let mut shared: Vec<(ByteSet, Action)> =
        steps.iter().filter_map(|(bytes, step)| Some((*bytes, plain_action(step)?))).collect();
    if shared.len() < 2 {
        shared.clear();
    }
    let rest =
        steps.into_iter().filter(|(_, step)| shared.is_empty() || plain_action(step).is_none());
    let mut arms: Vec<_> =
        rest.map(|(bytes, step)| Arm { bytes, kind: ArmKind::Byte(step) }).collect();
    if let Some(bytes) = shared.iter().map(|token| token.0).reduce(ByteSet::union) {
        let table = action_table(tables, &shared);
        arms.push(Arm { bytes, kind: ArmKind::ByTable(table) });
    }
    arms
}

/// Adds the table of each byte's action to `tables`, unless it is there. Returns its index.
fn action_table(tables: &mut Vec<Cells>, tokens: &[(ByteSet, Action)]) -> usize {
    let mut numbers = [0; 256];
    for (bytes, action) in tokens {
        bytes.bytes().for_each(|byte| numbers[usize::from(byte)] = action.0);
    }
    let cells = Cells::new(&numbers);
    tables.iter().position(|known| *known == cells).unwrap_or_else(|| {
        tables.push(cells);
        tables.len() - 1
    })
}
