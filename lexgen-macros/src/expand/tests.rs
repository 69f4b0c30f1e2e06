//! Tests that the macro is deterministic, and survives mutated enums and definitions that blow up.

use fastrand::Rng;
use proc_macro2::{Group, Literal, TokenStream, TokenTree};

use super::{FrontEnd, derive};

const NATIVE: &str = r#"
    #[lexer(skip = r"\s+", skip(r"/\*(?s:.)*?\*/", mode = A | B), define(d = "[0-9]", e = "(?&d)+"))]
    #[lexer(modes(A, B), max_depth = 8, extras = Vec<(u8, u8)>, error = E, display, graph, lifetime = 's)]
    #[lexer(backend = direct, max_states = 300, crate = ::a::b)]
    pub enum Token<'s, T: Copy = u8, const N: usize = 1> where T: 's {
        #[token("if", ignore_case, priority = -2)] #[lexer(name = "keyword")] If = 3,
        #[regex(concat!("[a-z]", '+'), push = B)] Name(&'s str),
        #[regex("(?&e)", |lex| lex.slice().parse::<T>().ok(), not_followed_by = r"\.")] Number(T),
        #[regex(b"x+y?", callback = pair, followed_by = r"y*\b", mode = B, pop)] Pair { a: u8, b: u8 },
        #[lexer(eof)] End,
        #[lexer(fallback)] Unknown,
    }"#;

fn expand(source: &str) -> String {
    derive(source.parse().unwrap(), crate::native::read).to_string()
}

fn leaves(tokens: TokenStream, all: &mut Vec<TokenTree>) {
    for tree in tokens {
        if let TokenTree::Group(group) = &tree {
            leaves(group.stream(), all);
        }
        all.push(tree);
    }
}

fn mutate_text(literal: &Literal, rng: &mut Rng) -> TokenTree {
    let Ok(text) = syn::parse_str::<syn::LitStr>(&literal.to_string()) else {
        return Literal::u128_unsuffixed((1 << rng.u8(..10).pow(2)) - 1).into();
    };
    let pieces: Vec<_> =
        r"( ) [ ] { } {2,1} {9} \ * + ? | ^ $ (?& (?&d) (?-u) (?x) \xFF \b é # - &&"
            .split(' ')
            .collect();
    let mut parts: Vec<_> = text.value().chars().map(String::from).collect();
    let at = rng.usize(..=parts.len());
    parts.splice(at..(at + rng.usize(..3)).min(parts.len()), rng.choice(pieces).map(String::from));
    Literal::string(&parts.concat()).into()
}

fn mutate(tokens: TokenStream, stock: &[TokenTree], rng: &mut Rng) -> TokenStream {
    let change = |tree: TokenTree| match (rng.u16(..600), tree) {
        (0, _) => vec![],
        (1, _) => vec![stock[rng.usize(..stock.len())].clone()],
        (2, tree) => vec![tree, stock[rng.usize(..stock.len())].clone()],
        (..60, TokenTree::Literal(literal)) => vec![mutate_text(&literal, rng)],
        (_, TokenTree::Group(group)) => {
            vec![Group::new(group.delimiter(), mutate(group.stream(), stock, rng)).into()]
        }
        (_, tree) => vec![tree],
    };
    tokens.into_iter().flat_map(change).collect()
}

fn survive_mutations(source: &str, read: FrontEnd) {
    let (valid, mut stock): (TokenStream, _) = (source.parse().unwrap(), Vec::new());
    leaves(valid.clone(), &mut stock);
    let is_refused = |tokens| derive(tokens, read).to_string().contains("compile_error");
    assert!(!is_refused(valid.clone()));
    let mutants = (0..600).map(|seed| mutate(valid.clone(), &stock, &mut Rng::with_seed(seed)));
    let refused = mutants.filter(|mutant| is_refused(mutant.clone())).count();
    assert!((100..580).contains(&refused), "{refused} were refused");
}

#[test]
fn no_mutation_of_an_enum_panics() {
    survive_mutations(NATIVE, crate::native::read);
}

#[cfg(feature = "logos")]
#[test]
fn no_mutation_of_a_logos_enum_panics() {
    let source = r#"
        #[logos(skip " +", skip("\n", count, priority = 3), subpattern d = "[0-9]", utf8 = true)]
        #[logos(type T = &str, error(E<A, B>, callback = make), extras = u8, lifetime = 'a)]
        enum Token<'a, T> {
            #[token("if", ignore(case))] If,
            #[regex("(?&d)+.*", |lex| lex.slice(), allow_greedy = true)] Number(T),
            #[regex(b"[a-z]{2,5}")] Name(&'a str),
        }"#;
    survive_mutations(source, crate::logos::read);
}

#[test]
fn the_output_is_deterministic_and_safe() {
    let code = expand(NATIVE);
    assert!(code == expand(NATIVE) && !code.contains("unsafe"));
}

#[test]
fn definitions_that_double_or_nest_without_end_are_refused() {
    for (body, limit) in [("(?&dN)(?&dN)", "500000 NFA states"), ("(?&dN)?", "250 levels")] {
        let levels = if body.ends_with('?') { 3_000 } else { 80 };
        let definition =
            |n: usize| format!("d{} = {:?},", n + 1, body.replace('N', &n.to_string()));
        let definitions: String = (0..levels).map(definition).collect();
        let code = expand(&format!(
            r#"#[lexer(define(d0 = "a", {definitions}))] enum T {{ #[regex("b(?&d{levels})")] A }}"#
        ));
        assert!(code.contains(limit) && code.matches("compile_error").count() <= 2, "{code}");
    }
}
