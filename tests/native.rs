//! For build scripts: writes the random grammars of lexgen's own dialect as Rust source.
//!
//! `LEXGEN_SEEDS=1000..1500` picks other grammars than the usual ones.

use std::ops::Range;
use std::path::Path;
use std::{env, fs};

use lexgen_core::__private::{self as core, Pattern, Problem, Text};

use crate::random;
use crate::random::grammar::{Case, Grammar, Rule};
use crate::random::regex::{Regex, Style};

const SEEDS: Range<u64> = 0..240;

pub fn seeds() -> Range<u64> {
    println!("cargo::rerun-if-env-changed=LEXGEN_SEEDS");
    env::var("LEXGEN_SEEDS").map_or(SEEDS, |seeds| {
        let (first, end) = seeds.split_once("..").expect("LEXGEN_SEEDS is FIRST..END");
        first.parse().unwrap()..end.parse().unwrap()
    })
}

pub fn write(out: &Path) {
    fs::write(out.join("native.rs"), native(seeds())).unwrap();
    fs::write(out.join("captures.rs"), random::groups::source(seeds())).unwrap();
}

/// The macro `random_grammars!`, which declares them all wherever they are wanted.
fn native(seeds: Range<u64>) -> String {
    let (mut modules, mut list) = (String::new(), String::new());
    for seed in seeds {
        let grammar = random::native_grammar(seed);
        if is_supported(&grammar) {
            for backend in ["direct", "table"] {
                let declaration = random::source::native(&grammar, backend);
                let mut items = declaration + &random::source::native_support(&grammar);
                if grammar.options.has_kinds {
                    items += &random::source::numbering(&grammar);
                }
                modules += &format!("$crate::subject_with_fields! {{ {backend}{seed}\n{items}}}\n");
            }
            let movable = if seed % 2 == 1 { ", movable" } else { "" };
            let parsed = if grammar.options.has_kinds { ", parsed" } else { "" };
            list += &format!(
                "$crate::compiled!({seed}, direct{seed}, table{seed}{movable}{parsed}),\n"
            );
        }
    }
    format!(
        "#[macro_export] macro_rules! random_grammars {{ () => {{\n{modules}
        const GRAMMARS: &[$crate::subject::Compiled] = &[\n{list}]; }} }}"
    )
}

/// Leaves out the few grammars that lexgen documents as refused, and those that are slow to compile.
fn is_supported(grammar: &Grammar) -> bool {
    let mut lowered = core::Grammar {
        encoding: if grammar.bytes { core::Encoding::Bytes } else { core::Encoding::Utf8 },
        rules: grammar.rules.iter().map(|rule| lower(grammar, rule)).collect(),
        parents: grammar.options.parents.clone(),
        max_states: Some(1_500),
        allow_unreachable: true,
        ..core::Grammar::default()
    };
    match core::compile(&lowered) {
        Ok(machine) if machine.states.len() > 400 => return false,
        Ok(_) => {}
        // Any other mistake is left for the derive to report, which fails the build.
        Err(mistakes) => {
            return !matches!(
                mistakes[0].problem,
                Problem::LazyInDoubt
                    | Problem::DotOrLineFeed
                    | Problem::SplitBranches
                    | Problem::Swallowed
                    | Problem::DfaTooLarge { .. }
            );
        }
    }
    // A skip may swallow a token only where a rule with `after` is not live, so each choice of those
    // rules is tried.
    let restricted = grammar.rules.iter().zip(&mut lowered.rules).filter(|it| it.0.after.is_some());
    let restricted: Vec<_> = restricted.map(|(_, rule)| rule).collect();
    let choices = 1 << restricted.len();
    for (bit, rule) in restricted.into_iter().enumerate() {
        rule.precedents = Some((0..choices).filter(|choice| choice >> bit & 1 == 1).collect());
    }
    lowered.last_precedent = choices - 1;
    lowered.max_states = None;
    choices == 1 || core::compile(&lowered).is_ok()
}

fn lower(grammar: &Grammar, rule: &Rule) -> core::Rule {
    // A rule for every mode is written for those that have no parent, and the others inherit it.
    let is_own =
        |&mode: &usize| !rule.has_wildcard_mode || grammar.options.ancestry(mode).count() == 1;
    let style = Style { inline: true, ..Style::default() };
    let text = |regex: &Regex| Text::Str(rule.case.write(regex, style));
    core::Rule {
        role: if rule.through.is_some() { core::Role::Opener } else { core::Role::Usual },
        case: match rule.case {
            Case::Exact | Case::Unicode => core::Case::Sensitive,
            Case::Ascii => core::Case::FoldAscii,
            Case::Letters => core::Case::FoldLetters,
        },
        priority: rule.priority.unwrap_or(0) * 2 + i64::from(rule.literal.is_some()),
        followed_by: rule.followed_by.as_ref().map(text),
        not_followed_by: rule.not_followed_by.as_ref().map(text),
        until: rule.until.as_ref().map(text),
        may_end_input: rule.ends_input,
        modes: rule.modes.iter().copied().filter(is_own).collect(),
        skips: rule.skips && rule.mode_change.is_none() && rule.through.is_none(),
        ..core::Rule::new(Pattern::Regex(text(&rule.regex)))
    }
}
