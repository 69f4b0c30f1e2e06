//! Tests what the planner decides. The differential tests check that the resulting scanners are right.

use lexgen_core::__private as core;

use super::Plan;
use super::direct::Node;
use super::direct::structure::{Route, Structure};
use super::memo::MemoSize;
use super::runs::{ByteSet, Runs, Skip};
use crate::errors::Errors;

fn plan(options: &str, variants: &str) -> Plan {
    let source = format!("#[lexer({options})] enum Token {{ {variants} }}");
    let input = syn::parse_str(&source).unwrap();
    let mut errors = Errors::default();
    let spec = crate::native::read(&input, &mut errors);
    assert!(errors.is_empty());
    Plan::new(&spec, &core::compile(&spec.grammar).unwrap())
}

fn nodes(plan: &Plan) -> &[Node] {
    &plan.direct.as_ref().unwrap().nodes
}

const NAME: &str = r#"#[regex("[A-Za-z_][0-9A-Za-z_]*")] Name,"#;

#[test]
fn keywords_add_no_code() {
    let keywords = (0..500).map(|index| format!("#[token(\"word{index}\")] K{index},"));
    let with = plan("", &(NAME.to_owned() + &keywords.collect::<String>()));
    assert_eq!(nodes(&with).len(), nodes(&plan("", NAME)).len());
    assert_eq!(with.keywords.len(), 1);
}

#[test]
fn a_word_that_no_rule_could_host_stays_in_the_automaton() {
    assert!(plan("", &format!("{NAME} #[token(\"a-b\")] Dashed")).keywords.is_empty());
}

#[test]
fn a_block_comment_is_a_search_for_its_end_however_it_is_written() {
    for comment in [r"/\*(?s:.)*?\*/", r"/\*[^*]*\*+([^*/][^*]*\*+)*/"] {
        let plan = plan("", &format!("#[regex({comment:?})] Comment"));
        let searches = |node: &Node| matches!(node, Node::Switch(switch) if switch.skip == Some(Skip::ToPair(*b"*/")));
        assert!(nodes(&plan).iter().any(searches), "{comment}");
    }
}

#[test]
fn only_a_grammar_that_can_put_back_without_bound_has_a_memo() {
    assert_eq!(plan("", r#"#[regex("'[^']*'")] Text, #[regex("a|abc")] Short"#).memo, None);
    let cycles = plan("", r#"#[token("k")] K, #[regex("(k{5})+z")] Fives"#);
    assert_eq!(cycles.memo, Some(MemoSize { trails: 7, entries: 0, spills: false }));
    let merging = plan("", r#"#[token("a")] A, #[regex("[ab]*a[ab]{8}z")] Long"#);
    assert!(merging.memo.unwrap().trails < 16);
}

#[test]
fn a_large_automaton_is_a_table_unless_direct_code_is_asked_for() {
    let variants = r#"#[regex("[ab]*a[ab]{10}")] Long"#;
    assert!(plan("", variants).direct.is_none());
    assert!(plan("backend = direct", variants).direct.is_some());
}

#[test]
fn vector_tests_describe_their_set_exactly() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2_000 {
        let mut set = ByteSet::default();
        for _ in 0..rng.u8(1..7) {
            let (first, bit) = (rng.u8(..), 1 << rng.u8(..8));
            let range = first..=first.saturating_add(rng.u8(..30));
            range.flat_map(|byte| [byte, byte | bit]).for_each(|byte| set.insert(byte));
        }
        let mut runs = Runs::default();
        runs.intern(set);
        let run = &runs.runs[0];
        let passes = |byte: u8| match &run.bitmap {
            Some(bitmap) => bitmap[usize::from(byte / 8)] >> (byte % 8) & 1 != 0,
            None => run.tests.iter().any(|test| test.range.contains(&(byte | test.set_bits))),
        };
        assert!(set.bytes().eq((0..=255).filter(|&byte| passes(byte) != run.tests_stop)));
    }
}

#[test]
fn only_an_irreducible_loop_needs_the_state_variable() {
    let diamond_in_loop = Structure::new(&[vec![1, 2], vec![3], vec![3], vec![0]]);
    let routes = [(0, 1), (1, 3), (3, 0)].map(|(from, to)| diamond_in_loop.route(from, to));
    assert_eq!(routes, [Route::Inline, Route::Break, Route::Continue]);
    assert_eq!(diamond_in_loop.roots, [0]);
    assert!(Structure::new(&[vec![1, 2], vec![2], vec![1]]).roots.len() > 1);
}

#[test]
fn a_long_chain_is_cut_before_it_nests_too_deep() {
    let chain: Vec<_> =
        (1..=1_000).map(|next| if next < 1_000 { vec![next] } else { vec![] }).collect();
    let roots = Structure::new(&chain).roots;
    assert!(roots.len() > 10 && roots.windows(2).all(|pair| pair[1] - pair[0] <= 65));
}
