//! The option `layout(…)`.

use crate::attr::{self, Arg, Given};
use crate::errors::{Errors, Result, fail, suggest};
use crate::spec::{Layout, Spec};

const EXAMPLE: &str = "newline = Newline, indent = Indent, dedent = Dedent";
const NAMES: [&str; 6] = ["newline", "indent", "dedent", "open", "close", "blank_newline"];

/// Reads `layout(…)`, which must wait until the variants have their rules. If `has_bad_rules` is
/// set, some rules may be missing, so their absence is no error.
pub fn read(arg: &Arg, spec: &Spec, has_bad_rules: bool, errors: &mut Errors) -> Option<Layout> {
    let (list, errors_before) = (errors.keep(arg.list(EXAMPLE))?, errors.len());
    let mut reader =
        Reader { spec, has_bad_rules, given: Given::default(), variants: Default::default() };
    for entry in attr::args(list, errors) {
        errors.keep(reader.entry(&entry));
    }
    (errors.len() == errors_before).then_some(())?;
    let [newline, indent, dedent, open, close, mut blank_newline] = reader.variants;
    match (&newline[..], &indent[..], &dedent[..]) {
        _ if open.is_empty() != close.is_empty() => {
            errors.add(arg, "`layout` takes both of `open` and `close`, or neither");
        }
        (&[newline], &[indent], &[dedent]) => {
            let blank_newline = blank_newline.pop();
            return Some(Layout { newline, indent, dedent, open, close, blank_newline });
        }
        _ => errors.add(arg, format!("`layout` needs three variants: `layout({EXAMPLE})`")),
    }
    None
}

struct Reader<'a> {
    spec: &'a Spec,
    has_bad_rules: bool,
    given: Given,
    /// For each of `NAMES`, the indices of the variants that it was given.
    variants: [Vec<usize>; NAMES.len()],
}

impl Reader<'_> {
    fn entry(&mut self, arg: &Arg) -> Result<()> {
        let key = arg.key();
        let Some(place) = NAMES.iter().position(|name| *name == key) else {
            return fail(arg, format!("unknown part of `layout`{}", suggest(&key, NAMES)));
        };
        self.given.once(arg)?;
        let names = match key.as_str() {
            "open" | "close" => arg.names()?,
            _ => vec![arg.ident("Variant")?],
        };
        for name in &names {
            let index = self.spec.variant_named(name)?;
            if let Some(fault) = self.fault(&key, index) {
                return fail(name, format!("`{name}` {fault}"));
            }
            self.variants[place].push(index);
        }
        Ok(())
    }

    /// Says why the variant at `index` cannot play the part `key`, if it cannot.
    fn fault(&self, key: &str, index: usize) -> Option<&'static str> {
        let (variant, options) = (&self.spec.variants[index], &self.spec.options);
        let rules: Vec<_> =
            self.spec.rules.iter().filter(|rule| rule.variant == Some(index)).collect();
        Some(match key {
            _ if self.variants.concat().contains(&index) => "has a part in `layout` already",
            "blank_newline" if !variant.is_trivia() => {
                "ends no statement, so it needs `#[lexer(trivia)]`"
            }
            _ if variant.is_trivia() && key != "blank_newline" => {
                "is trivia, which `layout` passes over"
            }
            _ if [options.eof, options.fallback].contains(&Some(index)) => {
                "is the `eof` or the `fallback`, so it cannot have a part in `layout`"
            }
            "indent" | "dedent" | "blank_newline"
                if !rules.is_empty() || !variant.fields.is_empty() =>
            {
                "is made by `layout`, so it can have no rule and no field"
            }
            "newline" if rules.is_empty() && !self.has_bad_rules => {
                "needs the rule for a line end, such as `#[regex(r\"\\r\\n?|\\n\")]`"
            }
            "newline" if !variant.fields.is_empty() && !variant.holds_slice => {
                "can hold only its text, since `layout` makes an empty one at the end of the input"
            }
            _ => return None,
        })
    }
}
