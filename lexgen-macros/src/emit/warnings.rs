//! Compiler warnings. A macro cannot raise one on stable Rust, so each is the use of a deprecated
//! constant, placed at the user's pattern.

use proc_macro2::{Ident, Span, TokenStream};

use crate::expand::lints::{Level, Notice};

pub fn warning(Notice { span, message, level }: &Notice) -> TokenStream {
    let (declared, used) = (Ident::new("PATTERN", Span::call_site()), Ident::new("PATTERN", *span));
    let level = match level {
        Level::Inherited => code!(),
        Level::Warn => code!(#[warn(deprecated)]),
        Level::Deny => code!(#[deny(deprecated)]),
    };
    code! {
        #level
        const _: () = {
            #[deprecated(note = #message)]
            const #declared: () = ();
            #used
        };
    }
}
