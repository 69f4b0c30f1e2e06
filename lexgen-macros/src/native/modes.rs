//! Checks on modes: their names, and their *fall-throughs*. A fall-through is an empty `skip`,
//! which changes the mode where no other rule matches.

use lexgen_core::__private::{Pattern, Role, Rule};
use proc_macro2::Ident;

use crate::attr::Arg;
use crate::errors::{Errors, Result, fail, suggest};
use crate::spec::{ModeChange, RuleSpec, Spec};

pub fn index_of(name: &Ident, modes: &[Ident]) -> Result<usize> {
    let hint = match modes.iter().position(|mode| mode == name) {
        Some(index) => return Ok(index),
        None if modes.is_empty() => {
            format!("\nList the modes on the enum: `#[lexer(modes(First, {name}))]`")
        }
        None => suggest(&name.to_string(), modes),
    };
    fail(name, format!("there is no mode named `{name}`{hint}"))
}

pub fn check_all_have_rules(spec: &Spec, errors: &mut Errors) {
    for (index, mode) in spec.options.modes.iter().enumerate() {
        if !spec.grammar.rules.iter().any(|rule| spec.grammar.distance(rule, index).is_some()) {
            let advice = format!("Add `mode = {mode}` to the rules that are live in it");
            errors.add(mode, format!("the mode `{mode}` has no rules\n{advice}"));
        }
    }
}

/// Makes a `skip` rule a fall-through, if its pattern is empty and it changes the mode.
pub fn read_fall_through(rule: &mut Rule, spec: &RuleSpec, args: &[Arg]) -> Result<()> {
    let is_empty = matches!(&rule.pattern, Pattern::Regex(text) if text.as_bytes().is_empty());
    if !is_empty || spec.mode_change.is_none() {
        return Ok(());
    }
    rule.role = Role::FallThrough;
    let is_allowed = |arg: &&Arg| ["mode", "pop", "switch"].contains(&arg.key().as_str());
    match args[1..].iter().find(|arg| !is_allowed(arg)) {
        Some(arg) => fail(
            arg,
            "an empty `skip` takes only `mode`, and `pop` or `switch`\n\
             It changes the mode where no other rule matches, and reads nothing",
        ),
        None => Ok(()),
    }
}

/// Reports a mode with two fall-throughs, and fall-throughs that would go round for ever.
pub fn check_fall_throughs(spec: &Spec, errors: &mut Errors) {
    let modes = &spec.options.modes;
    for (mode, name) in modes.iter().enumerate() {
        let own = spec.fall_throughs(mode);
        let is_as_its_parent = spec.grammar.parent_of(mode).is_some_and(|parent| {
            spec.fall_throughs(parent)
                .first()
                .zip(own.first())
                .is_some_and(|(a, b)| std::ptr::eq(*a, *b))
        });
        if let ([_, second, ..], false) = (&own[..], is_as_its_parent) {
            errors.add(
                &second.syntax.pattern,
                format!("the mode `{name}` has an empty `skip` already"),
            );
        }
        let mut path = vec![mode];
        while let Some(rule) = spec.fall_throughs(path[path.len() - 1]).first()
            && let Some(ModeChange::Switch(next)) = &rule.mode_change
            && let Some(next) = spec.mode_named(next)
        {
            // Each cycle is reported once, at its first mode.
            if next == mode {
                let names = path.iter().chain([&mode]).map(|&mode| modes[mode].to_string());
                let message = format!(
                    "these empty `skip` rules would switch modes for ever: {}\n\
                     Let one of the modes do without, so that unmatched text is an error there",
                    names.collect::<Vec<_>>().join(" -> ")
                );
                errors.add(&own[0].syntax.pattern, message);
            }
            if next <= mode || path.contains(&next) {
                break;
            }
            path.push(next);
        }
    }
}

/// Gives a mode the `unclosed` message of the mode that its empty `skip` switches to. Input that
/// ends in the one has in effect ended in the other.
pub fn spread_unclosed(spec: &mut Spec) {
    let next = |&mode: &usize| match &spec.fall_throughs(mode).first()?.mode_change {
        Some(ModeChange::Switch(next)) => spec.mode_named(next),
        _ => None,
    };
    let listed = &spec.options.unclosed;
    // The path is cut short, since it may be a cycle. That has been reported already.
    let path = |mode| std::iter::successors(Some(mode), next).take(listed.len());
    let messages = (0..listed.len()).map(|mode| path(mode).find_map(|mode| listed[mode].clone()));
    spec.options.unclosed = messages.collect();
}
