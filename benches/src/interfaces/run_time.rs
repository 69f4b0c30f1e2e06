//! Automata that are built while the program runs. Building them is not timed.

use lexgen_core::Nfa;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind};

use super::lua::{BLANKS, COMMENT, Theirs};
use super::row::{Inputs, Row, Side, each};

pub fn rows(inputs: Inputs<'_>) -> Vec<Row<'_>> {
    let escaped = |c: char| format!(r"\x{:02X}", u32::from(c));
    let mut patterns: Vec<String> =
        Theirs::LITERALS.iter().map(|literal| literal.chars().map(escaped).collect()).collect();
    // The last rule leaves no errors, for which regex-automata has no span.
    let others = [Theirs::REGEXES, &[BLANKS, COMMENT, "(?s)."]].concat();
    patterns.extend(others.into_iter().map(String::from));
    let built = Nfa::new(&patterns).and_then(|nfa| nfa.determinize());
    let dfa = built.expect("the patterns are valid").minimize();
    let same = dfa.clone();
    let scanned = each(inputs, move |input, sum| {
        for lexeme in dfa.scan(input) {
            sum.token(lexeme.rule.map(|rule| rule as u64), lexeme.span);
        }
    });
    let matched = each(inputs, move |input, sum| {
        let mut start = 0;
        while let Some(lexeme) = same.longest_match(input, start) {
            start = lexeme.span.end;
            sum.token(lexeme.rule.map(|rule| rule as u64), lexeme.span);
        }
    });
    let peer = "regex-automata's dense DFA";
    vec![
        Row::new("`Dfa::scan`", scanned, peer, searched(inputs, &patterns)),
        Row::new("`Dfa::longest_match`", matched, peer, searched(inputs, &patterns)),
    ]
}

/// Makes one anchored search for each token. With `MatchKind::All` that finds the longest match.
fn searched<'a>(inputs: Inputs<'a>, patterns: &[String]) -> Side<'a> {
    let config = dense::Config::new()
        .match_kind(MatchKind::All)
        .start_kind(StartKind::Anchored)
        .minimize(true);
    let built = dense::Builder::new().configure(config).build_many(patterns);
    let dfa = built.expect("the patterns are valid");
    each(inputs, move |input, sum| {
        let mut rest = Input::new(input).anchored(Anchored::Yes);
        while let Ok(Some(found)) = dfa.try_search_fwd(&rest) {
            sum.token(Some(found.pattern().as_u64()), rest.start()..found.offset());
            rest.set_start(found.offset());
        }
    })
}
