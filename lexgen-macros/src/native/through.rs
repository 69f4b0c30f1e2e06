//! The option `through`, and those that go with it.

use lexgen_core::__private::{self as core, Case, Encoding, Problem, Rule, RuleId};

use crate::attr::{Arg, Literal, Value};
use crate::errors::{Errors, Result, fail};
use crate::spec::{OwnLine, Piece, Spec, Through};

pub fn read(arg: &Arg) -> Result<Through> {
    let Literal { text, tokens } = arg.literal()?;
    if text.as_bytes().is_empty() {
        return fail(tokens, "the closer is empty\nWrite the text that ends the token");
    }
    Ok(Through {
        groups: None,
        closer: pieces(text.as_bytes()),
        nested: None,
        unclosed: None,
        own_line: None,
        folding: None,
        syntax: tokens,
    })
}

/// Splits a closer into plain text and the references `$1` to `$9`.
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

/// Adds `arg` to `through`. The caller must pass `unclosed`, `own_line` and `nested` in that order,
/// since the checks of `nested` depend on `own_line`.
pub fn add_option(arg: &Arg, rule: &Rule, through: &mut Through) -> Result<()> {
    match arg.key().as_str() {
        "unclosed" => through.unclosed = Some(Literal::message(arg.assigned("\"message\"")?)?),
        "own_line" => through.own_line = Some(own_line(arg, through)?),
        _ => through.nested = Some(inner_opener(arg, rule, through)?),
    }
    Ok(())
}

fn has_line_end(text: &[u8]) -> bool {
    text.contains(&b'\n') || text.contains(&b'\r')
}

fn own_line(arg: &Arg, through: &Through) -> Result<OwnLine> {
    if through.closer.iter().any(|piece| matches!(piece, Piece::Text(text) if has_line_end(text))) {
        let message = "with `own_line` the closer is one line, so it cannot hold a line end\n\
             Leave the line ends out, as in `through = \"$1\"`";
        return fail(&through.syntax, message);
    }
    match &arg.value {
        Value::Flag => Ok(OwnLine { is_indented: false }),
        Value::List(word) if word.to_string() == "indented" => Ok(OwnLine { is_indented: true }),
        _ => fail(arg, "expected `own_line` or `own_line(indented)`"),
    }
}

fn inner_opener(arg: &Arg, rule: &Rule, through: &Through) -> Result<Vec<u8>> {
    let opener = match arg.value {
        Value::Flag => own_opener(arg, rule)?,
        _ => arg.literal()?.text.as_bytes().to_vec(),
    };
    let [Piece::Text(closer)] = &through.closer[..] else {
        return fail(arg, "`nested` needs a closer that is plain text, with no `$1` to `$9` in it");
    };
    match through.own_line {
        _ if opener.is_empty() => fail(arg, "the inner opener is empty"),
        None if opener.starts_with(closer) => {
            fail(arg, "this opener begins with its closer, so it cannot nest\nRemove `nested`")
        }
        Some(_) if has_line_end(&opener) => fail(
            arg,
            "with `own_line`, openers are counted line by line, so this one cannot hold a line end",
        ),
        _ => Ok(opener),
    }
}

/// The inner opener of a bare `nested`, which is the rule's own pattern as plain text.
fn own_opener(arg: &Arg, rule: &Rule) -> Result<Vec<u8>> {
    let Some(opener) = rule.literal_text() else {
        return fail(
            arg,
            "`nested` needs an opener that is plain text, to count it inside the token\n\
             Name the inner opener, as in `nested = \"/*\"`, or count with modes",
        );
    };
    Ok(opener)
}

/// The value of [`Through::folding`] for a rule with this `case`.
pub fn folding(through: &Through, case: Case) -> Option<Vec<[char; 2]>> {
    let texts = through.closer.iter().filter_map(|piece| match piece {
        Piece::Text(text) => Some(text),
        Piece::Group(_) => None,
    });
    let chunks = texts.chain(&through.nested).flat_map(|text| text.utf8_chunks());
    let mut pairs = Vec::new();
    for letter in chunks.flat_map(|chunk| chunk.valid().chars()) {
        let others = core::case_variants(letter, case).into_iter().filter(|&other| other != letter);
        pairs.extend(others.map(|other| [letter, other]));
    }
    if pairs.is_empty() {
        return None;
    }
    pairs.retain(|[letter, _]| !letter.is_ascii());
    pairs.sort_unstable();
    pairs.dedup();
    Some(pairs)
}

/// Checks that the closer and the inner opener are UTF-8 if the input is, so that no token ends
/// inside a character.
pub fn check_encoding(through: &Through, encoding: Encoding) -> Result<()> {
    let is_binary =
        |piece: &Piece| matches!(piece, Piece::Text(text) if str::from_utf8(text).is_err());
    let opener = Piece::Text(through.nested.clone().unwrap_or_default());
    if encoding == Encoding::Utf8 && (through.closer.iter().any(is_binary) || is_binary(&opener)) {
        return fail(&through.syntax, Problem::LiteralNeedsBytes);
    }
    Ok(())
}

/// Analyses the opener's groups for each closer that repeats one of them.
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
            // Any other mistake is reported when the grammar is compiled.
            Err(_) => {}
        }
    }
}
