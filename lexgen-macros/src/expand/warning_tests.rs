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
