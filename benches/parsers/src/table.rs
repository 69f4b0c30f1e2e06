//! The results, in Markdown.

use crate::Parser;

pub fn print(parsers: &[Parser], seconds: &[[[f64; 2]; 2]]) {
    println!(
        "| crate | habit | input | logos lexes, MB/s | lexing | whole parse | `Lexer`, bytes |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|");
    let mut products = [1.0; 2];
    for (Parser { name, habit, inputs, sides }, seconds) in parsers.iter().zip(seconds) {
        let bytes = inputs.iter().map(|input| input.len()).sum::<usize>() as f64;
        let input = format!("{:.1} kB in {}", bytes / 1e3, inputs.len());
        let speed = bytes / 1e6 / seconds[0][0];
        let [lex, parse] = seconds.map(|[logos, lexgen]| logos / lexgen);
        let sizes = format!("{}, {}", sides[0].lexer_size, sides[1].lexer_size);
        println!("| {name} | {habit} | {input} | {speed:.0} | {lex:.2} | {parse:.2} | {sizes} |");
        products = [products[0] * lex, products[1] * parse];
    }
    let [lex, parse] = products.map(|product| product.powf(1.0 / parsers.len() as f64));
    println!("| geometric mean | | | | {lex:.2} | {parse:.2} | |");
    println!("\nA ratio is logos's time over lexgen's. The sizes are logos's, then lexgen's.");
}
