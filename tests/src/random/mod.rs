//! Seeded random grammars and inputs. The build script prints the grammars as enums, and the
//! tests make them again from their seeds.

mod captures;
mod defaults;
mod delimiters;
mod extension;
pub mod grammar;
pub mod groups;
pub mod input;
mod language;
mod parsed;
pub mod regex;
mod rng;
pub mod source;

use grammar::{Dialect, Grammar};

/// The grammar that the native derive is tested on for `seed`. Five in sixteen are like real
/// languages. Three of those, and three of the others, have more than patterns and modes. A third of
/// all have captures, and two in five have what `delimiters` adds.
pub fn native_grammar(seed: u64) -> Grammar {
    let is_language = seed % 4 == 3 || seed % 16 == 5;
    let mut grammar =
        if is_language { language::language(seed) } else { Grammar::new(seed, Dialect::Native) };
    let has_delimiters = matches!(seed % 5, 1 | 4);
    if has_delimiters {
        delimiters::add_rules(&mut grammar, seed);
    }
    if matches!(seed % 16, 1 | 4 | 5 | 7 | 9 | 15) {
        extension::extend(&mut grammar, seed, is_language);
    }
    defaults::add_rules(&mut grammar, seed);
    if seed % 3 == 1 {
        captures::add_captures(&mut grammar, seed);
    }
    if has_delimiters {
        delimiters::add_options(&mut grammar, seed);
    }
    defaults::add_options(&mut grammar, seed);
    if parsed::has_parser(seed) {
        parsed::add_options(&mut grammar, seed);
    }
    grammar
}
