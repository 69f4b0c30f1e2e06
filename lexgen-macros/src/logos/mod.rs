//! The front end of `#[derive(Logos)]`. It reads the attributes of logos 0.16 into a `Spec`, the same
//! description of a token enum that `#[derive(Lexer)]` builds.

pub mod advice;
mod generics;
mod legacy;
mod options;
mod priority;
mod regex;

use lexgen_core::__private::{Case, Encoding, Pattern, Rule, Text};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Fields, ItemEnum, Variant};

use crate::attr::{self, Arg, Given, Literal, Value};
use crate::errors::{Errors, Result, fail, suggest};
use crate::spec::{Dialect, RuleSpec, Spec};
use crate::syntax::AttributeExt;

pub fn read(input: &ItemEnum, errors: &mut Errors) -> Spec {
    read_with(quote!(::lexgen::logos), input, errors)
}

pub fn read_for_facade(input: &ItemEnum, errors: &mut Errors) -> Spec {
    read_with(quote!(::logos), input, errors)
}

fn read_with(crate_path: TokenStream, input: &ItemEnum, errors: &mut Errors) -> Spec {
    let mut spec = Spec::new(Dialect::Logos { error_callback: None }, input);
    spec.grammar.allow_unreachable = true;
    spec.grammar.like_logos = true;
    spec.options.crate_path = Some(crate_path);
    legacy::check(&input.attrs, None, &mut spec, errors);
    let options = options::read(&input.attrs, &mut spec, errors);
    spec.header = generics::header(input, &options, &spec.options.lifetime, errors);
    for (index, variant) in input.variants.iter().enumerate() {
        read_variant(index, variant, &mut spec, errors);
    }
    for (origin, args) in &options.skips {
        add_rule(None, Pattern::Regex, origin, args, &mut spec, errors);
    }
    if !options.names_source && legacy::implies_bytes(&spec.grammar) {
        spec.grammar.encoding = Encoding::Bytes;
    }
    spec
}

fn read_variant(index: usize, variant: &Variant, spec: &mut Spec, errors: &mut Errors) {
    // A field's type may name parameters that `type T = …` replaces, so it is left to inference.
    spec.variants[index].fields.iter_mut().for_each(|field| field.ty = syn::parse_quote!(_));
    spec.variants[index].holds_slice = spec.is_lexeme(&variant.fields);
    legacy::check(&variant.attrs, Some(index), spec, errors);
    let is_named = matches!(variant.fields, Fields::Named(_));
    for attribute in &variant.attrs {
        let kind = match attribute.name().as_str() {
            "token" => Pattern::Literal,
            "regex" => Pattern::Regex,
            _ => continue,
        };
        if is_named || variant.fields.len() > 1 {
            errors.add(&variant.fields, "a variant with a rule has one unnamed field or none");
        } else if let Some(args) = attr::args_of(attribute, errors) {
            add_rule(Some(index), kind, attribute, &args, spec, errors);
        }
    }
}

fn add_rule(
    variant: Option<usize>,
    kind: fn(Text) -> Pattern,
    origin: &dyn ToTokens,
    args: &[Arg],
    spec: &mut Spec,
    errors: &mut Errors,
) {
    let Some(Literal { text, tokens }) = errors.keep(attr::pattern(args, origin)) else {
        return;
    };
    let mut rule = Rule::new(kind(text));
    let mut rule_spec = RuleSpec { variant, ..RuleSpec::new(tokens) };
    let mut given = Given::default();
    for (position, arg) in args.iter().enumerate().skip(1) {
        errors.keep(read_option(arg, position == 1, &mut rule, &mut rule_spec, &mut given));
    }
    if !given.has("priority") {
        rule.priority = priority::default_for(&rule, &spec.grammar.definitions);
    }
    // In this dialect a field with no callback gets the lexeme, however its type is written.
    if let Some(variant) = variant.filter(|_| rule_spec.callback.is_none()) {
        spec.variants[variant].holds_slice = spec.variants[variant].fields.len() == 1;
    }
    spec.add_rule(rule, rule_spec);
}

fn read_option(
    arg: &Arg,
    is_second: bool,
    rule: &mut Rule,
    spec: &mut RuleSpec,
    given: &mut Given,
) -> Result<()> {
    match (arg.key().as_str(), &arg.value) {
        ("priority", Value::Assigned(_)) => {
            rule.priority = arg.integer::<u64>("1")?.try_into().unwrap_or(i64::MAX)
        }
        ("callback", Value::Assigned(callback)) => {
            spec.callback = Some(attr::callback(callback.clone())?)
        }
        // logos needs this before it accepts `.*`. Here that is always allowed.
        ("allow_greedy", Value::Assigned(_)) => _ = arg.boolean("true")?,
        ("ignore", Value::List(flags)) => match flags.to_string().trim_end_matches([',', ' ']) {
            "case" => rule.case = Case::FoldUnicode,
            "ascii_case" => rule.case = Case::FoldAscii,
            _ => return fail(arg, "expected `ignore(case)` or `ignore(ascii_case)`"),
        },
        (_, Value::Flag | Value::List(_) | Value::Other(_)) if is_second => {
            spec.callback = Some(attr::callback(arg.tokens.clone())?);
            return given.once_as("callback", arg);
        }
        (key, value) => {
            let hint = suggest(key, ["priority", "callback", "ignore", "allow_greedy"]);
            let place = if matches!(value, Value::Assigned(_)) { "" } else { attr::CALLBACK_PLACE };
            return fail(arg, format!("unknown option for a rule{hint}\n{place}").trim_end());
        }
    }
    given.once(arg)
}
