//! `#[lexer(…)]` on the enum.

use lexgen_core::__private::{Case, Definition, Encoding};
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;
use syn::Attribute;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};

use super::modes;
use super::rule::read_case;
use crate::attr::{self, Arg, Given, Literal, Value};
use crate::errors::{Errors, Result, fail, suggest};
use crate::lifetimes::SourceLifetime;
use crate::spec::{Backend, Spec};
use crate::syntax::{AttributeExt, unraw};

pub const NAMES: [&str; 22] = [
    "skip",
    "reject",
    "unclosed",
    "bom",
    "define",
    "extras",
    "error",
    "bytes",
    "ignore_case",
    "ignore_ascii_case",
    "modes",
    "max_depth",
    "backend",
    "no_tape",
    "layout",
    "kind",
    "display",
    "graph",
    "allow_unreachable",
    "max_states",
    "lifetime",
    "crate",
];

/// The largest `max_depth`. The mode stack is part of the scanner, which lives on the call stack.
const MAX_DEPTH: usize = 65_536;

/// The largest `max_states`. Building that many takes the macro some hundreds of megabytes.
const MAX_STATES: usize = 500_000;

/// The most modes. Each has an automaton of its own, with all the rules that it inherits.
const MAX_MODES: usize = 256;

/// What the enum's options mean for its rules.
#[derive(Default)]
pub struct Shared {
    pub case: Case,
    /// The `skip` and `reject` rules, in the order written.
    pub rules: Vec<EnumRule>,
    pub layout: Option<Arg>,
    pub has_too_many_modes: bool,
}

/// A rule that belongs to no variant.
pub struct EnumRule {
    pub origin: TokenStream,
    /// The rule's arguments, which are like those of a `#[regex]`.
    pub args: Vec<Arg>,
    pub rejection: Option<String>,
}

pub fn read(attributes: &[Attribute], spec: &mut Spec, errors: &mut Errors) -> Shared {
    refuse_misplaced(attributes, &["token", "regex"], errors);
    let args = attr::enum_options(attributes, "lexer", errors);
    let mut reader = Reader { spec, errors, shared: Shared::default(), given: Given::default() };
    for arg in &args {
        let result = reader.option(arg);
        reader.errors.keep(result);
    }
    // `unclosed` is read last, since it names modes that may be listed after it.
    for arg in args.iter().filter(|arg| arg.key() == "unclosed") {
        let result = reader.unclosed(arg);
        reader.errors.keep(result);
    }
    if let Some(arg) =
        args.iter().find(|arg| arg.key() == "max_depth").filter(|_| !reader.given.has("modes"))
    {
        reader
            .errors
            .add(arg, "`max_depth` is the size of the mode stack, but there is no `modes(...)`");
    }
    if let Some(arg) = args.iter().find(|arg| arg.key() == "no_tape")
        && reader.given.has("layout")
    {
        reader.errors.add(arg, "a grammar with `layout` has no tape anyway\nRemove `no_tape`");
    }
    reader.shared
}

/// Reports each attribute with one of `names`, which would mean nothing in this place.
pub fn refuse_misplaced(attributes: &[Attribute], names: &[&str], errors: &mut Errors) {
    for attribute in attributes.iter().filter(|it| names.iter().any(|name| it.is(name))) {
        errors.add(attribute, "this attribute belongs on a variant");
    }
}

struct Reader<'a> {
    spec: &'a mut Spec,
    errors: &'a mut Errors,
    shared: Shared,
    given: Given,
}

impl Reader<'_> {
    fn option(&mut self, arg: &Arg) -> Result<()> {
        let (options, grammar, key) = (&mut self.spec.options, &mut self.spec.grammar, arg.key());
        match key.as_str() {
            "skip" => return self.skip(arg),
            "reject" => return self.reject(arg),
            "unclosed" => return Ok(()),
            "bom" if matches!(arg.value, Value::Flag) => grammar.bom = Some(true),
            "bom" => grammar.bom = Some(arg.boolean("false")?),
            "define" => return self.define(arg),
            "extras" => options.extras = Some(arg.path_or_type("Type")?),
            "error" => options.error = Some(arg.path_or_type("Type")?),
            "crate" => options.crate_path = Some(arg.path_or_type("path::to::lexgen")?),
            "lifetime" => options.lifetime = SourceLifetime::read(arg)?,
            "bytes" => {
                arg.flag()?;
                grammar.encoding = Encoding::Bytes;
            }
            "layout" => self.shared.layout = Some(Arg::new(arg.tokens.clone())),
            "kind" => self.spec.options.kind = Some(self.kind(arg)?),
            "display" => options.display = arg.is_set()?,
            "no_tape" => options.is_without_tape = arg.is_set()?,
            "graph" => options.graph = arg.is_set()?,
            "allow_unreachable" => grammar.allow_unreachable = arg.is_set()?,
            "ignore_case" | "ignore_ascii_case" => self.shared.case = read_case(arg, &self.given)?,
            "max_states" => match arg.integer("100_000")? {
                states @ ..=MAX_STATES => grammar.max_states = Some(states),
                _ => return fail(arg, format!("`max_states` can be at most {MAX_STATES}")),
            },
            "max_depth" => match arg.integer("256")? {
                depth @ 1..=MAX_DEPTH => options.max_depth = Some(depth),
                _ => return fail(arg, format!("`max_depth` must be from 1 to {MAX_DEPTH}")),
            },
            "backend" => match arg.assigned("table")?.to_string().as_str() {
                "direct" => options.backend = Some(Backend::Direct),
                "table" => options.backend = Some(Backend::Table),
                other => {
                    return fail(
                        arg,
                        format!("unknown back end{}", suggest(other, ["direct", "table"])),
                    );
                }
            },
            "modes" => return self.given.once(arg).and_then(|()| self.modes(arg)),
            "eof" | "fallback" | "name" | "trivia" | "captures" => {
                return fail(arg, format!("`{key}` is an option of a variant, not of the enum"));
            }
            _ => return fail(arg, format!("unknown option for the enum{}", suggest(&key, NAMES))),
        }
        self.given.once(arg)
    }

    fn kind(&self, arg: &Arg) -> Result<Ident> {
        let token = &self.spec.ident;
        let name = match arg.value {
            Value::Flag => format_ident!("{}Kind", token),
            _ => arg.ident("Name")?,
        };
        if name == *token {
            return fail(arg, "the enum of kinds needs a name of its own");
        }
        if self.spec.variants.is_empty() {
            return fail(arg, "the enum has no variants, so it has no kinds");
        }
        Ok(name)
    }

    fn skip(&mut self, arg: &Arg) -> Result<()> {
        let args = match &arg.value {
            Value::List(list) => attr::args(list.clone(), self.errors),
            _ => vec![Arg::new(arg.assigned("\"regex\"")?)],
        };
        self.shared.rules.push(EnumRule { origin: arg.tokens.clone(), args, rejection: None });
        Ok(())
    }

    fn reject(&mut self, arg: &Arg) -> Result<()> {
        const EXAMPLE: &str = "\"regex\", \"message\"";
        let mut args = attr::args(arg.list(EXAMPLE)?, self.errors);
        if args.len() < 2 {
            return fail(arg, format!("expected `reject({EXAMPLE})`"));
        }
        let rejection = Some(Literal::message(args.remove(1).tokens)?);
        self.shared.rules.push(EnumRule { origin: arg.tokens.clone(), args, rejection });
        Ok(())
    }

    fn unclosed(&mut self, arg: &Arg) -> Result<()> {
        const EXAMPLE: &str = "Mode, \"message\"";
        let expected = || fail(arg, format!("expected `unclosed({EXAMPLE})`"));
        let args = attr::args(arg.list(EXAMPLE)?, self.errors);
        let [names, message] = &args[..] else { return expected() };
        let Some(names) = attr::alternatives(names.tokens.clone()) else { return expected() };
        let (options, message) =
            (&mut self.spec.options, Literal::message(message.tokens.clone())?);
        for name in names? {
            let mode = modes::index_of(&name, &options.modes)?;
            options.unclosed.resize(options.modes.len(), None);
            if options.unclosed[mode].replace(message.clone()).is_some() {
                return fail(&name, format!("the mode `{name}` has an `unclosed` message already"));
            }
        }
        Ok(())
    }

    fn define(&mut self, arg: &Arg) -> Result<()> {
        for entry in attr::args(arg.list("name = \"regex\", ...")?, self.errors) {
            let result = self.definition(&entry);
            self.errors.keep(result);
        }
        Ok(())
    }

    fn definition(&mut self, entry: &Arg) -> Result<()> {
        let Some(name) = entry.name.as_ref().map(unraw) else {
            return fail(entry, "expected `name = \"regex\"`");
        };
        if self.spec.grammar.definitions.iter().any(|definition| definition.name == name) {
            return fail(&entry.name, format!("`{name}` is defined twice"));
        }
        let literal = entry.literal()?;
        self.spec.grammar.definitions.push(Definition { name, regex: literal.text });
        self.spec.definitions.push(literal.tokens);
        Ok(())
    }

    fn modes(&mut self, arg: &Arg) -> Result<()> {
        let names = attr::args(arg.list("First, Second, ...")?, self.errors);
        for name in &names {
            let result = self.mode(name);
            self.errors.keep(result);
        }
        if let Some(surplus) = names.get(MAX_MODES) {
            self.shared.has_too_many_modes = true;
            let advice = "Keep what tells them apart in the extras, or `morph` into another enum";
            return fail(
                surplus,
                format!("a grammar can have at most {MAX_MODES} modes\n{advice}"),
            );
        }
        if names.is_empty() { fail(arg, "`modes` needs at least one name") } else { Ok(()) }
    }

    /// Reads one entry of `modes(…)`: `Name`, or `Name: Parent`.
    fn mode(&mut self, arg: &Arg) -> Result<()> {
        const NO_NAME: &str = "expected the name of a mode";
        const ONE_PARENT: &str =
            "expected `Mode: Parent`. A mode has one parent, which can have its own";
        let modes = &mut self.spec.options.modes;
        let colon = |input: ParseStream| {
            input.parse::<syn::Token![:]>()?;
            let parent = input.call(Ident::parse_any).ok().filter(|_| input.is_empty());
            input.parse::<TokenStream>().map(|_| parent)
        };
        let (mode, parent) = match (&arg.name, &arg.value) {
            (Some(mode), Value::Flag) => (mode, None),
            (Some(mode), Value::Other(rest)) => match colon.parse2(rest.clone()) {
                Ok(Some(parent)) => (mode, Some(parent)),
                Ok(None) => return fail(arg, ONE_PARENT),
                Err(_) => return fail(arg, NO_NAME),
            },
            _ => return fail(arg, NO_NAME),
        };
        let parent = parent.as_ref();
        if modes.contains(mode) {
            return fail(mode, format!("the mode `{mode}` is listed twice"));
        }
        let index = modes.iter().position(|earlier| Some(earlier) == parent);
        modes.push(mode.clone());
        self.spec.grammar.parents.push(index);
        match (parent, index) {
            (Some(parent), None) => fail(
                parent,
                format!("a parent must be listed before its child, and `{parent}` is not"),
            ),
            _ => Ok(()),
        }
    }
}
