//! Tests which grammars get a warning. The tests of compile errors check the wording.

fn warns(options: &str, rule: &str) -> bool {
    has_warning(&format!(
        r#"#[lexer({options})] enum T {{ #[regex("[a-z]+")] Name, #[{rule}] It }}"#
    ))
}

fn has_warning(source: &str) -> bool {
    let code = super::derive(source.parse().unwrap(), crate::native::read).to_string();
    assert!(!code.contains("compile_error"), "{source}");
    code.contains("deprecated (note")
}

#[test]
fn a_skip_that_swallows_a_token() {
    for (options, rule) in [
        (r#"skip = r"\s+""#, r#"token("\n")"#),
        (r#"bytes, skip = "[ \t\r\n]+""#, r#"token("\r\n")"#),
        (r#"skip = r"\s+""#, r#"regex(r"\r?\n")"#),
        (r#"skip = r"\s+""#, r#"regex(r"\n *")"#),
        (r#"skip = r"\s+""#, r#"token("\n", after = Name)"#),
        (r#"skip = r"\s+""#, r#"token("\n", not_followed_by = r"\.")"#),
        (r#"skip = "[\t,]{1,9}""#, r#"token(",")"#),
        (r#"skip = r"(\s|//.*)+""#, r#"regex("///.*")"#),
        (r#"modes(A, B), skip(r"\s+", mode = *)"#, r#"token("\n", mode = B)"#),
    ] {
        assert!(warns(options, rule), "{options} {rule}");
    }
}

#[test]
fn a_skip_that_leaves_a_token() {
    for (options, rule) in [
        (r#"skip = r"\s""#, r#"token("\n")"#),
        (r#"skip = r"[^\S\n]+""#, r#"token("\n")"#),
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
        assert!(!warns(options, rule), "{options} {rule}");
    }
}

#[test]
fn a_closer_that_is_a_regex() {
    let warns = |opener, closer| warns("", &format!("regex({opener:?}, through = {closer:?})"));
    for closer in [r"\*/", r"\n\s*$1\n", r"\n", r"\r\n", r"\]$1\]", "[*]/", "(?m)^$1$", "^END"] {
        assert!(warns("<<([A-Z]+)", closer), "{closer}");
    }
    for closer in ["*/", "\n$1\n", r"\", r"\end{verbatim}", r"\stop", "\n\\.\n", "]$1]", "|#", "^"]
    {
        assert!(!warns("<<([A-Z]+)", closer), "{closer}");
    }
    for (opener, closer) in
        [(r"\\\(", r"\)"), (r"\\\[", r"\]"), (r"\\item", r"\\"), (r"\\a", r"\next")]
    {
        assert!(!warns(opener, closer), "{closer}");
    }
    assert!(warns(r"\(", r"\)") && warns(r"\\begin\{x\}", r"\\end\{x\}"));
}

#[test]
fn a_rule_for_the_mark_that_bom_takes() {
    let warns = |options, regex| warns(options, &format!("regex({regex:?})"));
    for regex in [r"\A\u{FEFF}", "^\u{FEFF}#!.*", r"(\A)[\x{FEFF}]+", r"\A\u{FEFF}1|\A\u{FEFF}2"] {
        assert!(warns("bom", regex) && warns("bom, bytes", regex) && !warns("", regex), "{regex}");
    }
    for regex in [r"\u{FEFF}", r"\A\u{FEFF}?#!", r"(?m)^\u{FEFF}", r"\A\u{FEFF}|1", r"\A#!"] {
        assert!(!warns("bom", regex) && !warns("bom, bytes", regex), "{regex}");
    }
}

#[test]
fn a_number_that_is_not_plain_decimal() {
    let warns = |regex: &str, ty: &str| {
        let mark = if regex.contains('(') { "#[lexer(captures)]" } else { "" };
        let [text, bytes] = ["", "bytes"].map(|options| {
            has_warning(&format!(
                r#"#[lexer({options})] enum T {{ {mark} #[regex({regex:?})] It({ty}) }}"#
            ))
        });
        assert_eq!(text, bytes, "{regex}");
        text
    };
    for regex in [
        "0x([0-9a-f]+)",
        "0x[0-9a-fA-F]+",
        "#([0-9A-F]{6})",
        r"0[xX](\w+)",
        "0b([0-9]+)",
        "0o([0-7]+)",
        "0[0-7]*",
        "%([01_]+)",
        "[0-9_]+",
        r"\d[\d_]*",
        "[0-9]+_[0-9]+",
        "[0-9]+|0x[[:xdigit:]]+",
    ] {
        assert!(warns(regex, "u32") && warns(regex, "f64"), "{regex}");
        assert!(!warns(regex, "String") && !warns(regex, "Hex"), "{regex}");
    }
    for regex in [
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
        assert!(!warns(regex, "i64") && !warns(regex, "f32"), "{regex}");
    }
    assert!(warns("#([0-9a-f]+)?", "Option<u8>"));
    assert!(!has_warning(r#"enum T { #[regex("[0-9_]+", read)] It(u8) }"#));
    assert!(!has_warning(r#"enum T { #[allow(deprecated)] #[regex("[0-9_]+")] It(u8) }"#));
}
