//! Fields that hold numbers, on text that has nothing else.

use lexgen::Lexer;
use logos::Logos;

use super::row::{Inputs, Row, in_a_loop};

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(skip = r"[ \n]+")]
enum Ours {
    #[regex("[0-9]+")] Integer(u64),
    #[regex(r"[0-9]+\.[0-9]+")] Float(f64),
}

#[rustfmt::skip]
#[derive(Logos)]
#[logos(skip r"[ \n]+")]
enum Theirs {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())] Integer(u64),
    #[regex(r"[0-9]+\.[0-9]+", |lex| lex.slice().parse().ok())] Float(f64),
}

pub fn rows(inputs: Inputs<'_>) -> Vec<Row<'_>> {
    let ours = in_a_loop!(inputs, |input| Ours::lexer(input), |it| match it {
        Ours::Integer(value) => value,
        Ours::Float(value) => value.to_bits(),
    });
    let theirs = in_a_loop!(inputs, |input| Theirs::lexer(input), |it| match it {
        Theirs::Integer(value) => value,
        Theirs::Float(value) => value.to_bits(),
    });
    vec![Row::new("`u64` and `f64` fields", ours, "logos with `parse`", theirs)]
}

/// Writes a number for each word of `file`, with a digit for each letter, so that the lengths vary as
/// they do in real text. About `floats_in_two` of every two numbers get a fraction.
pub fn made_of(file: &str, floats_in_two: usize) -> String {
    const MOST_DIGITS: usize = 19;
    let mut text = String::new();
    for line in file.lines() {
        for word in line.split(|c: char| !c.is_ascii_alphanumeric()).filter(|it| !it.is_empty()) {
            text.extend(word.bytes().take(MOST_DIGITS).map(|byte| char::from(b'0' + byte % 10)));
            let hash: usize = word.bytes().map(usize::from).sum();
            if hash % 2 < floats_in_two {
                text += &format!(".{hash}");
            }
            text.push(' ');
        }
        text.push('\n');
    }
    text
}
