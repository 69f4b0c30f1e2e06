//! Every item of `lexgen-core`.

use lexgen_core::{Dfa, Error, Lexeme, Lexemes, Nfa};

#[test]
fn matching() -> Result<(), Error> {
    let nfa = Nfa::new(vec![String::from("if"), String::from("[a-z]+")])?;
    let dfa: Dfa = nfa.determinize()?.minimize();
    let Lexeme { rule, span, .. } = nfa.longest_match("?iffy", 1).unwrap();
    assert_eq!((rule, span), (Some(1), 1..5));
    assert_eq!(dfa.longest_match("?iffy", 1), nfa.longest_match("?iffy", 1));
    assert_eq!(dfa.longest_match("?", 0), None);
    let lexemes: Lexemes<'_> = dfa.scan("if?");
    let found: Vec<_> = lexemes.clone().map(|lexeme| (lexeme.rule, lexeme.span)).collect();
    assert_eq!((found, lexemes.count()), (vec![(Some(0), 0..2), (None, 2..3)], 2));
    assert_eq!(dfa.state_count(), 4);
    Ok(())
}

#[test]
fn pictures() -> Result<(), Error> {
    let nfa = Nfa::new(["[0-9]+"])?;
    let dfa = nfa.determinize()?.minimize();
    assert!(nfa.state_count() >= 2 && nfa.to_table().contains("[0-9]"));
    assert!(dfa.to_table().ends_with("1      rule 0   [0-9] -> 1\n"));
    for graph in [nfa.to_graphviz(), dfa.to_graphviz()] {
        assert!(graph.starts_with("digraph") && graph.contains("[0-9]"));
    }
    Ok(())
}

#[test]
fn errors() {
    let error: Error = Nfa::new(["a", "(b"]).unwrap_err();
    assert_eq!(error.rule(), 1);
    assert!(error.to_string().contains("unclosed group"));
}
