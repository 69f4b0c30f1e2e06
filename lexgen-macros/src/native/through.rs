//! The options `through` and `nested`.

use lexgen_core::__private::{self as core, Case, Encoding, Problem, Rule, RuleId};

use crate::attr::{Arg, Literal};
use crate::errors::{Errors, Result, fail};
use crate::spec::{Piece, RuleSpec, Spec, Through};

pub fn read(arg: &Arg) -> Result<Through> {
    let Literal { text, tokens } = arg.literal()?;
    if text.as_bytes().is_empty() {
        return fail(tokens, "the closer is empty\nWrite the text that ends the token");
    }
    Ok(Through { groups: None, closer: pieces(text.as_bytes()), nested: None, syntax: tokens })
}

fn pieces(mut text: &[u8]) -> Vec<Piece> {
    let mut pieces = Vec::new();
    loop {
        text = match (text, pieces.last_mut()) {
            ([], _) => return pieces,
            ([b'$', digit @ b'1'..=b'9', rest @ ..], _) => {
                pieces.push(Piece::Group(usize::from(digit - b'1')));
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
pub fn nest(
    arg: &Arg,
    rule: &Rule,
    spec: &mut RuleSpec,
    is_written: bool,
    enum_case: Case,
) -> Result<()> {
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
        let name = if rule.case == Case::FoldAscii { "ignore_ascii_case" } else { "ignore_case" };
        let fix = match enum_case {
            Case::Sensitive => format!("remove `{name}` from this rule"),
            _ => format!("move `{name}` from the enum to the rules that need it"),
        };
        return fail(
            arg,
            format!(
                "`nested` counts its opener as it is written, so it cannot ignore case\n\
                 If one spelling will do, {fix}\n\
                 For all spellings, use a mode: the opener `push`es it, inside it too, and the closer `pop`s it"
            ),
        );
    }
    let [Piece::Text(closer)] = &through.closer[..] else {
        return fail(arg, "`nested` needs a closer that is plain text, with no `$1` to `$9` in it");
    };
    if opener.starts_with(closer) {
        return fail(arg, "this opener begins with its closer, so it cannot nest\nRemove `nested`");
    }
    through.nested = Some(opener);
    Ok(())
}

/// A closer must not end inside a character.
pub fn check_encoding(through: &Through, encoding: Encoding) -> Result<()> {
    let is_binary =
        |piece: &Piece| matches!(piece, Piece::Text(text) if str::from_utf8(text).is_err());
    if encoding == Encoding::Utf8 && through.closer.iter().any(is_binary) {
        return fail(&through.syntax, Problem::LiteralNeedsBytes);
    }
    Ok(())
}

/// Gives its opener's groups to each closer that repeats one.
pub fn find_groups(spec: &mut Spec, errors: &mut Errors) {
    for (index, rule) in (0..).zip(&mut spec.rules) {
        let Some(through) = &mut rule.through else { continue };
        let Some(last) = through.closer.iter().filter_map(Piece::group).max() else { continue };
        match core::groups(&spec.grammar, RuleId(index)) {
            Ok(groups) if last < groups.list.len() => through.groups = Some(groups),
            Ok(_) => errors.add(
                &through.syntax,
                format!(
                    "the opener has no group for `${}` to repeat\n\
                     Put `(...)` around that part of a regex. Groups inside a definition do not count",
                    last + 1
                ),
            ),
            Err(mistake) if mistake.problem == Problem::GroupsTooLarge => {
                errors.add(&rule.syntax.pattern, mistake.problem);
            }
            // Compiling the grammar reports any other.
            Err(_) => {}
        }
    }
}
