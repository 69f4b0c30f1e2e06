//! The command-line examples of `lexgen`, run as a user runs them.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};
use std::sync::LazyLock;
use std::{fs, thread};

static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let target = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("commands");
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--quiet", "--package=lexgen", "--examples", "--target-dir"]).arg(&target);
    assert!(build.status().unwrap().success());
    target.join("debug/examples")
});

fn example(name: &str, arguments: &[&str]) -> Command {
    let mut command = Command::new(FOLDER.join(name));
    command.args(arguments).current_dir(&*FOLDER);
    command
}

fn feed(command: &mut Command, input: &[u8], keeps_reading: bool) -> Output {
    let pipes = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = pipes.spawn().unwrap();
    child.stdout = child.stdout.filter(|_| keeps_reading);
    let mut stdin = child.stdin.take().unwrap();
    thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    })
}

/// The exit code, then standard output and standard error as one text.
fn run(name: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, String) {
    let output = feed(&mut example(name, arguments), input.as_ref(), true);
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn tokenize_goes_by_the_extension_and_says_where_errors_are() {
    fs::write(FOLDER.join("sample.json"), "true\n  é").unwrap();
    let expected = "1:1\tTrue\ttrue\nsample.json:2:3: unexpected input: \"é\"\n";
    assert_eq!(run("tokenize", &["sample.json"], ""), (1, expected.to_owned()));
    assert!(
        matches!(run("tokenize", &["missing.c"], ""), (2, text) if text.starts_with("missing.c: "))
    );
}

#[test]
fn tokenize_reads_text_however_it_was_saved() {
    let text = "int é;\n// note\nx\n";
    let expected = (
        0,
        "1:1\tInt\tint\n1:5\tIdentifier\té\n1:6\tSemicolon\t;\n3:1\tIdentifier\tx\n".to_owned(),
    );
    let marked = format!("\u{FEFF}{text}");
    let utf16 =
        |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for variant in
        [text, &marked, text.trim_end(), &text.replace('\n', "\r\n"), &text.replace('\n', "\r")]
    {
        assert_eq!(run("tokenize", &[], variant), expected, "{variant:?}");
    }
    assert_eq!(run("tokenize", &[], utf16(u16::to_le_bytes)), expected);
    assert_eq!(run("tokenize", &[], utf16(u16::to_be_bytes)), expected);
    let (code, message) = run("tokenize", &[], b"x;\nint \xE9;");
    assert!(code == 2 && message.starts_with("-:2:5: the byte 0xE9 is not UTF-8"), "{message}");
}

/// Each has a token or a comment that spans lines, and a line comment if the language has them.
const PROGRAMS: [(&str, &str); 7] = [
    ("c", "#define A \\\n 1 // note\n/* a\nb */ char *s = \"a\\\nb\";\n"),
    ("jinja", "a\n{# b\nc #}{% if a\n %}{{ 'x\ny' }}{% raw %}\n{{{% endraw %}\n"),
    ("js", "#!/bin/node\nlet a = 'b\\\nc' // note\n/* a\nb */ f(`x\n${a}`)\n"),
    ("json", "{\n \"a\": [1,\n2]\n}\n"),
    ("lua", "#!/bin/lua\nlocal a = 'b\\\nc' -- note\n--[[ a\nb ]] f[[x\ny]]\n"),
    ("py", "a = 'b\\\nc' # note\nif a and \\\n b:\n    '''x\ny'''\n"),
    // A carriage return alone ends no comment in Rust, so this one is last.
    ("rs", "/* a\nb */ let a = r\"x\ny\";\n// note"),
];

#[test]
fn every_grammar_takes_a_byte_order_mark_and_each_line_end() {
    for (language, text) in PROGRAMS {
        let tokenize = |text: &str| run("tokenize", &["--lang", language], text);
        let expected = tokenize(text);
        assert!(expected.0 == 0 && expected.1.lines().count() >= 5, "{language}: {expected:?}");
        for variant in
            [format!("\u{FEFF}{text}"), text.replace('\n', "\r\n"), text.replace('\n', "\r")]
        {
            assert_eq!(tokenize(&variant), expected, "{language}: {variant:?}");
        }
    }
}

#[test]
fn every_grammar_says_what_was_left_open() {
    let (string, no_closer) =
        ("this string is never closed", "unexpected end of input in the token");
    for (language, open, message) in [
        ("c", "\"a", string),
        ("c", "'a", "this character is never closed"),
        ("c", "/* a **", "this comment is never closed"),
        ("jinja", "{{ (a", "this tag is never closed"),
        ("jinja", "{# a", "this comment is never closed"),
        ("js", "'a", string),
        ("js", "`a${b}c", "this template is never closed"),
        ("js", "`a${b", "this template is never closed"),
        ("js", "/* a", no_closer),
        ("js", "/a", "this regex is never closed"),
        ("json", "\"a\\\"", string),
        ("lua", "\"a", string),
        ("lua", "[=[ a ]]", no_closer),
        ("lua", "--[[ a", no_closer),
        ("py", "rb'a\\'", string),
        ("py", "\"\"\"a\n\"\"", string),
        ("rs", "\"a\n", string),
        ("rs", "r#\"a\"", no_closer),
        ("rs", "/* a /* b */", no_closer),
        ("rs", "// a\rb\r", "CR alone ends no comment; save the file with LF"),
    ] {
        for mark in ["", "\u{FEFF}"] {
            let (code, output) = run("tokenize", &["--lang", language], format!("{mark}{{ {open}"));
            let expected = format!("-:1:3: {message}: ");
            assert!(code == 1 && output.contains(&expected), "{language} {open}: {output}");
        }
    }
}

#[test]
fn the_grammars_read_what_is_hard_in_their_languages() {
    for (language, text, expected) in [
        ("js", "a / b / c", "Identifier Slash Identifier Slash Identifier"),
        ("js", "return /* a */ /[/]/g / 2", "Return Regex Slash Number"),
        ("js", "a.default / 2 / 3", "Identifier Dot Identifier Slash Number Slash Number"),
        ("js", "a?.5:1", "Identifier Question Number Colon Number"),
        (
            "js",
            "`$${{}}$` / 2 / 3",
            "OpenTemplate TemplateText OpenSubstitution OpenBrace CloseBrace CloseBrace \
             TemplateText CloseTemplate Slash Number Slash Number",
        ),
        ("lua", "--[==[ ]] ]==] a --[ b\n#[=[]]]=]", "Identifier Length LongString"),
        ("lua", "0x.8p-1 3. 1e+2 .. 'a\\z\n b'", "Number Number Number Concatenate String"),
        ("py", "1if 0_0else.5j", "Number If Number Else Number Newline"),
        ("py", "'' '''a''b'''''", "String String String Newline"),
        (
            "py",
            "a(\n)\n\n b\n",
            "Identifier OpenParen CloseParen Newline Indent Identifier Newline Dedent",
        ),
        (
            "jinja",
            "a{{{1:{}}}}{",
            "Text OpenVariable Open Integer Operator Open Close Close CloseVariable Text",
        ),
        (
            "jinja",
            "{%raw%}{%endraw%}{%-raw%}{{{%-endraw-%}",
            "OpenRaw CloseRaw OpenRaw Text CloseRaw",
        ),
        (
            "rs",
            "#!/usr/bin/env rust\n2. 2..3 2.e",
            "Number Number DotDot Number Number Dot Identifier",
        ),
        ("rs", "#![a]", "Hash Not OpenBracket Identifier CloseBracket"),
    ] {
        let (code, output) = run("tokenize", &["--lang", language], text);
        let kinds: Vec<_> = output.lines().filter_map(|line| line.split('\t').nth(1)).collect();
        assert_eq!((code, kinds.join(" ").as_str()), (0, expected), "{language}: {text}");
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let output = feed(&mut example("tokenize", &[]), "x ".repeat(100_000).as_bytes(), false);
    assert!(output.status.success() && output.stderr.is_empty());
}

#[cfg(unix)]
#[test]
fn grep_prints_what_the_system_grep_prints() {
    let text = include_str!("../../LICENSE-APACHE");
    for pattern in [
        "License",
        "^$",
        "^ +[0-9]\\.",
        "(Work|Source)s?[,.]$",
        "[A-Z]{4,} (OR|OF)",
        "\"[^\"]+\"",
        "x*",
        "\\bof\\b.*\\bthe\\b",
        "[[:digit:]]+",
        "no such text",
        "[a-z ]*e[a-z ]{30}$",
    ] {
        let theirs = feed(Command::new("grep").args(["-E", pattern]), text.as_bytes(), true);
        let expected = (theirs.status.code().unwrap(), String::from_utf8(theirs.stdout).unwrap());
        assert_eq!(run("grep", &[pattern], text), expected, "{pattern}");
    }
}

#[test]
fn automata_prints_each_stage() {
    let states = |stage| run("automata", &[stage, "(a|b)*abb"], "").1.lines().count() - 1;
    assert!(states("--nfa") > states("--dfa"));
    assert_eq!(states("--minimal"), 4);
    assert!(run("automata", &["--dot", "a"], "").1.contains("s0_0 -> s0_1 [label=\"a\"];"));
    assert!(
        matches!(run("automata", &["a", "("], ""), (2, text) if text.starts_with("rule 1: bad regex"))
    );
}
