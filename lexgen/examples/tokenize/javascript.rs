//! The tokens of JavaScript (ECMAScript 2024).
//!
//! A slash divides after a token that can end an operand, and else begins a regex. Only a parser
//! can be sure after `)`, `}`, `++` and `--`, or after `of`, `yield` and `await`, which may be
//! names. There the usual case is taken, so `if (a) /b/.test(c)` and `{} / 2 / 3` are misread.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
// A substitution is the code within a template's `${…}`.
#[lexer(modes(Code, Template, Substitution: Code))]
#[lexer(define(unicode = r"\\u(?:[0-9A-Fa-f]{4}|\{[0-9A-Fa-f]+\})"))]
#[lexer(define(name = r"(?:[$_\p{ID_Start}]|(?&unicode))(?:[$\x{200C}\x{200D}\p{ID_Continue}]|(?&unicode))*"))]
#[lexer(define(digits = "[0-9](?:_?[0-9])*"))]
#[lexer(define(in_line = r"[^\r\n\x{2028}\x{2029}]"))]
#[lexer(define(escape = r"\\(?:\r\n|(?s:.))"))]
// Each kind of string, up to its closing quote.
#[lexer(define(single = r"'(?:[^'\\\r\n]|(?&escape))*"))]
#[lexer(define(double = r#""(?:[^"\\\r\n]|(?&escape))*"#))]
// In a regex, a slash within brackets does not end it.
#[lexer(define(class = r"\[(?:[^\]\\\r\n]|\\(?&in_line))*\]"))]
#[lexer(define(body = r"(?:[^/\[\\\r\n]|\\(?&in_line)|(?&class))+"))]
#[lexer(skip(r"[\t-\r\p{Zs}\x{2028}\x{2029}\x{FEFF}]+"))]
#[lexer(skip(r"(?://|\A#!)(?&in_line)*"))]
#[lexer(skip(r"/\*", through = "*/"))]
#[lexer(reject("(?&single)|(?&double)", "this string is never closed"))]
#[lexer(reject(
    "/(?&body)", "this regex is never closed",
    not_after = Identifier | PrivateName | Number | String | Regex | CloseTemplate | This | Super
        | True | False | Null | CloseParen | CloseBracket | Increment | Decrement | CloseBrace
))]
#[lexer(unclosed(Template | Substitution, "this template is never closed"))]
pub enum Token {
    #[regex("(?&name)")]
    // A keyword is a name in `a.default / 2`.
    #[regex("[a-z]+", after = Dot | QuestionDot, priority = 1)] Identifier,
    #[regex("#(?&name)")] PrivateName,
    #[regex(r"(?:(?&digits)(?:\.(?&digits)?)?|\.(?&digits))(?:[eE][+-]?(?&digits))?|(?&digits)n")]
    #[regex("(?:0[xX][0-9A-Fa-f](?:_?[0-9A-Fa-f])*|0[oO][0-7](?:_?[0-7])*|0[bB][01](?:_?[01])*)n?")] Number,
    #[regex(r#"(?&single)'|(?&double)""#)] String,
    #[regex(
        "/(?&body)/[a-z]*",
        not_after = Identifier | PrivateName | Number | String | Regex | CloseTemplate | This | Super
            | True | False | Null | CloseParen | CloseBracket | Increment | Decrement
    )] Regex,

    #[token("`", push = Template)] OpenTemplate,
    #[token("`", mode = Template, pop)] CloseTemplate,
    // Dollars are text, but for the one in `${`.
    #[regex(r"(?:[^`$\\]|(?&escape)|\$+(?:[^`$\\{]|(?&escape)))+\$*", mode = Template, followed_by = r"`|\$\{|\\?\z")]
    #[regex(r"\$+", mode = Template, followed_by = r"`|\$\{|\\?\z")] TemplateText,
    #[token("${", mode = Template, push = Substitution)] OpenSubstitution,
    // Within a substitution braces are counted, so that the right one leads back to the template.
    #[token("{")] #[token("{", mode = Substitution, push = Substitution)] OpenBrace,
    #[token("}")] #[token("}", mode = Substitution, pop)] CloseBrace,

    #[token("await")] Await,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("return")] Return,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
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
    #[token("===")] StrictEqual,
    #[token("!==")] StrictNotEqual,
    #[token("!")] Not,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("??")] Coalesce,
    #[token("&&=")] AndAssign,
    #[token("||=")] OrAssign,
    #[token("??=")] CoalesceAssign,
    #[token(">>>")] UnsignedShiftRight,
    #[token(">>>=")] UnsignedShiftRightAssign,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[token("=>")] Arrow,
    #[token("?")] Question,
    // `a?.5:1` is a conditional.
    #[token("?.", not_followed_by = "[0-9]")] QuestionDot,
}
