//! Which letters `ignore_case` and `(?i)` take for the same.

#[test]
fn an_ascii_letter_matches_only_ascii_letters() {
    let grammar = both! { [skip = " ", ignore_case]
        #[token("set")] Set,
        #[regex("k[a-z]|[[:alpha:]]!")] Pattern,
        #[token("été")] Summer,
        #[regex(r"\w+")] Name,
    };
    grammar.check("sEt ſet ÉTé", &[(0, "sEt"), (3, "ſet"), (2, "ÉTé")]);
    grammar.check("KS \u{212A}s kſ", &[(1, "KS"), (3, "\u{212A}s"), (3, "kſ")]);
    grammar.check("S!ſ", &[(1, "S!"), (3, "ſ")]);
}

#[test]
fn a_class_that_leaves_out_an_ascii_letter_leaves_out_both_its_cases() {
    let grammar = both! { [ignore_case]
        #[regex(r"[[:^alpha:]]|[a-z&&[^k]]!")] Class,
        #[regex("[a-z]")] Letter,
    };
    grammar.check("sſK!S!", &[(1, "s"), (0, "ſ"), (1, "K"), (0, "!"), (0, "S!")]);
}

#[test]
fn the_flag_folds_as_unicode_does() {
    let grammar = both!([skip = " ", ignore_case] #[regex("(?i)set")] Set, #[regex(r"\w+")] Name);
    grammar.check("ſET sets", &[(0, "ſET"), (1, "sets")]);
}
