//! Compile errors: making them, collecting them, and proposing a name for a misspelt one.

use std::fmt::Display;

use lexgen_core::__private::{Remedy, Wording};
use proc_macro2::TokenStream;
use quote::ToTokens;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug)]
pub struct Error {
    /// The tokens that the error underlines.
    culprit: TokenStream,
    message: String,
    /// Advice for a last line, which each front end puts in its own words.
    remedy: Option<Remedy>,
}

impl Error {
    pub fn new(culprit: impl ToTokens, message: impl Display) -> Error {
        Error { culprit: culprit.into_token_stream(), message: message.to_string(), remedy: None }
    }

    pub fn with(self, remedy: Remedy) -> Error {
        Error { remedy: Some(remedy), ..self }
    }

    /// Appends `advice` to the message.
    pub fn and(self, advice: &str) -> Error {
        Error { message: self.message + advice, ..self }
    }

    fn into_compile_error(self, wording: Wording) -> TokenStream {
        let message = match self.remedy {
            Some(remedy) => format!("{}\n{}", self.message, wording(remedy)),
            None => self.message,
        };
        syn::Error::new_spanned(self.culprit, message).into_compile_error()
    }
}

#[derive(Default)]
pub struct Errors(Vec<Error>);

impl Errors {
    pub fn add(&mut self, culprit: impl ToTokens, message: impl Display) {
        self.0.push(Error::new(culprit, message));
    }

    /// Returns the value of `result`, or notes its error and returns `None`.
    pub fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.0.push(error)).ok()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_compile_errors(self, wording: Wording) -> TokenStream {
        self.0.into_iter().map(|error| error.into_compile_error(wording)).collect()
    }
}

pub fn fail<T>(culprit: impl ToTokens, message: impl Display) -> Result<T> {
    Err(Error::new(culprit, message))
}

/// A line that proposes the `known` name nearest to `wrong`, or lists them all if none is close.
pub fn suggest(wrong: &str, known: impl IntoIterator<Item = impl ToString>) -> String {
    suggest_from(wrong, &known.into_iter().map(|name| name.to_string()).collect::<Vec<_>>())
}

fn suggest_from(wrong: &str, known: &[String]) -> String {
    let nearest = known.iter().map(|name| (edit_distance(wrong, name), name)).min();
    match nearest {
        Some((distance, name)) if distance <= 1 + name.len() / 4 => {
            format!("\nDid you mean `{name}`?")
        }
        Some(_) => format!("\nThe choices are `{}`", known.join("`, `")),
        None => String::new(),
    }
}

/// How many insertions, deletions and substitutions turn `a` into `b`, with case ignored.
pub fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for a in a.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (column, b) in b.bytes().enumerate() {
            let substitute = diagonal + usize::from(!a.eq_ignore_ascii_case(&b));
            diagonal = row[column + 1];
            row[column + 1] = substitute.min(diagonal + 1).min(row[column] + 1);
        }
    }
    row[b.len()]
}
