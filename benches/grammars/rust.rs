//! The tokens of Rust, in rules that logos can say too: callbacks scan raw strings and nested
//! comments, for which the `tokenize` example has `through`.

use lexgen::{Filter, Lexer, Scanner};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(define(name = r"\p{XID_Start}\p{XID_Continue}*|_\p{XID_Continue}+"))]
#[lexer(define(digits = "[0-9][0-9_]*"))]
#[lexer(skip = r"[ \t-\r\x{85}\x{200E}\x{200F}\x{2028}\x{2029}]+")]
#[lexer(skip = r"//[^\n]*")]
pub enum Token {
    #[regex("(?:r#)?(?&name)")] Identifier,
    #[regex("'(?:r#)?(?:(?&name)|_)")] Lifetime,
    #[regex(r"(?&digits)(?:\.(?&digits))?(?:[eE][+-](?&digits))?[0-9A-Za-z_]*")] Number,
    #[regex(r#"[bc]?"(?:[^"\\]|\\(?s:.))*""#)] String,
    #[regex(r#"[bc]?r#*""#, raw_string)] RawString,
    #[regex(r"b?'(?:[^'\\\n]|\\.[0-9A-Fa-f_{}]*)'")] Character,
    #[token("/*", block_comment)] UnclosedComment,

    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("crate")] Crate,
    #[token("dyn")] Dyn,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("if")] If,
    #[token("impl")] Impl,
    #[token("in")] In,
    #[token("let")] Let,
    #[token("loop")] Loop,
    #[token("match")] Match,
    #[token("mod")] Mod,
    #[token("move")] Move,
    #[token("mut")] Mut,
    #[token("pub")] Pub,
    #[token("ref")] Ref,
    #[token("return")] Return,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("super")] Super,
    #[token("trait")] Trait,
    #[token("true")] True,
    #[token("type")] Type,
    #[token("unsafe")] Unsafe,
    #[token("use")] Use,
    #[token("where")] Where,
    #[token("while")] While,
    #[token("abstract")] Abstract,
    #[token("become")] Become,
    #[token("box")] Box,
    #[token("do")] Do,
    #[token("final")] Final,
    #[token("gen")] Gen,
    #[token("macro")] Macro,
    #[token("override")] Override,
    #[token("priv")] Priv,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("unsized")] Unsized,
    #[token("virtual")] Virtual,
    #[token("yield")] Yield,
    #[token("self")] SelfValue,
    #[token("Self")] SelfType,
    #[token("_")] Underscore,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token("?")] Question,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("->")] Arrow,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("&")] And,
    #[token("|")] Or,
    #[token("^")] Caret,
    #[token("~")] Tilde,
    #[token("!")] Not,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("==")] EqualEqual,
    #[token("!=")] NotEqual,
    #[token("&&")] AndAnd,
    #[token("||")] OrOr,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("=")] Assign,
    #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign,
    #[token("*=")] StarAssign,
    #[token("/=")] SlashAssign,
    #[token("%=")] PercentAssign,
    #[token("&=")] AndAssign,
    #[token("|=")] OrAssign,
    #[token("^=")] CaretAssign,
    #[token("<<=")] ShiftLeftAssign,
    #[token(">>=")] ShiftRightAssign,
    #[token("#")] Hash,
    #[token("::")] PathSeparator,
    #[token("..")] DotDot,
    #[token("..=")] DotDotEqual,
    #[token("=>")] FatArrow,
    #[token("@")] At,
    #[token("$")] Dollar,
}

fn raw_string(lex: &mut Scanner<'_, Token>) -> bool {
    let hashes = lex.slice().trim_start_matches(['b', 'c', 'r']).trim_end_matches('"');
    let rest = lex.remainder();
    let quote = rest.match_indices('"').find(|&(at, _)| rest[at + 1..].starts_with(hashes));
    lex.bump(quote.map_or(rest.len(), |(at, _)| at + 1 + hashes.len()));
    quote.is_some()
}

fn block_comment(lex: &mut Scanner<'_, Token>) -> Filter<()> {
    let (rest, mut len, mut depth) = (lex.remainder().as_bytes(), 0, 1);
    while depth > 0 && len < rest.len() {
        (len, depth) = match rest[len..] {
            [b'/', b'*', ..] => (len + 2, depth + 1),
            [b'*', b'/', ..] => (len + 2, depth - 1),
            _ => (len + 1, depth),
        };
    }
    lex.bump(len);
    match depth {
        0 => Filter::Skip,
        _ => Filter::Emit(()),
    }
}
