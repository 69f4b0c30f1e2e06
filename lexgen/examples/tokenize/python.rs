//! The tokens of Python 3.11, in which an f-string is one token.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, open = OpenParen | OpenBracket | OpenBrace, close = CloseParen | CloseBracket | CloseBrace))]
#[lexer(define(newline = r"\r\n?|\n"))]
#[lexer(define(digits = "[0-9](?:_?[0-9])*"))]
#[lexer(define(exponent = "[eE][+-]?(?&digits)"))]
#[lexer(define(prefix = "[uU]|[bBfF][rR]?|[rR][bBfF]?"))]
// Even in a raw string, a backslash keeps the next quote from closing it.
#[lexer(define(escape = r"\\(?:\r\n|(?s:.))"))]
// Each kind of string, up to its closing quotes.
#[lexer(define(single = r"'(?:[^'\\\r\n]|(?&escape))*"))]
#[lexer(define(double = r#""(?:[^"\\\r\n]|(?&escape))*"#))]
#[lexer(define(long_single = r"'{3}(?:'{0,2}(?:[^'\\]|(?&escape)))*"))]
#[lexer(define(long_double = r#""{3}(?:"{0,2}(?:[^"\\]|(?&escape)))*"#))]
#[lexer(skip = r"[ \t\f]+")]
#[lexer(skip = r"\\(?&newline)")]
#[lexer(skip = r"#.*")]
#[lexer(reject(r"(?&prefix)?(?:(?&single)|(?&double))", "this string is never closed"))]
#[lexer(reject(r#"(?&prefix)?(?:(?&long_single)'{0,2}|(?&long_double)"{0,2})"#, "this string is never closed"))]
#[lexer(reject("0(?:_?[0-9])+", "a decimal integer cannot begin with 0; octal is written 0o17"))]
pub enum Token {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")] Identifier,
    #[regex("[1-9](?:_?[0-9])*|0(?:_?0)*")]
    #[regex("0[xX](?:_?[0-9A-Fa-f])+|0[oO](?:_?[0-7])+|0[bB](?:_?[01])+")]
    #[regex(r"(?:(?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?[jJ]?")]
    #[regex("(?&digits)(?:(?&exponent)[jJ]?|[jJ])")] Number,
    #[regex(r#"(?&prefix)?(?:(?&single)'|(?&double)")"#)]
    #[regex(r#"(?&prefix)?(?:(?&long_single)'{3}|(?&long_double)"{3})"#)] String,
    #[regex("(?&newline)")] Newline,
    Indent,
    Dedent,

    #[token("False")] False,
    #[token("None")] None,
    #[token("True")] True,
    #[token("and")] And,
    #[token("as")] As,
    #[token("assert")] Assert,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("class")] Class,
    #[token("continue")] Continue,
    #[token("def")] Def,
    #[token("del")] Del,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("except")] Except,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("from")] From,
    #[token("global")] Global,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("is")] Is,
    #[token("lambda")] Lambda,
    #[token("nonlocal")] Nonlocal,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("pass")] Pass,
    #[token("raise")] Raise,
    #[token("return")] Return,
    #[token("try")] Try,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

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
    #[token("...")] Ellipsis,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("&")] Ampersand,
    #[token("|")] Bar,
    #[token("^")] Caret,
    #[token("~")] Tilde,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("==")] EqualEqual,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("=")] Assign,
    #[token("!=")] NotEqual,
    #[token("**")] Power,
    #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign,
    #[token("*=")] StarAssign,
    #[token("/=")] SlashAssign,
    #[token("%=")] PercentAssign,
    #[token("&=")] AmpersandAssign,
    #[token("|=")] BarAssign,
    #[token("^=")] CaretAssign,
    #[token("<<=")] ShiftLeftAssign,
    #[token(">>=")] ShiftRightAssign,
    #[token("**=")] PowerAssign,
    #[token("//")] FloorDivide,
    #[token("//=")] FloorDivideAssign,
    #[token("@")] At,
    #[token("@=")] AtAssign,
    #[token("->")] Arrow,
    #[token(":=")] Walrus,
}
