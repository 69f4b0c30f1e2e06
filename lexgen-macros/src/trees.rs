//! Takes lists of tokens apart, without parsing the expressions and types in them.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use crate::errors::Errors;

/// What a `<` means in a list.
#[derive(Clone, Copy, PartialEq)]
pub enum Angles {
    /// It always opens generic arguments.
    InTypes,
    /// It compares, except where an expression holds a type.
    InExpressions,
}

pub fn at_commas(list: TokenStream, angles: Angles, errors: &mut Errors) -> Vec<TokenStream> {
    at(',', list, angles, errors)
}

/// The pieces of `list` between the `separator`s that are outside all brackets.
pub fn at(
    separator: char,
    list: TokenStream,
    angles: Angles,
    errors: &mut Errors,
) -> Vec<TokenStream> {
    let mut pieces = Vec::new();
    let mut piece = Piece::default();
    for tree in list {
        match &tree {
            TokenTree::Punct(comma)
                if comma.as_char() == separator && piece.depth == 0 && !piece.in_parameters =>
            {
                match std::mem::take(&mut piece).trees {
                    trees if trees.is_empty() => {
                        errors.add(comma, "expected an argument before this comma")
                    }
                    trees => pieces.push(trees.into_iter().collect()),
                }
            }
            _ => piece.push(tree, angles),
        }
    }
    if !piece.trees.is_empty() {
        pieces.push(piece.trees.into_iter().collect());
    }
    pieces
}

/// Takes off the invisible groups that `macro_rules!` puts around its arguments.
pub fn unwrapped(tokens: TokenStream) -> Vec<TokenTree> {
    let mut trees: Vec<_> = tokens.into_iter().collect();
    while let [TokenTree::Group(group)] = &trees[..]
        && group.delimiter() == Delimiter::None
    {
        trees = group.stream().into_iter().collect();
    }
    trees
}

/// The trees of `tokens`, with what any invisible group among them holds in its place.
pub fn flattened(tokens: TokenStream) -> Vec<TokenTree> {
    let mut trees = Vec::new();
    for tree in tokens {
        match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                trees.append(&mut flattened(group.stream()));
            }
            tree => trees.push(tree),
        }
    }
    trees
}

pub fn joined(trees: &[TokenTree]) -> TokenStream {
    trees.iter().cloned().collect()
}

pub fn is_sign(tree: &TokenTree, sign: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == sign)
}

pub fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(ident) if ident == word)
}

/// Whether `trees` are a path with no generic arguments.
pub fn is_path(trees: &[TokenTree]) -> bool {
    trees.split(|tree| is_sign(tree, ':')).all(|name| matches!(name, [] | [TokenTree::Ident(_)]))
        && matches!(trees.last(), Some(TokenTree::Ident(_)))
}

#[derive(Default)]
struct Piece {
    trees: Vec<TokenTree>,
    /// Open angle brackets.
    depth: usize,
    /// Between a closure's bars.
    in_parameters: bool,
    /// In the type after `as` or `->`.
    in_type: bool,
    /// The last tree is a `>` that closed generic arguments.
    closed_angle: bool,
}

impl Piece {
    fn push(&mut self, tree: TokenTree, angles: Angles) {
        let after = |wanted: char| match self.trees.last() {
            Some(TokenTree::Punct(last)) => {
                last.as_char() == wanted && last.spacing() == Spacing::Joint
            }
            _ => false,
        };
        let expects_operand = self.expects_operand();
        let holds_type =
            angles == Angles::InTypes || self.in_type || self.in_parameters || self.depth > 0;
        let can_take_arguments =
            expects_operand || matches!(self.trees.last(), Some(TokenTree::Ident(_)));
        self.closed_angle = false;
        match &tree {
            TokenTree::Ident(word) if word == "as" => self.in_type = true,
            TokenTree::Group(body) if body.delimiter() == Delimiter::Brace => self.in_type = false,
            TokenTree::Punct(punct) => match punct.as_char() {
                // It was `<=`, after a type.
                '=' if after('<') && self.depth > 0 => {
                    (self.depth, self.in_type) = (self.depth - 1, false)
                }
                // The second half of a shift.
                '<' if !holds_type && after('<') => {}
                '<' if (holds_type && can_take_arguments) || expects_operand => self.depth += 1,
                '>' if after('-') => self.in_type = true,
                '>' if self.depth > 0 => (self.depth, self.closed_angle) = (self.depth - 1, true),
                '|' if self.in_parameters => self.in_parameters = false,
                '|' => {
                    self.in_parameters = expects_operand && !after('|');
                    self.in_type = false;
                }
                ':' | '\'' => {}
                // At the start of a type they make a reference or a pointer. After it they end it.
                '&' | '*' if expects_operand => {}
                _ => self.in_type &= self.depth > 0,
            },
            _ => {}
        }
        self.trees.push(tree);
    }

    /// Whether an expression or a type must come next, and not an operator.
    fn expects_operand(&self) -> bool {
        const BEFORE_OPERANDS: [&str; 9] =
            ["as", "const", "dyn", "if", "in", "match", "move", "mut", "return"];
        match self.trees.last() {
            None => true,
            Some(TokenTree::Punct(punct)) => punct.as_char() != '?' && !self.closed_angle,
            Some(TokenTree::Ident(word)) => BEFORE_OPERANDS.iter().any(|keyword| word == keyword),
            Some(_) => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_only_between_arguments() {
        for callback in [
            "|lex| lex.extras < 3",
            "|lex| lex.extras << 3 > 1",
            "|lex| lex.a || lex.b | lex.c",
            "|lex| lex.a as u8 + 1 < 2",
            "|lex| lex.a()? < 2",
            "|lex| lex.a as u8 | 2",
            "|l| l.extras == n as usize && MAX < 9",
            "|l| l.a as u8 & MASK < 9",
            "|l| l.a as u8 * N < 9",
            "|l| l.a as u8 <= MAX",
            "|l| l.a as u8 > MIN && MAX < 9",
            "|l| l.a as (u8) < MAX",
            "|l| l.a as Wrap<u8> < MAX",
            "|l| size_of::<u8> < MAX",
            "|l| None::<u8> | A < B",
            "|l| l.a as *const Pair<u8, u8>",
            "|l| l.a as &'s mut dyn Pair<u8, u8>",
            "|l| if <Pair<u8, u8>>::ok() { 1 } else { 2 }",
            "|l| l.a < <Pair<u8, u8>>::MAX",
            "|l| -> fn(u8) -> Pair<u8, u8> { make }",
            "|lex| parse::<u8, Vec<(u8, u8)>>(lex)",
            "move |lex: &mut Scanner<'s, Token<'s>>,| -> Result<u8, Bad<A, B>> { Ok(1) }",
            "callback = |lex: &mut Scanner<'_, Token>| lex.a as Pair<u8, u8>",
            "<Pair<u8, u8> as Parse<A, B>>::parse",
            "|lex| <Pair<u8, u8>>::parse(lex)",
        ] {
            let list = format!("\"a\", {callback}, priority = 1,").parse().unwrap();
            let pieces = at_commas(list, Angles::InExpressions, &mut Errors::default());
            assert_eq!(pieces.len(), 3, "{callback}");
            assert_eq!(pieces[2].to_string(), "priority = 1", "{callback}");
        }
    }
}
