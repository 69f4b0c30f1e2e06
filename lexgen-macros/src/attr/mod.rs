//! The syntax of attributes, as both dialects use it: a list of arguments.

mod literal;

use lexgen_core::__private::Encoding;
use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

use crate::errors::{Errors, Result, fail};
use crate::input::{Attribute, Lifetime};
use crate::trees::{self, Angles, flattened, is_path, is_sign, is_word, joined, unwrapped};
pub use literal::Literal;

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
    let ours = attributes.iter().filter(|attribute| attribute.is(name));
    ours.filter_map(|attribute| args_of(attribute, Angles::InTypes, errors)).flatten().collect()
}

/// The arguments of `#[name(…)]`.
pub fn args_of(attribute: &Attribute, angles: Angles, errors: &mut Errors) -> Option<Vec<Arg>> {
    let Some(list) = attribute.list() else {
        let name = attribute.name.to_token_stream();
        errors.add(attribute, format!("expected arguments in parentheses: `#[{name}(...)]`"));
        return None;
    };
    Some(args(list, angles, errors))
}

pub fn args(list: TokenStream, angles: Angles, errors: &mut Errors) -> Vec<Arg> {
    trees::at_commas(list, angles, errors).into_iter().map(Arg::new).collect()
}

/// The names in `A | B`, none twice. `None` if `tokens` are something else.
pub fn alternatives(tokens: TokenStream) -> Option<Result<Vec<Ident>>> {
    let mut names = Vec::new();
    for piece in flattened(tokens).split(|tree| is_sign(tree, '|')) {
        let [TokenTree::Ident(name)] = piece else { return None };
        if names.contains(name) {
            return Some(fail(name, format!("`{name}` is listed twice")));
        }
        names.push(name.clone());
    }
    Some(Ok(names))
}

/// The pattern that the arguments of a rule begin with.
pub fn pattern(args: &[Arg], origin: &dyn ToTokens) -> Result<Literal> {
    match args.first() {
        Some(first) => Literal::parse(first.tokens.clone()),
        None => fail(origin, "expected a pattern, as a string literal"),
    }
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
                Value::Other(joined(&trees[1..]))
            }
            [TokenTree::Punct(sign), value @ ..] if sign.as_char() == '=' && !value.is_empty() => {
                Value::Assigned(joined(value))
            }
            rest => Value::Other(joined(rest)),
        };
        Arg { tokens, name: Some(name.clone()), value }
    }

    /// The name, or `""`.
    pub fn key(&self) -> String {
        self.name.as_ref().map(Ident::to_string).unwrap_or_default()
    }

    pub fn flag(&self) -> Result<()> {
        match self.value {
            Value::Flag => Ok(()),
            _ => fail(self, format!("`{}` takes no value", self.key())),
        }
    }

    /// `example` shows what belongs after the `=`.
    pub fn assigned(&self, example: &str) -> Result<TokenStream> {
        match &self.value {
            Value::Assigned(value) => Ok(value.clone()),
            _ => self.expected(example),
        }
    }

    /// A type or a path. rustc checks the rest of it, where it is used.
    pub fn path_or_type(&self, example: &str) -> Result<TokenStream> {
        let value = self.assigned(example)?;
        if can_begin_type(&value) { Ok(value) } else { self.expected(example) }
    }

    pub fn ident(&self, example: &str) -> Result<Ident> {
        match &flattened(self.assigned(example)?)[..] {
            [TokenTree::Ident(ident)] => Ok(ident.clone()),
            _ => self.expected(example),
        }
    }

    pub fn lifetime(&self) -> Result<Lifetime> {
        match &flattened(self.assigned("'a")?)[..] {
            [tick, TokenTree::Ident(name)] if is_sign(tick, '\'') => Ok(Lifetime(name.clone())),
            _ => self.expected("'a"),
        }
    }

    #[cfg(feature = "logos")]
    pub fn boolean(&self, example: &str) -> Result<bool> {
        match literal::signed(self.assigned(example)?) {
            Some(("", litrs::Literal::Bool(value))) => Ok(value.value()),
            _ => self.expected(example),
        }
    }

    pub fn integer<N: TryFrom<i128>>(&self, example: &str) -> Result<N> {
        let Some((sign, litrs::Literal::Integer(number))) =
            literal::signed(self.assigned(example)?)
        else {
            return self.expected(example);
        };
        let value = number.value::<i128>().map(|value| if sign == "-" { -value } else { value });
        match value.and_then(|value| N::try_from(value).ok()) {
            Some(value) => Ok(value),
            None => fail(self, format!("this number is out of range for `{}`", self.key())),
        }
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

/// Whether `callback` is `|lex| lex.slice()`, which does what no callback would.
pub fn only_slices(callback: &TokenStream) -> bool {
    let words: Vec<_> =
        unwrapped(callback.clone()).iter().take(8).map(ToString::to_string).collect();
    matches!(&words[..], [_, name, ..] if words == ["|", name, "|", name, ".", "slice", "()"])
}

pub fn can_begin_type(tokens: &TokenStream) -> bool {
    match flattened(tokens.clone()).first() {
        Some(TokenTree::Ident(_)) => true,
        Some(TokenTree::Group(group)) => group.delimiter() != Delimiter::Brace,
        Some(TokenTree::Punct(sign)) => "&*<:!".contains(sign.as_char()),
        _ => false,
    }
}

/// Whether `ty` is written as `&'a str`, or for byte input as `&'a [u8]`.
pub fn is_slice(ty: &TokenStream, encoding: Encoding) -> bool {
    let is_named = |path: &[TokenTree], name| is_path(path) && is_word(&path[path.len() - 1], name);
    let trees = flattened(ty.clone());
    let target = match &trees[..] {
        [and, tick, _, target @ ..] if is_sign(and, '&') && is_sign(tick, '\'') => target,
        _ => return false,
    };
    match (target, encoding) {
        ([TokenTree::Group(slice)], Encoding::Bytes) if slice.delimiter() == Delimiter::Bracket => {
            is_named(&flattened(slice.stream()), "u8")
        }
        (path, _) => encoding == Encoding::Utf8 && is_named(path, "str"),
    }
}
