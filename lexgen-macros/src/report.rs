//! Compile errors: collecting them, and putting the core's mistakes where they were made.

use std::fmt::Display;

use lexgen_core::__private::{
    self as core, CollectVec, Mistake, Pattern, Problem, Rule, RuleId, Site, Text,
};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::Lifetime;

use crate::spec::{Dialect, Spec};

#[derive(Default)]
pub struct Errors(Vec<syn::Error>);

impl Errors {
    pub fn add(&mut self, culprit: impl ToTokens, message: impl Display) {
        self.0.push(error(&culprit, &message));
    }

    /// The value, or `None` once its error is noted.
    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.0.push(error)).ok()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Replaces each message for which `reword` has another.
    #[cfg(feature = "logos")]
    pub fn reword(&mut self, reword: fn(&str) -> Option<String>) {
        for old in &mut self.0 {
            if let Some(message) = reword(&old.to_string()) {
                // These tokens begin and end where the culprit does.
                *old = error(&old.to_compile_error(), &message);
            }
        }
    }

    pub fn into_compile_errors(self) -> TokenStream {
        self.0.into_iter().map(syn::Error::into_compile_error).collect()
    }
}

pub fn fail<T>(culprit: impl ToTokens, message: impl Display) -> syn::Result<T> {
    Err(error(&culprit, &message))
}

fn error(culprit: &dyn ToTokens, message: &dyn Display) -> syn::Error {
    syn::Error::new_spanned(culprit, message)
}

/// A line that proposes the known name nearest to `wrong`, or else lists them all.
pub fn suggest(wrong: &str, known: impl IntoIterator<Item = impl ToString>) -> String {
    suggest_from(wrong, &known.into_iter().map(|name| name.to_string()).collect_vec())
}

fn suggest_from(wrong: &str, known: &[String]) -> String {
    let nearest = known.iter().map(|name| (edit_distance(wrong, name), name)).min();
    match nearest {
        Some((distance, name)) if distance <= 1 + name.len() / 4 => {
            format!("\nDid you mean `{name}`?")
        }
        Some(_) => format!("\nThe choices are `{}`", known.join("`, `")),
        None => String::new(),
    }
}

pub fn unknown_lifetime(wrong: &Lifetime, known: &[&Lifetime]) -> String {
    format!("the enum has no lifetime `{wrong}`{}", suggest(&wrong.to_string(), known))
}

pub fn several_lifetimes(attribute: &str, first: &Lifetime) -> String {
    format!(
        "the enum has several lifetimes\n\
         Say which is the source's: `#[{attribute}(lifetime = {first})]`"
    )
}

/// Insertions, deletions and substitutions, with case ignored.
pub fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect_vec();
    for a in a.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (column, b) in b.bytes().enumerate() {
            let substitute = diagonal + usize::from(!a.eq_ignore_ascii_case(&b));
            diagonal = row[column + 1];
            row[column + 1] = substitute.min(diagonal + 1).min(row[column] + 1);
        }
    }
    row[b.len()]
}

pub fn mistakes(spec: &Spec, mut mistakes: Vec<Mistake>, errors: &mut Errors) {
    mistakes.extend(among_the_rest(spec, &mistakes));
    for Mistake { site, problem } in &mistakes {
        errors.add(literal_at(spec, *site), message(spec, site.rule(), problem));
    }
}

pub fn literal_at(spec: &Spec, site: Site) -> &TokenStream {
    match site {
        Site::Pattern(rule) => &spec.rules[rule.index()].syntax.pattern,
        Site::FollowedBy(rule) => &spec.rules[rule.index()].syntax.followed_by,
        Site::NotFollowedBy(rule) => &spec.rules[rule.index()].syntax.not_followed_by,
        Site::Definition(index) => &spec.definitions[index],
    }
}

/// A wrong pattern stops the core early. This finds what is wrong with the rules that are left.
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
    more.into_iter().filter(|mistake| mistake.problem.needs_automaton()).collect_vec()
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
        (Problem::Shadowed { winners, example }, Some(rule)) => {
            shadowed(spec, rule, winners, example)
        }
        _ => problem.to_string(),
    }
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
    let mut names: Vec<String> = winners.iter().map(name).collect_vec();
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
