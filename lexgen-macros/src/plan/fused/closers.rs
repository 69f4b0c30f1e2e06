//! Plans the search for a short `through` closer as states of the fused automaton.
//!
//! Without such states the automaton would take the inside of a block comment for code, and could come
//! out of the comment in the middle of a string. So a closer gets states even if it nests or repeats the
//! opener's groups. The automaton then guesses that the token does not nest and that the groups are
//! empty, and leaves the token itself to the ordinary scanner.

use crate::plan::actions::{Action, Actions};
use crate::spec::{Piece, Spec};

/// The longest closer that gets states. Each of its bytes takes one.
const MAX_LEN: usize = 4;

/// The closer of a rule with `through`.
pub struct Closer {
    /// The action of the rule's opener.
    pub opener: Action,
    pub text: Vec<u8>,
    /// The action that makes the whole token or skips it, or `None` if the token is left unresolved.
    pub action: Option<Action>,
}

pub fn short_closers(spec: &Spec, actions: &Actions) -> Vec<Closer> {
    let openers = (actions.skip().0 + 1..).map(Action).zip(&actions.others);
    let closers = openers.filter_map(|(opener, &rule)| {
        let rule = &spec.rules[rule];
        let through = rule.through.as_ref()?;
        if through.own_line.is_some() || through.folding.is_some() {
            return None;
        }
        let texts = through.closer.iter().map(|piece| match piece {
            Piece::Text(text) => &text[..],
            Piece::Group(_) => &[],
        });
        let text = texts.collect::<Vec<_>>().concat();
        let is_certain = matches!(through.closer[..], [Piece::Text(_)]) && through.nested.is_none();
        let action = match rule.variant {
            _ if !is_certain || !rule.runs_no_code() => None,
            Some(variant) => actions.plain.contains(&variant).then_some(Action(variant as u32)),
            None => Some(actions.skip()),
        };
        let is_short = (1..=MAX_LEN).contains(&text.len()) && text.is_ascii();
        is_short.then_some(Closer { opener, text, action })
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
