//! Grammars that would exhaust rustc if a stage had no budget.

use super::derive;

/// A pattern that makes each of `count` characters a class of its own.
fn classes(count: u32) -> String {
    format!("!{}", (0..count).map(wide).collect::<String>())
}

fn wide(index: u32) -> char {
    char::from_u32(0x2_0000 + index).unwrap()
}

fn expand(options: &str, patterns: impl IntoIterator<Item = String>) -> String {
    let variant = |(index, pattern)| format!("#[regex({pattern:?})] V{index},");
    let variants: String = patterns.into_iter().enumerate().map(variant).collect();
    let source = format!("#[lexer({options})] enum T {{ {variants} }}");
    derive(source.parse().unwrap(), crate::native::read).to_string()
}

#[test]
fn many_states_over_many_classes_make_a_small_table() {
    let code = expand("", [classes(10_000), format!("[a{}]{{20000}}", wide(9_999))]);
    assert!(!code.contains("compile_error") && code.len() < 5_000_000);
}

#[test]
fn a_dictionary_makes_a_small_table_in_either_dialect() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut word = |_| (0..rng.u8(2..=4)).map(|_| wide(rng.u32(..5_000))).collect::<String>();
    let words = (0..30_000).map(&mut word).collect::<Vec<_>>().join("|");
    let source = format!("enum T {{ #[regex({words:?})] Word }}");
    let check = |read| {
        let code = derive(source.parse().unwrap(), read).to_string();
        assert!(!code.contains("compile_error") && code.len() < 5_000_000);
    };
    check(crate::native::read);
    #[cfg(feature = "logos")]
    check(crate::logos::read);
}

#[test]
fn one_state_that_costs_more_than_the_budget_is_refused() {
    assert!(expand("", [classes(5_000), "(.?){160000}x".to_owned()]).contains("65000 states"));
}

#[test]
fn a_thousand_wide_classes_can_ignore_case() {
    let rule = |index| format!(r"{index}[\x{{{:X}}}-\x{{10FFFF}}]", 0x100 + index);
    assert!(!expand("ignore_case", (0..1_000).map(rule)).contains("compile_error"));
}

#[test]
fn thousands_of_large_classes_are_accepted() {
    let rule = |index| format!(r"{index}-[\w\x{{{:X}}}]", 0xF_0000 + index);
    let source = (0..2_700).map(rule).collect::<Vec<_>>().join("|");
    assert!(!expand("", [source]).contains("compile_error"));
}

#[test]
fn too_many_large_classes_are_refused_once() {
    let code = expand("", (0..13_000).map(|index| format!(r"{index}[\w{}]", wide(index))));
    assert!(code.contains("10000000 ranges") && code.matches("compile_error").count() == 1);
}

#[test]
fn the_labels_of_a_huge_graph_become_counts() {
    assert!(expand("graph", [classes(10_000)]).contains("1 of the classes"));
}
