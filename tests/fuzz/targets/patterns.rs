//! Any pattern into the core, and its automata against `regex-automata`.
//!
//! The input is the pattern, a line break, and the text to match.

#![no_main]

use lexgen_core::Nfa;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::ast::RepetitionKind::{OneOrMore, ZeroOrMore};
use regex_syntax::ast::{self, Ast};

/// What decides how a pattern chooses among its matches.
#[derive(Default)]
struct Shape {
    is_lazy: bool,
    /// Whether it has `|` or `?`, at which a lazy pattern can be split into branches.
    has_choice: bool,
}

impl ast::Visitor for Shape {
    type Output = Shape;
    type Err = ();

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), ()> {
        match ast {
            Ast::Repetition(repeat) if !repeat.greedy => self.is_lazy = true,
            Ast::Repetition(repeat) => {
                self.has_choice |= !matches!(repeat.op.kind, ZeroOrMore | OneOrMore);
            }
            Ast::Alternation(_) => self.has_choice = true,
            _ => {}
        }
        Ok(())
    }

    fn finish(self) -> Result<Shape, ()> {
        Ok(self)
    }
}

/// The end of the match, if the reference takes the pattern.
fn reference(pattern: &str, text: &str) -> Option<Option<usize>> {
    let shape =
        ast::visit(&ast::parse::Parser::new().parse(pattern).ok()?, Shape::default()).ok()?;
    // Branches compete by length, which the reference cannot do. The target `scanners` covers them.
    if shape.is_lazy && shape.has_choice {
        return None;
    }
    let kind = if shape.is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
    let mut builder = PikeVM::builder();
    builder.configure(PikeVM::config().match_kind(kind));
    builder.thompson(thompson::Config::new().nfa_size_limit(Some(1 << 18)));
    builder.syntax(syntax::Config::new().crlf(true));
    let vm = builder.build(pattern).ok()?;
    let found = vm.find(&mut vm.create_cache(), Input::new(text).anchored(Anchored::Yes));
    Some(found.map(|found| found.end()))
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (pattern, text) = input.split_once('\n').unwrap_or((input, ""));
    let Some(nfa) = Nfa::new([pattern]).ok().filter(|nfa| nfa.state_count() < 100) else { return };
    let simulated = nfa.longest_match(text, 0);
    // The flag `U` turns laziness round, which the reference does not follow.
    if let Some(end) = reference(pattern, text).filter(|_| !pattern.contains('U')) {
        assert_eq!(simulated.clone().map(|lexeme| lexeme.span.end), end);
    }
    if let Ok(dfa) = nfa.determinize() {
        let minimal = dfa.minimize();
        assert_eq!(minimal.longest_match(text, 0), simulated);
        assert!(dfa.scan(text).eq(minimal.scan(text)));
    }
});
