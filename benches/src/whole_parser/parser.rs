//! Recursive descent over C's statements and expressions, with one token of lookahead.
//!
//! It knows no type names, so it reads a declaration as an expression: `const char *p` is two words
//! side by side, times `p`.

use lexgen::Span;
use lexgen::parse::KindSet;

use crate::grammars::parsed_c::ours::TokenKind::{self, *};

pub type Set = KindSet<TokenKind>;

/// Where the parser's tokens come from. The methods are those of `Parser`.
pub trait Source<'s> {
    type Error;

    fn kind(&mut self) -> Option<TokenKind>;
    /// Of a name, a number or a string.
    fn slice(&mut self) -> &'s str;
    fn is_at_end(&mut self) -> bool;
    fn bump(&mut self);
    fn error(&mut self) -> Self::Error;
    fn span_of(error: Self::Error) -> Span;

    #[inline(always)]
    fn at(&mut self, set: Set) -> bool {
        self.kind().is_some_and(|kind| set.contains(kind))
    }

    #[inline(always)]
    fn eat(&mut self, set: Set) -> bool {
        let is_there = self.at(set);
        if is_there {
            self.bump();
        }
        is_there
    }
}

#[derive(Default, PartialEq)]
pub struct Tree<'s> {
    pub nodes: Vec<Node<'s>>,
    pub errors: Vec<Span>,
}

/// Its children are indices of nodes, or `NONE`.
#[derive(PartialEq)]
pub struct Node<'s> {
    kind: TokenKind,
    text: &'s str,
    children: [u32; 2],
}

const NONE: u32 = u32::MAX;

const LEAVES: Set = TokenKind::set(&[Identifier, Number, String, Character]);
const WORDS: Set = TokenKind::set(&[
    Auto, Char, Const, Double, Extern, Float, Inline, Int, Long, Register, Restrict, Short, Signed,
    Static, Typedef, Unsigned, Void, Volatile, Bool, Ellipsis,
]);
const TAGS: Set = TokenKind::set(&[Struct, Union, Enum]);
const PREFIXES: Set =
    TokenKind::set(&[Plus, Minus, Star, And, Not, Tilde, Increment, Decrement, Sizeof, Dot]);

/// Builds the tree in the memory of `arena`, which may hold an earlier tree.
pub fn parse<'s>(source: impl Source<'s>, mut arena: Tree<'s>) -> Tree<'s> {
    arena.nodes.clear();
    arena.errors.clear();
    let mut parser = Parser { source, tree: arena };
    while !parser.source.is_at_end() {
        parser.statements();
        parser.source.bump();
    }
    parser.tree
}

struct Parser<'s, S> {
    source: S,
    tree: Tree<'s>,
}

impl<'s, S: Source<'s>> Parser<'s, S> {
    #[inline(always)]
    fn at(&mut self, set: impl Into<Set>) -> bool {
        self.source.at(set.into())
    }

    #[inline(always)]
    fn eat(&mut self, set: impl Into<Set>) -> bool {
        self.source.eat(set.into())
    }

    #[inline(always)]
    fn expect(&mut self, kind: TokenKind) -> Result<(), S::Error> {
        if self.eat(kind) { Ok(()) } else { Err(self.source.error()) }
    }

    #[inline(always)]
    fn node(&mut self, kind: TokenKind, children: [u32; 2]) -> u32 {
        self.tree.nodes.push(Node { kind, text: "", children });
        self.tree.nodes.len() as u32 - 1
    }

    /// Up to a `}`. After an error it goes on at the next `;` or brace.
    fn statements(&mut self) -> u32 {
        let mut list = NONE;
        while !self.at(CloseBrace) && !self.source.is_at_end() {
            match self.statement() {
                Ok(next) => list = self.node(Semicolon, [list, next]),
                Err(error) => {
                    self.tree.errors.push(S::span_of(error));
                    while !self.at(Semicolon | OpenBrace | CloseBrace) && !self.source.is_at_end() {
                        self.source.bump();
                    }
                }
            }
        }
        list
    }

    fn block(&mut self) -> Result<u32, S::Error> {
        self.expect(OpenBrace)?;
        let list = self.statements();
        self.expect(CloseBrace).map(|()| list)
    }

    fn statement(&mut self) -> Result<u32, S::Error> {
        let kind = match self.source.kind() {
            Some(OpenBrace) => return self.block(),
            Some(
                kind @ (If | While | Switch | For | Do | Return | Goto | Break | Continue | Case
                | Default | Semicolon),
            ) => kind,
            _ => {
                let head = self.list()?;
                if self.at(OpenBrace) {
                    let body = self.block()?;
                    return Ok(self.node(OpenBrace, [head, body]));
                }
                return if self.eat(Colon) {
                    Ok(head)
                } else {
                    self.expect(Semicolon).map(|()| head)
                };
            }
        };
        self.source.bump();
        let children = match kind {
            If | While | Switch | For => {
                self.expect(OpenParen)?;
                let mut head = self.list_until(Semicolon | CloseParen)?;
                while self.eat(Semicolon) {
                    let next = self.list_until(Semicolon | CloseParen)?;
                    head = self.node(Semicolon, [head, next]);
                }
                self.expect(CloseParen)?;
                let mut body = self.statement()?;
                if kind == If && self.eat(Else) {
                    let otherwise = self.statement()?;
                    body = self.node(Else, [body, otherwise]);
                }
                [head, body]
            }
            Do => [self.statement()?, self.statement()?],
            Semicolon => [NONE; 2],
            Case | Default => [self.closed(Colon)?, NONE],
            _ => [self.closed(Semicolon)?, NONE],
        };
        Ok(self.node(kind, children))
    }

    #[inline(always)]
    fn list_until(&mut self, ends: Set) -> Result<u32, S::Error> {
        if self.at(ends) { Ok(NONE) } else { self.list() }
    }

    /// A list that may be empty, and its `closer`.
    #[inline(always)]
    fn closed(&mut self, closer: TokenKind) -> Result<u32, S::Error> {
        let list = self.list_until(closer.into())?;
        self.expect(closer).map(|()| list)
    }

    fn list(&mut self) -> Result<u32, S::Error> {
        let mut list = self.expression(0)?;
        while self.eat(Comma) && !self.at(CloseBrace) {
            let next = self.expression(0)?;
            list = self.node(Comma, [list, next]);
        }
        Ok(list)
    }

    fn expression(&mut self, weakest: u8) -> Result<u32, S::Error> {
        let mut left = self.operand()?;
        while let Some(kind) = self.source.kind()
            && let Some(power) = binding_power(kind).filter(|&power| power >= weakest)
        {
            self.source.bump();
            if kind == Question {
                let then = self.closed(Colon)?;
                left = self.node(Colon, [left, then]);
            }
            let right = match kind {
                // The star of `(char *)`.
                Star if self.at(CloseParen | Comma) => NONE,
                _ => self.expression(power + u8::from(power > 1))?,
            };
            left = self.node(kind, [left, right]);
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<u32, S::Error> {
        let Some(kind) = self.source.kind() else { return Err(self.source.error()) };
        let mut operand = if self.at(LEAVES) {
            self.tree.nodes.push(Node { kind, text: self.source.slice(), children: [NONE; 2] });
            self.source.bump();
            self.tree.nodes.len() as u32 - 1
        } else if self.eat(WORDS) {
            self.node(kind, [NONE; 2])
        } else if self.eat(PREFIXES) {
            let inner = if self.at(CloseParen | Comma) { NONE } else { self.operand()? };
            return Ok(self.node(kind, [inner, NONE]));
        } else if self.eat(OpenParen) {
            self.closed(CloseParen)?
        } else if self.eat(OpenBrace) {
            return self.closed(CloseBrace);
        } else if self.eat(TAGS) {
            self.eat(Identifier);
            let members = match self.at(OpenBrace) {
                true if kind == Enum => self.operand()?,
                true => self.block()?,
                false => NONE,
            };
            self.node(kind, [members, NONE])
        } else {
            return Err(self.source.error());
        };
        while let Some(kind) = self.source.kind() {
            let right = match kind {
                OpenParen | OpenBracket => {
                    self.source.bump();
                    self.closed(if kind == OpenParen { CloseParen } else { CloseBracket })?
                }
                Dot | Arrow | Increment | Decrement => {
                    self.source.bump();
                    NONE
                }
                // A member's name, the next word of a declaration, or what a cast is of.
                _ if self.at(LEAVES | WORDS | TAGS | Not | Tilde | Sizeof) => self.operand()?,
                _ => break,
            };
            operand = self.node(kind, [operand, right]);
        }
        Ok(operand)
    }
}

fn binding_power(operator: TokenKind) -> Option<u8> {
    Some(match operator {
        Assign | PlusAssign | MinusAssign | StarAssign | SlashAssign | PercentAssign
        | AndAssign | OrAssign | CaretAssign | ShiftLeftAssign | ShiftRightAssign => 0,
        Question => 1,
        OrOr => 2,
        AndAnd => 3,
        Or => 4,
        Caret => 5,
        And => 6,
        EqualEqual | NotEqual => 7,
        Less | Greater | LessEqual | GreaterEqual => 8,
        ShiftLeft | ShiftRight => 9,
        Plus | Minus => 10,
        Star | Slash | Percent => 11,
        _ => return None,
    })
}
