//! The options `through` and `nested`.

use lexgen_core::__private::{Case, Encoding, Rule};

use crate::attr::{Arg, Literal};
use crate::report::fail;
use crate::spec::{Piece, RuleSpec, Through};

pub fn read(arg: &Arg) -> syn::Result<Through> {
    let Literal { text, tokens } = arg.literal()?;
    if text.as_bytes().is_empty() {
        return fail(tokens, "the closer is empty\nWrite the text that ends the token");
    }
    Ok(Through { closer: pieces(text.as_bytes()), nested: None, syntax: tokens })
}

fn pieces(mut text: &[u8]) -> Vec<Piece> {
    let mut pieces = Vec::new();
    loop {
        text = match (text, pieces.last_mut()) {
            ([], _) => return pieces,
            ([b'$', digit @ b'1'..=b'9', rest @ ..], _) => {
                pieces.push(Piece::Group(usize::from(digit - b'0')));
                rest
            }
            ([byte, rest @ ..], Some(Piece::Text(so_far))) => {
                so_far.push(*byte);
                rest
            }
            ([byte, rest @ ..], _) => {
                pieces.push(Piece::Text(vec![*byte]));
                rest
            }
        }
    }
}

/// `arg` is `nested`. A `through` that is written but wrong has been reported.
pub fn nest(arg: &Arg, rule: &Rule, spec: &mut RuleSpec, is_written: bool) -> syn::Result<()> {
    let through = match &mut spec.through {
        Some(through) => through,
        None if is_written => return Ok(()),
        None => return fail(arg, "`nested` needs a closer: add `through = \"...\"`"),
    };
    let Some(opener) = rule.literal_text() else {
        return fail(
            arg,
            "`nested` needs an opener that is plain text, to count it inside the token\n\
             Write a rule for each opener, or count with modes",
        );
    };
    if rule.case != Case::Sensitive
        && String::from_utf8_lossy(&opener).contains(char::is_alphabetic)
    {
        return fail(arg, "`nested` counts its opener as it is written, so it cannot ignore case");
    }
    if matches!(&through.closer[..], [Piece::Text(closer)] if opener.starts_with(closer)) {
        return fail(arg, "this opener begins with its closer, so it cannot nest\nRemove `nested`");
    }
    through.nested = Some(opener);
    Ok(())
}

/// A closer must not end inside a character.
pub fn check_encoding(through: &Through, encoding: Encoding) -> syn::Result<()> {
    let is_binary =
        |piece: &Piece| matches!(piece, Piece::Text(text) if str::from_utf8(text).is_err());
    if encoding == Encoding::Utf8 && through.closer.iter().any(is_binary) {
        return fail(&through.syntax, lexgen_core::__private::Problem::LiteralNeedsBytes);
    }
    Ok(())
}
