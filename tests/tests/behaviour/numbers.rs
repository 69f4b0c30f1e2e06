//! Fields that are integers or floats.

use lexgen::{FromLexeme, Lexer};

const TOO_LARGE: &str = "this number is too large for its type";
const BAD_CHARACTER: &str = "this number has a character that its type cannot read";

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ")]
#[rustfmt::skip]
enum Token {
    #[regex("0x[0-9a-f]+|[0-9_]+")] Integer(u32),
    #[regex(r"[0-9_]+\.[0-9_]+(?:e[0-9]+)?")] Float(f64),
    #[regex("#(-?0[bB][01]+)")] #[lexer(captures)] Captured(i8),
}

#[test]
fn fields_are_read_as_rust_writes_them() {
    let expected =
        ["Integer(16)", "Integer(1000)", "Integer(10)", "Float(1000.25)", "Captured(-5)"];
    assert_eq!(shown!(Token, "0x10 1_000 010 1_000.2_5 #-0B101"), expected);
    assert_eq!(shown!(Token, "2.5e400"), [format!("0..7 {TOO_LARGE}")]);
}

/// The value of `text` as a field of type `N`, or the message of the error.
macro_rules! read {
    ($number:ty, $text:expr) => {{
        #[derive(Lexer)]
        enum Field {
            #[regex(".+")]
            Number($number),
        }
        let text: &str = &$text;
        let item = Field::lexer(text).next().unwrap();
        let result = item.map(|Field::Number(number)| number).map_err(|error| error.message());
        assert_eq!(<$number as FromLexeme<[u8]>>::from_lexeme(text.as_bytes()), result.ok());
        result
    }};
}

#[test]
fn every_integer_type_reads_its_whole_range_in_every_base() {
    macro_rules! check {
        ($($integer:ty)*) => {$(
            let read = |text: String| read!($integer, text);
            let (max, least) = (<$integer>::MAX, (<$integer>::MIN as i128).unsigned_abs());
            for text in [
                format!("{max}_"),
                format!("0x{max:x}"),
                format!("+0X_{max:X}"),
                format!("0o{max:o}"),
                format!("0b{max:b}"),
            ] {
                assert_eq!(read(text.clone()), Ok(max));
                assert_eq!(read(text + "0"), Err(TOO_LARGE));
            }
            if least > 0 {
                assert_eq!(read(format!("-0x{least:x}")), Ok(<$integer>::MIN));
                let expected = Err("this negative number is too large for its type");
                assert_eq!(read(format!("-0x{:x}", least + 1)), expected);
            }
        )*};
    }
    check!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
}

/// Up to eight digits are read at once, with the bytes after them, which here are digits too.
#[test]
fn short_integers_are_read_as_the_standard_library_reads_them() {
    #[derive(Lexer)]
    #[lexer(bytes)]
    #[rustfmt::skip]
    enum Field {
        #[regex("(?s-u)b(.*)99999999")] #[lexer(captures)] Byte(i8),
        #[regex("(?s-u)w(.*)99999999")] #[lexer(captures)] Word(u64),
    }
    fn expected<N: std::str::FromStr + Into<i128>>(text: &[u8]) -> Option<i128> {
        Some(str::from_utf8(text).ok()?.parse::<N>().ok()?.into())
    }
    let read = |tag: &[u8], text: &[u8]| {
        let input = [tag, text, b"99999999"].concat();
        Field::lexer(&input).next().unwrap().ok().map(|field| match field {
            Field::Byte(value) => i128::from(value),
            Field::Word(value) => i128::from(value),
        })
    };
    let mut texts = vec![b"127".to_vec(), b"128".to_vec(), Vec::new()];
    for digits in [b"1234567890", b"9999999999", b"0000000000"] {
        for (len, at) in (1..=10).flat_map(|len| (0..len).map(move |at| (len, at))) {
            // The standard library knows no underscore and no prefix.
            for byte in (0..=255).filter(|byte| !b"_xXoObB".contains(byte)) {
                texts.push([&digits[..at], &[byte], &digits[at + 1..len]].concat());
            }
        }
    }
    for text in texts {
        assert_eq!(read(b"b", &text), expected::<i8>(&text), "{text:?}");
        assert_eq!(read(b"w", &text), expected::<u64>(&text), "{text:?}");
    }
}

#[test]
fn a_malformed_integer_says_what_is_wrong() {
    for (text, message) in [
        ("0x", "this number has no digits"),
        ("0b_", "this number has no digits"),
        ("_1", "this number begins with an underscore"),
        ("0b12", BAD_CHARACTER),
        ("0x-1", BAD_CHARACTER),
        ("+-1", BAD_CHARACTER),
        ("٣", BAD_CHARACTER),
        ("-0x1", "this number has a minus sign, but its type has no sign"),
    ] {
        assert_eq!(read!(u8, text), Err(message), "{text}");
    }
}

#[test]
fn a_float_is_infinite_only_by_name() {
    for (text, expected) in [
        ("1_0.5e1_0", Ok(10.5e10)),
        ("-0x10", Ok(-16.0)),
        ("1e-400", Ok(0.0)),
        ("-inf", Ok(f32::NEG_INFINITY)),
        ("1e39", Err(TOO_LARGE)),
        ("-1_0e38", Err(TOO_LARGE)),
        ("0xffffffffffffffffffffffffffffffff", Err(TOO_LARGE)),
        ("0x1.8", Err(BAD_CHARACTER)),
    ] {
        assert_eq!(read!(f32, text), expected, "{text}");
    }
    assert_eq!(read!(f64, format!("0._{}", "3".repeat(1_022))), Ok(1.0 / 3.0));
    let too_long = Err("this number has `_`, and is longer than 1,024 digits");
    assert_eq!(read!(f64, format!("0._{}", "3".repeat(1_023))), too_long);
}

#[test]
fn a_type_that_is_no_number_may_hold_digits_of_any_base() {
    #[derive(Debug, PartialEq)]
    struct Hex(u32);

    impl FromLexeme<'_> for Hex {
        fn from_lexeme(lexeme: &str) -> Option<Hex> {
            u32::from_str_radix(lexeme, 16).ok().map(Hex)
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[rustfmt::skip]
    enum Token<'s, T> {
        #[regex("#([0-9a-f]+)")] #[lexer(captures)] Own(Hex),
        #[regex("%([0-9a-f]+)?")] #[lexer(captures)] Text(Option<std::borrow::Cow<'s, str>>),
        #[regex("@([0-9a-f]+)")] #[lexer(captures)] Generic(T),
    }
    let expected = [Token::Own(Hex(16)), Token::Text(Some("ff".into())), Token::Generic(Hex(17))];
    assert_eq!(Vec::from_iter(Token::lexer("#10%ff@11")), expected.map(Ok));
}
