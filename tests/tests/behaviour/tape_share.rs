//! The share of tokens that `tokens()` takes from the tape, for each grammar of the `tokenize` example.
//!
//! A rule that the tape cannot follow leaves the tokens right and only makes them slow, so no other test
//! would notice.

use lexgen::__private::{Drain, tokens_by};
use lexgen::{Lexer, Tokens};

macro_rules! grammars {
    ($($name:ident $path:literal)*) => {$(
        #[allow(clippy::duplicate_mod, reason = "other tests include some of these too")]
        #[path = $path]
        mod $name;
    )*};
}

grammars! {
    c "../../../lexgen/examples/tokenize/c.rs"
    javascript "../../../lexgen/examples/tokenize/javascript.rs"
    jinja "../../../lexgen/examples/tokenize/jinja.rs"
    json "../../../lexgen/examples/tokenize/json.rs"
    lua "../../../lexgen/examples/tokenize/lua.rs"
    python "../../../lexgen/examples/tokenize/python.rs"
    rust "../../../lexgen/examples/tokenize/rust.rs"
}

/// The lowest share in hundredths, among the drains that users of this processor or a lesser one get.
/// `sample` is repeated to the size of a large file.
#[track_caller]
fn share<T>(sample: &str) -> usize
where
    T: for<'s> Lexer<'s, Source = str, Extras: Default, Error = lexgen::Error> + PartialEq,
{
    let text = sample.repeat(60_000 / sample.len());
    let shares = Drain::available().map(|drain| {
        let mut tokens = Tokens::new();
        let taped = tokens_by(drain, &mut T::lexer(&text), &mut tokens);
        assert!(
            T::lexer(&text).map(Result::unwrap).collect::<Vec<_>>() == tokens.as_slice().unwrap()
        );
        100 * taped / tokens.len()
    });
    shares.min().unwrap()
}

#[track_caller]
fn assert_at_least(least: usize, share: usize) {
    assert!(share >= least, "{share}% of the tokens came from the tape");
}

#[test]
fn of_c() {
    let sample = "/* Finds the key's slot. */\nstatic int find(const struct table *t, char *key) {\n  \
        for (int i = 0; i < t->len; i++)\n    if (!strcmp(t->keys[i], key)) return i;\n  \
        log(\"no key %s\\n\", key); // It's rare.\n  return -1;\n}\n";
    assert_at_least(90, share::<c::Token>(sample));
}

#[test]
fn of_javascript() {
    let sample = "/** Doesn't check its input. */\nexport function mean(rows, opts = {}) {\n  \
        const names = rows.map((row) => row.name.replace(/\\s+/g, \"-\")); // As in URLs.\n  \
        if (opts.default?.delete) return kind(80 /* Name */);\n  \
        return rows.reduce((sum, row) => sum + row.size, 0) / names.length;\n}\n";
    assert_at_least(90, share::<javascript::Token>(sample));
}

/// A substitution is scanned in a mode that inherits from the first.
#[test]
fn of_javascript_in_a_substitution() {
    let sample = format!("`${{[{}]}}`;\n", "f(a.b, c + 1, \"d\"), ".repeat(200));
    assert_at_least(90, share::<javascript::Token>(&sample));
}

/// The tape is for the first mode, and most of a template's tokens are in another.
#[test]
fn of_jinja() {
    let sample = "<li>{% for user in users %}{{ user.name | upper }}{# note #}{% endfor %}</li>\n";
    assert!(share::<jinja::Token>(sample) < 5);
}

#[test]
fn of_json() {
    let sample = r#"{"id": 17, "tags": ["new", "on sale"], "price": -2.5e3, "next": null},"#;
    assert_at_least(90, share::<json::Token>(sample));
}

#[test]
fn of_lua() {
    let sample = "-- Counts the words.\nlocal function count(text)\n  local n = 0\n  \
        for _ in text:gmatch(\"%w+\") do n = n + 1 end\n  return { n = n, empty = #text == 0 }\nend\n";
    assert_at_least(90, share::<lua::Token>(sample));
}

/// A grammar with `layout` has no tape, since it would save next to nothing.
#[test]
fn of_python() {
    let sample =
        "class Queue:\n    def put(self, item, block=True):\n        self.items += [item]\n\n";
    assert_eq!(share::<python::Token>(sample), 0);
}

#[test]
fn of_a_grammar_with_no_tape() {
    macro_rules! words {
        ($name:ident $($option:tt)*) => {
            #[derive(Lexer, PartialEq)]
            #[lexer(skip = " ", $($option)*)]
            enum $name {
                #[regex("[a-z]+")] Word,
                #[token(";")] Semicolon,
            }
        };
    }
    words!(With);
    words!(Without no_tape);
    assert_at_least(90, share::<With>("a b; "));
    assert_eq!(share::<Without>("a b; "), 0);
    assert!(Without::__FUSED.is_none(), "the tables of the tape would still be in the program");
}

#[test]
fn of_rust() {
    assert_at_least(85, share::<rust::Token>(include_str!("layout.rs")));
}
