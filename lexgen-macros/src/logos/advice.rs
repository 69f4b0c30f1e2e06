//! Advice in terms of the options that logos has.

use lexgen_core::__private::Remedy;

pub fn wording(remedy: Remedy) -> &'static str {
    match remedy {
        Remedy::ScanBytes => "To scan `&[u8]`, add `#[logos(utf8 = false)]` to the enum",
        Remedy::SharePattern => {
            "Patterns are compiled before constants have values; to share one, use `subpattern`"
        }
        Remedy::MatchNested => {
            "A pattern cannot nest; for nested text count the levels in a callback"
        }
        Remedy::LookBehind => {
            "For the character before, use `\\b` or `(?m)^`; \
             for more, look at `lex.source()` in a callback"
        }
        Remedy::LookAhead | Remedy::LookAheadNegated => {
            "Match without it, and look at `lex.remainder()` in a callback"
        }
        Remedy::RepeatGroup => {
            "Match only the opening text, \
             and let a callback find the closer in `lex.remainder()` and `bump` over it"
        }
        // This dialect has no option that raises the limit.
        Remedy::FitStates => "",
    }
}
