//! Any text into both derives. They must not panic or hang.
//!
//! The input is the enum's options, a line break, and its variants.

#![no_main]

// A proc-macro crate cannot be linked, so its modules are compiled here.
#[path = "../../../lexgen-macros/src/attr/mod.rs"]
mod attr;
#[path = "../../../lexgen-macros/src/emit/mod.rs"]
mod emit;
#[path = "../../../lexgen-macros/src/errors.rs"]
mod errors;
#[path = "../../../lexgen-macros/src/expand/mod.rs"]
mod expand;
#[path = "../../../lexgen-macros/src/lifetimes.rs"]
mod lifetimes;
#[path = "../../../lexgen-macros/src/logos/mod.rs"]
mod logos;
#[path = "../../../lexgen-macros/src/native/mod.rs"]
mod native;
#[path = "../../../lexgen-macros/src/plan/mod.rs"]
mod plan;
#[path = "../../../lexgen-macros/src/report.rs"]
mod report;
#[path = "../../../lexgen-macros/src/spec.rs"]
mod spec;
#[path = "../../../lexgen-macros/src/syntax.rs"]
mod syntax;
#[path = "../../../lexgen-macros/src/variant.rs"]
mod variant;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (options, variants) = text.split_once('\n').unwrap_or(("", text));
    let source = format!(
        "#[lexer(max_states = 300, {options})] #[logos({options})] enum Token<'s> {{ {variants} }}"
    );
    if let Ok(tokens) = source.parse::<proc_macro2::TokenStream>() {
        let read = match text.len() % 8 {
            0 => logos::read,
            4 => logos::read_for_facade,
            _ => native::read,
        };
        assert!(!expand::derive(tokens, read).is_empty());
    }
});
