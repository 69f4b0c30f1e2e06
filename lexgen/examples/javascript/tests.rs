//! Tests of the front end. `.ci/languages` also holds it against acorn, on thousands of files.

use std::thread;

use rowan::{NodeOrToken, SyntaxNode};

use crate::syntax::Goal::{self, Module, Script};
use crate::syntax::{Error, TokenKind, parser_for, program};
use crate::{report, tree};

fn check(text: &str, goal: Goal) -> Result<(), Vec<Error>> {
    program(&mut parser_for(text, goal))
}

fn errors(text: &str) -> Vec<String> {
    check(text, Script).unwrap_err().iter().map(Error::to_string).collect()
}

fn tree_of(text: &str, goal: Goal) -> SyntaxNode<TokenKind> {
    let mut p = parser_for(text, goal).with_events();
    assert_eq!(program(&mut p), check(text, goal));
    let tree = tree::build(text, p.take_events());
    assert_eq!(tree.text(), text);
    tree
}

#[track_caller]
fn assert_verdicts(goal: Goal, valid: &[&str], invalid: &[&str]) {
    for text in valid {
        assert_eq!(check(text, goal), Ok(()), "{text:?}");
    }
    for text in invalid {
        assert!(check(text, goal).is_err(), "{text:?} is accepted");
    }
}

/// The tokens that the parser takes from a valid text, with a space between any two.
fn tokens(text: &str, goal: Goal) -> String {
    assert_eq!(check(text, goal), Ok(()), "{text:?}");
    let tokens = tree_of(text, goal).descendants_with_tokens().filter_map(NodeOrToken::into_token);
    let taken = tokens.filter(|token| token.kind() != TokenKind::Skipped);
    taken.map(|token| token.to_string()).collect::<Vec<_>>().join(" ")
}

/// The text, with each node's name and its extent.
fn outline(node: &SyntaxNode<TokenKind>) -> String {
    let parts = node.children_with_tokens().map(|child| match child {
        NodeOrToken::Node(node) => format!("{:?}‹{}›", node.kind(), outline(&node)),
        NodeOrToken::Token(token) => token.to_string(),
    });
    parts.collect()
}

#[test]
fn the_tree_has_the_structure_and_all_of_the_text() {
    for (text, expected) in [
        (
            " a = b + c * d - e // f",
            " SimpleStatement‹Assignment‹a = Binary‹b + Binary‹c * d› - e››› // f",
        ),
        ("a * b + c", "SimpleStatement‹Binary‹Binary‹a * b› + c››"),
        ("a(b).c++", "SimpleStatement‹Unary‹Chain‹aArguments‹(b)›.c›++››"),
        ("f(a b, c)", "SimpleStatement‹Chain‹fArguments‹(a Unparsed‹b›, c)›››"),
    ] {
        assert_eq!(outline(&tree_of(text, Script)), expected);
    }
}

#[test]
fn each_mistake_is_one_error() {
    let text = "function f() {\n  g(a b;\n  let = = 1;\n  if (c) {\n    d();\n}\nh(1 +);\n";
    let expected = [
        "expected `)` or `,`, found identifier `b` at 2:7",
        "expected an expression, found `=` at 3:9",
        "expected an expression, found `)` at 7:6",
        "expected `}` or a statement, found the end of the input at 8:1; the `{` at 1:14 is still open",
    ];
    assert_eq!(errors(text), expected);
    tree_of(text, Script);
}

#[test]
fn a_report_shows_the_open_bracket() {
    let shown = |text: &str| {
        let mut out = Vec::new();
        report::write("a.js", text, &check(text, Script).unwrap_err(), &mut out).unwrap();
        String::from_utf8(out).unwrap()
    };
    for text in ["é = [\n  1)", "é = [\n  1"] {
        let out = shown(text);
        assert!(out.contains("this is still open") && out.contains("here"), "{out}");
        assert!(out.contains("a.js:2:4"), "{out}");
    }
    assert_eq!(shown(&("a;".repeat(1_000) + "+")).lines().count(), 1);
}

#[test]
fn the_grammar_tells_a_regex_from_a_division() {
    for (text, expected) in [
        ("if(a)/b/g.c", "if ( a ) /b/g . c"),
        ("f(a)/b/g.c", "f ( a ) / b / g . c"),
        ("{}/b/g", "{ } /b/g"),
        ("a={}/b/g", "a = { } / b / g"),
        ("a++/b/g", "a ++ / b / g"),
        ("++/b/g.c", "++ /b/g . c"),
        ("a/=/=[/]/ /2", "a /= /=[/]/ / 2"),
        ("yield/b/g", "yield / b / g"),
        ("function*f(){yield/b/g}", "function * f ( ) { yield /b/g }"),
        ("a.return/b/g", "a . return / b / g"),
        ("a.return/=b/g", "a . return /= b / g"),
        ("a\n/b/g", "a / b / g"),
        ("a=>{}\n/b/g", "a => { } /b/g"),
    ] {
        assert_eq!(tokens(text, Script), expected);
    }
}

#[test]
fn the_right_brace_resumes_a_template() {
    assert_eq!(tokens("`/*${{a:`${b}`}}//$`/c", Script), "` /* ${ { a : ` ${ b } ` } } //$ ` / c");
}

#[test]
fn only_scripts_have_the_comments_of_html() {
    assert_eq!(tokens("a<!--b\n/**/ --> c\nd-->e", Script), "a d -- > e");
    assert_eq!(tokens("/a/<!--b\n+`${c<!--d\n}`", Script), "/a/ + ` ${ c } `");
    assert_eq!(tokens("/a/<!--b\n+`${c<!--d\n}`", Module), "/a/ < ! -- b + ` ${ c < ! -- d } `");
}

#[test]
fn every_line_end_inserts_semicolons_and_breaks_restricted_productions() {
    let valid = ["a¶b", "a¶++b", "async¶function f(){} await", "class A{async¶a(){await}b¶c}"];
    let invalid =
        ["throw¶a", "a¶=>b", "(async¶a=>b)", "async¶(a)=>b", "a¶++", "(async¶function(){})"];
    for end in ["\n", "\r", "\r\n", "\u{2028}", "\u{2029}"] {
        for gap in [end.to_owned(), format!("/*{end}*/"), format!("//{end}")] {
            for text in valid {
                assert_verdicts(Script, &[&text.replace('¶', &gap)], &[]);
            }
            for text in invalid {
                assert_verdicts(Script, &[], &[&text.replace('¶', &gap)]);
                assert_verdicts(Script, &[&text.replace('¶', " ")], &[]);
            }
        }
    }
    assert_verdicts(Script, &["{a}", "do;while(a)b"], &["a/**/b", "for(a\nb\n);", "if(a)\nelse b"]);
}

#[test]
fn an_expression_can_turn_out_to_be_a_pattern() {
    assert_verdicts(
        Script,
        &[
            "[a,,(b.c),{d=1,e:[f]=g,...h.i},...[j]]=k",
            "(a,{b=1},[c]=d,...e)=>f",
            "async({a=1},)=>await b",
            "for({a=1} of b);",
            "(a)++",
        ],
        &[
            "({a=1})",
            "async({a=1})",
            "[{a=1}.b]=c",
            "([a])=b",
            "[...a,]=b",
            "({...{a}}=b)",
            "([a.b])=>c",
            "((a))=>b",
            "(a,)",
            "a+b=>c",
            "a=>{}()",
            "a?.b.c=d",
            "[a]&&=b",
        ],
    );
}

#[test]
fn contextual_keywords_are_names_elsewhere() {
    assert_verdicts(
        Script,
        &[
            "var as,async,await,from,get,let,meta,of,set,static,target,yield",
            "for(let in of);for(let of of of);for(async of=>a;;);",
            "({async,get:a,set(){},async async(){},get get(){},async*await(){yield await a}})",
            "class A{static;static static;static(){}static{}get\n*a(){}static async*#b(){}}",
            "async function f(){for await(async of a)()=>await}",
        ],
        &[
            "for(async of a);",
            "for(let.a of b);",
            "for await(a of b);",
            "async await=>a",
            "function*f(){var yield}",
            "if(a)let\n[b]=c",
            r"\u0061sync function f(){}",
        ],
    );
}

#[test]
fn the_syntax_since_2016_is_known() {
    assert_verdicts(
        Script,
        &[
            "#!/bin/node\n1_000n+0xFn+.1_0e1_0",
            "a?.b?.[c]?.(d).#e;a?.5:1;new a()?.b",
            "a??b|c;(a||b)??c;a??=b||c;++a**-b",
            "class A{#a=1;b(){return c&&#a in this}}",
            "try{}catch{}import(a)",
        ],
        &[
            "1__0",
            "0_1",
            "01n",
            "1.0n",
            "3in a",
            "a?.b`c`",
            "new a?.b()",
            "a??b||c",
            "a&&b??c",
            "a??b&&c",
            "-a**b",
            "#a",
            "a+#b in c",
            "new import(a)",
            "import(a,b)",
        ],
    );
}

#[test]
fn modules_import_export_and_await() {
    let valid = [
        "import a,*as b from'c';import{d,if as e,'f'as g,}from'h';import'i'",
        "export*as'a'from'b';export{default as c}from'd';export const e=import.meta",
        "export default async function(){}/a/",
        "await a",
    ];
    assert_verdicts(Module, &valid, &["import{if}from'a'", "{export{}}", "function f(){await}"]);
    assert_verdicts(Script, &[], &valid);
}

#[test]
fn errors_say_what_was_wanted_and_where() {
    for (text, expected) in [
        ("a = ;", "expected an expression, found `;` at 1:5"),
        ("f(;", "expected `)` or an expression, found `;` at 1:3"),
        ("f(a b", "expected `)` or `,`, found identifier `b` at 1:5"),
        (
            "{\n",
            "expected `}` or a statement, found the end of the input at 2:1; the `{` at 1:1 is still open",
        ),
        ("a.'b'", "expected a property name, found string `'b'` at 1:3"),
        ("var else", "expected a name or a pattern, found `else` at 1:5"),
        ("class A { @ }", "expected `}` or a member, found `@` at 1:11"),
        ("`${a b}`", "expected `}`, found identifier `b` at 1:6"),
        ("a = b + 1 = c", "this cannot be assigned to at 1:5"),
        ("f({ a = 1 })", "a property takes `:`, and only a pattern takes `=` at 1:7"),
        ("a = /b", "this regex is never closed at 1:5"),
        ("a = `${b}c", "this template is never closed at 1:5"),
        ("a /* b", "this comment is never closed at 1:3"),
        (r"a = '\x'", "this string has a malformed escape at 1:5"),
    ] {
        assert_eq!(errors(text), [expected]);
    }
}

/// Each construct that nests, as its prefix, opener, core, closer and suffix.
const NESTINGS: &[[&str; 5]] = &[
    ["", "(", "a", ")", ""],
    ["", "[", "a", "]", "=b"],
    ["", "[...", "a", "]", ""],
    ["(", "{a:", "b", "}", ")"],
    ["(", "{[", "a", "]:b}", ")"],
    ["(", "{get[", "a", "](){}}", ")"],
    ["(", "{a({b=", "c", "}){}}", ")"],
    ["", "(a=", "b", ")", ""],
    ["", "(a=", "b", ")=>c", ""],
    ["", "async(a=", "b", ")=>c", ""],
    ["", "a||async(...", "b", ")", ""],
    ["", "a=>", "b", "", ""],
    ["", "a=>{", "", "}", ""],
    ["", "a=", "b", "", ""],
    ["", "a?b:", "c", "", ""],
    ["", "!", "a", "", ""],
    ["", "new ", "a", "", ""],
    ["", "a||b?.c(", "d", ")", ""],
    ["", "a[", "b", "]", ""],
    ["", "import(", "a", ")", ""],
    ["", "`${", "a", "}`", ""],
    ["function*f(){", "yield ", "a", "", "}"],
    ["(", "class extends ", "a", "{}", ")"],
    ["(", "class{a=", "b", "}", ")"],
    ["(", "function(...[a=", "b", "]){}", ")"],
    ["(", "function(a=", "b", "){}", ")"],
    ["", "class A{static{", "", "}}", ""],
    ["", "function f(){", "", "}", ""],
    ["var", "[", "a", "]", "=b"],
    ["var", "{a:", "b", "}", "=c"],
    ["", "{", "", "}", ""],
    ["", "a:", ";", "", ""],
    ["", "if(a)", ";", "", ""],
    ["", "for(;;)", ";", "", ""],
    ["", "do ", ";", "while(a);", ""],
    ["", "try{", "", "}finally{}", ""],
    ["", "switch(a){default:", "", "}", ""],
];

fn nest([prefix, opener, core, closer, suffix]: &[&str; 5], depth: usize) -> String {
    [*prefix, &opener.repeat(depth), core, &closer.repeat(depth), suffix].concat()
}

/// A parser that read nested parentheses twice at each level would never end this test.
#[test]
fn every_construct_nests_sixty_deep() {
    for nesting in NESTINGS {
        assert_eq!(check(&nest(nesting, 60), Script), Ok(()), "{nesting:?}");
    }
}

#[test]
fn deeper_nesting_is_an_error_on_a_small_stack() {
    let test = || {
        for nesting in NESTINGS {
            let errors = errors(&nest(nesting, 10_000));
            assert!(errors.len() == 1 && errors[0].contains("deep"), "{nesting:?}");
        }
    };
    thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn long_chains_do_not_count_as_depth() {
    for link in ["if(a);else ", "a+", "a**", "a,", "a().", "a?."] {
        let text = link.repeat(20_000) + "a";
        assert_verdicts(Script, &[&text], &[]);
        tree_of(&text, Script);
    }
}
