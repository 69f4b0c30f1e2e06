//! A regex as logos sees it: with its subpatterns pasted in as text.

use lexgen_core::__private::{Case, Definition, Text};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::Hir;

/// A pattern that is longer than this with its subpatterns written out is over the limits of
/// `lexgen-core` too.
const MAX_LEN: usize = 1 << 20;

/// Parses `regex` as logos would. Returns `None` for a wrong pattern, which `lexgen-core` reports
/// later.
pub fn parse(regex: &Text, case: Case, definitions: &[Definition]) -> Option<Hir> {
    let mut parser = ParserBuilder::new();
    parser
        .utf8(false)
        .unicode(matches!(regex, Text::Str(_)))
        .case_insensitive(case != Case::Sensitive);
    parser.build().parse(&written_out(regex, definitions)?).ok()
}

/// Pastes the subpatterns into `regex`. Each may use only those before it, so one pass from the
/// last to the first is enough.
fn written_out(regex: &Text, definitions: &[Definition]) -> Option<String> {
    definitions.iter().rev().try_fold(regex.to_regex(), |text, Definition { name, regex }| {
        let flag = if matches!(regex, Text::Str(_)) { "u" } else { "-u" };
        let (usage, group) = (format!("(?&{name})"), format!("(?{flag}:{})", regex.to_regex()));
        (text.len() + text.matches(&usage).count() * group.len() <= MAX_LEN)
            .then(|| text.replace(&usage, &group))
    })
}
