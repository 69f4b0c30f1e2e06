//! CSS, cut as `cssparser` cuts it: the tokens of CSS Syntax Level 3, with comments and with the
//! operators of attribute selectors. It has no rules for a broken string or URL.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(define(blank = r"[ \t\r\n\f]"))]
#[lexer(define(escape = r"\\(?:[0-9A-Fa-f]{1,6}(?:\r\n|(?&blank))?|[^\r\n\f0-9A-Fa-f])"))]
#[lexer(define(in_name = r"[-0-9A-Z_a-z\x{80}-\x{10FFFF}]|(?&escape)"))]
#[lexer(define(name = r"(?:--|-?(?:[A-Z_a-z\x{80}-\x{10FFFF}]|(?&escape)))(?&in_name)*"))]
#[lexer(define(number = r"[+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"))]
#[lexer(define(in_string = r"(?&escape)|\\(?:\r\n|[\r\n\f])"))]
pub enum Token {
    #[regex("(?&name)")] Name,
    #[regex(r"(?&name)\(")] Function,
    #[regex("@(?&name)")] AtKeyword,
    #[regex("#(?&name)", priority = 1)] IdHash,
    #[regex("#(?&in_name)+")] Hash,
    #[regex(r#""(?:[^"\\\r\n\f]|(?&in_string))*"|'(?:[^'\\\r\n\f]|(?&in_string))*'"#)] String,
    #[regex(r#"[uU][rR][lL]\((?&blank)*(?:[^"'()\\\x00-\x20\x7F]|(?&escape))*(?&blank)*\)"#)] Url,
    // `1e3` is a number, and not 1 with the unit `e3`.
    #[regex("(?&number)", priority = 1)] Number,
    #[regex("(?&number)%")] Percentage,
    #[regex("(?&number)(?&name)")] Dimension,
    #[regex("(?&blank)+")] Blanks,
    #[token("/*", through = "*/")] Comment,
    #[regex(r"[\x00-\x7F]", priority = -1)] Delimiter,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token("~=")] IncludeMatch,
    #[token("|=")] DashMatch,
    #[token("^=")] PrefixMatch,
    #[token("$=")] SuffixMatch,
    #[token("*=")] SubstringMatch,
    #[token("<!--")] OpenHtmlComment,
    #[token("-->")] CloseHtmlComment,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
}
