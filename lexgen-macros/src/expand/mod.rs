//! The stages in order: attributes, spec, machine, plan, code.

mod closers;
pub mod lints;

use lexgen_core::__private::{self as core};
use proc_macro2::TokenStream;
use syn::ItemEnum;

use crate::emit;
use crate::errors::Errors;
use crate::plan::Plan;
use crate::report;
use crate::spec::Spec;
use crate::syntax;

/// Reads one dialect's attributes. It returns a spec even after errors, so that a stub impl can be
/// made.
pub type FrontEnd = fn(&ItemEnum, &mut Errors) -> Spec;

pub fn derive(input: TokenStream, read: FrontEnd) -> TokenStream {
    let input = match syntax::parse_enum(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let spec = read(&input, &mut errors);
    let built = core::compile(&spec.grammar).and_then(|machine| Ok((machine, graph(&spec)?)));
    match built {
        Ok((machine, graph)) if errors.is_empty() => {
            let plan = Plan::new(&spec, &machine);
            for field in plan.misread_fields.iter().filter(|field| field.is_surely_number) {
                errors.add(&spec.rules[field.rule].syntax.pattern, &field.message);
            }
            if errors.is_empty() {
                let mut code = emit::lexer(&spec, &plan, graph.as_deref());
                code.extend(lints::notices(&input, &spec).iter().map(emit::warnings::warning));
                return code;
            }
        }
        Ok(_) => {}
        Err(mistakes) => report::mistakes(&spec, mistakes, &mut errors),
    }
    [errors.into_compile_errors(report::wording(&spec)), emit::stub(&spec)].into_iter().collect()
}

fn graph(spec: &Spec) -> Result<Option<String>, Vec<core::Mistake>> {
    if !spec.options.graph {
        return Ok(None);
    }
    let rules: Vec<_> = spec
        .rules
        .iter()
        .map(|rule| match spec.variant_of(rule) {
            Some(variant) => variant.title(),
            None => if rule.rejection.is_some() { "reject" } else { "skip" }.to_owned(),
        })
        .collect();
    let modes: Vec<_> = spec.options.modes.iter().map(ToString::to_string).collect();
    core::graph(&spec.grammar, &rules, &modes).map(Some)
}

#[cfg(test)]
mod budget_tests;
#[cfg(test)]
mod refusal_tests;
#[cfg(test)]
mod snapshot_tests;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod warning_tests;
