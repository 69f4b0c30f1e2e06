//! The priority that logos gives a rule that names none: two points for each character, class or
//! byte that every match must have. Users set explicit priorities against these numbers.

use lexgen_core::__private::{Definition, Pattern, Rule};
use regex_syntax::hir::{Hir, HirKind};

use super::regex;

/// The priority of `rule`. A wrong pattern gets 0, and `lexgen-core` reports it later.
pub fn default_for(rule: &Rule, definitions: &[Definition]) -> i64 {
    let regex = match &rule.pattern {
        Pattern::Literal(text) => return 2 * text.as_bytes().len() as i64,
        Pattern::Regex(regex) => regex,
    };
    let hir = regex::parse(regex, rule.case, definitions);
    hir.map_or(0, |hir| required_symbols(&hir).saturating_mul(2))
}

fn required_symbols(hir: &Hir) -> i64 {
    match hir.kind() {
        HirKind::Class(_) => 1,
        HirKind::Literal(literal) => {
            str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count()) as i64
        }
        HirKind::Repetition(repeat) => {
            required_symbols(&repeat.sub).saturating_mul(repeat.min.into())
        }
        HirKind::Alternation(choices) => choices.iter().map(required_symbols).min().unwrap_or(0),
        other => other.subs().iter().map(required_symbols).fold(0, i64::saturating_add),
    }
}
