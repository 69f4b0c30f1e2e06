//! The syntax of attributes, as both dialects use it: a list of arguments.

mod literal;
mod split;

use std::str::FromStr;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, LitInt, Token, Type};

use crate::errors::{Errors, Result, fail};
use crate::syntax::{AttributeExt, unwrapped};
pub use literal::Literal;

pub const CALLBACK_PLACE: &str = "A callback comes right after the pattern, or as `callback = ...`";

/// One argument of an attribute: what stands between two commas.
pub struct Arg {
    pub tokens: TokenStream,
    /// The first token of the argument, if that is a word.
    pub name: Option<Ident>,
    pub value: Value,
}

/// What follows an argument's name.
pub enum Value {
    /// `name`
    Flag,
    /// `name = …`
    Assigned(TokenStream),
    /// `name(…)`
    List(TokenStream),
    /// Any other form. It holds the tokens after the name, or all of them if there is no name.
    Other(TokenStream),
}

/// The arguments of every `#[name(…)]` among an enum's `attributes`.
pub fn enum_options(attributes: &[Attribute], name: &str, errors: &mut Errors) -> Vec<Arg> {
    let ours = attributes.iter().filter(|attribute| attribute.is(name));
    ours.filter_map(|attribute| args_of(attribute, errors)).flatten().collect()
}

/// The arguments of `#[name(…)]`.
pub fn args_of(attribute: &Attribute, errors: &mut Errors) -> Option<Vec<Arg>> {
    let Some(list) = attribute.list() else {
        let name = attribute.name();
        errors.add(attribute, format!("expected arguments in parentheses: `#[{name}(...)]`"));
        return None;
    };
    Some(args(list, errors))
}

pub fn args(list: TokenStream, errors: &mut Errors) -> Vec<Arg> {
    split::at_commas(list, errors).into_iter().map(Arg::new).collect()
}

/// Reads the names in `A | B`, and refuses one that is listed twice. Returns `None` if `tokens`
/// have another form.
pub fn alternatives(tokens: TokenStream) -> Option<Result<Vec<Ident>>> {
    let parser = |input: ParseStream| {
        Punctuated::<_, Token![|]>::parse_separated_nonempty_with(input, Ident::parse_any)
    };
    let names = Vec::from_iter(parser.parse2(tokens).ok()?);
    Some(match names.iter().enumerate().find(|&(at, name)| names[..at].contains(name)) {
        Some((_, name)) => fail(name, format!("`{name}` is listed twice")),
        None => Ok(names),
    })
}

/// The pattern that the arguments of a rule begin with.
pub fn pattern(args: &[Arg], origin: &dyn ToTokens) -> Result<Literal> {
    match args.first() {
        Some(first) => Literal::parse(first.tokens.clone()),
        None => fail(origin, "expected a pattern, as a string literal"),
    }
}

impl Parse for Value {
    fn parse(input: ParseStream) -> syn::Result<Value> {
        let rest = input.cursor().token_stream();
        let value = if input.is_empty() {
            Some(Value::Flag)
        } else if input.peek(syn::token::Paren) {
            let list;
            syn::parenthesized!(list in input);
            Some(Value::List(list.parse()?)).filter(|_| input.is_empty())
        } else if split::is_at_assignment(input) {
            input.parse::<Token![=]>()?;
            (!input.is_empty()).then(|| Value::Assigned(input.cursor().token_stream()))
        } else {
            None
        };
        input.parse::<TokenStream>()?;
        Ok(value.unwrap_or(Value::Other(rest)))
    }
}

impl Arg {
    pub fn new(tokens: TokenStream) -> Arg {
        let named = |input: ParseStream| Ok((Ident::parse_any(input)?, input.parse()?));
        match named.parse2(tokens.clone()) {
            Ok((name, value)) => Arg { tokens, name: Some(name), value },
            Err(_) => Arg { value: Value::Other(tokens.clone()), tokens, name: None },
        }
    }

    /// The argument's name, or `""` if it has none.
    pub fn key(&self) -> String {
        self.name.as_ref().map(Ident::to_string).unwrap_or_default()
    }

    /// Checks that the argument is a bare name.
    pub fn flag(&self) -> Result<()> {
        match self.value {
            Value::Flag => Ok(()),
            _ => fail(self, format!("`{}` takes no value", self.key())),
        }
    }

    /// The value of an option that is a bare name, which is always `true`.
    pub fn is_set(&self) -> Result<bool> {
        self.flag()?;
        Ok(true)
    }

    /// The tokens after the `=`. If there are none, the error shows `example` in their place.
    pub fn assigned(&self, example: &str) -> Result<TokenStream> {
        match &self.value {
            Value::Assigned(value) => Ok(value.clone()),
            _ => self.expected(example),
        }
    }

    /// Parses what follows the `=` as a `T`.
    pub fn parse<T: Parse>(&self, example: &str) -> Result<T> {
        syn::parse2(self.assigned(example)?).or_else(|_| self.expected(example))
    }

    pub fn path_or_type(&self, example: &str) -> Result<TokenStream> {
        self.parse::<Type>(example).and_then(|_| self.assigned(example))
    }

    pub fn ident(&self, example: &str) -> Result<Ident> {
        Ident::parse_any.parse2(self.assigned(example)?).or_else(|_| self.expected(example))
    }

    pub fn boolean(&self, example: &str) -> Result<bool> {
        self.parse(example).map(|flag: syn::LitBool| flag.value)
    }

    pub fn integer<N: FromStr>(&self, example: &str) -> Result<N> {
        let number = self.parse::<LitInt>(example)?.base10_digits().parse();
        number.or_else(|_| fail(self, format!("this number is out of range for `{}`", self.key())))
    }

    /// The names in `key = A | B`.
    pub fn names(&self) -> Result<Vec<Ident>> {
        alternatives(self.assigned("A | B")?).unwrap_or_else(|| self.expected("A | B"))
    }

    pub fn literal(&self) -> Result<Literal> {
        Literal::parse(self.assigned("\"...\"")?)
    }

    pub fn list(&self, example: &str) -> Result<TokenStream> {
        match &self.value {
            Value::List(list) => Ok(list.clone()),
            _ => fail(self, format!("expected `{}({example})`", self.key())),
        }
    }

    pub fn expected<T>(&self, example: &str) -> Result<T> {
        fail(self, format!("expected `{} = {example}`", self.key()))
    }
}

impl ToTokens for Arg {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

/// The options that have been given, to catch one that is given twice.
#[derive(Default)]
pub struct Given(Vec<String>);

impl Given {
    pub fn once(&mut self, arg: &Arg) -> Result<()> {
        self.once_as(&arg.key(), arg)
    }

    pub fn once_as(&mut self, key: &str, arg: &Arg) -> Result<()> {
        if self.has(key) {
            return fail(arg, format!("`{key}` is given twice"));
        }
        self.0.push(key.to_owned());
        Ok(())
    }

    pub fn has(&self, key: &str) -> bool {
        self.0.iter().any(|given| given == key)
    }
}

/// Checks that `tokens` can begin a closure or a path. rustc checks the rest, where it is used.
pub fn callback(tokens: TokenStream) -> Result<TokenStream> {
    match unwrapped(tokens.clone()).first() {
        Some(TokenTree::Ident(_) | TokenTree::Group(_)) => Ok(tokens),
        Some(TokenTree::Punct(punct)) if matches!(punct.as_char(), '|' | ':' | '<' | '&') => {
            Ok(tokens)
        }
        _ => fail(
            tokens,
            "expected a callback or an option\nEach pattern needs an attribute of its own",
        ),
    }
}

/// Whether `callback` is `|lex| lex.slice()`. On a slice field, that is the same as having no callback.
pub fn only_slices(callback: &TokenStream) -> bool {
    let words: Vec<_> =
        unwrapped(callback.clone()).iter().take(8).map(ToString::to_string).collect();
    matches!(&words[..], [_, name, ..] if words == ["|", name, "|", name, ".", "slice", "()"])
}
