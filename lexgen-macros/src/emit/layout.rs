//! The code for `layout`.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::format_ident;

use super::locals::{IT, RETURNS, SCANNER};
use super::snippets::{number, option};
use crate::plan::Plan;
use crate::spec::{RuleSpec, Spec};

/// The items of the trait `Lexer` that describe the layout. `plan` is `None` for the stub of a
/// grammar with errors.
pub fn items(spec: &Spec, plan: Option<&Plan>) -> TokenStream {
    let (Some(layout), Some(Plan { roles, first_bytes: Some(first_bytes), .. })) =
        (&spec.options.layout, plan)
    else {
        return code!(
            type __Layout = ();
        );
    };
    let roles = roles.iter().map(|role| format_ident!("{role:?}"));
    let [newline, indent, dedent] = [layout.newline, layout.indent, layout.dedent].map(number);
    let first_bytes = Literal::byte_string(first_bytes);
    let blank_newline = option(layout.blank_newline.map(number));
    let lifetime = &spec.header.lifetime;
    let (idents, indices) =
        (spec.variants.iter().map(|variant| &variant.ident), 0..spec.variants.len());
    code! {
        type __Layout = __lexgen::layout::Blocks;

        const __LAYOUT: &'static __lexgen::layout::LayoutTokens = &__lexgen::layout::LayoutTokens {
            roles: &[#(__lexgen::layout::Role::#roles),*],
            newline: #newline, indent: #indent, dedent: #dedent, blank_newline: #blank_newline,
            first_bytes: #first_bytes,
        };

        #[inline(always)]
        fn __variant(&self) -> __lexgen::usize {
            match *self { #(Self::#idents { .. } => #indices,)* }
        }

        #[inline(always)]
        fn __clone_item(#IT: &__lexgen::layout::Item<#lifetime, Self>)
            -> __lexgen::Option<__lexgen::layout::Item<#lifetime, Self>>
        {
            __lexgen::layout::Cloner(#IT).try_clone()
        }
    }
}

/// An `if … else` that lacks its last block. It yields the next line end or dedent that is still
/// owed at the end of the input.
pub fn at_end(spec: &Spec) -> Option<TokenStream> {
    spec.options.layout.as_ref().map(|_| {
        code!(if let __lexgen::Some(#IT) = __lexgen::layout::owed_at_end(#SCANNER) {
            __lexgen::Some(__lexgen::Ok(#IT))
        } else)
    })
}

/// Returns the statements, if any, that go before and after the user's code in a rule. Those before put
/// the token back if it must wait for an indent or a dedent, so that the user's code does not run twice.
///
/// If the rule has a callback, `result` is the variable for what that returned, and `value` is the
/// type of the fields.
pub fn around_rule(
    spec: &Spec,
    rule: &RuleSpec,
    value: &TokenStream,
    result: Option<&Ident>,
) -> Option<(TokenStream, TokenStream)> {
    let newline = spec.options.layout.as_ref()?.newline;
    let (role, may_pass) = match spec.variant_of(rule) {
        None => rule.rejection.as_ref().map(|_| (code!(Error), code!(reject_may_pass::<Self>)))?,
        Some(variant) if variant.is_trivia() || rule.variant == Some(newline) => return None,
        Some(variant) if variant.fields.is_empty() => (code!(Other), code!(unit_may_pass::<Self>)),
        Some(_) => (code!(Other), code!(field_may_pass::<Self, #value>)),
    };
    let put_back = code!(if __lexgen::layout::puts_back(#SCANNER, __lexgen::layout::Role::#role) {
        return __lexgen::Some(__lexgen::Outcome::Skip);
    });
    let Some(result) = result else { return Some((put_back, code!())) };
    let before = code! {
        let #RETURNS = __lexgen::layout::Returns::unknown();
        if !#RETURNS.#may_pass() { #put_back }
    };
    Some((before, code!(#RETURNS.is_of(&#result);)))
}
