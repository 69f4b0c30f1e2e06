//! Most of Python, as a parser under `layout`. It has no `match`, and takes any expression as a target.

use lexgen::Lexer;
use lexgen::parse::{KindSet, SyntaxError};

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(kind, skip = r"[ \t\f]+|\\\n|#.*")]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, open = OpenParen | OpenBracket | OpenBrace, close = CloseParen | CloseBracket | CloseBrace))]
#[lexer(define(prefix = "[rRbBuUfF]{0,2}", escape = r"\\(?s:.)"))]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z_0-9]*")] Name,
    #[regex(r"\.?[0-9](?:[0-9A-Za-z_.]|[eE][+-])*|\.\.\.|None|True|False", priority = 1)] Constant,
    #[regex(r#"(?&prefix)(?:'(?:[^'\\\n]|(?&escape))*'|"(?:[^"\\\n]|(?&escape))*")"#)]
    #[regex(r"(?&prefix)'''(?:'{0,2}(?:[^'\\]|(?&escape)))*'''")]
    #[regex(r#"(?&prefix)"""(?:"{0,2}(?:[^"\\]|(?&escape)))*""""#)] Text,
    #[token("\n")] Newline,
    Indent,
    Dedent,

    #[token("as")] As,
    #[token("async")] Async,
    #[token("class")] Class,
    #[token("def")] Def,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("except")] Except,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("from")] From,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("lambda")] Lambda,
    #[token("not")] Not,
    #[token("try")] Try,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,
    #[token("break")] #[token("continue")] #[token("pass")] Jump,
    #[token("raise")] #[token("return")] Exit,
    #[token("assert")] #[token("del")] #[token("global")] #[token("nonlocal")] Command,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(".")] Dot,
    #[token("->")] Arrow,
    #[token("@")] At,
    #[token("/")] Slash,
    #[token("=")] Assign,
    #[regex(r"(?:[-+*/%&|^@]|\*\*|//|<<|>>)=")] Update,
    #[regex(r"\*\*?")] Stars,
    #[regex("[-+]")] Sign,
    #[token("~")] #[token("await")] Prefix,
    #[regex("[%&|^<>]|[<>=!:]=|//|<<|>>")] #[token("and")] #[token("or")] #[token("is")] Infix,
}
use TokenKind::*;

type Parser<'s> = lexgen::parse::Parser<'s, Token>;
type Error = SyntaxError<TokenKind>;
type Parsed = Result<(), Error>;

const OPERATORS: KindSet<TokenKind> = TokenKind::set(&[Infix, Sign, Stars, Slash, At]);
/// The tokens that can follow a list of expressions that is empty or ends in a comma.
const AFTER_LIST: KindSet<TokenKind> =
    TokenKind::set(&[Newline, Semicolon, Assign, Colon, In, CloseParen]);

pub fn module(p: &mut Parser) -> Result<(), Vec<Error>> {
    while !p.is_at_end() {
        p.recover(Newline, statement);
        p.take(Newline);
    }
    p.finish(Ok(()))
}

fn block(p: &mut Parser) -> Parsed {
    p.expect(Colon)?;
    if p.eat(Newline).is_none() {
        return line(p);
    }
    p.expect(Indent)?;
    while p.eat(Dedent).is_none() {
        p.recover(Newline, statement);
        p.take(Newline);
    }
    Ok(())
}

fn statement(p: &mut Parser) -> Parsed {
    p.take(Async);
    match p.take(If | While | For | Try | With | Def | Class | At) {
        Some(Token::If) => {
            expression(p)?;
            block(p)?;
            while p.take(Elif).is_some() {
                expression(p)?;
                block(p)?;
            }
            clause(p, Else)
        }
        Some(Token::While | Token::For) => {
            expressions(p)?;
            block(p)?;
            clause(p, Else)
        }
        Some(Token::Try) => {
            block(p)?;
            if !p.at(Except | Finally) {
                return Err(p.error());
            }
            while p.take(Except).is_some() {
                if !p.at(Colon) {
                    aliased(p, expression)?;
                }
                block(p)?;
            }
            clause(p, Else)?;
            clause(p, Finally)
        }
        Some(Token::With) => {
            separated(p, Comma, |p| aliased(p, expression))?;
            block(p)
        }
        Some(Token::Def) => {
            p.expect(Name)?;
            p.expect(OpenParen)?;
            list(p, CloseParen, |p| parameter(p, true))?;
            after(p, Arrow, expression)?;
            block(p)
        }
        Some(Token::Class) => {
            p.expect(Name)?;
            after(p, OpenParen, |p| list(p, CloseParen, argument))?;
            block(p)
        }
        Some(_) => {
            expression(p)?;
            p.expect(Newline).map(drop)
        }
        None => line(p),
    }
}

fn clause(p: &mut Parser, keyword: TokenKind) -> Parsed {
    after(p, keyword, block)
}

fn line(p: &mut Parser) -> Parsed {
    separated(p, Semicolon, simple_statement)?;
    p.expect(Newline).map(drop)
}

fn simple_statement(p: &mut Parser) -> Parsed {
    let path = |p: &mut Parser| separated(p, Dot, |p| p.expect(Name).map(drop));
    match p.take(Jump | Exit | Command | Import | From) {
        Some(Token::Jump) => Ok(()),
        Some(Token::Exit) if p.sees(AFTER_LIST) => Ok(()),
        Some(Token::Exit | Token::Command) => {
            expressions(p)?;
            after(p, From, expression)
        }
        Some(Token::Import) => separated(p, Comma, |p| aliased(p, path)),
        Some(_) => {
            while p.take(Dot).is_some() {}
            if !p.at(Import) {
                path(p)?;
            }
            p.expect(Import)?;
            match p.eat(Stars | OpenParen) {
                Some(Token::Stars) => Ok(()),
                Some(_) => list(p, CloseParen, |p| aliased(p, path)),
                None => separated(p, Comma, |p| aliased(p, path)),
            }
        }
        None => {
            p.label("a statement", expressions)?;
            after(p, Colon, expression)?;
            after(p, Assign | Update, |p| separated(p, Assign, expressions))
        }
    }
}

fn parameter(p: &mut Parser, may_have_type: bool) -> Parsed {
    if p.take(Stars | Slash).is_some() && !p.at(Name) {
        return Ok(());
    }
    p.expect(Name)?;
    if may_have_type {
        after(p, Colon, expression)?;
    }
    after(p, Assign, expression)
}

fn expressions(p: &mut Parser) -> Parsed {
    loop {
        p.take(Stars);
        expression(p)?;
        // The `in` of `for a, in b` has no operand before it.
        if p.take(Comma).is_none() || (p.take(In).is_none() && p.sees(AFTER_LIST)) {
            return Ok(());
        }
    }
}

fn expression(p: &mut Parser) -> Parsed {
    if p.take(Lambda).is_some() {
        if !p.at(Colon) {
            separated(p, Comma, |p| parameter(p, false))?;
        }
        p.expect(Colon)?;
        return expression(p);
    }
    if p.take(Yield).is_some() {
        p.take(From);
        return if p.sees(AFTER_LIST) { Ok(()) } else { expression(p) };
    }
    operations(p)?;
    after(p, If, |p| {
        operations(p)?;
        p.expect(Else)?;
        expression(p)
    })
}

fn operations(p: &mut Parser) -> Parsed {
    loop {
        while p.take(Sign | Prefix | Not).is_some() {}
        operand(p)?;
        if p.take(Not).is_some() {
            p.expect(In)?;
        } else if p.take(OPERATORS | In).is_none() {
            return Ok(());
        }
    }
}

fn operand(p: &mut Parser) -> Parsed {
    let first = Name | Constant | Text | OpenParen | OpenBracket | OpenBrace;
    match p.label("an expression", |p| p.expect(first))? {
        Token::Text => while p.take(Text).is_some() {},
        Token::OpenParen => list(p, CloseParen, element)?,
        Token::OpenBracket => list(p, CloseBracket, element)?,
        Token::OpenBrace => list(p, CloseBrace, |p| pair(p, Colon))?,
        _ => {}
    }
    loop {
        match p.take(Dot | OpenParen | OpenBracket) {
            Some(Token::Dot) => _ = p.expect(Name)?,
            Some(Token::OpenParen) => list(p, CloseParen, argument)?,
            Some(_) => list(p, CloseBracket, subscript)?,
            None => return Ok(()),
        }
    }
}

fn subscript(p: &mut Parser) -> Parsed {
    separated(p, Colon, |p| if p.at(Colon | Comma | CloseBracket) { Ok(()) } else { expression(p) })
}

fn argument(p: &mut Parser) -> Parsed {
    pair(p, Assign)
}

fn pair(p: &mut Parser, separator: TokenKind) -> Parsed {
    element(p)?;
    after(p, separator, element)
}

/// An expression in brackets, which may be a comprehension.
fn element(p: &mut Parser) -> Parsed {
    p.take(Stars);
    expression(p)?;
    while p.take(For).is_some() {
        separated(p, Comma, operations)?;
        while p.take(If).is_some() {
            operations(p)?;
        }
    }
    Ok(())
}

fn aliased(p: &mut Parser, item: fn(&mut Parser) -> Parsed) -> Parsed {
    item(p)?;
    after(p, As, operand)
}

/// Runs `parse` if it can first take a token of `set`.
fn after(
    p: &mut Parser,
    set: impl Into<KindSet<TokenKind>>,
    parse: impl FnOnce(&mut Parser) -> Parsed,
) -> Parsed {
    if p.take(set).is_some() { parse(p) } else { Ok(()) }
}

fn separated(p: &mut Parser, by: TokenKind, item: impl Fn(&mut Parser) -> Parsed) -> Parsed {
    item(p)?;
    while p.take(by).is_some() {
        item(p)?;
    }
    Ok(())
}

fn list(p: &mut Parser, closer: TokenKind, item: impl Fn(&mut Parser) -> Parsed) -> Parsed {
    while p.eat(closer).is_none() {
        p.recover(Comma, |p| {
            item(p)?;
            if p.at(Comma | closer) { Ok(()) } else { Err(p.error()) }
        });
        p.take(Comma);
    }
    Ok(())
}
