//! The code for `layout`.

use proc_macro2::TokenStream;

use super::locals::{IT, RETURNS, SCANNER};
use super::snippets::number;
use crate::spec::{Layout, RuleSpec, Spec};

/// The items of the trait.
pub fn items(spec: &Spec) -> TokenStream {
    let Some(Layout { newline, indent, dedent, open, close }) = &spec.options.layout else {
        return code!(
            type Layout = ();
        );
    };
    let roles = spec.variants.iter().enumerate().map(|(index, variant)| match index {
        _ if index == *newline => code!(Newline),
        _ if open.contains(&index) => code!(Open),
        _ if close.contains(&index) => code!(Close),
        _ if variant.is_trivia() => code!(Trivia),
        _ => code!(Other),
    });
    let (newline, indent, dedent) = (number(*newline), number(*indent), number(*dedent));
    let (idents, indices) =
        (spec.variants.iter().map(|variant| &variant.ident), 0..spec.variants.len());
    code! {
        type Layout = __lexgen::layout::Blocks;

        const __MARKS: &'static __lexgen::layout::Marks = &__lexgen::layout::Marks {
            roles: &[#(__lexgen::layout::Role::#roles),*],
            newline: #newline, indent: #indent, dedent: #dedent,
        };

        #[inline(always)]
        fn __variant(&self) -> __lexgen::usize {
            match *self { #(Self::#idents { .. } => #indices,)* }
        }
    }
}

/// The head of an `if`, for what is owed at the end of the input.
pub fn at_end(spec: &Spec) -> Option<TokenStream> {
    spec.options.layout.as_ref().map(|_| {
        code!(if let __lexgen::Some(#IT) = __lexgen::layout::due_at_end(#SCANNER) {
            __lexgen::Some(__lexgen::Ok(#IT))
        } else)
    })
}

/// Statements for before the rule's callback, and for after it. That returns `value`, into `result`.
pub fn around_callback(
    spec: &Spec,
    rule: &RuleSpec,
    value: &TokenStream,
    result: &dyn quote::ToTokens,
) -> Option<(TokenStream, TokenStream)> {
    let newline = spec.options.layout.as_ref()?.newline;
    let put_back = code!(if __lexgen::layout::puts_back(#SCANNER) {
        return __lexgen::Some(__lexgen::Outcome::Skip);
    });
    let may_pass = match spec.variant_of(rule) {
        None => return rule.rejection.is_some().then(|| (put_back, code!())),
        Some(variant) if variant.is_trivia() || rule.variant == Some(newline) => return None,
        Some(variant) if variant.fields.is_empty() => code!(unit_may_pass::<Self>),
        Some(_) => code!(field_may_pass::<Self, #value>),
    };
    let before = code! {
        let #RETURNS = __lexgen::layout::Returns::unknown();
        if !#RETURNS.#may_pass() { #put_back }
    };
    Some((before, code!(#RETURNS.is_of(&#result);)))
}
