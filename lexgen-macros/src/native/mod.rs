//! The front end of `#[derive(Lexer)]`: its attributes become a spec.

mod captures;
mod generics;
mod layout;
mod modes;
mod options;
mod precedents;
mod rule;
mod through;

use lexgen_core::__private::{Case, Pattern};
use syn::{ItemEnum, Variant};

use crate::attr::{self, Arg, Given};
use crate::errors::{Errors, Result, fail, suggest};
use crate::spec::{Dialect, Spec};
use crate::syntax::AttributeExt;
use options::EnumRule;
use rule::RuleReader;

pub fn read(input: &ItemEnum, errors: &mut Errors) -> Spec {
    let mut spec = Spec::new(Dialect::Native, input);
    let shared = options::read(&input.attrs, &mut spec, errors);
    if shared.has_too_many_modes {
        // Checking the rules of so many modes would take long.
        spec.grammar.parents.clear();
        spec.header = generics::header(input, &spec, errors);
        return spec;
    }
    let mut reader = Reader { spec, case: shared.case, errors, has_bad_rules: false };
    for (index, variant) in input.variants.iter().enumerate() {
        reader.variant(index, variant);
    }
    for EnumRule { origin, args, rejection } in shared.rules {
        reader.rule(Owner::Enum { rejection }, Pattern::Regex, &origin, args);
    }
    let Reader { mut spec, has_bad_rules, .. } = reader;
    if !has_bad_rules {
        modes::check_all_have_rules(&spec, errors);
    }
    modes::check_fall_throughs(&spec, errors);
    spec.options.layout =
        shared.layout.and_then(|arg| layout::read(&arg, &spec, has_bad_rules, errors));
    precedents::resolve(&mut spec, errors);
    captures::pair_all(&mut spec, has_bad_rules, errors);
    through::find_groups(&mut spec, errors);
    spec.header = generics::header(input, &spec, errors);
    spec
}

/// What a rule is written on.
enum Owner {
    Variant(usize),
    Enum { rejection: Option<String> },
}

struct Reader<'a> {
    spec: Spec,
    case: Case,
    errors: &'a mut Errors,
    has_bad_rules: bool,
}

impl Reader<'_> {
    fn variant(&mut self, index: usize, variant: &Variant) {
        let mut given = Given::default();
        let mark = captures::mark_on(variant);
        self.spec.variants[index].holds_slice =
            mark.is_none() && self.spec.is_lexeme(&variant.fields);
        self.spec.variants[index].captures = mark;
        for attribute in &variant.attrs {
            let name = attribute.name();
            let name @ ("token" | "regex" | "lexer") = name.as_str() else { continue };
            let Some(args) = attr::args_of(attribute, self.errors) else {
                self.has_bad_rules = true;
                continue;
            };
            match name {
                "token" => self.rule(Owner::Variant(index), Pattern::Literal, attribute, args),
                "regex" => self.rule(Owner::Variant(index), Pattern::Regex, attribute, args),
                _ => args.iter().for_each(|arg| {
                    let result = self.variant_option(index, arg, &mut given);
                    self.errors.keep(result);
                }),
            }
        }
        for field in &variant.fields {
            options::refuse_misplaced(&field.attrs, &["token", "regex", "lexer"], self.errors);
        }
    }

    fn variant_option(&mut self, index: usize, arg: &Arg, given: &mut Given) -> Result<()> {
        let (options, key) = (&mut self.spec.options, arg.key());
        let role = match key.as_str() {
            "eof" => &mut options.eof,
            "fallback" => &mut options.fallback,
            "trivia" => {
                self.spec.variants[index].precedent = None;
                return arg.flag().and_then(|()| given.once(arg));
            }
            "captures" => return arg.flag().and_then(|()| given.once(arg)),
            "name" => {
                given.once(arg)?;
                let name = String::from_utf8_lossy(arg.literal()?.text.as_bytes()).into_owned();
                self.spec.variants[index].name = Some(name);
                return Ok(());
            }
            _ if options::NAMES.contains(&key.as_str()) => {
                return fail(arg, format!("`{key}` is an option of the enum, not of a variant"));
            }
            _ => {
                return fail(
                    arg,
                    format!(
                        "unknown option for a variant{}",
                        suggest(&key, ["eof", "fallback", "name", "trivia", "captures"])
                    ),
                );
            }
        };
        arg.flag()?;
        given.once(arg)?;
        if !self.spec.variants[index].fields.is_empty() {
            return fail(arg, format!("the `{key}` variant cannot have fields"));
        }
        match role.replace(index) {
            Some(other) => fail(
                arg,
                format!("`{}` is the `{key}` variant already", self.spec.variants[other].ident),
            ),
            None => Ok(()),
        }
    }

    fn rule(
        &mut self,
        owner: Owner,
        kind: rule::Kind,
        origin: &dyn quote::ToTokens,
        args: Vec<Arg>,
    ) {
        let errors_before = self.errors.len();
        let mut read = RuleReader::read(&self.spec, self.case, kind, origin, &args, self.errors);
        if let Some((rule, spec)) = &mut read {
            match owner {
                Owner::Variant(index) => spec.variant = Some(index),
                Owner::Enum { rejection: None } => {
                    self.errors.keep(modes::read_fall_through(rule, spec, &args));
                    rule.skips = spec.mode_change.is_none() && spec.through.is_none();
                }
                Owner::Enum { rejection } => spec.rejection = rejection,
            }
            let encoding = self.spec.grammar.encoding;
            spec.through.iter().for_each(|through| {
                _ = self.errors.keep(through::check_encoding(through, encoding))
            });
        }
        let is_bad = self.errors.len() > errors_before;
        self.has_bad_rules |= is_bad;
        let Some((mut rule, spec)) = read else { return };
        if is_bad {
            // The rule's pattern is still checked. But with a wrong option it must not shadow other
            // rules, so it is put in no mode.
            rule.modes.clear();
        }
        if let Some(variant) = spec.variant.map(|index| &mut self.spec.variants[index]) {
            match &rule.pattern {
                Pattern::Regex(_) => variant.has_other_texts = true,
                Pattern::Literal(text) => {
                    variant.has_other_texts |= spec.through.is_some();
                    let bytes = text.as_bytes();
                    let text =
                        str::from_utf8(bytes).map_or(bytes.escape_ascii().to_string(), Into::into);
                    variant.literals.extend((!variant.literals.contains(&text)).then_some(text));
                }
            }
            let is_filled = spec.callback.is_some() || variant.captures.is_some();
            if variant.fields.len() > 1 && !is_filled && !is_bad {
                let (ident, count) = (&variant.ident, variant.fields.len());
                let message = format!(
                    "`{ident}` has {count} fields, \
                     so this rule needs a callback that returns them as a tuple\n\
                     To fill them from the groups of a regex, add `#[lexer(captures)]`"
                );
                self.errors.add(origin, message);
            }
        }
        self.spec.add_rule(rule, spec);
    }
}
