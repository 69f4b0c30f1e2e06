//! Follows a token through the hashed keywords, byte by byte. Where the fused automaton has nodes to
//! spare, they spell keywords out, which saves the runtime a lookup.

use lexgen_core::__private::{Encoding, Keyword, Machine};

use super::columns::Ending;
use crate::plan::actions::Actions;

/// Which keywords the token can still become.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Spelling {
    None,
    /// The token so far is the first `len` bytes of each of these keywords.
    Of {
        words: Vec<usize>,
        len: usize,
    },
    /// The automaton has lost track, mostly for want of nodes, so the token has to be looked up.
    Unsure,
}

pub struct Speller<'a> {
    /// The hashed keywords of the first mode, each with the index of its set.
    words: Vec<(usize, &'a Keyword)>,
    encoding: Encoding,
}

impl<'a> Speller<'a> {
    pub fn new(machine: &'a Machine) -> Self {
        let sets = machine.keyword_sets.iter().enumerate().filter(|(_, set)| set.mode == 0);
        let words = sets.flat_map(|(at, set)| set.keywords.iter().map(move |word| (at, word)));
        Speller { words: words.collect(), encoding: machine.alphabet.encoding }
    }

    /// Every byte that occurs in some spelling of a keyword.
    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        let letters = self.words.iter().flat_map(|(_, word)| word.text.iter().zip(&word.case_bits));
        letters.flat_map(|(&byte, case_bit)| [byte, byte ^ case_bit])
    }

    /// What is known before a token's first byte.
    pub fn start(&self) -> Spelling {
        Spelling::Of { words: (0..self.words.len()).collect(), len: 0 }
    }

    /// Replaces the keyword lookup in `ending` by its result: the action of the keyword that `spelling`
    /// has completed, or else the host's. If `spelling` is `Unsure`, the lookup stays.
    pub fn settle(&self, ending: Ending, spelling: &Spelling, actions: &Actions) -> Ending {
        let word = match spelling {
            Spelling::Unsure => return ending,
            Spelling::None => None,
            Spelling::Of { words, len } => (words.iter().map(|&word| self.words[word]))
                .find(|(set, word)| word.text.len() == *len && ending.keywords == Some(*set)),
        };
        let action = word.map_or(ending.action, |(_, word)| actions.of(word.rule));
        Ending { action, keywords: None }
    }

    /// What is known after `spelling` and one more `byte`.
    pub fn advance(&self, spelling: &Spelling, byte: u8) -> Spelling {
        let &Spelling::Of { ref words, len } = spelling else { return spelling.clone() };
        let goes_on = |&index: &usize| {
            let word = self.words[index].1;
            len < word.text.len() && word.text[len] == byte | word.case_bits[len]
        };
        let words: Vec<_> = words.iter().copied().filter(goes_on).collect();
        match byte {
            _ if words.is_empty() => Spelling::None,
            0x80.. if self.encoding == Encoding::Utf8 => Spelling::Unsure,
            _ => Spelling::Of { words, len: len + 1 },
        }
    }
}
