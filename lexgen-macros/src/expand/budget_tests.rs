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

/// A grammar of `count` modes, each with a token of its own. They inherit in a chain, or else their
/// empty skips switch in a circle.
fn expand_modes(count: usize, inherits: bool) -> String {
    let (mut modes, mut skips, mut variants) = (String::new(), String::new(), String::new());
    for mode in 0..count {
        let next = (mode + 1) % count;
        modes += &match mode {
            1.. if inherits => format!("M{mode}: M{},", mode - 1),
            _ => format!("M{mode},"),
        };
        if !inherits {
            skips += &format!(r#"skip("", mode = M{mode}, switch = M{next}),"#);
        }
        variants += &format!(r#"#[token("a", mode = M{mode}, push = M{next})] V{mode},"#);
    }
    let source = format!("#[lexer(modes({modes}), {skips})] enum T {{ {variants} }}");
    derive(source.parse().unwrap(), crate::native::read).to_string()
}

#[test]
fn a_grammar_has_at_most_256_modes() {
    assert!(!expand_modes(256, true).contains("compile_error"));
    let circle = expand_modes(256, false);
    assert!(circle.contains("for ever") && circle.matches("compile_error").count() == 1);
    for code in [expand_modes(257, true), expand_modes(1_000, true), expand_modes(1_000, false)] {
        assert!(code.contains("at most 256 modes") && code.matches("compile_error").count() == 1);
    }
}

#[test]
fn code_nests_at_most_100_levels() {
    let is_too_deep = |variants: String| {
        let source = format!("enum T {{ {variants} }}");
        derive(source.parse().unwrap(), crate::native::read).to_string().contains("100 levels")
    };
    let nested = |open: &str, close: &str, depth| open.repeat(depth) + "x" + &close.repeat(depth);
    for (depth, expected) in [(99, false), (1_000, true)] {
        for (open, close) in [("(", ")"), ("{", "}"), ("!", ""), ("f(1, ", ")")] {
            let body = nested(open, close, depth);
            assert_eq!(is_too_deep(format!(r#"#[token("a", |x| {body})] A"#)), expected, "{open}");
        }
    }
    assert!(is_too_deep(format!(r#"#[token("a")] A({})"#, nested("Map<u8, ", ">", 1_000))));
    let flags = (0..128).map(|bit| format!("V{bit} = 1 << {bit},"));
    let shifted = (0..128).map(|bit| format!(r#"#[token("{bit}")] W{bit} = BASE << {bit},"#));
    assert!(!is_too_deep(flags.chain(shifted).collect()));
}
