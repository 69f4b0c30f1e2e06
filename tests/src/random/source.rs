//! A grammar as the source of an enum named `Token`.

use super::grammar::{
    CLOSER, Case, ERROR, Effect, FallThrough, Field, Grammar, Layout, MAX_DEPTH, ModeChange,
    Options, Rule,
};
use super::regex::{Regex, Style};

fn quoted(regex: &Regex) -> String {
    format!("{:?}", regex.print(Style::default()))
}

/// One of the patterns of a native `rule`.
fn pattern_of(rule: &Rule, regex: &Regex) -> String {
    format!("{:?}", rule.case.write(regex, Style::default()))
}

fn callback(field: Option<Field>) -> &'static str {
    match field {
        None | Some(Field::Groups(_)) => "|_| ()",
        Some(Field::Slice) => "|lex| lex.slice()",
        Some(Field::Length) => "|lex| lex.slice().len()",
    }
}

fn callback_with(effect: Effect) -> String {
    const IS_EVEN: &str = "lex.span().end.is_multiple_of(2)";
    match effect {
        Effect::SkipAtEvenEnd => format!(
            "|lex| if {IS_EVEN} {{ lexgen::Filter::Skip }} else {{ lexgen::Filter::Emit(()) }}"
        ),
        Effect::FailAtEvenEnd => format!("|lex| !{IS_EVEN}"),
        Effect::BumpSymbol => "|lex| lex.lookahead(1).map(|next| lex.bump(next.len()))".to_owned(),
        Effect::BumpThroughSemicolon => r#"|lex| lex.bump_through(";").and_then(|found| {
            let rest = if found { 0 } else { lex.lookahead(usize::MAX)?.len() };
            lex.bump(rest);
            Some(found)
        })"#
        .to_owned(),
        Effect::Become(variant) => format!("|_| Token::R{variant}"),
        Effect::SwitchMode(mode) => format!("|lex| lex.switch_mode(TokenMode::M{mode})"),
    }
}

fn mode_change(change: ModeChange) -> String {
    match change {
        ModeChange::Push(mode) => format!("push = M{mode}"),
        ModeChange::Save => "push".to_owned(),
        ModeChange::Pop => "pop".to_owned(),
        ModeChange::Switch(mode) => format!("switch = M{mode}"),
    }
}

/// As `M0 | M2`.
fn alternatives(prefix: char, indices: &[usize]) -> String {
    let name =
        |&index: &usize| if index == ERROR { "error".into() } else { format!("{prefix}{index}") };
    indices.iter().map(name).collect::<Vec<_>>().join(" | ")
}

/// The indices of the indent and the dedent.
fn marks(grammar: &Grammar) -> impl Iterator<Item = usize> {
    grammar.options.layout.iter().flat_map(|layout| [layout.indent, layout.dedent])
}

fn blank_newline(grammar: &Grammar) -> Option<usize> {
    grammar.options.layout.as_ref()?.blank_newline
}

fn borrows(grammar: &Grammar) -> bool {
    grammar.rules.iter().any(|rule| matches!(rule.field, Some(Field::Slice | Field::Groups(_))))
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
        let regex =
            if attribute == "lexer" { pattern_of(rule, &rule.regex) } else { quoted(&rule.regex) };
        let pattern = rule.literal.as_ref().map_or(regex, |text| format!("{text:?}"));
        let callback = rule.has_callback.then(|| callback(rule.field).to_owned());
        let priority = rule.priority.map(|priority| format!("priority = {priority}"));
        let all: Vec<_> = [pattern]
            .into_iter()
            .chain(rule.rejects.then(|| r#""rejected""#.to_owned()))
            .chain(callback.or(rule.effect.map(callback_with)))
            .chain(priority)
            .chain(arguments(grammar, rule))
            .collect();
        let (kind, all) = (if rule.literal.is_some() { "token" } else { "regex" }, all.join(", "));
        if rule.skips {
            options.push(format!("skip({all})"));
        } else if rule.rejects {
            options.push(format!("reject({all})"));
        } else {
            let trivia = if rule.is_trivia { " #[lexer(trivia)]" } else { "" };
            let slice = if grammar.bytes { "&'s [u8]" } else { "&'s str" };
            let (captures, field) = match rule.field {
                None => ("", String::new()),
                Some(Field::Slice) => ("", format!("({slice})")),
                Some(Field::Length) => ("", "(usize)".to_owned()),
                Some(Field::Groups(count)) => (
                    " #[lexer(captures)]",
                    format!("({})", format!("Option<{slice}>,").repeat(count)),
                ),
            };
            variants += &format!("    #[{kind}({all})]{trivia}{captures} R{index}{field},\n");
        }
    }
    variants.extend(
        grammar.options.fallback.map(|index| format!("    #[lexer(fallback)] R{index},\n")),
    );
    variants.extend(marks(grammar).map(|index| format!("    R{index},\n")));
    variants
        .extend(blank_newline(grammar).map(|index| format!("    #[lexer(trivia)] R{index},\n")));
    variants.extend(grammar.options.eof.map(|index| format!("    #[lexer(eof)] R{index},\n")));
    let generics = if borrows(grammar) { "<'s>" } else { "" };
    format!("#[{attribute}({})]\npub enum Token{generics} {{\n{variants}}}\n", options.join(", "))
}

pub fn native(grammar: &Grammar, backend: &str) -> String {
    let mut options = vec![format!(
        "allow_unreachable, backend = {backend}, define(part = {})",
        quoted(&grammar.definition)
    )];
    options.extend(grammar.bytes.then(|| "bytes".to_owned()));
    options.extend(grammar.options.has_kinds.then(|| "kind".to_owned()));
    let declared = |mode| {
        grammar
            .options
            .ancestry(mode)
            .take(2)
            .map(|mode| format!("M{mode}"))
            .collect::<Vec<_>>()
            .join(": ")
    };
    let modes: Vec<_> = (0..grammar.modes).map(declared).collect();
    if let Some(Layout { newline, indent, dedent, brackets, blank_newline }) =
        &grammar.options.layout
    {
        let brackets = brackets
            .map_or(String::new(), |[open, close]| format!(", open = R{open}, close = R{close}"));
        let blank = blank_newline.map_or(String::new(), |it| format!(", blank_newline = R{it}"));
        options.push(format!(
            "layout(newline = R{newline}, indent = R{indent}, dedent = R{dedent}{brackets}{blank})"
        ));
    }
    options.extend(
        (grammar.modes > 1)
            .then(|| format!("modes({}), max_depth = {MAX_DEPTH}", modes.join(", "))),
    );
    let Options { bom, unclosed, fall_throughs, .. } = &grammar.options;
    options.extend(bom.map(|is_on| if is_on { "bom" } else { "bom = false" }.to_owned()));
    options.extend(unclosed.iter().map(|mode| format!(r#"unclosed(M{mode}, "unclosed M{mode}")"#)));
    for &FallThrough { mode, change } in fall_throughs {
        options.push(format!(r#"skip("", mode = M{mode}, {})"#, mode_change(change)));
    }
    declaration(grammar, "lexer", options, |grammar, rule| {
        let modes =
            if rule.has_wildcard_mode { "*".to_owned() } else { alternatives('M', &rule.modes) };
        let arguments = [
            (rule.case == Case::Letters).then(|| "ignore_case".to_owned()),
            (rule.case == Case::Ascii).then(|| "ignore_ascii_case".to_owned()),
            rule.followed_by
                .as_ref()
                .map(|tail| format!("followed_by = {}", pattern_of(rule, tail))),
            rule.not_followed_by
                .as_ref()
                .map(|guard| format!("not_followed_by = {}", pattern_of(rule, guard))),
            rule.until.as_ref().map(|until| format!("until = {}", pattern_of(rule, until))),
            (grammar.modes > 1).then(|| format!("mode = {modes}")),
            rule.mode_change.map(mode_change),
            rule.through.as_ref().map(|through| {
                let nested = match &through.inner {
                    Some(inner) => format!(", nested = {inner:?}"),
                    None => if through.nested { ", nested" } else { "" }.to_owned(),
                };
                let line = through
                    .own_line
                    .map_or("", |it| if it { ", own_line(indented)" } else { ", own_line" });
                let message = if through.has_message {
                    format!(r#", unclosed = "unclosed M{CLOSER}""#)
                } else {
                    String::new()
                };
                format!("through = {:?}{nested}{line}{message}", through.closer)
            }),
            rule.after.as_ref().map(|after| {
                let option = if after.negated { "not_after" } else { "after" };
                format!("{option} = {}", alternatives('R', &after.variants))
            }),
        ];
        arguments.into_iter().flatten().collect()
    })
}

/// What the tests need beside the `native` enum: its `Variant` impl, and its `MODES` in order.
pub fn native_support(grammar: &Grammar) -> String {
    let mut arms = String::new();
    for (index, rule) in grammar.rules.iter().enumerate().filter(|(_, rule)| rule.is_variant()) {
        let bytes = if grammar.bytes { "" } else { ".as_bytes()" };
        let (binding, held) = match rule.field {
            None => (String::new(), "Nothing".to_owned()),
            Some(Field::Slice) => ("(slice)".to_owned(), format!("Slice(slice{bytes})")),
            Some(Field::Length) => ("(len)".to_owned(), "Length(len)".to_owned()),
            Some(Field::Groups(count)) => {
                let each = |after| (0..count).map(|at| format!("group{at}{after},")).collect();
                let as_bytes = if grammar.bytes { "" } else { ".map(str::as_bytes)" };
                let [names, groups]: [String; 2] = ["", as_bytes].map(each);
                let pattern = rule.case.spell(&rule.regex, false);
                (format!("({names})"), format!("Groups({pattern:?}, vec![{groups}])"))
            }
        };
        arms += &format!("Self::R{index}{binding} => ({index}, Held::{held}),\n");
    }
    let ruleless = grammar.variants().filter(|&index| index >= grammar.rules.len());
    arms.extend(ruleless.map(|index| format!("Self::R{index} => ({index}, Held::Nothing),\n")));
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

/// The impl of `Numbered`, for a `native` enum with kinds.
pub fn numbering(grammar: &Grammar) -> String {
    let arms = |arm: fn(usize) -> String| grammar.variants().map(arm).collect::<String>();
    let kinds = arms(|index| format!("{index} => TokenKind::R{index},"));
    let indices = arms(|index| format!("TokenKind::R{index} => {index},"));
    let generics = if borrows(grammar) { "<'s>" } else { "" };
    format!(
        "impl<'s> $crate::parsing::Numbered<'s> for Token{generics} {{
            const MODES: &'s [Self::Mode] = MODES;
            fn kind_at(index: usize) -> TokenKind {{ match index {{ {kinds} _ => unreachable!() }} }}
            fn index_of(kind: TokenKind) -> usize {{ match kind {{ {indices} }} }}
        }}\n"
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
