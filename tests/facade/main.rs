//! A user of logos and of a published crate that uses it. `.ci/facade` runs both on lexgen.

use logos::Logos;
use wasm_wave::lex::Token;
use wasm_wave::value::{Type, Value};

#[derive(Logos)]
enum Own {
    #[regex("<.*?>")]
    Tag,
}

fn main() {
    assert_eq!(Own::lexer("<a><b>").flatten().count(), 2, "logos itself would find one");

    let items: Vec<_> = Token::lexer("{a-b: -1.5e3} // note\n'é' ?").spanned().collect();
    let expected = [
        (Ok(Token::BraceOpen), 0..1),
        (Ok(Token::LabelOrKeyword), 1..4),
        (Ok(Token::Colon), 4..5),
        (Ok(Token::Number), 6..12),
        (Ok(Token::BraceClose), 12..13),
        (Ok(Token::Char), 22..26),
        (Err(None), 27..28),
    ];
    assert_eq!(items, expected);

    let parse = |text| wasm_wave::from_str::<Value>(&Type::list(Type::STRING), text);
    let value = parse("[ \"a\\u{62}\", // note\n\"\"\"\n  c\n  \"\"\", ]").unwrap();
    assert_eq!(wasm_wave::to_string(&value).unwrap(), r#"["ab", "c"]"#);
    assert!(parse("[\"open]").is_err());
}
