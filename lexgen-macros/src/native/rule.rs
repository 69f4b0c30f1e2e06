//! The arguments of `#[token(…)]`, `#[regex(…)]` and `skip(…)`.

use lexgen_core::__private::{Case, Pattern, Rule, Text};
use proc_macro2::Ident;
use quote::ToTokens;
use syn::Token;
use syn::parse::Parser;
use syn::punctuated::Punctuated;

use crate::attr::{self, Arg, CALLBACK_PLACE, Given, Literal, Value};
use crate::report::{Errors, edit_distance, fail, suggest};
use crate::spec::{ModeChange, RuleSpec};

const NAMES: [&str; 10] = [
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
];

/// `Pattern::Literal` or `Pattern::Regex`.
pub type Kind = fn(Text) -> Pattern;

pub struct RuleReader<'a> {
    modes: &'a [Ident],
    rule: Rule,
    spec: RuleSpec,
    given: Given,
}

impl RuleReader<'_> {
    /// `None` if there is no pattern. Other errors are noted, and the rule read as far as it goes.
    pub fn read(
        modes: &[Ident],
        case: Case,
        kind: Kind,
        origin: &dyn ToTokens,
        args: Vec<Arg>,
        errors: &mut Errors,
    ) -> Option<(Rule, RuleSpec)> {
        let Literal { text, tokens } = errors.keep(Literal::first_of(&args, origin))?;
        let rule = Rule { case, ..Rule::new(kind(text)) };
        let mut reader =
            RuleReader { modes, rule, spec: RuleSpec::new(tokens), given: Given::default() };
        for (position, arg) in args.iter().enumerate().skip(1) {
            errors.keep(if position == 1 && is_callback(arg) {
                reader.callback(arg)
            } else {
                reader.option(arg)
            });
        }
        Some((reader.rule, reader.spec))
    }

    fn callback(&mut self, arg: &Arg) -> syn::Result<()> {
        self.spec.callback = Some(attr::callback(arg.tokens.clone())?);
        self.given.once_as("callback", arg)
    }

    fn option(&mut self, arg: &Arg) -> syn::Result<()> {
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

    fn live_modes(&self, arg: &Arg) -> syn::Result<Vec<usize>> {
        let list =
            Punctuated::<Ident, Token![|]>::parse_separated_nonempty.parse2(arg.assigned("A | B")?);
        let mut indices = Vec::new();
        for name in list.or_else(|_| arg.expected("A | B"))? {
            match self.mode_index(&name)? {
                index if indices.contains(&index) => {
                    return fail(&name, format!("the mode `{name}` is listed twice"));
                }
                index => indices.push(index),
            }
        }
        Ok(indices)
    }

    fn mode_change(&mut self, arg: &Arg) -> syn::Result<()> {
        let target = || arg.parsed("Mode").and_then(|name| self.mode_index(&name).map(|_| name));
        let change = match arg.key().as_str() {
            "push" => ModeChange::Push(target()?),
            "switch" => ModeChange::Switch(target()?),
            _ if self.modes.is_empty() => {
                return fail(arg, "`pop` needs `#[lexer(modes(...))]` on the enum");
            }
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

    fn mode_index(&self, name: &Ident) -> syn::Result<usize> {
        match self.modes.iter().position(|mode| mode == name) {
            Some(index) => Ok(index),
            None if self.modes.is_empty() => fail(
                name,
                format!(
                    "there is no mode named `{name}`\nList the modes on the enum: `#[lexer(modes(First, {name}))]`"
                ),
            ),
            None => fail(
                name,
                format!(
                    "there is no mode named `{name}`{}",
                    suggest(&name.to_string(), self.modes)
                ),
            ),
        }
    }
}

/// Whether the argument after the pattern is a callback and not an option, even a misspelt one.
fn is_callback(arg: &Arg) -> bool {
    let key = arg.key();
    match arg.value {
        Value::Assigned(_) => false,
        Value::Flag | Value::List(_) => {
            let is_misspelt = ["ignore_case", "ignore_ascii_case"]
                .iter()
                .any(|flag| edit_distance(&key, flag) <= 2);
            let is_from_logos = key == "ignore" && matches!(arg.value, Value::List(_));
            let is_option = NAMES.contains(&key.as_str()) && key != "callback";
            !(is_misspelt || is_from_logos || is_option)
        }
        Value::Other(_) => true,
    }
}

/// `arg` is one of the two case options.
pub fn read_case(arg: &Arg, given: &Given) -> syn::Result<Case> {
    let (case, other) = match arg.key().as_str() {
        "ignore_case" => (Case::FoldUnicode, "ignore_ascii_case"),
        _ => (Case::FoldAscii, "ignore_case"),
    };
    if given.has(other) {
        return fail(arg, "give only one of `ignore_case` and `ignore_ascii_case`");
    }
    arg.flag().map(|()| case)
}
