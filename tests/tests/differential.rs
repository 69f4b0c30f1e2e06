//! Random grammars, compiled by the real derive, against the oracle.

// What the derive writes must be clean for grammars of every shape.
#![warn(clippy::pedantic)]
#![forbid(unreachable_code)]

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use lexgen_tests::moves::check_random_moves;
use lexgen_tests::oracle::Oracle;
use lexgen_tests::parsing::{
    Alphabet, Ending, Setup, Source, Subject, check_any_calls, check_random_calls,
    check_tapes_change_nothing,
};
use lexgen_tests::random::grammar::{
    Case, ERROR, Effect, Field, Grammar, ModeChange, Rule, Through,
};
use lexgen_tests::random::input::{bracketed, input, program};
use lexgen_tests::random::{native_grammar, regex::Regex, source};
use lexgen_tests::subject::Compiled;

lexgen_tests::random_grammars!();

const INPUTS_PER_GRAMMAR: usize = 100;
const WALKS_PER_GRAMMAR: usize = 16;
const PARSES_PER_GRAMMAR: usize = 48;

fn cut<'a>(mut input: &'a [u8], rng: &mut Rng) -> Vec<&'a [u8]> {
    let longest = [1, 3, 20, 100][rng.usize(..4)];
    let mut chunks = Vec::new();
    while !input.is_empty() {
        chunks.extend(input.split_off(..rng.usize(1..=longest).min(input.len())));
    }
    chunks
}

/// The oracle tries every rule at every token, so a large grammar gets fewer inputs.
fn input_count(grammar: &Grammar, usual: usize) -> usize {
    (usual * 12 / grammar.rules.len()).clamp(usual.div_ceil(6), usual)
}

/// Runs `check` on each grammar, and reports all that fail or panic, with their source.
fn check_each(check: impl Fn(&Compiled, &Grammar, &mut Rng) -> Result<(), String>) {
    let mut failures = Vec::new();
    for compiled in GRAMMARS {
        let (grammar, mut rng) = (native_grammar(compiled.seed), Rng::with_seed(compiled.seed));
        let checked = catch_unwind(AssertUnwindSafe(|| check(compiled, &grammar, &mut rng)));
        if let Err(difference) = checked.unwrap_or(Err("a panic, printed above".to_owned())) {
            let source = source::native(&grammar, "direct");
            failures.push(format!("seed {}\n{source}{difference}\n", compiled.seed));
        }
    }
    assert!(failures.is_empty(), "{} grammars failed:\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn both_back_ends_agree_with_the_oracle_on_whole_and_cut_input() {
    check_each(|compiled, grammar, rng| {
        let oracle = Oracle::new(grammar);
        (0..input_count(grammar, INPUTS_PER_GRAMMAR)).try_for_each(|index| {
            let make = if index % 10 == 0 { program } else { input };
            #[cfg(debug_assertions)] // A user's debug build takes plainer paths.
            lexgen::__private::OPTIMISED.set(index % 4 != 2);
            let checked = compiled.check(&oracle, &cut(&make(grammar, rng), rng));
            #[cfg(debug_assertions)] // Without threads, the next test has the same switch.
            lexgen::__private::OPTIMISED.set(true);
            checked
        })
    });
}

/// An input for several tapes. Programs keep the scanner on the tape, and the `odd_in_ten` other parts
/// have more that takes it off.
fn long_input(grammar: &Grammar, odd_in_ten: usize, rng: &mut Rng) -> Vec<u8> {
    let mut parts = Vec::new();
    for _ in 0..12 {
        let make = if rng.usize(..10) < odd_in_ten { input } else { program };
        parts.push(make(grammar, rng));
    }
    let chosen = std::iter::repeat_with(|| &parts[rng.usize(..parts.len())]).take(1_000);
    let mut text = Vec::new();
    chosen.for_each(|part| text.extend_from_slice(if text.len() < 14_500 { part } else { &[] }));
    text
}

/// Counts the runs that have taken much from tapes.
#[derive(Default)]
struct TapeUse {
    runs: Cell<usize>,
    well_taped: Cell<usize>,
}

impl TapeUse {
    fn note(&self, taped: usize) {
        self.runs.update(|runs| runs + 1);
        self.well_taped.update(|runs| runs + usize::from(taped > 700));
    }

    #[track_caller]
    fn assert_more_than_one_in(&self, count: usize) {
        let (runs, well_taped) = (self.runs.get(), self.well_taped.get());
        assert!(runs == 0 || well_taped > runs / count, "{well_taped} of {runs} used the tape");
    }
}

#[test]
fn all_tokens_at_once_are_those_of_next_with_every_drain() {
    let tape_use = TapeUse::default();
    check_each(|compiled, grammar, rng| {
        for (subject, odd_in_ten) in [(&compiled.direct, rng.usize(..3)), (&compiled.table, 1)] {
            tape_use.note(subject.check_at_once(&long_input(grammar, odd_in_ten, rng))?);
        }
        Ok(())
    });
    tape_use.assert_more_than_one_in(8);
}

#[test]
fn all_tokens_of_each_batch_are_those_of_next_with_every_drain() {
    let tape_use = TapeUse::default();
    check_each(|compiled, grammar, rng| {
        let text = long_input(grammar, rng.usize(..3), rng);
        let (mut rest, mut chunks) = (&text[..], Vec::new());
        while !rest.is_empty() {
            let len = if rng.bool() { rng.usize(1..20) } else { rng.usize(1_000..9_000) };
            chunks.extend(rest.split_off(..len.min(rest.len())));
        }
        let subject = if rng.bool() { &compiled.direct } else { &compiled.table };
        subject.check_in_batches(&chunks).map(|taped| tape_use.note(taped))
    });
    tape_use.assert_more_than_one_in(8);
}

#[test]
fn both_back_ends_agree_with_the_oracle_after_random_moves() {
    check_each(|compiled, grammar, rng| {
        let Some(scanners) = compiled.movable else { return Ok(()) };
        let oracle = Oracle::new(grammar);
        (0..input_count(grammar, WALKS_PER_GRAMMAR)).try_for_each(|index| {
            let make = if index % 2 == 0 { program } else { input };
            check_random_moves(scanners, grammar, &oracle, &make(grammar, rng), rng)
        })
    });
}

/// The input and the setup for a grammar's parse with this `index`.
fn short_parse(grammar: &Grammar, index: usize, rng: &mut Rng) -> (Vec<u8>, Setup) {
    let text = match index % 3 {
        0 => program(grammar, rng),
        _ if grammar.options.layout.is_some() && rng.u8(..4) != 0 => bracketed(grammar, rng),
        _ => input(grammar, rng),
    };
    let source = if rng.u8(..5) == 0 { Source::List } else { Source::Scanner };
    (text, Setup { source, has_events: rng.u8(..3) != 0 })
}

#[test]
fn parsers_agree_with_the_model_after_random_calls() {
    let (walks, in_doubt) = (Cell::new(0), Cell::new(0));
    check_each(|compiled, grammar, rng| {
        let Some((parsers, [fresh_scanner, _])) = compiled.parsers.zip(compiled.movable) else {
            return Ok(());
        };
        let oracle = &Oracle::new(grammar);
        for index in 0..input_count(grammar, PARSES_PER_GRAMMAR) {
            let (text, setup) = short_parse(grammar, index, rng);
            let subject = Subject { start: parsers[index % 2], fresh_scanner, grammar, oracle };
            let ending = check_random_calls(subject, setup, &text, rng)?;
            walks.set(walks.get() + 1);
            in_doubt.set(in_doubt.get() + usize::from(ending == Ending::InDoubt));
        }
        Ok(())
    });
    assert!(
        in_doubt.get() <= 1 + walks.get() / 25,
        "{in_doubt:?} of {walks:?} parses were cut short"
    );
}

/// The oracle is too slow for long inputs in a debug build, and for those of large grammars.
#[test]
#[cfg(not(debug_assertions))]
fn parsers_agree_with_the_model_on_tapes_of_every_drain() {
    let tape_use = TapeUse::default();
    check_each(|compiled, grammar, rng| {
        let Some(([start, _], [fresh_scanner, _])) = compiled.parsers.zip(compiled.movable) else {
            return Ok(());
        };
        let subject = Subject { start, fresh_scanner, grammar, oracle: &Oracle::new(grammar) };
        let mut texts = (0..8).map(|_| long_input(grammar, 0, rng));
        let suits = compiled.optimisations.contains(&"tape") && grammar.rules.len() <= 40;
        let Some(text) = texts.find(|text| suits && subject.oracle.is_quick_on(text)) else {
            return Ok(());
        };
        for drain in lexgen::__private::Drain::available() {
            let setup = Setup { source: Source::Tape(drain.eager()), has_events: rng.bool() };
            if let Ending::AtTheEnd { taped } = check_random_calls(subject, setup, &text, rng)? {
                tape_use.note(taped);
            }
        }
        Ok(())
    });
    assert!(tape_use.runs.get() > 0, "no grammar suits this test");
    tape_use.assert_more_than_one_in(8);
}

#[test]
fn no_calls_break_a_parser() {
    check_each(|compiled, grammar, rng| {
        let alphabet = Alphabet::of(grammar);
        let parsers = compiled.parsers.iter().flatten().cycle().take(PARSES_PER_GRAMMAR);
        parsers.enumerate().try_for_each(|(index, &start)| {
            let (text, setup) = short_parse(grammar, index, rng);
            check_any_calls(start, setup, &alphabet, &text, rng.u64(..)).map(drop)
        })
    });
}

#[test]
fn a_tape_changes_no_answer_of_a_parser() {
    let tape_use = TapeUse::default();
    check_each(|compiled, grammar, rng| {
        let alphabet = Alphabet::of(grammar);
        for &start in compiled.parsers.iter().flatten() {
            let text = long_input(grammar, rng.usize(..3), rng);
            tape_use.note(check_tapes_change_nothing(start, &alphabet, &text, rng.u64(..))?);
        }
        Ok(())
    });
    tape_use.assert_more_than_one_in(8);
}

#[cfg(debug_assertions)] // Only debug builds count steps.
mod linear {
    use std::fmt::Debug;

    use lexgen::__private::take_steps;
    use lexgen_tests::random::input::Repetition;
    use lexgen_tests::{moves, parsing};

    use super::check_each;

    const HABITS_PER_GRAMMAR: usize = 12;

    /// `run` gives its units of work. On 16 times the input, a quadratic scanner takes 16 times the
    /// steps for each.
    fn check_growth(
        habit: &dyn Debug,
        input: &Repetition,
        run: impl Fn(&[u8]) -> usize,
    ) -> Result<(), String> {
        let [short, long] = [128, 2_048].map(|len| {
            take_steps();
            let work = run(input.text(len).as_bytes());
            take_steps().div_ceil(work)
        });
        if long > 4 * short + 16 {
            return Err(format!("{short} steps a unit, then {long}: {habit:?} on {input:?}"));
        }
        Ok(())
    }

    #[test]
    fn moves_keep_scanning_linear() {
        check_each(|compiled, grammar, rng| {
            compiled.movable.iter().flatten().cycle().take(HABITS_PER_GRAMMAR).try_for_each(
                |&start| {
                    let habit = moves::Habit::new(grammar, rng);
                    check_growth(&habit, &Repetition::new(grammar, rng), |text| {
                        habit.run(start, text)
                    })
                },
            )
        });
    }

    #[test]
    fn steering_and_looking_ahead_at_every_token_keep_parsing_linear() {
        check_each(|compiled, grammar, rng| {
            compiled.parsers.iter().flatten().cycle().take(HABITS_PER_GRAMMAR).try_for_each(
                |&start| {
                    let habit = parsing::Habit::new(grammar, rng);
                    check_growth(&habit, &Repetition::new(grammar, rng), |text| {
                        habit.run(start, text)
                    })
                },
            )
        });
    }
}

#[test]
fn the_grammars_have_every_rare_shape() {
    assert!(GRAMMARS.len() >= 200, "only {} grammars", GRAMMARS.len());
    let grammars: Vec<_> = GRAMMARS.iter().map(|compiled| native_grammar(compiled.seed)).collect();
    // The build script leaves out large automata, which could silently take a shape with them.
    let require = |shape: &str, rules: usize, test: fn(&Rule) -> bool| {
        let has_it =
            |grammar: &&Grammar| grammar.rules.iter().filter(|rule| test(rule)).count() >= rules;
        let count = grammars.iter().filter(has_it).count();
        assert!(count >= 3, "only {count} grammars have: {shape}");
    };
    require("about 150 keywords", 145, |rule| rule.regex.is_word());
    require("keywords as regexes", 3, |rule| rule.regex.is_word() && rule.literal.is_none());
    require("many two-byte tokens", 25, |rule| {
        rule.literal.as_ref().is_some_and(|text| text.len() == 2)
    });
    require("slices", 1, |rule| rule.field == Some(Field::Slice));
    require("a lazy head", 1, |rule| rule.regex.is_lazy() && rule.followed_by.is_some());
    require("`(?i)`", 1, |rule| rule.case == Case::Unicode);
    require("a dot that knows CR", 1, |rule| has_part(rule, "."));
    require("a dot that does not", 1, |rule| has_part(rule, "(?-R:.)"));
    require("an anchor that knows CR", 1, |rule| {
        has_part(rule, "(?m:^)") || has_part(rule, "(?m:$)")
    });
    require("an anchor that does not", 1, |rule| {
        has_part(rule, "(?m-R:^)") || has_part(rule, "(?m-R:$)")
    });
    require("a rule that names the mark", 1, |rule| {
        rule.regex.any(&|part| matches!(part, Regex::Char('\u{FEFF}')))
    });
    require("lazy alternatives with `followed_by`", 1, |rule| {
        has_lazy_alternative(rule) && rule.followed_by.is_some()
    });
    require("lazy alternatives with `not_followed_by`", 1, |rule| {
        has_lazy_alternative(rule) && rule.not_followed_by.is_some()
    });
    require("a folded closer that nests", 1, |rule| {
        folded_closer(rule).is_some_and(|it| it.nested)
    });
    require("a folded closer on its own line", 1, |rule| {
        folded_closer(rule).is_some_and(|it| it.own_line.is_some())
    });
    require("a folded closer with a group", 1, |rule| {
        folded_closer(rule).is_some() && rule.regex.has_groups()
    });
    require("a folded closer beyond ASCII", 1, |rule| {
        rule.case == Case::Letters
            && folded_closer(rule).is_some_and(|it| it.closer.contains(['é', 'ſ']))
    });
    require("hundreds of classes", 1, |rule| {
        rule.regex.any(&|part| matches!(part, Regex::Class { ranges, .. } if ranges.len() > 150))
    });
}

/// Whether the rule's pattern has the class or the assertion that is written as `text`.
fn has_part(rule: &Rule, text: &str) -> bool {
    rule.regex.any(&|part| matches!(part, Regex::Named(it, _) | Regex::Assert(it) if *it == text))
}

fn has_lazy_alternative(rule: &Rule) -> bool {
    let is_choice = |part: &Regex| matches!(part, Regex::Either(_)) && part.is_lazy();
    rule.regex.any(&is_choice)
}

/// The rule's closer, if it has a letter that ignores case.
fn folded_closer(rule: &Rule) -> Option<&Through> {
    let ignores_case = matches!(rule.case, Case::Ascii | Case::Letters);
    rule.through.as_ref().filter(|it| ignores_case && it.closer.contains(char::is_alphabetic))
}

/// This must hold of the few grammars that `.ci/cross` picks, too.
#[test]
fn some_grammars_use_vectors() {
    #[cfg(debug_assertions)]
    assert!(lexgen::__private::OPTIMISED.get());
    for name in ["vector run", "merged test", "scalar run", "pair search"] {
        let has_it = |grammar: &Compiled| grammar.optimisations.contains(&name);
        assert!(GRAMMARS.iter().any(has_it), "no grammar has: {name}");
    }
}

#[test]
fn every_option_is_in_grammars_with_keywords_and_in_grammars_of_bytes() {
    let grammars: Vec<_> = GRAMMARS.iter().map(|compiled| native_grammar(compiled.seed)).collect();
    let require = |option: &str, test: &dyn Fn(&Grammar) -> bool| {
        let with_it = || GRAMMARS.iter().zip(&grammars).filter(|(_, grammar)| test(grammar));
        let hashed = with_it().filter(|(it, _)| it.optimisations.contains(&"hashed keywords"));
        assert!(hashed.count() >= 2, "too few grammars with keywords have: {option}");
        assert!(with_it().any(|(_, grammar)| grammar.bytes), "no grammar of bytes has: {option}");
    };
    for_each_option(require);
}

#[test]
fn the_grammars_with_parsers_have_every_option() {
    let with_parsers = GRAMMARS.iter().filter(|compiled| compiled.parsers.is_some());
    let grammars: Vec<_> = with_parsers.map(|compiled| native_grammar(compiled.seed)).collect();
    let require = |option: &str, test: &dyn Fn(&Grammar) -> bool| {
        assert!(grammars.iter().any(test), "no grammar with a parser has: {option}");
    };
    for_each_option(require);
    require("bytes", &|grammar| grammar.bytes);
    require("no option", &|grammar| grammar.modes == 1 && grammar.options.layout.is_none());
    require("eof and modes", &|grammar| grammar.options.eof.is_some() && grammar.modes > 1);
    require("eof and layout", &|it| it.options.eof.is_some() && it.options.layout.is_some());
    require("brackets of layout and modes", &|grammar| {
        grammar.modes > 1 && grammar.options.layout.iter().any(|it| it.brackets.is_some())
    });
    require("the end of the input in a mode", &|grammar| {
        grammar.rules.iter().any(|rule| rule.ends_input && rule.after.is_none())
    });
}

/// Calls `require` with the name of each option, and a test of whether a grammar has it.
fn for_each_option(require: impl Fn(&str, &dyn Fn(&Grammar) -> bool)) {
    let require_rule = |option: &str, test: &dyn Fn(&Rule) -> bool| {
        require(option, &|grammar| grammar.rules.iter().any(test));
    };
    let falls_through = |grammar: &Grammar, pops: bool| {
        let mut rules = grammar.options.fall_throughs.iter();
        rules.any(|rule| (rule.change == ModeChange::Pop) == pops)
    };
    require("bom", &|grammar| grammar.options.bom == Some(true));
    require("bom = false", &|grammar| grammar.options.bom == Some(false));
    require("no word about the mark", &|grammar| grammar.options.bom.is_none());
    require("a pushed mode that `unclosed` does not list", &|grammar| {
        let is_unlisted = |mode| !grammar.options.unclosed.contains(&mode);
        let mut changes = grammar.rules.iter().filter_map(|rule| rule.mode_change);
        changes.any(|change| matches!(change, ModeChange::Push(mode) if is_unlisted(mode)))
    });
    require_rule("a bare push", &|rule| rule.mode_change == Some(ModeChange::Save));
    require_rule("ignore_case", &|rule| rule.case == Case::Letters);
    require_rule("a closer that ignores case", &|rule| folded_closer(rule).is_some());
    require_rule("a lazy alternative", &has_lazy_alternative);
    require("fallback", &|grammar| grammar.options.fallback.is_some());
    require("unclosed", &|grammar| !grammar.options.unclosed.is_empty());
    require("an empty skip that pops", &|grammar| falls_through(grammar, true));
    require("an empty skip that switches", &|grammar| falls_through(grammar, false));
    require("layout", &|grammar| grammar.options.layout.is_some());
    require("blank_newline", &|grammar| {
        grammar.options.layout.iter().any(|layout| layout.blank_newline.is_some())
    });
    require("a mode that inherits", &|grammar| grammar.options.parents.iter().any(Option::is_some));
    require_rule("until", &|rule| rule.until.is_some());
    require_rule("the end of the input as a token", &|rule| rule.ends_input);
    require_rule("after an error", &|rule| {
        rule.after.iter().any(|it| it.variants.contains(&ERROR))
    });
    require_rule("own_line", &|rule| rule.through.iter().any(|it| it.own_line.is_some()));
    require_rule("an inner opener", &|rule| rule.through.iter().any(|it| it.inner.is_some()));
    require_rule("a closer's message", &|rule| rule.through.iter().any(|it| it.has_message));
    require_rule("mode = *", &|rule| rule.has_wildcard_mode);
    require_rule("reject", &|rule| rule.rejects);
    require_rule("through on a token", &|rule| rule.through.is_some() && rule.is_variant());
    require_rule("through on a skip", &|rule| rule.through.is_some() && rule.skips);
    require_rule("through with a callback", &|rule| {
        rule.through.is_some() && rule.effect.is_some()
    });
    require_rule("through with a mode change", &|rule| {
        rule.through.is_some() && rule.mode_change.is_some()
    });
    require_rule("through with lookahead", &|rule| {
        rule.through.is_some() && (rule.followed_by.is_some() || rule.not_followed_by.is_some())
    });
    require_rule("a group in a closer", &|rule| rule.through.is_some() && rule.regex.has_groups());
    require_rule("captures", &|rule| matches!(rule.field, Some(Field::Groups(2..))));
    require_rule("nested", &|rule| rule.through.as_ref().is_some_and(|through| through.nested));
    require_rule("after", &|rule| rule.after.as_ref().is_some_and(|after| !after.negated));
    require_rule("not_after", &|rule| rule.after.as_ref().is_some_and(|after| after.negated));
    require_rule("trivia", &|rule| rule.is_trivia);
    require_rule("a callback that skips", &|rule| rule.effect == Some(Effect::SkipAtEvenEnd));
    require_rule("a callback that fails", &|rule| rule.effect == Some(Effect::FailAtEvenEnd));
    require_rule("a callback that bumps", &|rule| rule.effect == Some(Effect::BumpSymbol));
    require_rule("bump_through", &|rule| rule.effect == Some(Effect::BumpThroughSemicolon));
    require_rule("a callback that picks the variant", &|rule| {
        matches!(rule.effect, Some(Effect::Become(_)))
    });
    require_rule("a callback that switches", &|rule| {
        matches!(rule.effect, Some(Effect::SwitchMode(_)))
    });
}

#[test]
fn the_grammars_reach_every_optimisation() {
    let names = [
        "hashed keywords",
        "folded keywords",
        "long keywords",
        "wide folds",
        "trails",
        "splitter",
        "tape",
        "tape with look-ups",
        "blank skip",
        "literal chain",
        "vector run",
        "merged test",
        "scalar run",
        "pair search",
        "jump table",
        "picked token",
        "wide loop",
        "state variable",
        "direct error",
    ];
    for name in names {
        let count = GRAMMARS.iter().filter(|grammar| grammar.optimisations.contains(&name)).count();
        assert!(count >= 5, "only {count} grammars have: {name}");
    }
    assert!(
        GRAMMARS.iter().flat_map(|grammar| grammar.optimisations).all(|name| names.contains(name))
    );
}
