//! A grammar as the source of an enum named `Token`.

use super::grammar::{Case, Grammar, MAX_DEPTH, ModeChange, Rule};
use super::regex::{Regex, Style};

fn quoted(regex: &Regex) -> String {
    format!("{:?}", regex.print(Style::default()))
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
        let callback = rule.has_callback.then(|| "|_| ()".to_owned());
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
            variants += &format!("    #[{kind}({all})] R{index},\n");
        }
    }
    format!("#[{attribute}({})]\npub enum Token {{\n{variants}}}\n", options.join(", "))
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
