//! The priority that logos gives a rule that names none: two points for each character, class or
//! byte that every match must have. Users set explicit priorities against these numbers.

use lexgen_core::__private::{Case, Definition, Pattern, Rule, Text};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

/// Past this, a pattern with its subpatterns written out is over the core's limits too.
const MAX_LEN: usize = 1 << 20;

/// A pattern that is wrong gets 0. The core reports it.
pub fn default_for(rule: &Rule, definitions: &[Definition]) -> i64 {
    let regex = match &rule.pattern {
        Pattern::Literal(text) => return 2 * text.as_bytes().len() as i64,
        Pattern::Regex(regex) => regex,
    };
    let mut parser = ParserBuilder::new();
    parser
        .utf8(false)
        .unicode(matches!(regex, Text::Str(_)))
        .case_insensitive(rule.case != Case::Sensitive);
    let hir = written_out(regex, definitions).and_then(|text| parser.build().parse(&text).ok());
    hir.map_or(0, |hir| required_symbols(&hir).saturating_mul(2))
}

/// A subpattern may use only those before it, so one pass from the last to the first does it.
fn written_out(regex: &Text, definitions: &[Definition]) -> Option<String> {
    definitions.iter().rev().try_fold(regex.to_regex(), |text, Definition { name, regex }| {
        let flag = if matches!(regex, Text::Str(_)) { "u" } else { "-u" };
        let (usage, group) = (format!("(?&{name})"), format!("(?{flag}:{})", regex.to_regex()));
        (text.len() + text.matches(&usage).count() * group.len() <= MAX_LEN)
            .then(|| text.replace(&usage, &group))
    })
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
