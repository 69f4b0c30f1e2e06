//! Tests which grammars are refused because they would lose text or misread it. The tests of compile
//! errors check the wording.

const SWALLOWED: &str = "lost beside a blank";

fn is_refused(options: &str, rule: &str, reason: &str) -> bool {
    let source =
        format!(r#"#[lexer({options})] enum T {{ #[regex("[a-z]+")] Name, #[{rule}] It }}"#);
    has_error(&source, reason)
}

/// Whether `source` has an error that says `reason`. Any other error fails the test.
fn has_error(source: &str, reason: &str) -> bool {
    let code = super::derive(source.parse().unwrap(), crate::native::read).to_string();
    let is_refused = code.contains("compile_error");
    assert!(!is_refused || code.contains(reason), "{source}: {code}");
    is_refused
}

#[test]
fn a_skip_that_swallows_a_token() {
    for (options, rule) in [
        (r#"skip = r"\s+""#, r#"token("\n")"#),
        (r#"skip = r"[\r\n]+""#, r#"token("\n")"#),
        (r#"skip = r"\n+""#, r#"token("\n")"#),
        (r#"skip = r"[^\S\n]+""#, r#"regex(r"\r\n?|\n")"#),
        (r#"skip = r"[ \t]+""#, r#"token("\t")"#),
        (r#"bytes, skip = "[ \t\r\n]+""#, r#"token("\r\n")"#),
        (r#"skip = r"\s+""#, r#"regex(r"\r?\n")"#),
        (r#"skip = r"\s+""#, r#"regex(r"\n *")"#),
        (r#"skip = r"\s+""#, r#"token("\n", after = Name)"#),
        (r#"skip = r"\s+""#, r#"token("\n", not_followed_by = r"\.")"#),
        (r#"skip = "[\t,]{1,9}""#, r#"token(",")"#),
        (r#"skip = r"(\s|//.*)+""#, r#"regex("///.*")"#),
        (r#"modes(A, B), skip(r"\s+", mode = *)"#, r#"token("\n", mode = B)"#),
    ] {
        assert!(is_refused(options, rule, SWALLOWED), "{options} {rule}");
    }
}

#[test]
fn a_skip_that_leaves_a_token() {
    for (options, rule) in [
        (r#"skip = r"\s""#, r#"token("\n")"#),
        (r#"skip = r"[^\S\n]+""#, r#"token("\n")"#),
        (r#"skip = r"[^\S\n]+""#, r#"regex(r"\r?\n")"#),
        (r#"skip = r"[^\S\r\n]+""#, r#"regex(r"\r\n?|\n")"#),
        (r#"skip = r"\s+""#, r#"regex("(?s).", priority = -1)"#),
        (r#"skip = r"\s+|//.*""#, r#"regex("///.*")"#),
        (r#"skip = " +""#, r#"regex("(?m)^ +")"#),
        (r#"skip = " +(;.*)?""#, r#"token(";")"#),
        (r#"skip = " .*""#, r#"token(";")"#),
        (r#"skip = "\n?[ \t]+""#, r#"token("\n")"#),
        (r#"skip = "(?m) +|^ *\n""#, r#"token("\n")"#),
        (r#"skip(r"\s+", not_after = Name), skip = " +""#, r#"token("\n", after = Name)"#),
        (
            r#"modes(A, B), skip(r"\s+", mode = A), skip(" +", mode = B)"#,
            r#"token("\n", mode = B)"#,
        ),
    ] {
        assert!(!is_refused(options, rule, SWALLOWED), "{options} {rule}");
    }
}

#[test]
fn a_rule_for_the_mark_that_bom_takes() {
    let is_lost = |options, regex| is_refused(options, &format!("regex({regex:?})"), "never sees");
    for regex in [r"\A\u{FEFF}", "^\u{FEFF}#!.*", r"(\A)[\x{FEFF}]+", r"\A\u{FEFF}1|\A\u{FEFF}2"] {
        assert!(
            is_lost("bom", regex) && is_lost("bom, bytes", regex) && !is_lost("", regex),
            "{regex}"
        );
    }
    for regex in [r"\u{FEFF}", r"\A\u{FEFF}?#!", r"(?m)^\u{FEFF}", r"\A\u{FEFF}|1", r"\A#!"] {
        assert!(!is_lost("bom", regex) && !is_lost("bom, bytes", regex), "{regex}");
    }
}

#[test]
fn a_lazy_repeat_that_nothing_has_to_follow() {
    let is_idle = |rule: &str| is_refused("", rule, "a lazy repeat cannot end a pattern");
    for regex in
        ["#.*?", "#a+?", "#a??", "#a{1,3}?", "#.*?\n?", "#(?:.*?|!)", "1|#(.*?)+", "(?U)#.*"]
    {
        for options in ["", r#", followed_by = ";""#, r#", not_followed_by = ";""#] {
            assert!(is_idle(&format!("regex({regex:?}{options})")), "{regex}{options}");
        }
        assert!(is_idle(&format!(r#"token("1", followed_by = {regex:?})"#)), "{regex}");
    }
    for regex in ["#.*?;", "#.*?(?m:$)", "#a{2}?", "#(?:.*?;)+", "#.*?;a*", "(?U)#.*?"] {
        assert!(!is_idle(&format!("regex({regex:?})")), "{regex}");
    }
}

#[test]
fn digits_of_another_base_with_no_prefix() {
    let is_misread = |regex: &str, ty: &str| {
        let mark = if regex.replace("(?", "").contains('(') { "#[lexer(captures)]" } else { "" };
        let [text, bytes] = ["", "bytes"].map(|options| {
            let source =
                format!(r#"#[lexer({options})] enum T {{ {mark} #[regex({regex:?})] It({ty}) }}"#);
            has_error(&source, "reads them as decimal")
        });
        assert_eq!(text, bytes, "{regex}");
        text
    };
    for regex in [
        "0x([0-9a-f]+)",
        "#([0-9A-F]{6})",
        r"0[xX](\w+)",
        "0b([0-9]+)",
        "0o([0-7]+)",
        "0[0-7]*",
        "%([01_]+)",
        "(?:0x)?[0-9a-f]+",
        "0x[0-9a-f]+|0[0-7]+",
    ] {
        assert!(is_misread(regex, "u32") && is_misread(regex, "f64"), "{regex}");
        assert!(!is_misread(regex, "String") && !is_misread(regex, "Hex"), "{regex}");
    }
    for regex in [
        "0x[0-9a-fA-F]+",
        "(?i)-?0x[0-9a-f_]+",
        "#(0b[01]+)",
        "[0-9]+|0x[[:xdigit:]]+",
        "0(?:x[0-9a-f]+|o[0-7]+|b[01]+)",
        "[0-9_]+",
        r"\d[\d_]*",
        "-?[0-9]+",
        r"\d+",
        "0|[1-9][0-9]*",
        "[01]",
        "[01]?[0-9]|2[0-3]",
        "[0-7]",
        r"\w+",
        "[^,]+",
        "[0-9][0-9a-z_]*",
        "_([0-9]+)_",
        "[0-9a-f]+:([0-9]+)",
        "640x([0-9]+)",
        "0d([0-9]+)",
        r"[+-]?[0-9]+\.[0-9]*[eE][+-]?[0-9]+",
        "[0-9.eE+-]+",
        "inf|nan|NaN",
    ] {
        assert!(!is_misread(regex, "i64") && !is_misread(regex, "f32"), "{regex}");
    }
    assert!(is_misread("#([0-9a-f]+)?", "Option<u8>"));
    assert!(!has_error(r#"enum T { #[regex("[0-9a-f]+", read)] It(u8) }"#, ""));
}

#[test]
fn a_dot_or_a_line_feed_for_any_character() {
    let is_refused = |pattern| is_refused("", &format!(r#"regex(r"{pattern}")"#), "(?s:.)");
    for pattern in [r"'(.|\n)*?'", r"\\(?:\n|.)", r"#(.|\x0A)"] {
        assert!(is_refused(pattern), "{pattern}");
    }
    for pattern in [r"#(.|\n|\r)", r"#(.|\r?\n)", r"(?-R)#(.|\n)", r"(?s)#(.|\n)", r"#(a|\n)"] {
        assert!(!is_refused(pattern), "{pattern}");
    }
}
