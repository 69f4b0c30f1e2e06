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
    let (modes, fall_throughs) = (&spec.options.modes, spec.fall_throughs());
    let switches_to = |own: &Vec<usize>| match &spec.rules[*own.first()?].mode_change {
        Some(ModeChange::Switch(next)) => spec.mode_named(next),
        _ => None,
    };
    let targets: Vec<_> = fall_throughs.iter().map(switches_to).collect();
    for (mode, (name, own)) in modes.iter().zip(&fall_throughs).enumerate() {
        let is_inherited = spec.grammar.parent_of(mode).is_some_and(|it| fall_throughs[it] == *own);
        if let ([_, second, ..], false) = (&own[..], is_inherited) {
            let message = format!("the mode `{name}` has an empty `skip` already");
            errors.add(&spec.rules[*second].syntax.pattern, message);
        }
        // Each cycle is reported once, at its first mode.
        let mut path = vec![mode];
        while let Some(next) = targets[path[path.len() - 1]].filter(|&next| next >= mode)
            && path.len() <= modes.len()
        {
            path.push(next);
            if next == mode {
                let names: Vec<_> = path.iter().map(|&mode| modes[mode].to_string()).collect();
                let message = format!(
                    "these empty `skip` rules would switch modes for ever: {}\n\
                     Let one of the modes do without, so that unmatched text is an error there",
                    names.join(" -> ")
                );
                errors.add(&spec.rules[own[0]].syntax.pattern, message);
                break;
            }
        }
    }
}
