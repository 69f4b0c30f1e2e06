//! The code that turns an action into an item: tokens, callbacks, mode changes and errors.

use lexgen_core::__private::Role;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::items::mode_name;
use super::locals::{self, ACTION, IT, PLAIN, SCANNER};
use super::snippets::{at, number, unit};
use super::{captures, closers, layout};
use crate::plan::actions::Actions;
use crate::plan::captures::Filling;
use crate::spec::{Dialect, ModeChange, Spec};
use crate::syntax::{is_path, may_never_return};
use crate::variant::Variant;

/// The body of `__other`, which handles every action that is neither plain nor the skip: rules with
/// code, the end of the input, and unmatched text.
pub fn others(spec: &Spec, actions: &Actions) -> TokenStream {
    let rules = rules(spec, actions);
    let end = match spec.options.eof.map(|index| unit(&spec.variants[index])) {
        Some(eof) => {
            code!(if __dialect::reach_end(#SCANNER) { __lexgen::Some(__lexgen::Ok(#eof)) } else { return __lexgen::None })
        }
        None => code!({
            __dialect::reach_end(#SCANNER);
            return __lexgen::None;
        }),
    };
    let unclosed = (!spec.options.modes.is_empty()).then(|| {
        code!(if let __lexgen::Some(#IT) = __dialect::unclosed(#SCANNER) {
            __lexgen::Some(__lexgen::Err(#IT))
        } else)
    });
    let layout = layout::at_end(spec);
    let unmatched = match spec.options.fallback.map(|index| unit(&spec.variants[index])) {
        Some(fallback) => code!(__lexgen::Some(__lexgen::Ok(#fallback))),
        None => own_error(spec, code!(__dialect::unmatched(#SCANNER, #ACTION))),
    };
    code! {
        #rules
        __lexgen::Some::<__lexgen::Option<__lexgen::Result<Self, _>>>(match #ACTION {
            __lexgen::END => #unclosed #layout #end,
            __lexgen::PAUSE => return __lexgen::None,
            _ => #unmatched,
        })
    }
}

/// The code of the rules that parse a field, or have a callback, a closer, a mode change or a `reject`.
fn rules(spec: &Spec, actions: &Actions) -> Option<TokenStream> {
    let arms = (actions.skip().0 + 1..).map(number).zip(&actions.others).map(|(action, &rule)| {
        let allowed = spec.variant_of(&spec.rules[rule]).map(|variant| &variant.allowed);
        let outcome = rule_outcome(spec, actions, rule);
        // A closure has a stack frame of its own, so in a debug build the frame of `__other` does
        // not grow with the number of rules.
        code!(#allowed #action => __lexgen::now(#[cfg_attr(not(debug_assertions), inline(always))] || { #outcome }),)
    });
    let rejected = own_error(spec, code!(__dialect::rejected(#SCANNER)));
    (!actions.others.is_empty()).then(|| {
        code! {
            'no_rule: {
                let #IT: __lexgen::Option<__lexgen::Outcome<Self, _>> = match #ACTION {
                    #(#arms)*
                    _ => break 'no_rule,
                };
                return __lexgen::Some(match #IT? {
                    __lexgen::Outcome::Emit(#IT) => __lexgen::Some(__lexgen::Ok(#IT)),
                    __lexgen::Outcome::Skip => __lexgen::None,
                    __lexgen::Outcome::Reject => #rejected,
                    __lexgen::Outcome::Fail(#IT) => __lexgen::Some(__lexgen::Err(#IT)),
                });
            }
        }
    })
}

/// The expression that makes the token of a plain action, whose lexeme is in `IT`. Returns `None`
/// if the grammar has no plain action.
///
/// Some variant that holds the lexeme is made first, and then overwritten. So the lexeme is in place
/// whatever the action, and the `match` sets only the discriminant, which takes no jump that must be
/// predicted. The overwritten token is not dropped, since it was never yielded.
pub fn plain_token(spec: &Spec, actions: &Actions) -> Option<TokenStream> {
    let token = |&index: &usize| {
        let Variant { ident, fields, .. } = &spec.variants[index];
        let members = fields.iter().map(|field| &field.member);
        let values = fields.iter().map(|field| Ident::new("__lexgen_it", at(&field.ty)));
        code!(__lexgen::ManuallyDrop::new(Self::#ident { #(#members: #values)* }))
    };
    let arms = actions.plain.iter().map(|index| {
        let (action, token) = (number(*index), token(index));
        code!(#action => #PLAIN = #token,)
    });
    let with_slice = actions.plain.iter().find(|&&index| !spec.variants[index].fields.is_empty());
    let initial = token(with_slice.or(actions.plain.first())?);
    Some(code!({
        let mut #PLAIN = #initial;
        let _ = &#PLAIN;
        match #ACTION {
            #(#arms)*
            _ => __lexgen::not_plain(),
        }
        __lexgen::ManuallyDrop::into_inner(#PLAIN)
    }))
}

/// The item for an error that the scanner itself supplies. The error is `standard`, unless the
/// grammar has a callback that makes it.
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

/// The code of the rule at `index`. Its value is an `Option` of the `Outcome`, which is `None` if a
/// stream must read more input first.
fn rule_outcome(spec: &Spec, actions: &Actions, index: usize) -> TokenStream {
    let (rule, role) = (&spec.rules[index], spec.grammar.rules[index].role);
    let filling = actions.fillings[index].as_ref();
    let variant = spec.variant_of(rule);
    let (call, mut outcome) = match &rule.callback {
        Some(callback) => (Some(call_for(spec, callback, variant)), returned(callback, variant)),
        None => (None, without_callback(variant, filling)),
    };
    let result = rule.callback.as_ref().map(result_of);
    let change = rule.mode_change.as_ref().map(|change| mode_change(spec, change));
    outcome = match (&rule.rejection, change) {
        (Some(message), change) => {
            let change = change.unwrap_or(code!(__lexgen::Ok(())));
            let returned = result.as_ref().map_or(code!(()), ToTokens::to_token_stream);
            code!(__dialect::rejecting(#SCANNER, #returned, #message, |#SCANNER| #change))
        }
        (None, Some(change)) if role == Role::FallThrough => {
            code!(__dialect::falling_through(#SCANNER, |#SCANNER| #change))
        }
        (None, Some(change)) => {
            code!(__dialect::changing_mode::<Self>(#outcome, #SCANNER, |#SCANNER| #change))
        }
        (None, None) => outcome,
    };
    // The groups belong to the opener, so they are found before the token grows to its closer.
    let groups = filling.map(captures::find_groups);
    let quoted = actions.quoted[index].as_ref();
    let through = rule.through.as_ref().map(|through| closers::statement(spec, through, quoted));
    let (before, after) =
        layout::around_rule(spec, rule, &value_type(variant), result.as_ref()).unzip();
    code!(#before #groups #through #call #after __lexgen::Some(#outcome))
}

fn without_callback(variant: Option<&Variant>, filling: Option<&Filling>) -> TokenStream {
    let Some(variant) = variant else { return code!(__lexgen::Outcome::Skip) };
    if let Some(filling) = filling {
        return captures::filled_token(variant, filling);
    }
    if let [field] = &variant.fields[..] {
        let (ty, make) = (&field.ty, constructor(variant));
        return quote_spanned!(at(ty)=> __dialect::fill::<Self, #ty>(#SCANNER, #make));
    }
    let token = unit(variant);
    code!(__lexgen::Outcome::Emit(#token))
}

/// The type that a callback gives for `variant`: that of its field, a tuple for several fields, or
/// `()`.
fn value_type(variant: Option<&Variant>) -> TokenStream {
    let fields = variant.map_or(&[][..], |variant| &variant.fields);
    let types = fields.iter().map(|field| &field.ty);
    if fields.len() == 1 { code!(#(#types)*) } else { code!((#(#types),*)) }
}

/// The variable that holds what `callback` returned. A type error in its use underlines the callback.
fn result_of(callback: &TokenStream) -> Ident {
    Ident::new("__lexgen_returned", at(callback))
}

/// Statements that call `callback`. For a closure they also offer rustc guesses at its return type,
/// so that a call such as `parse()` in it needs no annotation.
fn call_for(spec: &Spec, callback: &TokenStream, variant: Option<&Variant>) -> TokenStream {
    let (result, call, value) = (result_of(callback), call(callback), value_type(variant));
    let guesses = (matches!(spec.dialect, Dialect::Native) && !is_path(callback)).then(|| {
        let guess = code!(__dialect::guess::<_, #value>(&#result));
        // `wraps_value` guesses the `T` of a result such as `Option<T>`. If the variant has a field, the
        // trait impl for that result already settles `T`.
        let has_field = variant.is_some_and(|variant| !variant.fields.is_empty());
        let wrapped = (!has_field).then(|| code!(#guess.wraps_value();));
        code!(#guess.is_value(); #wrapped)
    });
    code!(let #result = #call; #guesses)
}

/// The expression that turns what `callback` returned into an `Outcome`.
fn returned(callback: &TokenStream, variant: Option<&Variant>) -> TokenStream {
    let (span, result, make) = (at(callback), result_of(callback), variant.map(constructor));
    match (variant, value_type(variant)) {
        (None, _) => quote_spanned!(span=> __dialect::skip_outcome::<Self, _>(#result)),
        (Some(variant), _) if variant.fields.is_empty() => {
            quote_spanned!(span=> __dialect::unit_outcome::<Self, _>(#result, #make))
        }
        (_, value) => {
            quote_spanned!(span=> __dialect::field_outcome::<Self, #value, _>(#result, #make))
        }
    }
}

fn constructor(variant: &Variant) -> TokenStream {
    let (ident, members) = (&variant.ident, variant.fields.iter().map(|field| &field.member));
    let values: Vec<_> = (0..variant.fields.len()).map(locals::field).collect();
    match &variant.fields[..] {
        [field] if matches!(field.member, syn::Member::Unnamed(_)) => code!(Self::#ident),
        [] | [_] => code!(|#(#values)*| Self::#ident { #(#members: #values)* }),
        _ => code!(|(#(#values),*)| Self::#ident { #(#members: #values),* }),
    }
}

fn call(callback: &TokenStream) -> TokenStream {
    let span = at(callback);
    // A path is called from a closure, and not passed on, so that the function may take `&Scanner`
    // too.
    let callback = if is_path(callback) {
        quote_spanned!(span=> |__lexgen_it| #callback(__lexgen_it))
    } else {
        callback.clone()
    };
    // If the callback returns `!`, rustc would warn that our code after it is unreachable. Passing
    // the value through a closure coerces it to another type.
    let coerce = may_never_return(&callback).then(|| code!(.map(|#IT| #IT)));
    quote_spanned!(span=> __dialect::call(#SCANNER, #callback)#coerce?)
}

/// The expression that changes the mode. Its value is a `Result`.
fn mode_change(spec: &Spec, change: &ModeChange) -> TokenStream {
    let modes = mode_name(spec);
    match change {
        ModeChange::Push(Some(mode)) => code!(#SCANNER.push_mode(#modes::#mode)),
        ModeChange::Push(None) => code!(#SCANNER.push_mode(#SCANNER.mode())),
        ModeChange::Pop => code!(#SCANNER.pop_mode()),
        ModeChange::Switch(mode) => code!({
            #SCANNER.switch_mode(#modes::#mode);
            __lexgen::Ok(())
        }),
    }
}
