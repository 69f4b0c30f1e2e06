//! The names of the variables in generated code.
//!
//! Hygiene hides our variables from the user, but not the user's items from us: beside a constant
//! named `pos`, `let pos` would be a pattern that matches it. So each name has a prefix.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt};

#[derive(Clone, Copy)]
pub struct Local(&'static str);

impl ToTokens for Local {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append(Ident::new(self.0, Span::mixed_site()));
    }
}

macro_rules! locals {
    ($($constant:ident $name:literal)*) => {
        $(pub const $constant: Local = Local(concat!("__lexgen_", $name));)*
    };
}

locals! {
    ACTION "action"
    BYTE "byte"
    BYTES "bytes"
    END "end"
    GROUPS "groups"
    LAST "last"
    LAST_END "last_end"
    PLAIN "plain"
    POS "pos"
    RETURNS "returns"
    SCANNER "scanner"
    SETTING "setting"
    START "start"
    STATE "state"
    TOKEN "token"
    WORDS "words"
    // This name is for any value that is needed within a few lines only.
    IT "it"
}

pub fn field(index: usize) -> Ident {
    Ident::new(&format!("__lexgen_field{index}"), Span::mixed_site())
}
