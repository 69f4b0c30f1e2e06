//! `#[logos(…)]` on the enum.

use lexgen_core::__private::{Definition, Encoding, Text};
use proc_macro2::{Ident, TokenStream};
use syn::{Attribute, Type};

use crate::attr::{self, Arg, Given, Value};
use crate::errors::{Errors, Result, fail, suggest};
use crate::lifetimes::SourceLifetime;
use crate::spec::{Dialect, Spec};
use crate::syntax::unwrapped;

const NAMES: [&str; 10] = [
    "skip",
    "subpattern",
    "extras",
    "error",
    "type",
    "lifetime",
    "utf8",
    "source",
    "crate",
    "export_dir",
];

#[derive(Default)]
pub struct Options {
    /// The tokens of each `skip`, and its arguments, which are like those of a `#[regex]`.
    pub skips: Vec<(TokenStream, Vec<Arg>)>,
    /// The name and the type of each `type T = …`.
    pub types: Vec<(Ident, Type)>,
    /// Whether `utf8` or `source` is given.
    pub names_source: bool,
}

pub fn read(attributes: &[Attribute], spec: &mut Spec, errors: &mut Errors) -> Options {
    let args = attr::enum_options(attributes, "logos", errors);
    let mut reader = Reader { spec, errors, options: Options::default(), given: Given::default() };
    for arg in &args {
        let result = reader.option(arg);
        reader.errors.keep(result);
    }
    reader.options
}

struct Reader<'a> {
    spec: &'a mut Spec,
    errors: &'a mut Errors,
    options: Options,
    given: Given,
}

impl Reader<'_> {
    fn option(&mut self, arg: &Arg) -> Result<()> {
        let (options, key) = (&mut self.spec.options, arg.key());
        match key.as_str() {
            "skip" => return self.skip(arg),
            "subpattern" => return self.subpattern(arg),
            "type" => {
                let (name, binding) = binding(arg, "T = Type")?;
                self.options.types.push((name.clone(), binding.parse("Type")?));
                return self.given.once_as(&format!("type {name}"), arg);
            }
            "error" => self.error(arg)?,
            "extras" => options.extras = Some(arg.path_or_type("Type")?),
            "crate" => options.crate_path = Some(arg.path_or_type("path::to::logos")?),
            "lifetime" => options.lifetime = SourceLifetime::read(arg)?,
            "utf8" => self.source(arg, arg.boolean("false")?)?,
            "source" => self.source(arg, is_text(arg)?)?,
            // logos writes to this folder only with its `debug` feature, which lexgen does not
            // have.
            "export_dir" => _ = arg.literal()?,
            _ => return fail(arg, format!("unknown option for the enum{}", suggest(&key, NAMES))),
        }
        self.given.once(arg)
    }

    fn source(&mut self, arg: &Arg, is_text: bool) -> Result<()> {
        if self.options.names_source && !self.given.has(&arg.key()) {
            return fail(arg, "`source` is the older spelling of `utf8`: give only one of them");
        }
        self.options.names_source = true;
        self.spec.grammar.encoding = if is_text { Encoding::Utf8 } else { Encoding::Bytes };
        Ok(())
    }

    fn skip(&mut self, arg: &Arg) -> Result<()> {
        let (Value::List(list) | Value::Other(list)) = &arg.value else {
            return fail(arg, "expected `skip \"regex\"` or `skip(\"regex\", ...)`");
        };
        self.options.skips.push((arg.tokens.clone(), attr::args(list.clone(), self.errors)));
        Ok(())
    }

    fn subpattern(&mut self, arg: &Arg) -> Result<()> {
        let (name, binding) = binding(arg, "name = \"regex\"")?;
        self.given.once_as(&format!("subpattern {name}"), arg)?;
        let literal = binding.literal()?;
        // A subpattern keeps its own Unicode mode, wherever it is used.
        let regex = match literal.text {
            Text::Str(text) => Text::Str(format!("(?u){text}")),
            bytes => bytes,
        };
        self.spec.grammar.definitions.push(Definition { name: name.to_string(), regex });
        self.spec.definitions.push(literal.tokens);
        Ok(())
    }

    fn error(&mut self, arg: &Arg) -> Result<()> {
        let args = match &arg.value {
            Value::List(list) => attr::args(list.clone(), self.errors),
            _ => vec![Arg::new(arg.assigned("Type")?)],
        };
        let (ty, callback) = match &args[..] {
            [ty, ..] if syn::parse2::<Type>(ty.tokens.clone()).is_err() => {
                return fail(ty, "expected a type");
            }
            [ty] => (ty, None),
            [ty, named @ Arg { value: Value::Assigned(callback), .. }]
                if named.key() == "callback" =>
            {
                (ty, Some(callback))
            }
            [ty, callback] => (ty, Some(&callback.tokens)),
            _ => return fail(arg, "expected `error = Type` or `error(Type, callback)`"),
        };
        self.spec.options.error = Some(ty.tokens.clone());
        self.spec.dialect =
            Dialect::Logos { error_callback: callback.cloned().map(attr::callback).transpose()? };
        Ok(())
    }
}

/// Reads `source = str` or `source = [u8]`.
fn is_text(arg: &Arg) -> Result<bool> {
    let ty = TokenStream::from_iter(unwrapped(arg.assigned("[u8]")?));
    match ty.to_string().replace(' ', "").as_str() {
        "str" => Ok(true),
        "[u8]" => Ok(false),
        _ => fail(
            arg,
            "the source is `str` or `[u8]`\nName one of them, and lend your type to the lexer as that",
        ),
    }
}

/// Reads an argument such as `type T = u8`. Returns the name `T`, and `T = u8` as an argument.
fn binding(arg: &Arg, example: &str) -> Result<(Ident, Arg)> {
    if let Value::Other(rest) = &arg.value
        && let binding = Arg::new(rest.clone())
        && let Some(name) = binding.name.clone()
    {
        return Ok((name, binding));
    }
    fail(arg, format!("expected `{} {example}`", arg.key()))
}
