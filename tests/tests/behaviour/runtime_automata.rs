//! `lexgen-core` at run time: the simulator and the table-driven scanner, and the size budgets.

use fastrand::Rng;
use lexgen_core::{Dfa, Nfa};
use lexgen_tests::oracle::Oracle;
use lexgen_tests::random::grammar::{Case, Dialect, Grammar, Rule};
use lexgen_tests::random::{input::input, regex::Style};
use lexgen_tests::subject::Item;

#[test]
fn every_stage_agrees_with_the_oracle() {
    let mut checked = 0;
    for seed in 1_000..1_150 {
        let mut grammar = Grammar { bytes: false, ..Grammar::new(seed, Dialect::Native) };
        let rules = grammar.rules.iter().filter(|rule| rule.case == Case::Exact);
        let rules = rules.filter(|rule| !rule.regex.ends_lazily());
        grammar.rules = rules.map(|rule| Rule::new(rule.regex.clone())).collect();
        // These automata have no options, and take a byte order mark for text.
        grammar.options.bom = Some(false);
        let patterns = grammar
            .rules
            .iter()
            .map(|rule| rule.regex.print(Style { inline: true, ..Style::default() }));
        let nfa = Nfa::new(patterns).unwrap();
        let (Ok(dfa), false) = (nfa.determinize(), grammar.rules.is_empty()) else { continue };
        let (minimal, oracle, rng) =
            (dfa.minimize(), Oracle::new(&grammar), &mut Rng::with_seed(seed));
        for _ in 0..15 {
            let text = String::from_utf8(input(&grammar, rng)).unwrap();
            let lexemes: Vec<_> = minimal.scan(&text).collect();
            assert!(dfa.scan(&text).eq(lexemes.clone()));
            let mut start = 0;
            for lexeme in lexemes {
                let found = lexeme.rule.map(|rule| Item::new(Ok(rule), lexeme.span.clone()));
                assert_eq!(
                    (lexeme.span.start, found),
                    (start, oracle.token(text.as_bytes(), start, 0)),
                    "seed {seed}"
                );
                assert_eq!(nfa.longest_match(&text, start), minimal.longest_match(&text, start));
                start = lexeme.span.end;
            }
            assert_eq!(start, text.len());
        }
        checked += 1;
    }
    assert!(checked > 120);
}

fn build(pattern: &str) -> Result<Dfa, lexgen_core::Error> {
    Nfa::new(["[a-z]+", pattern, "[0-9]+"])?.determinize()
}

#[test]
fn a_pattern_over_a_budget_is_blamed_and_the_limit_named() {
    for (pattern, limit) in [
        ("[ab]*a[ab]{40}", "65000 states"),
        ("((a{999}){999}){999}", "500000 NFA states"),
        (&format!("{}a{}", "(".repeat(5_000), ")".repeat(5_000)), "250 levels"),
        ("(a?){20000}", "65000 states"),
    ] {
        let error = build(pattern).unwrap_err();
        assert!(error.rule() == 1 && error.to_string().contains(limit), "{error}");
    }
}

/// Reading to the end for each `k` would take hours.
#[test]
fn scanning_is_linear() {
    assert_eq!(
        Nfa::new(["k", "k+z"]).unwrap().determinize().unwrap().scan(&"k".repeat(300_000)).count(),
        300_000
    );
}

/// The dense table has no room for so many classes, nor for characters above U+FFFF.
#[test]
fn what_the_table_leaves_out_is_matched_as_the_simulator_matches_it() {
    let letters: Vec<char> = ('一'..).take(300).chain(['a', '\u{FFFF}', '𐀀', '🌲', ' ']).collect();
    let mut patterns: Vec<_> = letters.iter().map(|c| format!("{c}+a?")).collect();
    patterns.extend([r"\b\w\w", r"\w\w\w\z", r"\W\w\b"].map(String::from));
    let nfa = Nfa::new(&patterns).unwrap();
    let dfa = nfa.determinize().unwrap().minimize();
    let rng = &mut Rng::with_seed(1);
    for _ in 0..100 {
        let least = [0, 245, 298][rng.usize(..3)];
        let text: String = (0..12).map(|_| letters[rng.usize(least..letters.len())]).collect();
        for lexeme in dfa.scan(&text) {
            let expected = nfa.longest_match(&text, lexeme.span.start);
            assert_eq!(dfa.longest_match(&text, lexeme.span.start), expected, "{text}");
            assert_eq!(Some(lexeme), expected, "{text}");
        }
    }
}

#[test]
#[should_panic = "char boundary"]
fn a_match_cannot_begin_inside_a_character() {
    build("é").unwrap().longest_match("é", 1);
}

#[test]
fn both_automata_draw_themselves() {
    let nfa = Nfa::new(["[0-9]+"]).unwrap();
    for graph in [nfa.to_graphviz(), nfa.determinize().unwrap().to_graphviz()] {
        assert!(graph.starts_with("digraph") && graph.contains("[0-9]"), "{graph}");
    }
}

#[test]
fn a_table_lists_each_state() {
    let table = Nfa::new(["a[^a]"]).unwrap().determinize().unwrap().to_table();
    let lines: Vec<_> = table.lines().skip(1).collect();
    assert_eq!(
        lines,
        ["> 0               a -> 1", "  1               [^a] -> 2", "  2      rule 0"]
    );
}

#[test]
fn a_counted_repeat_is_blamed_only_where_there_is_one() {
    let blames_count = |pattern: &str| build(pattern).unwrap_err().to_string().contains("counted");
    assert!(blames_count("[ab]*a[ab]{40}"));
    assert!(!blames_count(&format!("[ab]*a{}", "[ab]".repeat(40))));
}

#[test]
fn only_a_class_that_adds_members_is_told_to_move_its_definition_out() {
    let moves_out = |class: &str| build(class).unwrap_err().to_string().contains("beside");
    assert!(moves_out("[a(?&d)]"));
    assert!(!["[^(?&d)]", "[a[^(?&d)]]", "[a-z--(?&d)]"].into_iter().any(moves_out));
}
