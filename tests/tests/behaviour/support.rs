//! One grammar on both back ends, and the check that most tests need.

use lexgen_tests::subject::{Item, Subject};

/// The scanners of one grammar: direct code, then the table.
pub struct Both(pub [Subject; 2]);

/// Takes the enum's options in brackets, then its variants.
macro_rules! both {
    ([$($option:tt)*] $($variants:tt)*) => {{
        lexgen_tests::subject!(direct #[lexer(backend = direct, $($option)*)] enum Token { $($variants)* });
        lexgen_tests::subject!(table #[lexer(backend = table, $($option)*)] enum Token { $($variants)* });
        $crate::support::Both([direct::SUBJECT, table::SUBJECT])
    }};
}

/// Stands for an error where a variant's index is expected.
pub const ERROR: usize = usize::MAX;

impl Both {
    /// The items of `input`, which must be the same on both back ends.
    #[track_caller]
    pub fn items(&self, input: impl AsRef<[u8]>) -> Vec<Item> {
        let [direct, table] = self.0.each_ref().map(|subject| (subject.whole)(input.as_ref()));
        assert!(direct == table, "the back ends differ on {}", input.as_ref().escape_ascii());
        #[cfg(debug_assertions)]
        {
            lexgen::__private::OPTIMISED.set(false);
            let plain = (self.0[0].whole)(input.as_ref());
            lexgen::__private::OPTIMISED.set(true);
            assert!(direct == plain, "a debug build differs on {}", input.as_ref().escape_ascii());
        }
        direct
    }

    /// Expects each item's variant and text, on whole input, on input that comes byte by byte, and in
    /// `tokens()`.
    #[track_caller]
    pub fn check(&self, input: &str, expected: &[(usize, &str)]) {
        let items = self.items(input);
        let lexeme = |item: &Item| (item.result.unwrap_or(ERROR), &input[item.span.clone()]);
        assert_eq!(items.iter().map(lexeme).collect::<Vec<_>>(), expected, "on {input:?}");
        let bytes: Vec<_> = input.as_bytes().chunks(1).collect();
        for subject in &self.0 {
            assert_eq!((subject.chunked)(&bytes), items, "streaming {input:?}");
            subject.check_at_once(input.as_bytes()).unwrap();
            subject.check_in_batches(&bytes).unwrap();
        }
    }
}

/// Counts from the start, one character at a time.
pub fn naive_location(text: &str, offset: usize, width: fn(char) -> usize) -> lexgen::Location {
    let (mut line, mut column) = (1, 1);
    for (at, c) in text[..offset].char_indices() {
        if c == '\n' || (c == '\r' && !text[at..].starts_with("\r\n")) {
            (line, column) = (line + 1, 1);
        } else {
            column += width(c);
        }
    }
    lexgen::Location { line, column }
}

/// Up to `most` of `pieces`, joined.
pub fn random_text(rng: &mut fastrand::Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

/// Ten times the input must take about ten times the steps.
#[cfg(debug_assertions)] // Only debug builds count steps.
#[track_caller]
pub fn check_growth(unit: &str, scan: impl Fn(&str)) {
    use lexgen::__private::take_steps;
    let [short, long] = [500, 5_000].map(|count| {
        let input = unit.repeat(count);
        take_steps();
        scan(&input);
        take_steps()
    });
    assert!(short >= 500 && long <= 11 * short, "{short} steps, then {long}, on {unit:?}");
}

/// The items of `text` as `Debug` prints them, with each error as its span and its message. They must
/// be the same by `next`, by `tokens()` and in a stream that gets a byte at a time.
macro_rules! shown {
    ($token:ident, $text:expr) => {{
        use lexgen::Lexer as _;
        fn show<T: std::fmt::Debug>(item: Result<&T, &lexgen::Error>) -> String {
            match item {
                Ok(token) => format!("{token:?}"),
                Err(error) => format!("{:?} {}", error.span(), error.message()),
            }
        }
        let text: &str = &$text;
        let whole: Vec<_> = $token::lexer(text.as_ref()).map(|item| show(item.as_ref())).collect();
        let at_once = $token::lexer(text.as_ref()).tokens();
        assert_eq!(Vec::from_iter(at_once.spanned().map(|(item, _)| show(item))), whole);
        let mut feed = lexgen::stream::Feed::<$token>::new();
        let mut streamed = Vec::new();
        for chunk in text.as_bytes().chunks(1).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => feed.push(chunk),
                None => feed.finish(),
            }
            while let Some(batch) = feed.next_batch().unwrap() {
                streamed.extend(batch.map(|item| show(item.as_ref())));
            }
        }
        assert_eq!(streamed, whole, "streaming {text:?}");
        whole
    }};
}
