//! Checks and times the parsers that `prepare.py` has copied, on logos and on the facade.

mod measure;
mod table;
#[path = "../../timing.rs"]
mod timing;

/// One copy of a parser: see `probes/common.rs`.
pub struct Side {
    pub lexer_size: usize,
    pub describe: fn(&str) -> (bool, String),
    /// The lexer alone, then the whole parser.
    pub passes: [fn(&[&str]); 2],
}

pub struct Parser {
    pub name: &'static str,
    pub habit: &'static str,
    pub inputs: Vec<&'static str>,
    /// logos, then lexgen.
    pub sides: [Side; 2],
}

/// A [`Parser`] from the names of its two copies.
#[macro_export]
macro_rules! parser {
    ($name:literal, $habit:literal, $($copy:ident),+) => {
        $crate::Parser {
            name: $name,
            habit: $habit,
            inputs: include_str!(concat!("../inputs/", $name)).split('\0').collect(),
            sides: [$($crate::Side {
                lexer_size: $copy::probe::LEXER_SIZE,
                describe: $copy::probe::describe,
                passes: [$copy::probe::lex_all, $copy::probe::parse_all],
            }),+],
        }
    };
}

/// Reports on the parsers whose names hold one of the program's arguments, or on all.
pub fn run(mut parsers: Vec<Parser>) -> Result<(), String> {
    let parts: Vec<_> = std::env::args().skip(1).collect();
    parsers.retain(|it| parts.is_empty() || parts.iter().any(|part| it.name.contains(part)));
    if parsers.is_empty() {
        return Err("no such parser in this build".into());
    }
    parsers.iter_mut().try_for_each(check)?;
    table::print(&parsers, &measure::medians(&parsers));
    Ok(())
}

/// Compares the sides on every input, and keeps the inputs that parse.
fn check(parser: &mut Parser) -> Result<(), String> {
    let (name, mut valid) = (parser.name, Vec::new());
    for (index, &input) in parser.inputs.iter().enumerate() {
        let [logos, lexgen] = parser.sides.each_ref().map(|side| (side.describe)(input));
        if logos != lexgen {
            if let Some((a, b)) = logos.1.lines().zip(lexgen.1.lines()).find(|(a, b)| a != b) {
                eprintln!("logos:  {a:.500}\nlexgen: {b:.500}");
            }
            return Err(format!("{name}: the sides differ on input {index}"));
        }
        if logos.0 {
            valid.push(input);
        }
    }
    let tally = format!("{name}: {} of {} inputs parse", valid.len(), parser.inputs.len());
    // Some sets are half made of tests for errors.
    if 3 * valid.len() < parser.inputs.len() {
        return Err(tally);
    }
    eprintln!("{tally}");
    parser.inputs = valid;
    Ok(())
}
