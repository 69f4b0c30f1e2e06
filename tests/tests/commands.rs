//! The command-line examples, run as a user runs them.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::LazyLock;
use std::{fs, thread};

static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    // In the tests' own target folder, the examples' dependencies are built already.
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--quiet", "--workspace", "--examples", "--target-dir"]).arg(target);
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
fn tokenize_does_not_guess_a_language() {
    for arguments in [&[][..], &["notes.txt"]] {
        let (code, output) = run("tokenize", arguments, "[1]");
        assert!(code == 2 && output.contains("name the language with --lang"), "{output}");
    }
}

#[test]
fn tokenize_gives_each_token_its_place() {
    let expected = "1:1\tInt\tint\n1:5\tIdentifier\té\n1:6\tSemicolon\t;\n3:1\tIdentifier\tx\n";
    assert_eq!(run("tokenize", &["--lang", "c"], "int é;\n// note\nx\n"), (0, expected.to_owned()));
}

/// An example that reads text, with its arguments, a valid input and an invalid one.
type Reader<'a> = (&'a str, &'a [&'a str], &'a str, &'a str);

const READERS: [Reader; 7] = [
    ("calculator", &[], "1\n\n-2\n", "1\n2 +\n3\n"),
    ("grep", &["^[eé]$"], "a\né\nb\n", "a\n"),
    ("javascript", &["--tokens", "-"], "é // note\nb\n", "a b\n"),
    ("json", &[], "[\"é\",\n1]\n", "[1,\n"),
    ("lists", &[], "(é ; note\n1)\n", "(a\n"),
    ("tokenize", &["--lang", "c"], "int é;\n// note\nx\n", "x \"open\n"),
    ("toml", &[], "a = 'é'\nb = 1\n", "a = 1\na = 2\n"),
];

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn the_exit_code_is_the_verdict_on_the_input() {
    for (name, arguments, valid, invalid) in READERS {
        assert_eq!(run(name, arguments, valid).0, 0, "{name}");
        let (code, output) = run(name, arguments, invalid);
        assert_eq!(code, 1, "{name}");
        assert!(name == "grep" || !output.is_empty(), "{name}");
        assert_eq!(run(name, &["--unknown"], valid).0, 2, "{name}");
    }
}

#[test]
fn errors_name_their_place() {
    for (name, input, expected) in [
        ("calculator", "1\r\n2 +\r\n", "-:2: Unrecognized EOF"),
        ("json", "", "expected a value"),
        ("json", "[1,\n ?]", ":2:2"),
        ("lists", "(a\n @)", "-:2:2: unexpected input"),
    ] {
        let (code, output) = run(name, &[], input);
        assert!(code == 1 && output.contains(expected), "{name}: {output}");
    }
}

#[test]
fn javascript_prints_the_tree_and_every_error_of_an_invalid_file() {
    let (code, output) = run("javascript", &["--tree", "-"], "a b;\nf(c]\n");
    assert_eq!((code, output.matches("Error: ").count()), (1, 2), "{output}");
    for part in ["Program@0..10", "Unparsed@2..3", "-:1:3", "-:2:4", "this is still open"] {
        assert!(output.contains(part), "{part}: {output}");
    }
}

#[test]
fn text_is_read_however_it_was_saved() {
    // TOML allows neither UTF-16 nor a CR alone.
    for (name, arguments, text, _) in READERS.into_iter().filter(|reader| reader.0 != "toml") {
        let expected = run(name, arguments, text);
        let marked = format!("\u{FEFF}{text}");
        for variant in [
            text.trim_end().into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            marked.into_bytes(),
        ] {
            assert_eq!(run(name, arguments, &variant), expected, "{name}: {variant:?}");
        }
    }
}

#[test]
fn malformed_text_is_refused_at_its_first_bad_byte() {
    for (bytes, expected) in [
        (&b"\xEF\xBF\xBD;\nint \xE9;"[..], "-:2:5: this is not UTF-8; save the file as UTF-8\n"),
        (b"\xFF\xFEa\0b", "-:1:2: this is not UTF-16LE; save the file as UTF-8\n"),
    ] {
        assert_eq!(run("tokenize", &["--lang", "c"], bytes), (2, expected.to_owned()));
    }
}

#[test]
fn utf_32_and_unmarked_utf_16_are_not_taken_for_single_letters() {
    for (name, arguments, text, _) in READERS {
        let text = text.replace('é', "e");
        let marked = format!("\u{FEFF}{text}");
        let utf32 = marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
        for variant in [utf32, utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes)] {
            assert_ne!(run(name, arguments, &variant).0, 0, "{name}: {variant:?}");
        }
    }
}

#[test]
fn a_template_in_unmarked_utf_16_is_not_taken_for_text() {
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let (code, output) = run("tokenize", &["--lang", "jinja"], utf16("a {{ b }}", to_bytes));
        assert!(code == 1 && output.contains("unexpected input"), "{output}");
    }
}

#[test]
fn deep_nesting_is_an_error() {
    for (name, open, close) in [("json", "[", "]"), ("json", "{\"a\":", "}"), ("lists", "(", ")")] {
        let nested = |depth| open.repeat(depth) + "1" + &close.repeat(depth);
        assert_eq!(run(name, &[], nested(128)).0, 0, "{name}");
        for input in [nested(129), nested(5_000), open.repeat(5_000)] {
            let (code, output) = run(name, &[], input);
            assert!(code == 1 && output.contains("this is nested too deeply"), "{name}: {output}");
        }
    }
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
fn a_closed_pipe_changes_neither_the_verdict_nor_the_messages() {
    let long = "x;\n".repeat(100_000);
    let long_and_invalid = format!("{long}'open");
    let mut cases = Vec::from(READERS);
    cases.push(("tokenize", &["--lang", "c"], &long, &long_and_invalid));
    cases.push(("javascript", &["--tokens", "-"], &long, &long_and_invalid));
    for (name, arguments, valid, invalid) in cases {
        for (input, code) in [(valid, 0), (invalid, 1)] {
            let [open, closed] = [true, false]
                .map(|reads| feed(&mut example(name, arguments), input.as_bytes(), reads));
            assert_eq!((closed.status.code(), closed.stderr), (Some(code), open.stderr), "{name}");
        }
    }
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
