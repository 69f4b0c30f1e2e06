//! Splits a list of arguments at the commas that belong to no type or expression.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::buffer::Cursor;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Token, Type};

use crate::errors::Errors;

/// Returns the tokens of each argument, as they were written. A wrong argument does not hide those
/// after it.
pub fn at_commas(list: TokenStream, errors: &mut Errors) -> Vec<TokenStream> {
    let split = |input: ParseStream| {
        let mut arguments = Vec::new();
        while !input.is_empty() {
            let (end, mut argument) = (end_of_value(input)?, TokenStream::new());
            while input.cursor() < end || !is_at_separator(input) {
                argument.extend([input.parse::<TokenTree>()?]);
            }
            let comma: Option<Token![,]> = input.parse()?;
            if argument.is_empty() {
                errors.add(comma, "expected an argument before this comma");
            } else {
                arguments.push(argument);
            }
        }
        Ok(arguments)
    };
    split.parse2(list.clone()).map_err(|error| errors.add(list, error)).unwrap_or_default()
}

/// Whether `=` comes next, and not `==` or `=>`.
pub fn is_at_assignment(input: ParseStream) -> bool {
    input.peek(Token![=]) && !input.peek(Token![==]) && !input.peek(Token![=>])
}

fn is_at_separator(input: ParseStream) -> bool {
    input.is_empty() || input.peek(Token![,])
}

/// Finds how far the next argument can be parsed as Rust, so that commas up to there are its own.
/// Some arguments are not Rust, such as `mode = *`.
fn end_of_value<'a>(input: ParseStream<'a>) -> syn::Result<Cursor<'a>> {
    // The words before `=` can be keywords, as in `crate = …` and `type T = …`.
    let mut value = input.fork();
    while value.call(Ident::parse_any).is_ok() {}
    if is_at_assignment(&value) {
        value.parse::<Token![=]>()?;
    } else {
        value = input.fork();
    }
    // A type is tried first, since `Pair<A, B>` begins with the expression `Pair < A`.
    let ty = value.fork();
    if ty.parse::<Type>().is_ok() && is_at_separator(&ty) {
        return Ok(ty.cursor());
    }
    // rustc reports a wrong expression where it is used, and may know syntax that `syn` does not.
    _ = value.parse::<Expr>();
    Ok(value.cursor())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_only_between_arguments() {
        for callback in [
            "|lex| lex.extras < 3",
            "|lex| lex.extras << 3 > 1",
            "|lex| lex.a || lex.b | lex.c",
            "|lex| lex.a as u8 + 1 < 2",
            "|lex| lex.a()? < 2",
            "|lex| lex.a as u8 | 2",
            "|l| l.extras == n as usize && MAX < 9",
            "|l| l.a as u8 & MASK < 9",
            "|l| l.a as u8 * N < 9",
            "|l| l.a as u8 <= MAX",
            "|l| l.a as u8 > MIN && MAX < 9",
            "|l| l.a as (u8) < MAX",
            "|l| l.a as Wrap<u8> < MAX",
            "|l| size_of::<u8> < MAX",
            "|l| None::<u8> | A < B",
            "|l| l.a as *const Pair<u8, u8>",
            "|l| l.a as &'s mut dyn Pair<u8, u8>",
            "|l| if <Pair<u8, u8>>::ok() { 1 } else { 2 }",
            "|l| l.a < <Pair<u8, u8>>::MAX",
            "|l| -> fn(u8) -> Pair<u8, u8> { make }",
            "|lex| parse::<u8, Vec<(u8, u8)>>(lex)",
            "move |lex: &mut Scanner<'s, Token<'s>>,| -> Result<u8, Bad<A, B>> { Ok(1) }",
            "callback = |lex: &mut Scanner<'_, Token>| lex.a as Pair<u8, u8>",
            "<Pair<u8, u8> as Parse<A, B>>::parse",
            "|lex| <Pair<u8, u8>>::parse(lex)",
            "|lex| <u8 as Limit>::MAX < lex.extras",
            "|lex| 'found: { break 'found lex.a < 1 }",
            "|lex: &mut Scanner<'_, Token>| lex.a +",
            "extras = Pair<u8, Pair<u8, u8>>",
            "type T = &dyn Pair<u8, u8>",
            "crate = ::a::b",
            "lifetime = 'a",
            "mode = *",
            "skip \"x\"",
        ] {
            let list = format!("\"a\", {callback}, priority = 1,").parse().unwrap();
            let pieces = at_commas(list, &mut Errors::default());
            assert_eq!(pieces.len(), 3, "{callback}");
            assert_eq!(pieces[2].to_string(), "priority = 1", "{callback}");
        }
    }
}
