//! Finds the commas between arguments without parsing expressions, which would need all of `syn`.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use crate::report::Errors;

/// What a `<` means in a list.
#[derive(Clone, Copy, PartialEq)]
pub enum Angles {
    /// It always opens generic arguments.
    InTypes,
    /// It compares, except where an expression holds a type.
    InExpressions,
}

pub fn at_commas(list: TokenStream, angles: Angles, errors: &mut Errors) -> Vec<TokenStream> {
    let mut pieces = Vec::new();
    let mut piece = Piece::default();
    for tree in list {
        match &tree {
            TokenTree::Punct(comma)
                if comma.as_char() == ',' && piece.depth == 0 && !piece.in_parameters =>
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

#[derive(Default)]
struct Piece {
    trees: Vec<TokenTree>,
    /// Open angle brackets.
    depth: usize,
    /// Between a closure's bars.
    in_parameters: bool,
    /// After `as` or `->`.
    in_type: bool,
}

impl Piece {
    fn push(&mut self, tree: TokenTree, angles: Angles) {
        let after = |wanted: char| match self.trees.last() {
            Some(TokenTree::Punct(last)) => {
                last.as_char() == wanted && last.spacing() == Spacing::Joint
            }
            _ => false,
        };
        let expects_operand = match self.trees.last() {
            None => true,
            Some(TokenTree::Punct(punct)) => punct.as_char() != '?',
            Some(TokenTree::Ident(word)) => word == "move" || word == "return",
            Some(_) => false,
        };
        let holds_type =
            angles == Angles::InTypes || self.in_type || self.in_parameters || self.depth > 0;
        match &tree {
            TokenTree::Ident(word) if word == "as" => self.in_type = true,
            TokenTree::Group(body) if body.delimiter() == Delimiter::Brace => self.in_type = false,
            TokenTree::Punct(punct) => match punct.as_char() {
                '<' if holds_type || (expects_operand && !after('<')) => self.depth += 1,
                '>' if after('-') => self.in_type = true,
                '>' => self.depth = self.depth.saturating_sub(1),
                '|' if self.in_parameters => self.in_parameters = false,
                '|' => {
                    (self.in_parameters, self.in_type) =
                        (expects_operand && !after('|') && !after('>'), false)
                }
                ':' | '&' | '\'' => {}
                _ => self.in_type &= self.depth > 0,
            },
            _ => {}
        }
        self.trees.push(tree);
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
