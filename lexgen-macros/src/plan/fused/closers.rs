//! Plans the search for a short `through` closer as states of the fused automaton.
//!
//! Without such states the automaton would take the inside of a block comment for code, and could
//! come out of the comment in the middle of a string.

use crate::plan::actions::{Action, Actions};
use crate::spec::{Piece, Spec};

/// The longest closer that gets states. Each of its bytes takes one.
const MAX_LEN: usize = 4;

/// The closer of a rule with `through` that runs no code of the user's.
pub struct Closer {
    /// The action of the rule's opener.
    pub opener: Action,
    pub text: Vec<u8>,
    /// The action that makes the whole token, or skips it.
    pub action: Action,
}

pub fn short_closers(spec: &Spec, actions: &Actions) -> Vec<Closer> {
    let openers = (actions.skip().0 + 1..).map(Action).zip(&actions.others);
    let closers = openers.filter_map(|(opener, &rule)| {
        let rule = &spec.rules[rule];
        let through = rule.through.as_ref().filter(|_| rule.runs_no_code())?;
        let ([Piece::Text(text)], None, None) =
            (&through.closer[..], &through.nested, through.own_line)
        else {
            return None;
        };
        let action = match rule.variant {
            Some(variant) => actions.plain.contains(&variant).then_some(Action(variant as u32))?,
            None => actions.skip(),
        };
        (text.len() <= MAX_LEN && text.is_ascii()).then(|| Closer {
            opener,
            text: text.clone(),
            action,
        })
    });
    closers.collect()
}

impl Closer {
    /// Given that the text so far ends with the first `agreed` bytes of the closer, returns how
    /// many it ends with after `byte`.
    pub fn agreed_after(&self, agreed: usize, byte: u8) -> usize {
        let text = [&self.text[..agreed], &[byte]].concat();
        (1..=text.len()).rfind(|&len| text.ends_with(&self.text[..len])).unwrap_or(0)
    }
}
