//! Helpers that parse the enum with `syn`, and inspect its attributes, types and generic parameters.

use lexgen_core::__private::Encoding;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::{
    Attribute, ConstParam, GenericParam, Item, ItemEnum, ItemStruct, ItemUnion, LifetimeParam,
    PathSegment, Type, TypeParam,
};

/// How deep the code in an enum may nest. `syn` parses by recursion, on rustc's stack.
const MAX_NESTING: usize = 100;

/// The levels around a rule's arguments: the enum's braces, and the attribute's two brackets.
const OWN_LEVELS: usize = 3;

/// Refuses code that nests too deeply. A bracket is one level, and so is each of a row of operators,
/// as in `!!!x`, and each `<` that could have begun a type's arguments.
fn check_nesting(tokens: TokenStream, outer: usize) -> syn::Result<()> {
    let mut operators = 0;
    let mut angles = 0usize;
    let mut follows_literal = false;
    for tree in tokens {
        let mut own = 0;
        match &tree {
            TokenTree::Punct(punct) => match punct.as_char() {
                // An attribute or a statement begins, which is in no type's arguments.
                '#' | ';' => {
                    operators = 0;
                    angles = 0;
                }
                ',' => operators = 0,
                symbol => {
                    operators += 1;
                    angles += usize::from(symbol == '<' && !follows_literal);
                    angles = angles.saturating_sub(usize::from(symbol == '>'));
                }
            },
            TokenTree::Group(group) => own = usize::from(group.delimiter() != Delimiter::None),
            _ => operators = 0,
        }
        let depth = outer + own.max(operators).max(angles);
        if depth > MAX_NESTING + OWN_LEVELS {
            let advice = "Move it into a function or a type alias of its own";
            let message = format!("this code nests deeper than the limit of {MAX_NESTING} levels");
            return Err(syn::Error::new(tree.span(), format!("{message}\n{advice}")));
        }
        if let TokenTree::Group(group) = &tree {
            check_nesting(group.stream(), depth)?;
            operators = 0;
            if group.delimiter() == Delimiter::Brace {
                angles = 0;
            }
        }
        // Both halves of the shift in `1 << 5` follow the literal.
        follows_literal = match &tree {
            TokenTree::Punct(punct) => follows_literal && punct.as_char() == '<',
            other => matches!(other, TokenTree::Literal(_)),
        };
    }
    Ok(())
}

pub fn parse_enum(tokens: TokenStream) -> syn::Result<ItemEnum> {
    check_nesting(tokens.clone(), 0)?;
    const NO_ENUM: &str = "a lexer is derived for an enum, with a variant for each kind of token";
    match syn::parse2(tokens)? {
        Item::Enum(item) => Ok(item),
        Item::Struct(ItemStruct { ident, .. }) | Item::Union(ItemUnion { ident, .. }) => {
            Err(syn::Error::new_spanned(ident, NO_ENUM))
        }
        other => Err(syn::Error::new_spanned(other, NO_ENUM)),
    }
}

/// A name without its `r#`.
pub fn unraw(name: &Ident) -> String {
    name.unraw().to_string()
}

pub trait AttributeExt {
    /// The attribute's name without any `r#`, as rustc compares it. It is empty if the path has
    /// several parts.
    fn name(&self) -> String;

    /// What is between the parentheses of `#[name(…)]`.
    fn list(&self) -> Option<TokenStream>;

    fn is(&self, name: &str) -> bool {
        self.name() == name
    }
}

impl AttributeExt for Attribute {
    fn name(&self) -> String {
        self.path().get_ident().map(unraw).unwrap_or_default()
    }

    fn list(&self) -> Option<TokenStream> {
        Some(self.meta.require_list().ok()?.tokens.clone())
    }
}

/// An `#[allow]` for each lint that `attributes` allow or expect. A callback is pasted into the
/// generated impl, where the attributes of the enum and its variants would not otherwise apply.
pub fn allowed_lints(attributes: &[Attribute]) -> TokenStream {
    let allowing = attributes.iter().filter(|it| it.is("allow") || it.is("expect"));
    let lints = allowing.filter_map(AttributeExt::list);
    quote!(#(#[allow(#lints)])*)
}

/// Takes off the invisible groups that `macro_rules!` puts around its arguments.
pub fn unwrapped(tokens: TokenStream) -> Vec<TokenTree> {
    let trees: Vec<_> = tokens.into_iter().collect();
    match &trees[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            unwrapped(group.stream())
        }
        _ => trees,
    }
}

/// Takes off the invisible groups that `macro_rules!` puts around a type.
pub fn unwrapped_type(ty: &Type) -> &Type {
    if let Type::Group(group) = ty { unwrapped_type(&group.elem) } else { ty }
}

/// The last part of a type that is written as a path, such as `Option<u8>` in `option::Option<u8>`.
pub fn last_segment(ty: &Type) -> Option<&PathSegment> {
    match unwrapped_type(ty) {
        Type::Path(ty) if ty.qself.is_none() => ty.path.segments.last(),
        _ => None,
    }
}

/// Whether `ty` is written as `name`, with or without a path and arguments.
pub fn is_named(ty: &Type, name: &str) -> bool {
    last_segment(ty).is_some_and(|last| last.ident == name)
}

/// Whether `ty` is written as `&'a str`, or for byte input as `&'a [u8]`.
pub fn is_slice(ty: &Type, encoding: Encoding) -> bool {
    let Type::Reference(reference) = unwrapped_type(ty) else { return false };
    reference.mutability.is_none()
        && match (unwrapped_type(&reference.elem), encoding) {
            (Type::Slice(slice), Encoding::Bytes) => is_named(&slice.elem, "u8"),
            (target, _) => encoding == Encoding::Utf8 && is_named(target, "str"),
        }
}

/// `param` as an impl declares it: with its bounds, and without its attributes and its default.
pub fn declaration(param: &GenericParam) -> TokenStream {
    match param {
        GenericParam::Lifetime(LifetimeParam { lifetime, colon_token, bounds, .. }) => {
            quote!(#lifetime #colon_token #bounds)
        }
        GenericParam::Type(TypeParam { ident, colon_token, bounds, .. }) => {
            quote!(#ident #colon_token #bounds)
        }
        GenericParam::Const(ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
    }
}

/// `param` as an argument of the enum.
pub fn argument(param: &GenericParam) -> TokenStream {
    match param {
        GenericParam::Lifetime(LifetimeParam { lifetime, .. }) => quote!(#lifetime),
        GenericParam::Type(TypeParam { ident, .. })
        | GenericParam::Const(ConstParam { ident, .. }) => quote!(#ident),
    }
}

/// Whether a callback is a path, and not a closure or another expression.
pub fn is_path(callback: &TokenStream) -> bool {
    unwrapped(callback.clone()).iter().all(|tree| match tree {
        TokenTree::Punct(punct) => punct.as_char() != '|',
        TokenTree::Group(group) => group.delimiter() == Delimiter::None,
        _ => true,
    })
}

/// Whether a callback may be declared with `-> !`, at whatever depth of brackets or macros.
pub fn may_never_return(callback: &TokenStream) -> bool {
    callback.to_string().replace(' ', "").contains("->!")
}
