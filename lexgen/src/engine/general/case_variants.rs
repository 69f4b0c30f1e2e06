//! Matches case-insensitive keywords that are spelled with a *non-ASCII case variant*: `K` (U+212A)
//! or `ſ` (U+017F), which Unicode folds to `k` and `s`.
//!
//! Keywords are normally left out of the DFA and found in a hash table, which folds only ASCII.
//! These spellings would force them back into the DFA, though real text hardly ever has them. So
//! where one of the two characters occurs, the text is compared with each keyword in turn.

use crate::engine::action::Action;
use crate::engine::tables::records::FoldedWord;

const CASE_VARIANTS: [(u8, &[u8]); 2] =
    [(b'k', "\u{212A}".as_bytes()), (b's', "\u{17F}".as_bytes())];

/// The keywords that can be spelled with a non-ASCII case variant.
pub struct WideFolds {
    /// For each mode, a list of `FoldedWord`s.
    pub by_mode: &'static [&'static [u8]],
    /// [`match_wide_folds`]. It is a pointer so that grammars without such keywords do not link it.
    pub matcher: fn(&[u8], &[u8]) -> Spellings,
}

/// A keyword that matches at the start of the text.
#[derive(Clone, Copy)]
pub struct KeywordMatch {
    pub len: usize,
    pub rank: u32,
    pub action: Action,
}

impl KeywordMatch {
    /// Whether this keyword wins against a match of `len` bytes by a rule of `rank`.
    #[inline]
    pub fn beats(&self, len: usize, rank: u32) -> bool {
        self.len > len || (self.len == len && self.rank < rank)
    }
}

/// The result of comparing the start of the text with all the keywords.
#[derive(Default)]
pub struct Spellings {
    pub best: Option<KeywordMatch>,
    /// The length of the longest prefix of the text that could begin a keyword.
    pub prefix_len: usize,
    /// Whether the text ended inside a keyword.
    pub is_open: bool,
}

/// Whether the first non-ASCII byte of `text` could begin a case variant.
#[inline]
pub fn may_occur(text: &[u8]) -> bool {
    text.iter().find(|byte| !byte.is_ascii()).is_some_and(|&lead| begins_case_variant(lead))
}

#[inline(always)]
pub fn begins_case_variant(byte: u8) -> bool {
    CASE_VARIANTS.iter().any(|variant| variant.1[0] == byte)
}

/// Compares the start of `text` with each of `keywords`.
#[inline]
pub fn match_wide_folds(mut keywords: &[u8], text: &[u8]) -> Spellings {
    let mut found = Spellings::default();
    while let Some(FoldedWord { action, rank, letters }) = FoldedWord::read(&mut keywords) {
        let compared = compare(letters, text);
        let (Ok(len) | Err(len)) = compared;
        let spelled = KeywordMatch { len, action, rank };
        if compared.is_ok() && found.best.is_none_or(|best| spelled.beats(best.len, best.rank)) {
            found.best = Some(spelled);
        }
        found.prefix_len = found.prefix_len.max(len);
        found.is_open |= compared == Err(text.len());
    }
    found
}

/// Returns `Ok` with the length of the match, or `Err` with that of the prefix that agreed.
#[inline]
fn compare(letters: &[[u8; 2]], text: &[u8]) -> Result<usize, usize> {
    letters.iter().try_fold(0, |len, &[letter, case_bit]| {
        if text.get(len).is_some_and(|byte| byte | case_bit == letter) {
            return Ok(len + 1);
        }
        let (_, variant) =
            CASE_VARIANTS.iter().find(|variant| variant.0 == letter && case_bit != 0).ok_or(len)?;
        let agreed = variant.iter().zip(&text[len..]).take_while(|(a, b)| a == b).count();
        if agreed == variant.len() { Ok(len + agreed) } else { Err(len + agreed) }
    })
}
