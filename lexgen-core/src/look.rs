//! Assertions: what they need to know about the symbols on either side.

use regex_syntax::hir::{Look, LookSet};

/// All that an assertion can tell about a neighbouring symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Context {
    /// The start or the end of the input.
    Edge,
    Other,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    /// A word character outside ASCII.
    WideWord,
}

impl Context {
    pub const ALL: [Context; 6] = [
        Context::Edge,
        Context::Other,
        Context::LineFeed,
        Context::CarriageReturn,
        Context::AsciiWord,
        Context::WideWord,
    ];

    /// The context of `symbol`, leaving out distinctions that none of `looks` makes.
    pub(crate) fn of(symbol: u32, looks: LookSet) -> Context {
        let is_word = || char::from_u32(symbol).is_some_and(regex_syntax::is_word_character);
        match symbol {
            0x0A if looks.contains_anchor_line() => Context::LineFeed,
            0x0D if looks.contains_anchor_crlf() => Context::CarriageReturn,
            0..0x80 if looks.contains_word() && is_word() => Context::AsciiWord,
            0x80.. if looks.contains_word_unicode() && is_word() => Context::WideWord,
            _ => Context::Other,
        }
    }
}

/// Whether `look` holds between two symbols.
pub fn holds(look: Look, behind: Context, ahead: Context) -> bool {
    use Context::{AsciiWord, CarriageReturn, Edge, LineFeed, WideWord};
    let unicode = LookSet::singleton(look).contains_word_unicode();
    let is_word = |context| context == AsciiWord || (unicode && context == WideWord);
    let (word_behind, word_ahead) = (is_word(behind), is_word(ahead));
    let inside_crlf = behind == CarriageReturn && ahead == LineFeed;
    match look {
        Look::Start => behind == Edge,
        Look::End => ahead == Edge,
        Look::StartLF => matches!(behind, Edge | LineFeed),
        Look::EndLF => matches!(ahead, Edge | LineFeed),
        Look::StartCRLF => matches!(behind, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::EndCRLF => matches!(ahead, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::WordAscii | Look::WordUnicode => word_behind != word_ahead,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => word_behind == word_ahead,
        Look::WordStartAscii | Look::WordStartUnicode => !word_behind && word_ahead,
        Look::WordEndAscii | Look::WordEndUnicode => word_behind && !word_ahead,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !word_behind,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !word_ahead,
    }
}
