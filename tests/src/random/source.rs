//! A grammar as the source of an enum named `Token`.

use super::grammar::{Case, Field, Grammar, MAX_DEPTH, ModeChange, Rule};
use super::regex::{Regex, Style};

fn quoted(regex: &Regex) -> String {
    format!("{:?}", regex.print(Style::default()))
}

fn callback(field: Option<Field>) -> &'static str {
    match field {
        None => "|_| ()",
        Some(Field::Slice) => "|lex| lex.slice()",
        Some(Field::Length) => "|lex| lex.slice().len()",
    }
}

fn borrows(grammar: &Grammar) -> bool {
    grammar.rules.iter().any(|rule| rule.field == Some(Field::Slice))
}

/// `arguments` prints a rule's options.
fn declaration(
    grammar: &Grammar,
    attribute: &str,
    mut options: Vec<String>,
    arguments: fn(&Grammar, &Rule) -> Vec<String>,
) -> String {
    let mut variants = String::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let pattern = rule.literal.as_ref().map_or(quoted(&rule.regex), |text| format!("{text:?}"));
        let callback = rule.has_callback.then(|| callback(rule.field).to_owned());
        let priority = rule.priority.map(|priority| format!("priority = {priority}"));
        let all: Vec<_> = [pattern]
            .into_iter()
            .chain(callback)
            .chain(priority)
            .chain(arguments(grammar, rule))
            .collect();
        let (kind, all) = (if rule.literal.is_some() { "token" } else { "regex" }, all.join(", "));
        if rule.skips {
            options.push(format!("skip({all})"));
        } else {
            let field = match rule.field {
                None => "",
                Some(Field::Slice) if grammar.bytes => "(&'s [u8])",
                Some(Field::Slice) => "(&'s str)",
                Some(Field::Length) => "(usize)",
            };
            variants += &format!("    #[{kind}({all})] R{index}{field},\n");
        }
    }
    let generics = if borrows(grammar) { "<'s>" } else { "" };
    format!("#[{attribute}({})]\npub enum Token{generics} {{\n{variants}}}\n", options.join(", "))
}

pub fn native(grammar: &Grammar, backend: &str) -> String {
    let mut options = vec![format!(
        "allow_unreachable, backend = {backend}, define(part = {})",
        quoted(&grammar.definition)
    )];
    options.extend(grammar.bytes.then(|| "bytes".to_owned()));
    let modes: Vec<_> = (0..grammar.modes).map(|mode| format!("M{mode}")).collect();
    options.extend(
        (grammar.modes > 1)
            .then(|| format!("modes({}), max_depth = {MAX_DEPTH}", modes.join(", "))),
    );
    declaration(grammar, "lexer", options, |grammar, rule| {
        let modes: Vec<_> = rule.modes.iter().map(|mode| format!("M{mode}")).collect();
        let arguments = [
            (rule.case == Case::Unicode).then(|| "ignore_case".to_owned()),
            (rule.case == Case::Ascii).then(|| "ignore_ascii_case".to_owned()),
            rule.followed_by.as_ref().map(|tail| format!("followed_by = {}", quoted(tail))),
            rule.not_followed_by
                .as_ref()
                .map(|guard| format!("not_followed_by = {}", quoted(guard))),
            (grammar.modes > 1).then(|| format!("mode = {}", modes.join(" | "))),
            rule.mode_change.map(|change| match change {
                ModeChange::Push(mode) => format!("push = M{mode}"),
                ModeChange::Pop => "pop".to_owned(),
                ModeChange::Switch(mode) => format!("switch = M{mode}"),
            }),
        ];
        arguments.into_iter().flatten().collect()
    })
}

/// What the tests need beside the `native` enum: its `Variant` impl, and its `MODES` in order.
pub fn native_support(grammar: &Grammar) -> String {
    let mut arms = String::new();
    for (index, rule) in grammar.rules.iter().enumerate().filter(|(_, rule)| !rule.skips) {
        let (binding, held) = match rule.field {
            None => ("", "Nothing"),
            Some(Field::Slice) if grammar.bytes => ("(slice)", "Slice(slice)"),
            Some(Field::Slice) => ("(slice)", "Slice(slice.as_bytes())"),
            Some(Field::Length) => ("(len)", "Length(len)"),
        };
        arms += &format!("Self::R{index}{binding} => ({index}, Held::{held}),\n");
    }
    let generics = if borrows(grammar) { "<'_>" } else { "" };
    let modes: Vec<_> = (0..grammar.modes).map(|mode| format!("TokenMode::M{mode}")).collect();
    let modes = match grammar.modes {
        1 => "&[()] = &[()]".to_owned(),
        _ => format!("&[TokenMode] = &[{}]", modes.join(", ")),
    };
    format!(
        "#[allow(clippy::too_many_lines)]
        impl $crate::subject::Variant for Token{generics} {{
            fn index(self, lexeme: Option<&[u8]>) -> usize {{
                use $crate::subject::Held;
                let (index, held) = match self {{ {arms} }};
                held.check(lexeme);
                index
            }}
        }}
        #[allow(dead_code)]
        pub const MODES: {modes};\n"
    )
}

pub fn logos(grammar: &Grammar) -> String {
    let options = vec![format!(
        "utf8 = {}, subpattern part = {}",
        !grammar.bytes,
        quoted(&grammar.definition)
    )];
    declaration(grammar, "logos", options, |_, rule| {
        let case = (rule.case == Case::Unicode).then(|| "ignore(case)".to_owned());
        case.into_iter().chain(["allow_greedy = true".to_owned()]).collect()
    })
}
