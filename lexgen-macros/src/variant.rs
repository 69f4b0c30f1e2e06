//! A variant of the token enum, and what messages call it.

use proc_macro2::{Ident, TokenStream};
use syn::{Member, Type};

use crate::syntax::{allowed_lints, unraw, unwrapped_type};

pub struct Variant {
    pub ident: Ident,
    pub fields: Vec<Field>,
    /// Whether the variant's only field is the lexeme itself.
    pub holds_slice: bool,
    /// The variant's class for `after` and `not_after`. It is `None` for trivia, which they pass
    /// over.
    pub precedent: Option<u16>,
    /// The word `captures` as it is written, if the variant's rules fill its fields from their
    /// groups.
    pub captures: Option<TokenStream>,
    /// The lints that the variant allows, as attributes.
    pub allowed: TokenStream,
    /// The name that `#[lexer(name = …)]` gives it.
    pub name: Option<String>,
    /// The distinct texts of the variant's `#[token]` rules.
    pub literals: Vec<String>,
    /// Whether a token can have a text that is none of `literals`, by a regex or by `through`.
    pub has_other_texts: bool,
}

pub struct Field {
    pub member: Member,
    pub ty: Type,
}

impl Variant {
    pub fn new(variant: &syn::Variant) -> Self {
        let fields = variant.fields.members().zip(&variant.fields);
        let fields =
            fields.map(|(member, field)| Field { member, ty: unwrapped_type(&field.ty).clone() });
        Variant {
            ident: variant.ident.clone(),
            fields: fields.collect(),
            allowed: allowed_lints(&variant.attrs),
            holds_slice: false,
            precedent: Some(0),
            captures: None,
            name: None,
            literals: Vec::new(),
            has_other_texts: false,
        }
    }

    /// The text that the option `display` shows for this variant.
    pub fn display_text(&self) -> String {
        self.name.clone().or(self.literals.first().cloned()).unwrap_or(unraw(&self.ident))
    }

    pub fn is_trivia(&self) -> bool {
        self.precedent.is_none()
    }

    pub fn is_one_literal(&self) -> bool {
        self.literals.len() == 1 && !self.has_other_texts
    }

    /// The text that this variant's kind shows, as in a parser's errors.
    pub fn kind_text(&self) -> String {
        match &self.name {
            Some(name) => name.clone(),
            None if self.is_one_literal() && self.literals[0] == "\n" => "newline".into(),
            None if self.is_one_literal() => format!("`{}`", on_one_line(&self.literals[0])),
            None => as_words(&unraw(&self.ident)),
        }
    }

    /// What a graph or a compile error calls this variant.
    pub fn title(&self) -> String {
        let ident = unraw(&self.ident);
        self.name.as_ref().map_or(ident.clone(), |name| format!("{ident} ({name})"))
    }
}

fn on_one_line(text: &str) -> String {
    let mut line = String::new();
    for c in text.chars() {
        match c.is_control() || (c.is_whitespace() && c != ' ') {
            true => line += &c.escape_default().to_string(),
            false => line.push(c),
        }
    }
    line
}

/// Splits an identifier into lower-case words: `HTTPHeader_name` becomes `http header name`.
fn as_words(ident: &str) -> String {
    let (chars, mut words) = (ident.chars().collect::<Vec<_>>(), String::new());
    for (index, c) in chars.iter().enumerate().filter(|(_, c)| **c != '_') {
        let is_before_lower = chars.get(index + 1).is_some_and(|next| next.is_lowercase());
        if let Some(&last) = chars[..index].last().filter(|_| !words.is_empty())
            && (last == '_' || (c.is_uppercase() && (!last.is_uppercase() || is_before_lower)))
        {
            words.push(' ');
        }
        words += &c.to_lowercase().to_string();
    }
    words
}
