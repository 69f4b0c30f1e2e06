//! Keywords spelled with `K` (U+212A) or `ſ` (U+017F), which Unicode folds to `k` and `s`.
//!
//! Such spellings would keep every case-insensitive keyword in the DFA, and no real text has them.
//! So they are compared one by one, where one of the two characters occurs.

use crate::engine::action::Action;
use crate::engine::tables::records::FoldedWord;

const TWINS: [(u8, &[u8]); 2] = [(b'k', "\u{212A}".as_bytes()), (b's', "\u{17F}".as_bytes())];

/// The keywords that have such spellings.
pub struct WideFolds {
    /// For each mode, a list of `FoldedWord`s.
    pub by_mode: &'static [&'static [u8]],
    /// [`match_wide_folds`], which other grammars need not link.
    pub matcher: fn(&[u8], &[u8]) -> Spellings,
}

/// A keyword at the start of the input.
#[derive(Clone, Copy)]
pub struct Spelled {
    pub len: usize,
    pub rank: u32,
    pub action: Action,
}

impl Spelled {
    #[inline]
    pub fn beats(&self, len: usize, rank: u32) -> bool {
        self.len > len || (self.len == len && self.rank < rank)
    }
}

/// How the start of the input compares with the keywords.
#[derive(Default)]
pub struct Spellings {
    pub best: Option<Spelled>,
    /// How many bytes could have begun one.
    pub prefix_len: usize,
    /// Whether the input ended inside one.
    pub is_open: bool,
}

/// Whether the first byte of `text` outside ASCII could begin a twin.
#[inline]
pub fn may_occur(text: &[u8]) -> bool {
    text.iter().find(|byte| !byte.is_ascii()).is_some_and(|&lead| begins_twin(lead))
}

#[inline(always)]
pub fn begins_twin(byte: u8) -> bool {
    TWINS.iter().any(|twin| twin.1[0] == byte)
}

/// Compares the start of `text` with each of `keywords`.
#[inline]
pub fn match_wide_folds(mut keywords: &[u8], text: &[u8]) -> Spellings {
    let mut found = Spellings::default();
    while let Some(FoldedWord { action, rank, letters }) = FoldedWord::read(&mut keywords) {
        let compared = compare(letters, text);
        let (Ok(len) | Err(len)) = compared;
        let spelled = Spelled { len, action, rank };
        if compared.is_ok() && found.best.is_none_or(|best| spelled.beats(best.len, best.rank)) {
            found.best = Some(spelled);
        }
        found.prefix_len = found.prefix_len.max(len);
        found.is_open |= compared == Err(text.len());
    }
    found
}

/// The length of the match, or else of the text that agreed.
#[inline]
fn compare(letters: &[[u8; 2]], text: &[u8]) -> Result<usize, usize> {
    letters.iter().try_fold(0, |len, &[letter, case_bit]| {
        if text.get(len).is_some_and(|byte| byte | case_bit == letter) {
            return Ok(len + 1);
        }
        let (_, twin) = TWINS.iter().find(|twin| twin.0 == letter && case_bit != 0).ok_or(len)?;
        let agreed = twin.iter().zip(&text[len..]).take_while(|(a, b)| a == b).count();
        if agreed == twin.len() { Ok(len + agreed) } else { Err(len + agreed) }
    })
}
