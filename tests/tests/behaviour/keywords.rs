//! Keywords leave the automaton for a hash table, and that must change nothing.

use crate::support::ERROR;

#[test]
fn a_lexeme_is_a_keyword_only_if_all_of_it_is() {
    let grammar = both! { [skip = " "]
        #[regex("[a-zA-Z_\0]+")] Name,
        #[token("in")] In,
        #[token("sixteen_bytes_ab")] Long,
        #[token("sixteen_bytes_ac")] Twin,
        #[token("seventh")] Seven,
        #[token("seventhy")] Eight,
    };
    let keywords = ["in", "sixteen_bytes_ab", "sixteen_bytes_ac", "seventh", "seventhy"];
    for keyword in keywords {
        let changed = (0..keyword.len()).flat_map(|at| {
            let (before, after) = (&keyword[..at], &keyword[at + 1..]);
            ["Z", "\0", ""].map(|middle| format!("{before}{middle}{after}"))
        });
        let longer = ["\0", "a", &"a".repeat(256)].map(|tail| format!("{keyword}{tail}"));
        for word in changed.chain(longer).chain([keyword.to_owned(), keyword.to_uppercase()]) {
            let kind = keywords.iter().position(|known| *known == word).map_or(0, |at| at + 1);
            for (before, after) in [(0, 0), (9, 0), (0, 9), (60, 1)] {
                let input = format!("{}{word}{}", " ".repeat(before), " ".repeat(after));
                grammar.check(&input, &[(kind, &word)]);
            }
        }
    }
}

#[test]
fn only_unicode_folding_takes_the_kelvin_sign_and_the_long_s() {
    let grammar = both! { [skip = " "]
        #[regex("[A-Za-z@`]+")] Name,
        #[regex("(?i)ask", priority = 1)] Unicode,
        #[token("ski", ignore_ascii_case)] Ascii,
        #[token("a@", ignore_ascii_case)] At,
        #[token("straße", ignore_case)] Wide,
    };
    grammar.check("ASK aſ\u{212A} SkI", &[(1, "ASK"), (1, "aſ\u{212A}"), (2, "SkI")]);
    grammar.check("s\u{212A}i", &[(0, "s"), (ERROR, "\u{212A}"), (0, "i")]);
    grammar.check("A@ a` STRAẞE", &[(3, "A@"), (0, "a`"), (4, "STRAẞE")]);
}

#[test]
fn keywords_keep_their_options_and_their_longer_rivals() {
    let grammar = both! { [skip = " ", ignore_ascii_case, allow_unreachable]
        #[regex("[a-z]+")] Name,
        #[token("no", |_| false)] Refused,
        #[token("low", priority = -1)] #[token("!")] Outranked,
        #[token("end")] End,
        #[token("end if")] EndIf,
        #[regex("end[0-9]")] Numbered,
    };
    grammar.check("No low END", &[(ERROR, "No"), (0, "low"), (3, "END")]);
    grammar.check("End If end1 end i", &[(4, "End If"), (5, "end1"), (3, "end"), (0, "i")]);
}

#[test]
fn a_keyword_keeps_its_rank_against_a_rule_for_the_end_of_the_input() {
    let grammar = both! { [skip = " "]
        #[token("if")] If,
        #[regex("[a-z]+$")] Last,
        #[regex("[a-z]+")] Name,
    };
    grammar.check("if x if", &[(0, "if"), (2, "x"), (0, "if")]);
    grammar.check("if iff", &[(0, "if"), (1, "iff")]);
}
