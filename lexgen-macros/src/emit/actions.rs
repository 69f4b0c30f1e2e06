//! The code that turns an action into an item: tokens, callbacks, mode changes and errors.

use lexgen_core::__private::CollectVec;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::Member;
use syn::spanned::Spanned;

use super::items::mode_name;
use super::number;
use crate::plan::actions::Actions;
use crate::spec::{Dialect, ModeChange, RuleSpec, Spec, Variant};

/// Returns the item, or goes on with the next attempt.
pub fn perform(spec: &Spec, actions: &Actions) -> TokenStream {
    let plain = plain_tokens(spec, actions);
    let skip = number(actions.skip().0);
    let numbers = (actions.skip().0 + 1..).map(number);
    let others = actions.others.iter().map(|&rule| rule_arm(spec, &spec.rules[rule]));
    let end = match spec.options.eof.map(|index| unit(&spec.variants[index])) {
        Some(eof) => {
            code!(if __lexgen::cursor(scanner).reach_end() {
                __lexgen::Some(__lexgen::Ok(#eof))
            } else {
                __lexgen::None
            })
        }
        None => code!({
            __lexgen::cursor(scanner).reach_end();
            __lexgen::None
        }),
    };
    let unmatched = match spec.options.fallback.map(|index| unit(&spec.variants[index])) {
        Some(fallback) => code!(__lexgen::Some(__lexgen::Ok(#fallback))),
        None => own_error(spec, code!(__dialect::unmatched(scanner, action))),
    };
    code! {
        #plain
        match action {
            #skip => {}
            #(#numbers => { #others })*
            __lexgen::END => return #end,
            __lexgen::PAUSE => return __lexgen::None,
            _ => return #unmatched,
        }
    }
}

fn unit(variant: &Variant) -> TokenStream {
    let ident = &variant.ident;
    code!(Self::#ident {})
}

fn plain_tokens(spec: &Spec, actions: &Actions) -> Option<TokenStream> {
    let (&last, rest) = actions.plain.split_last()?;
    let (count, last) = (number(actions.plain.len()), unit(&spec.variants[last]));
    let (numbers, tokens) =
        ((0u32..).map(number), rest.iter().map(|&index| unit(&spec.variants[index])));
    Some(code! {
        if action < #count {
            return __lexgen::Some(__lexgen::Ok(match action { #(#numbers => #tokens,)* _ => #last }));
        }
    })
}

/// An error that the scanner supplies: `standard`, unless the grammar has a callback for it.
fn own_error(spec: &Spec, standard: TokenStream) -> TokenStream {
    let error = match &spec.dialect {
        #[cfg(feature = "logos")]
        Dialect::Logos { error_callback: Some(callback) } => {
            let call = call(callback);
            code!(::core::convert::Into::into(#call))
        }
        #[cfg(feature = "logos")]
        Dialect::Logos { error_callback: None } => standard,
        Dialect::Native => standard,
    };
    code!(__lexgen::Some(__lexgen::Err(#error)))
}

fn rule_arm(spec: &Spec, rule: &RuleSpec) -> TokenStream {
    let outcome = outcome(rule, spec.variant_of(rule));
    let change_mode = rule.mode_change.as_ref().map(|change| mode_change(spec, change));
    let rejected = own_error(spec, code!(__dialect::rejected(scanner)));
    code! {
        match #outcome {
            __lexgen::Outcome::Emit(token) => {
                #change_mode
                return __lexgen::Some(__lexgen::Ok(token));
            }
            __lexgen::Outcome::Skip => {
                #change_mode
            }
            __lexgen::Outcome::Reject => return #rejected,
            __lexgen::Outcome::Fail(error) => return __lexgen::Some(__lexgen::Err(error)),
        }
    }
}

/// Our code, placed where the user wrote `culprit`, so that a type error lands there.
fn at(culprit: &TokenStream) -> Span {
    culprit.span().resolved_at(Span::mixed_site())
}

fn outcome(rule: &RuleSpec, variant: Option<&Variant>) -> TokenStream {
    let fields = variant.map_or(&[][..], |variant| &variant.fields);
    let Some(callback) = &rule.callback else {
        return match (variant, fields) {
            (Some(variant), [field]) => {
                let (ty, make) = (&field.ty, constructor(variant));
                quote_spanned!(at(ty)=> __dialect::fill::<Self, #ty>(scanner, #make))
            }
            (Some(variant), _) => {
                let token = unit(variant);
                code!(__lexgen::Outcome::Emit(#token))
            }
            (None, _) => code!(__lexgen::Outcome::Skip),
        };
    };
    let (span, call, make) = (at(callback), call(callback), variant.map(constructor));
    let types = fields.iter().map(|field| &field.ty);
    match (variant, fields.len()) {
        (None, _) => quote_spanned!(span=> __dialect::skip_outcome::<Self, _>(#call)),
        (_, 0) => quote_spanned!(span=> __dialect::unit_outcome::<Self, _>(#call, #make)),
        (_, 1) => {
            quote_spanned!(span=> __dialect::field_outcome::<Self, #(#types)*, _>(#call, #make))
        }
        _ => {
            quote_spanned!(span=> __dialect::field_outcome::<Self, (#(#types),*), _>(#call, #make))
        }
    }
}

fn constructor(variant: &Variant) -> TokenStream {
    let (ident, members) = (&variant.ident, variant.fields.iter().map(|field| &field.member));
    let values: Vec<_> = (0..variant.fields.len())
        .map(|index| Ident::new(&format!("field{index}"), Span::mixed_site()))
        .collect_vec();
    match &variant.fields[..] {
        [field] if matches!(field.member, Member::Unnamed(_)) => code!(Self::#ident),
        [] | [_] => code!(|#(#values)*| Self::#ident { #(#members: #values)* }),
        _ => code!(|(#(#values),*)| Self::#ident { #(#members: #values),* }),
    }
}

fn call(callback: &TokenStream) -> TokenStream {
    // A path is called, not passed, so that it may take `&Scanner` too.
    let is_path = crate::attr::unwrapped(callback.clone()).iter().all(|tree| match tree {
        TokenTree::Punct(punct) => punct.as_char() != '|',
        TokenTree::Group(group) => group.delimiter() == Delimiter::None,
        _ => true,
    });
    let span = at(callback);
    let callback =
        if is_path { quote_spanned!(span=> |lex| #callback(lex)) } else { callback.clone() };
    quote_spanned!(span=> __dialect::call(scanner, #callback)?)
}

fn mode_change(spec: &Spec, change: &ModeChange) -> TokenStream {
    let modes = mode_name(spec);
    let fallible = match change {
        ModeChange::Switch(mode) => return code!(scanner.switch_mode(#modes::#mode);),
        ModeChange::Push(mode) => code!(scanner.push_mode(#modes::#mode)),
        ModeChange::Pop => code!(scanner.pop_mode()),
    };
    code! {
        if let __lexgen::Err(error) = #fallible {
            return __lexgen::Some(__lexgen::Err(__dialect::convert::<Self>(error)));
        }
    }
}
