//! Reads a rule from the arguments of `#[token(…)]`, `#[regex(…)]`, `skip(…)` or `reject(…)`.

use lexgen_core::__private::{Case, Pattern, Role, Rule, Text};
use proc_macro2::Ident;
use quote::ToTokens;

use super::{modes, through};
use crate::attr::{self, Arg, CALLBACK_PLACE, Given, Literal, Value};
use crate::errors::{Errors, Result, edit_distance, fail, suggest};
use crate::spec::{After, ModeChange, RuleSpec, Spec};

/// The options of a rule. A callback with one of these names must be written as `callback = name`.
const NAMES: [&str; 17] = [
    "callback",
    "priority",
    "ignore_case",
    "ignore_ascii_case",
    "followed_by",
    "not_followed_by",
    "mode",
    "push",
    "pop",
    "switch",
    "through",
    "nested",
    "after",
    "not_after",
    "until",
    "unclosed",
    "own_line",
];

/// Makes a pattern of a text: `Pattern::Literal` for `#[token]`, and otherwise `Pattern::Regex`.
pub type Kind = fn(Text) -> Pattern;

pub struct RuleReader<'a> {
    modes: &'a [Ident],
    parents: &'a [Option<usize>],
    rule: Rule,
    spec: RuleSpec,
    given: Given,
}

impl RuleReader<'_> {
    /// Reads a rule, or returns `None` if it has no pattern. Other errors are noted, and the rule
    /// is read as far as it goes.
    pub fn read(
        spec: &Spec,
        case: Case,
        kind: Kind,
        origin: &dyn ToTokens,
        args: &[Arg],
        errors: &mut Errors,
    ) -> Option<(Rule, RuleSpec)> {
        let Literal { text, tokens } = errors.keep(attr::pattern(args, origin))?;
        let rule =
            Rule { case, may_end_input: !spec.options.modes.is_empty(), ..Rule::new(kind(text)) };
        let (modes, parents) = (&spec.options.modes, &spec.grammar.parents);
        let mut reader = RuleReader {
            modes,
            parents,
            rule,
            spec: RuleSpec::new(tokens),
            given: Given::default(),
        };
        for (position, arg) in args.iter().enumerate().skip(1) {
            errors.keep(if position == 1 && is_callback(arg) {
                reader.callback(arg)
            } else {
                reader.option(arg).map_err(|error| error.and(&callback_hint(arg, args)))
            });
        }
        let option = |key| args.iter().skip(1).rfind(|arg| arg.key() == key);
        for key in ["unclosed", "own_line", "nested"] {
            let Some(arg) = option(key).filter(|_| reader.given.has(key)) else { continue };
            match &mut reader.spec.through {
                Some(through) => _ = errors.keep(through::add_option(arg, &reader.rule, through)),
                // A `through` that is written but wrong has been reported.
                None if option("through").is_some() => {}
                None => {
                    let hint = callback_hint(arg, args);
                    errors
                        .add(arg, format!("`{key}` needs a closer: add `through = \"...\"`{hint}"))
                }
            }
        }
        if let Some(through) = &mut reader.spec.through {
            through.folding = through::folding(through, reader.rule.case);
        }
        if reader.rule.until.is_some() && reader.spec.through.is_some() {
            let message = "a rule takes only one of `until` and `through`\n\
                 `through` ends the token after the delimiter, and `until` before it";
            errors.add(option("until"), message);
        }
        Some((reader.rule, reader.spec))
    }

    fn callback(&mut self, arg: &Arg) -> Result<()> {
        self.spec.callback = Some(attr::callback(arg.tokens.clone())?);
        self.given.once_as("callback", arg)
    }

    fn option(&mut self, arg: &Arg) -> Result<()> {
        let key = arg.key();
        match key.as_str() {
            "callback" => self.spec.callback = Some(attr::callback(arg.assigned("|lex| ...")?)?),
            "priority" => self.rule.priority = arg.integer("1")?,
            "ignore_case" | "ignore_ascii_case" => self.rule.case = read_case(arg, &self.given)?,
            "followed_by" => {
                let Literal { text, tokens } = arg.literal()?;
                (self.rule.followed_by, self.spec.syntax.followed_by) = (Some(text), tokens);
            }
            "not_followed_by" => {
                let Literal { text, tokens } = arg.literal()?;
                (self.rule.not_followed_by, self.spec.syntax.not_followed_by) =
                    (Some(text), tokens);
            }
            "until" => {
                let Literal { text, tokens } = arg.literal()?;
                (self.rule.until, self.spec.syntax.until) = (Some(text), tokens);
            }
            "through" => {
                self.spec.through = Some(through::read(arg)?);
                self.rule.role = Role::Opener;
            }
            // These three options are read after all others, once the closer is known.
            "nested" | "unclosed" | "own_line" => {}
            "after" | "not_after" => return self.given.once(arg).and_then(|()| self.after(arg)),
            "mode" => self.rule.modes = self.live_modes(arg)?,
            "push" | "pop" | "switch" => {
                return self.given.once(arg).and_then(|()| self.mode_change(arg));
            }
            "ignore" => return fail(arg, "unknown option for a rule\nDid you mean `ignore_case`?"),
            _ if matches!(arg.value, Value::Other(_)) => {
                return fail(arg, format!("expected an option\n{CALLBACK_PLACE}"));
            }
            _ if is_callback(arg) => {
                let hint = suggest(&key, NAMES);
                return fail(arg, format!("unknown option for a rule{hint}\n{CALLBACK_PLACE}"));
            }
            _ => return fail(arg, format!("unknown option for a rule{}", suggest(&key, NAMES))),
        }
        self.given.once(arg)
    }

    fn after(&mut self, arg: &Arg) -> Result<()> {
        let names = arg.names()?;
        self.rule.may_end_input |= arg.key() == "after";
        match self.spec.after.replace(After { names, negated: arg.key() == "not_after" }) {
            Some(_) => fail(arg, "a rule takes only one of `after` and `not_after`"),
            None => Ok(()),
        }
    }

    fn live_modes(&self, arg: &Arg) -> Result<Vec<usize>> {
        if arg.assigned("A | B")?.to_string() == "*" {
            if self.modes.is_empty() {
                return fail(arg, "`mode = *` needs `#[lexer(modes(...))]` on the enum");
            }
            // A rule for all modes is given only to those with no parent. A child inherits it, so
            // ties with the parent's rules are broken the same way in both.
            return Ok((0..self.modes.len())
                .filter(|&mode| self.parents[mode].is_none())
                .collect());
        }
        arg.names()?.iter().map(|name| modes::index_of(name, self.modes)).collect()
    }

    fn mode_change(&mut self, arg: &Arg) -> Result<()> {
        let target =
            || arg.ident("Mode").and_then(|name| modes::index_of(&name, self.modes).map(|_| name));
        let change = match arg.key().as_str() {
            "push" if !matches!(arg.value, Value::Flag) => ModeChange::Push(Some(target()?)),
            "switch" => ModeChange::Switch(target()?),
            key if self.modes.is_empty() => {
                return fail(arg, format!("`{key}` needs `#[lexer(modes(...))]` on the enum"));
            }
            "push" => ModeChange::Push(None),
            _ => arg.flag().map(|()| ModeChange::Pop)?,
        };
        match self.spec.mode_change.replace(change) {
            Some(_) => fail(
                arg,
                "a rule takes only one of `push`, `pop` and `switch`\nFor more, use a callback",
            ),
            None => Ok(()),
        }
    }
}

/// Whether `arg`, right after the pattern, is a callback. A misspelt `ignore_case` counts as an option.
fn is_callback(arg: &Arg) -> bool {
    let key = arg.key();
    match arg.value {
        Value::Assigned(_) => false,
        Value::Flag | Value::List(_) => {
            let is_misspelt = ["ignore_case", "ignore_ascii_case"]
                .iter()
                .any(|flag| edit_distance(&key, flag) <= 2);
            let is_from_logos = key == "ignore" && matches!(arg.value, Value::List(_));
            let is_option = NAMES.contains(&key.as_str());
            !(is_misspelt || is_from_logos || is_option)
        }
        Value::Other(_) => true,
    }
}

/// A line of advice for a wrong option that stands where a callback could, as one of the rule's `args`.
fn callback_hint(arg: &Arg, args: &[Arg]) -> String {
    let is_second = args.get(1).is_some_and(|second| std::ptr::eq(second, arg));
    if !is_second || !matches!(arg.value, Value::Flag) || !NAMES.contains(&arg.key().as_str()) {
        return String::new();
    }
    format!("\nTo call a function of this name, write `callback = {}`", arg.key())
}

/// Reads `arg`, which is `ignore_case` or `ignore_ascii_case`.
pub fn read_case(arg: &Arg, given: &Given) -> Result<Case> {
    let (case, other) = match arg.key().as_str() {
        "ignore_case" => (Case::FoldLetters, "ignore_ascii_case"),
        _ => (Case::FoldAscii, "ignore_case"),
    };
    if given.has(other) {
        return fail(arg, "give only one of `ignore_case` and `ignore_ascii_case`");
    }
    arg.flag().map(|()| case)
}
