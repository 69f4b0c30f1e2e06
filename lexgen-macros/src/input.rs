//! The enum as it is written.
//!
//! rustc has parsed it already, so this only finds its parts. `syn` would be a fifth of a first build.

use std::fmt;

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};

use crate::errors::{Errors, Result, fail};
use crate::trees::{self, Angles, flattened, is_sign, is_word, joined};

pub struct Enum {
    pub attributes: Vec<Attribute>,
    pub visibility: TokenStream,
    pub ident: Ident,
    pub params: Vec<Param>,
    /// Those of its `where` clause.
    pub predicates: Vec<TokenStream>,
    pub variants: Vec<Variant>,
}

pub struct Attribute {
    tokens: TokenStream,
    /// `None` if its path has several parts.
    pub name: Option<Ident>,
    /// What follows its name.
    pub rest: Vec<TokenTree>,
}

pub struct Param {
    pub name: ParamName,
    /// With its bounds, and without its default.
    pub declaration: TokenStream,
}

pub enum ParamName {
    Lifetime(Lifetime),
    Type(Ident),
    Const(Ident),
}

#[derive(Clone, PartialEq)]
pub struct Lifetime(pub Ident);

pub struct Variant {
    pub attributes: Vec<Attribute>,
    pub ident: Ident,
    /// The brackets with its fields.
    #[cfg_attr(not(feature = "logos"), expect(dead_code))]
    pub body: Option<Group>,
    pub fields: Vec<Field>,
}

pub struct Field {
    pub attributes: Vec<Attribute>,
    /// Its name, or its index as a literal.
    pub member: TokenTree,
    pub ty: TokenStream,
}

impl Enum {
    pub fn parse(tokens: TokenStream) -> Result<Enum> {
        const NO_ENUM: &str =
            "a lexer is derived for an enum, with a variant for each kind of token";
        let trees = flattened(tokens.clone());
        let (attributes, rest) = attributes(&trees);
        let is_keyword = |tree| ["enum", "struct", "union"].iter().any(|word| is_word(tree, word));
        let (visibility, rest) = rest.split_at(rest.iter().position(is_keyword).unwrap_or(0));
        let (ident, header, body) = match rest {
            [keyword, TokenTree::Ident(ident), header @ .., TokenTree::Group(body)]
                if is_word(keyword, "enum") =>
            {
                (ident.clone(), header, body.stream())
            }
            [_, ident, ..] => return fail(ident, NO_ENUM),
            _ => return fail(tokens, NO_ENUM),
        };
        let mut parts = header.splitn(2, |tree| is_word(tree, "where"));
        let params = match parts.next() {
            Some([_, inside @ .., _]) => list(joined(inside), Angles::InTypes),
            _ => Vec::new(),
        };
        let variants = list(body, Angles::InExpressions);
        Ok(Enum {
            attributes,
            visibility: joined(visibility),
            ident,
            params: params.into_iter().filter_map(Param::parse).collect(),
            predicates: list(joined(parts.next().unwrap_or_default()), Angles::InTypes),
            variants: variants.into_iter().filter_map(Variant::parse).collect(),
        })
    }

    pub fn lifetimes(&self) -> Vec<&Lifetime> {
        let names = self.params.iter().map(|param| &param.name);
        names
            .filter_map(|name| if let ParamName::Lifetime(it) = name { Some(it) } else { None })
            .collect()
    }

    pub fn type_params(&self) -> Vec<&Ident> {
        let names = self.params.iter().map(|param| &param.name);
        names
            .filter_map(|name| if let ParamName::Type(it) = name { Some(it) } else { None })
            .collect()
    }
}

fn list(tokens: TokenStream, angles: Angles) -> Vec<TokenStream> {
    trees::at_commas(tokens, angles, &mut Errors::default())
}

/// The attributes that `trees` begin with, and what follows them.
fn attributes(mut trees: &[TokenTree]) -> (Vec<Attribute>, &[TokenTree]) {
    let mut all = Vec::new();
    while let [hash, TokenTree::Group(brackets), later @ ..] = trees
        && is_sign(hash, '#')
    {
        let mut rest = flattened(brackets.stream());
        let name = match &rest[..] {
            [_, colon, ..] if is_sign(colon, ':') => None,
            [TokenTree::Ident(name), ..] => Some(name.clone()),
            _ => None,
        };
        rest.drain(..usize::from(name.is_some()));
        all.push(Attribute { tokens: joined(&trees[..2]), name, rest });
        trees = later;
    }
    (all, trees)
}

impl Attribute {
    pub fn is(&self, name: &str) -> bool {
        self.name.as_ref().is_some_and(|own| own == name)
    }

    /// What is between the parentheses of `#[name(…)]`.
    pub fn list(&self) -> Option<TokenStream> {
        if let [TokenTree::Group(list)] = &self.rest[..] { Some(list.stream()) } else { None }
    }
}

impl Param {
    fn parse(tokens: TokenStream) -> Option<Param> {
        let pieces = trees::at('=', tokens, Angles::InTypes, &mut Errors::default());
        let trees = flattened(pieces.first()?.clone());
        let declaration = attributes(&trees).1;
        let name = match declaration {
            [first, TokenTree::Ident(name), ..] if is_sign(first, '\'') => {
                ParamName::Lifetime(Lifetime(name.clone()))
            }
            [first, TokenTree::Ident(name), ..] if is_word(first, "const") => {
                ParamName::Const(name.clone())
            }
            [TokenTree::Ident(name), ..] => ParamName::Type(name.clone()),
            _ => return None,
        };
        Some(Param { name, declaration: joined(declaration) })
    }
}

impl Variant {
    fn parse(tokens: TokenStream) -> Option<Variant> {
        let trees = flattened(tokens);
        let (attributes, [TokenTree::Ident(ident), rest @ ..]) = attributes(&trees) else {
            return None;
        };
        let body = if let [TokenTree::Group(body), ..] = rest { Some(body.clone()) } else { None };
        let mut fields = Vec::new();
        for tokens in list(body.as_ref().map(Group::stream).unwrap_or_default(), Angles::InTypes) {
            let is_named = body.as_ref()?.delimiter() == Delimiter::Brace;
            let trees = flattened(tokens);
            let (attributes, rest) = self::attributes(&trees);
            let (member, ty) = match rest {
                [name @ TokenTree::Ident(_), _, ty @ ..] if is_named => (name.clone(), ty),
                ty => (Literal::usize_unsuffixed(fields.len()).into(), ty),
            };
            fields.push(Field { attributes, member, ty: joined(ty) });
        }
        Some(Variant { attributes, ident: ident.clone(), body, fields })
    }
}

/// A name without its `r#`.
pub fn unraw(name: &dyn fmt::Display) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl ToTokens for ParamName {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            ParamName::Lifetime(lifetime) => lifetime.to_tokens(tokens),
            ParamName::Type(ident) | ParamName::Const(ident) => ident.to_tokens(tokens),
        }
    }
}

impl ToTokens for Lifetime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut tick = Punct::new('\'', Spacing::Joint);
        tick.set_span(self.0.span());
        tokens.append(tick);
        self.0.to_tokens(tokens);
    }
}

impl fmt::Display for Lifetime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "'{}", self.0)
    }
}

/// A callback is compiled away from where it is written, so these have to go with it.
pub fn allowed_lints(attributes: &[Attribute]) -> TokenStream {
    let mut allowed = TokenStream::new();
    for attribute in attributes {
        if let Some(tokens) = attribute.list()
            && (attribute.is("allow") || attribute.is("expect"))
        {
            allowed.extend(quote!(#[allow(#tokens)]));
        }
    }
    allowed
}
