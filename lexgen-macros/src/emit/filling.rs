//! The code that fills the fields of a variant marked `captures`.

use proc_macro2::TokenStream;
use quote::quote_spanned;

use super::captures;
use super::locals::{self, SCANNER};
use super::snippets::at;
use crate::plan::captures::Filling;
use crate::variant::{Field, Variant};

/// Statements that must come before [`outcome`].
pub fn find_groups(Filling { captures, fields }: &Filling) -> TokenStream {
    captures::bind(captures, &fields.iter().map(|field| field.group).collect::<Vec<_>>())
}

pub fn outcome(variant: &Variant, filling: &Filling) -> TokenStream {
    let values = variant.fields.iter().enumerate().map(|(index, Field { member, ty })| {
        let span = locals::field(index);
        let value = match filling.fields[index].is_optional {
            true => quote_spanned!(at(ty)=> optional_field::<Self, #ty>(#SCANNER, #span)),
            false => quote_spanned!(at(ty)=> field::<Self, #ty>(#SCANNER, #span)),
        };
        quote_spanned!(at(ty)=> #member: __lexgen::captured::#value?)
    });
    let ident = &variant.ident;
    code!(__lexgen::captured::outcome(|| __lexgen::Ok(Self::#ident { #(#values),* })))
}
