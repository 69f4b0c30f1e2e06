//! Inputs on which plain longest match is quadratic, and lazy repeats beside their long hand.

use lexgen::Lexer;

use crate::timing;

#[rustfmt::skip]
mod grammars {
    use lexgen::Lexer;

    #[derive(Lexer)]
    #[lexer(skip = " ", skip = r"/\*(?s:.)*?\*/")]
    pub enum Lazy { #[token("/")] Slash, #[token("*")] Star }

    #[derive(Lexer)]
    #[lexer(skip = " ", skip = r"/\*[^*]*\*+(?:[^*/][^*]*\*+)*/")]
    pub enum LongHand { #[token("/")] Slash, #[token("*")] Star }

    #[derive(Lexer)]
    pub enum Cycles { #[token("k")] K, #[regex("(kkk)+z")] Threes, #[regex("(kk)+y")] Twos }

    #[derive(Lexer)]
    pub enum Context { #[token("a", followed_by = "a*b?")] A }

    #[derive(Lexer)]
    pub enum Overlap { #[regex("aa?", followed_by = "a*b?")] A }

    #[derive(Lexer)]
    pub enum Failing { #[token("a", followed_by = "a*b")] A }
}

use grammars::{Context, Cycles, Failing, Lazy, LongHand, Overlap};

type Count = fn(&str) -> usize;

pub fn run() {
    let cases: [(&str, &str, Count); 5] = [
        ("`/`, `*` and a block comment", "/* ", |text| Lazy::lexer(text).count()),
        ("`k`, `(kkk)+z` and `(kk)+y`", "k", |text| Cycles::lexer(text).count()),
        ("`a` followed by `a*b?`", "a", |text| Context::lexer(text).count()),
        ("`aa?` followed by `a*b?`", "a", |text| Overlap::lexer(text).count()),
        ("`a` followed by `a*b`: all errors", "a", |text| Failing::lexer(text).count()),
    ];
    println!(
        "\nWorst cases, in milliseconds.\n\n| rules | input | 0.3 MB | 3 MB | 30 MB |\n|---|---|--:|--:|--:|"
    );
    for (rules, unit, count) in cases {
        let texts = [300_000, 3_000_000, 30_000_000].map(|len| unit.repeat(len / unit.len()));
        let times =
            timing::interleaved(3, &mut texts.each_ref().map(|text| move || count(text) as u64));
        let times: Vec<_> = times.iter().map(|seconds| format!("{:.0}", seconds * 1e3)).collect();
        println!("| {rules} | `{unit}`, repeated | {} |", times.join(" | "));
    }

    let text = "/* A comment of one line, with a * in it, and a / as well. */ * ".repeat(200_000);
    let forms: [Count; 2] =
        [|text| Lazy::lexer(text).count(), |text| LongHand::lexer(text).count()];
    let times = timing::interleaved(
        21,
        &mut forms.map(|count| {
            let text = &text;
            move || count(text) as u64
        }),
    );
    println!(
        "\nThe lazy block comment runs at {:.2} times the speed of the long-hand one.",
        times[1] / times[0]
    );
}
