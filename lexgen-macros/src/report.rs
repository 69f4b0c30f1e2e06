//! Turns the mistakes that `lexgen-core` finds into messages, at the patterns where they were made.

use lexgen_core::__private::{
    self as core, Mistake, Pattern, Problem, Remedy, Rule, RuleId, Site, Text, Wording,
};
use proc_macro2::TokenStream;

use crate::errors::{Errors, suggest};
use crate::spec::{Dialect, Spec};

pub fn mistakes(spec: &Spec, mut mistakes: Vec<Mistake>, errors: &mut Errors) {
    mistakes.extend(among_the_rest(spec, &mistakes));
    for Mistake { site, problem } in &mistakes {
        errors.add(literal_at(spec, *site), message(spec, site.rule(), problem));
    }
}

pub fn wording(spec: &Spec) -> Wording {
    match spec.dialect {
        Dialect::Native => Remedy::native,
        #[cfg(feature = "logos")]
        Dialect::Logos { .. } => crate::logos::advice::wording,
    }
}

fn literal_at(spec: &Spec, site: Site) -> &TokenStream {
    match site {
        Site::Pattern(rule) => &spec.rules[rule.index()].syntax.pattern,
        Site::FollowedBy(rule) => &spec.rules[rule.index()].syntax.followed_by,
        Site::NotFollowedBy(rule) => &spec.rules[rule.index()].syntax.not_followed_by,
        Site::Until(rule) => &spec.rules[rule.index()].syntax.until,
        Site::Definition(index) => &spec.definitions[index],
    }
}

/// Finds further mistakes, so that the user sees all at once. Compiling stops before it builds the
/// automaton if a pattern is wrong, so this compiles the grammar again without the wrong rules.
fn among_the_rest(spec: &Spec, mistakes: &[Mistake]) -> Vec<Mistake> {
    if mistakes.iter().any(|mistake| mistake.problem.needs_automaton()) {
        return Vec::new();
    }
    let mut grammar = spec.grammar.clone();
    for rule in mistakes.iter().filter_map(|mistake| mistake.site.rule()) {
        let harmless = Pattern::Literal(Text::Str("x".to_owned()));
        grammar.rules[rule.index()] = Rule { modes: Vec::new(), ..Rule::new(harmless) };
    }
    let more = core::compile(&grammar).err().unwrap_or_default();
    more.into_iter().filter(|mistake| mistake.problem.needs_automaton()).collect()
}

fn message(spec: &Spec, rule: Option<RuleId>, problem: &Problem) -> String {
    match (problem, rule) {
        (Problem::UnknownDefinition(name), _) => {
            let known = spec.grammar.definitions.iter().map(|definition| &definition.name);
            match suggest(name, known) {
                hint if hint.is_empty() && !matches!(spec.dialect, Dialect::Native) => {
                    format!("{problem}\nAdd `#[logos(subpattern {name} = \"...\")]` to the enum")
                }
                hint if hint.is_empty() => {
                    format!("{problem}\nAdd `#[lexer(define({name} = \"...\"))]` to the enum")
                }
                hint => format!("{problem}{hint}"),
            }
        }
        (Problem::MatchesEmpty, Some(rule)) if is_meant_for_the_end(spec, rule) => {
            format!(
                "{problem}\nWith `after` or modes, a rule can match the end of the input alone, as `\\n|\\z` does, \
             if it has no `followed_by` or `through`"
            )
        }
        (Problem::Shadowed { winners, example }, Some(rule)) => {
            shadowed(spec, rule, winners, example)
        }
        _ => problem.worded(wording(spec)),
    }
}

/// Whether the rule `id` may match the empty text at the end of the input, and looks meant to.
fn is_meant_for_the_end(spec: &Spec, id: RuleId) -> bool {
    let rule = &spec.grammar.rules[id.index()];
    let names_end =
        matches!(&rule.pattern, Pattern::Regex(text) if text.to_regex().contains(r"\z"));
    rule.may_end_input && (names_end || spec.rules[id.index()].after.is_some())
}

fn shadowed(spec: &Spec, loser: RuleId, winners: &[RuleId], example: &[u8]) -> String {
    const MOST_NAMES: usize = 5;
    let name = |rule: &RuleId| match spec.variant_of(&spec.rules[rule.index()]) {
        None if spec.rules[rule.index()].rejection.is_some() => "a `reject` rule".to_owned(),
        None => "a `skip` rule".to_owned(),
        Some(variant) if spec.rules[loser.index()].variant == spec.rules[rule.index()].variant => {
            format!("another rule of `{}`", variant.title())
        }
        Some(variant) => format!("`{}`", variant.title()),
    };
    let mut names: Vec<String> = winners.iter().map(name).collect();
    names.dedup();
    if names.len() > MOST_NAMES {
        names.splice(MOST_NAMES.., ["others".to_owned()]);
    }
    let priority = |rule: &RuleId| spec.grammar.rules[rule.index()].priority;
    let is_opener = |rule: &RuleId| spec.rules[rule.index()].through.is_some();
    let rejection = &spec.rules[loser.index()].rejection;
    let fix = match winners.iter().map(priority).max() {
        _ if rejection.is_some() && winners.iter().any(is_opener) => format!(
            "To report a closer that never comes, remove this rule, and write `unclosed = {:?}` \
             after the opener's `through`. For another purpose, give the opener a `not_followed_by`",
            rejection.as_deref().unwrap_or_default()
        ),
        _ if !is_opener(&loser) && winners.iter().any(is_opener) => {
            "An opener beats every rule without `through`. Give this rule one too, \
             or the opener a `not_followed_by`"
                .to_owned()
        }
        Some(best) => format!(
            "Give it `priority = {}` to let it win ties, or remove it",
            best.saturating_add(1)
        ),
        None => "Remove it".to_owned(),
    };
    let names = if names.is_empty() { "a longer match".to_owned() } else { names.join(" or ") };
    let example = match str::from_utf8(example) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", example.escape_ascii()),
    };
    format!(
        "this rule can never win: all that it matches, such as {example}, goes to {names}\n\
         {fix}. `#[lexer(allow_unreachable)]` accepts it as it is"
    )
}
