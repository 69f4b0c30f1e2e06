//! The syntax of attributes, as both dialects use it: a list of arguments.

mod literal;
mod split;

use lexgen_core::__private::{CollectVec, Encoding};
use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Lifetime, Meta, Token, Type};

use crate::report::{Errors, fail};
pub use literal::Literal;
pub use split::Angles;

pub const CALLBACK_PLACE: &str = "A callback comes right after the pattern, or as `callback = ...`";

/// What stands between two commas.
pub struct Arg {
    pub tokens: TokenStream,
    /// Its first token, if that is a word.
    pub name: Option<Ident>,
    pub value: Value,
}

pub enum Value {
    /// `name`
    Flag,
    /// `name = …`
    Assigned(TokenStream),
    /// `name(…)`
    List(TokenStream),
    /// Anything else: what follows the name, if there is one.
    Other(#[cfg_attr(not(feature = "logos"), expect(dead_code))] TokenStream),
}

/// The arguments of every `#[name(…)]` among an enum's `attributes`.
pub fn enum_options(attributes: &[Attribute], name: &str, errors: &mut Errors) -> Vec<Arg> {
    let ours = attributes.iter().filter(|attribute| attribute.path().is_ident(name));
    ours.filter_map(|attribute| args_of(attribute, Angles::InTypes, errors)).flatten().collect_vec()
}

/// The arguments of `#[name(…)]`.
pub fn args_of(attribute: &Attribute, angles: Angles, errors: &mut Errors) -> Option<Vec<Arg>> {
    let Meta::List(list) = &attribute.meta else {
        let name = attribute.path().to_token_stream();
        errors.add(attribute, format!("expected arguments in parentheses: `#[{name}(...)]`"));
        return None;
    };
    Some(args(list.tokens.clone(), angles, errors))
}

pub fn args(list: TokenStream, angles: Angles, errors: &mut Errors) -> Vec<Arg> {
    split::at_commas(list, angles, errors).into_iter().map(Arg::new).collect_vec()
}

/// The names in `A | B`, none twice. `None` if `tokens` are something else.
pub fn alternatives(tokens: TokenStream) -> Option<syn::Result<Vec<Ident>>> {
    let mut names = Vec::new();
    for name in Punctuated::<Ident, Token![|]>::parse_separated_nonempty.parse2(tokens).ok()? {
        if names.contains(&name) {
            return Some(fail(&name, format!("`{name}` is listed twice")));
        }
        names.push(name);
    }
    Some(Ok(names))
}

/// Takes off the invisible groups that `macro_rules!` puts around its arguments.
pub fn unwrapped(tokens: TokenStream) -> Vec<TokenTree> {
    let mut trees: Vec<_> = tokens.into_iter().collect_vec();
    while let [TokenTree::Group(group)] = &trees[..]
        && group.delimiter() == Delimiter::None
    {
        trees = group.stream().into_iter().collect_vec();
    }
    trees
}

impl Arg {
    pub fn new(tokens: TokenStream) -> Arg {
        let trees = unwrapped(tokens.clone());
        let first = trees.first().map(|first| unwrapped(first.to_token_stream()));
        let Some([TokenTree::Ident(name)]) = first.as_deref() else {
            return Arg { value: Value::Other(tokens.clone()), tokens, name: None };
        };
        let value = match &trees[1..] {
            [] => Value::Flag,
            [TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis => {
                Value::List(list.stream())
            }
            [TokenTree::Punct(sign), TokenTree::Punct(next), ..]
                if sign.spacing() == Spacing::Joint && matches!(next.as_char(), '=' | '>') =>
            {
                Value::Other(trees[1..].iter().cloned().collect())
            }
            [TokenTree::Punct(sign), value @ ..] if sign.as_char() == '=' && !value.is_empty() => {
                Value::Assigned(value.iter().cloned().collect())
            }
            rest => Value::Other(rest.iter().cloned().collect()),
        };
        Arg { tokens, name: Some(name.clone()), value }
    }

    /// The name, or `""`.
    pub fn key(&self) -> String {
        self.name.as_ref().map(Ident::to_string).unwrap_or_default()
    }

    pub fn flag(&self) -> syn::Result<()> {
        match self.value {
            Value::Flag => Ok(()),
            _ => fail(self, format!("`{}` takes no value", self.key())),
        }
    }

    /// `example` shows what belongs after the `=`.
    pub fn assigned(&self, example: &str) -> syn::Result<TokenStream> {
        match &self.value {
            Value::Assigned(value) => Ok(value.clone()),
            _ => self.expected(example),
        }
    }

    pub fn parsed<T: Parse>(&self, example: &str) -> syn::Result<T> {
        syn::parse2(self.assigned(example)?).or_else(|_| self.expected(example))
    }

    pub fn integer<N: TryFrom<i128>>(&self, example: &str) -> syn::Result<N> {
        let value = self.parsed::<syn::LitInt>(example)?.base10_parse::<i128>().ok();
        match value.and_then(|value| N::try_from(value).ok()) {
            Some(value) => Ok(value),
            None => fail(self, format!("this number is out of range for `{}`", self.key())),
        }
    }

    pub fn literal(&self) -> syn::Result<Literal> {
        Literal::parse(self.assigned("\"...\"")?)
    }

    pub fn list(&self, example: &str) -> syn::Result<TokenStream> {
        match &self.value {
            Value::List(list) => Ok(list.clone()),
            _ => fail(self, format!("expected `{}({example})`", self.key())),
        }
    }

    pub fn expected<T>(&self, example: &str) -> syn::Result<T> {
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
    pub fn once(&mut self, arg: &Arg) -> syn::Result<()> {
        self.once_as(&arg.key(), arg)
    }

    pub fn once_as(&mut self, key: &str, arg: &Arg) -> syn::Result<()> {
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
pub fn callback(tokens: TokenStream) -> syn::Result<TokenStream> {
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

/// Whether `callback` is `|lex| lex.slice()`, which does what no callback would.
pub fn only_slices(callback: &TokenStream) -> bool {
    let words = unwrapped(callback.clone()).iter().take(8).map(ToString::to_string).collect_vec();
    matches!(&words[..], [_, name, ..] if words == ["|", name, "|", name, ".", "slice", "()"])
}

/// Whether `ty` is written as `&'a str`, or for byte input as `&'a [u8]`.
pub fn is_slice(ty: &Type, encoding: Encoding) -> bool {
    let is_named = |ty: &Type, name| matches!(ty, Type::Path(ty) if ty.path.segments.last().is_some_and(|last| last.ident == name));
    match ty {
        Type::Group(group) => is_slice(&group.elem, encoding),
        Type::Reference(reference) if reference.mutability.is_none() => match &*reference.elem {
            Type::Slice(slice) => encoding == Encoding::Bytes && is_named(&slice.elem, "u8"),
            other => encoding == Encoding::Utf8 && is_named(other, "str"),
        },
        _ => false,
    }
}

/// A name for the source's lifetime that is none of `taken`.
pub fn fresh_lifetime(taken: &[&Lifetime]) -> Lifetime {
    let mut name = "'s".to_owned();
    while taken.iter().any(|lifetime| lifetime.to_string() == name) {
        name.push('_');
    }
    Lifetime::new(&name, Span::call_site())
}
