//! Patterns that the logos dialect reads as logos does, and not as the native derive does.

/// The lexemes of one regex in a text, in which blanks are skipped. An error is `?`.
macro_rules! lexemes {
    ($derive:path, [$($option:tt)*], $regex:literal, $text:expr) => {{
        #[derive($derive)]
        #[logos(skip r"[ \n]", $($option)*)]
        enum Token {
            #[regex($regex, priority = 9)]
            Match,
        }
        let text = $text;
        let show = |(item, span): (Result<Token, ()>, std::ops::Range<usize>)| match item {
            Ok(_) => String::from_utf8_lossy(text[span].as_ref()).into_owned(),
            Err(()) => "?".to_owned(),
        };
        <Token as $derive>::lexer(text).spanned().map(show).collect::<Vec<_>>()
    }};
}

macro_rules! ours {
    ($options:tt, $regex:literal, $text:expr => $expected:expr) => {
        assert_eq!(lexemes!(lexgen::logos::Logos, $options, $regex, $text), $expected);
    };
}

macro_rules! both {
    ($options:tt, $regex:literal, $text:expr => $expected:expr) => {
        assert_eq!(lexemes!(logos::Logos, $options, $regex, $text), $expected, "under logos");
        ours!($options, $regex, $text => $expected);
    };
}

#[test]
fn a_lazy_repeat_at_the_end_takes_all_it_can() {
    both!([], r"//[^\n]*?", "// a\n//b" => ["// a", "//b"]);
    both!([], r"#.*?\n?", "# a\n#b" => ["# a\n", "#b"]);
    both!([], r"(?U)a+|b(c{1,3})?", "aaa bccc" => ["aaa", "bccc"]);
    both!([], r"(?:a[0-9]*?)+", "a12a3" => ["a12a3"]);
    both!([subpattern rest = ".*?"], r"#(?&rest)", "# a\n#b" => ["# a", "#b"]);
    ours!([], r"<.*?>[a-z]*?", "<1>ab <2>" => ["<1>ab", "<2>"]);
}

#[test]
fn alternatives_beside_a_lazy_one_compete_by_length() {
    both!([], r"[0-9]+|[0-9]+\.[0-9]+|'.*?'", "1.5 'a'" => ["1.5", "'a'"]);
    both!([], r"-?(?:[0-9]+|[0-9]+\.[0-9]+|'.*?')", "-1.5 -'a'" => ["-1.5", "-'a'"]);
    both!([], r"(?:a|ab)(?:'.*?')?", "ab ab'c'" => ["ab", "ab'c'"]);
    both!([], r"'.*?'|'a'b", "'a'b" => ["'a'b"]);
    both!([utf8 = false], r"é|éé|<.*?>", "éé <é>".as_bytes() => ["éé", "<é>"]);
    ours!([], r"<.*?>|<<.*?>>", "<<a>> <b> <<c>>" => ["<<a>>", "<b>", "<<c>>"]);
}

#[test]
fn a_lazy_repeat_with_text_after_it_is_lazy() {
    ours!([], r"/\*(?s:.)*?\*/", "/*a*//*b*/" => ["/*a*/", "/*b*/"]);
    ours!([], r"[0-9]+|'.*?'", "'a' 1 'b'" => ["'a'", "1", "'b'"]);
    ours!([], r"<.*?(?:>|;)", "<a> <b; <c>" => ["<a>", "<b;", "<c>"]);
    ours!([], r"<.*?>(?:'.*?')?", "<a> <b>'c'" => ["<a>", "<b>'c'"]);
    ours!([], r"#(?s:.)*?(?m:$)", "#a\n#b" => ["#a", "#b"]);
}

#[test]
fn the_verbose_flag_reaches_subpatterns() {
    both!([subpattern d = "[0-9] +"], "(?x) (?&d) px", "12px" => ["12px"]);
    both!([subpattern d = "a b", subpattern e = "(?&d) c"], "(?x:(?&e))(?&d)", "abca b" => ["abca b"]);
}

#[test]
fn a_subpattern_inside_a_class_is_its_members() {
    both!([subpattern d = "[0-9]"], "[^(?&d) ]+", "ab1é" => ["ab", "?", "é"]);
    both!([subpattern d = r"\d", subpattern w = "[a-c(?&d)]"], "[(?&w)_]+", "a_٣x" => ["a_٣", "?"]);
    both!([utf8 = false, subpattern g = "[α-ω]"], "[a(?&g)]+", "aβ!".as_bytes() => ["aβ", "?"]);
    ours!([subpattern v = "a|e"], "(?i)[a-z--(?&v)]+", "bEc" => ["b", "?", "c"]);
    // logos pastes `(?u:[0-9])` there, and so leaves out `u` and the punctuation too.
    ours!([subpattern d = "[0-9]"], "[^(?&d)]+", "(u:)" => ["(u:)"]);
    ours!([utf8 = false, subpattern h = br"[\x80-\xFF]"], b"[^(?&h)]+", b"a\xFFb" => ["a", "?", "b"]);
}
