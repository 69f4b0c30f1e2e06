//! The tokens of JavaScript (ECMAScript 2024).
//!
//! A slash divides after a token that can end an operand, and else begins a regex. Only a parser
//! can be sure after `)`, `}`, `++` and `--`, or after `of`, `yield` and `await`, which may be
//! names. There the usual case is taken, so `if (a) /b/.test(c)` and `{} / 2 / 3` are misread.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(bom)]
// A substitution is the code within a template's `${…}`.
#[lexer(modes(Code, Template, Substitution))]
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
#[lexer(skip(r"[\t-\r\p{Zs}\x{2028}\x{2029}\x{FEFF}]+", mode = Code | Substitution))]
#[lexer(skip(r"(?://|\A#!)(?&in_line)*", mode = Code | Substitution))]
#[lexer(skip(r"/\*", through = "*/", mode = Code | Substitution))]
#[lexer(reject("(?&single)|(?&double)", "this string is never closed", mode = Code | Substitution))]
#[lexer(reject(
    "/(?&body)", "this regex is never closed",
    mode = Code | Substitution,
    not_after = Identifier | PrivateName | Number | String | Regex | CloseTemplate | This | Super
        | True | False | Null | CloseParen | CloseBracket | Increment | Decrement | CloseBrace
))]
#[lexer(unclosed(Template | Substitution, "this template is never closed"))]
pub enum Token {
    #[regex("(?&name)", mode = Code | Substitution)]
    // A keyword is a name in `a.default / 2`.
    #[regex("[a-z]+", after = Dot | QuestionDot, priority = 1, mode = Code | Substitution)] Identifier,
    #[regex("#(?&name)", mode = Code | Substitution)] PrivateName,
    #[regex(r"(?:(?&digits)(?:\.(?&digits)?)?|\.(?&digits))(?:[eE][+-]?(?&digits))?|(?&digits)n", mode = Code | Substitution)]
    #[regex("(?:0[xX][0-9A-Fa-f](?:_?[0-9A-Fa-f])*|0[oO][0-7](?:_?[0-7])*|0[bB][01](?:_?[01])*)n?", mode = Code | Substitution)] Number,
    #[regex(r#"(?&single)'|(?&double)""#, mode = Code | Substitution)] String,
    #[regex(
        "/(?&body)/[a-z]*",
        mode = Code | Substitution,
        not_after = Identifier | PrivateName | Number | String | Regex | CloseTemplate | This | Super
            | True | False | Null | CloseParen | CloseBracket | Increment | Decrement
    )] Regex,

    #[token("`", push = Template, mode = Code | Substitution)] OpenTemplate,
    #[token("`", mode = Template, pop)] CloseTemplate,
    // Dollars are text, but for the one in `${`.
    #[regex(r"(?:[^`$\\]|(?&escape)|\$+(?:[^`$\\{]|(?&escape)))+\$*", mode = Template, followed_by = r"`|\$\{|\\?\z")]
    #[regex(r"\$+", mode = Template, followed_by = r"`|\$\{|\\?\z")] TemplateText,
    #[token("${", mode = Template, push = Substitution)] OpenSubstitution,
    // Within a substitution braces are counted, so that the right one leads back to the template.
    #[token("{")] #[token("{", mode = Substitution, push = Substitution)] OpenBrace,
    #[token("}")] #[token("}", mode = Substitution, pop)] CloseBrace,

    #[token("await", mode = Code | Substitution)] Await,
    #[token("break", mode = Code | Substitution)] Break,
    #[token("case", mode = Code | Substitution)] Case,
    #[token("catch", mode = Code | Substitution)] Catch,
    #[token("class", mode = Code | Substitution)] Class,
    #[token("const", mode = Code | Substitution)] Const,
    #[token("continue", mode = Code | Substitution)] Continue,
    #[token("debugger", mode = Code | Substitution)] Debugger,
    #[token("default", mode = Code | Substitution)] Default,
    #[token("delete", mode = Code | Substitution)] Delete,
    #[token("do", mode = Code | Substitution)] Do,
    #[token("else", mode = Code | Substitution)] Else,
    #[token("export", mode = Code | Substitution)] Export,
    #[token("extends", mode = Code | Substitution)] Extends,
    #[token("false", mode = Code | Substitution)] False,
    #[token("finally", mode = Code | Substitution)] Finally,
    #[token("for", mode = Code | Substitution)] For,
    #[token("function", mode = Code | Substitution)] Function,
    #[token("if", mode = Code | Substitution)] If,
    #[token("import", mode = Code | Substitution)] Import,
    #[token("in", mode = Code | Substitution)] In,
    #[token("instanceof", mode = Code | Substitution)] Instanceof,
    #[token("new", mode = Code | Substitution)] New,
    #[token("null", mode = Code | Substitution)] Null,
    #[token("return", mode = Code | Substitution)] Return,
    #[token("super", mode = Code | Substitution)] Super,
    #[token("switch", mode = Code | Substitution)] Switch,
    #[token("this", mode = Code | Substitution)] This,
    #[token("throw", mode = Code | Substitution)] Throw,
    #[token("true", mode = Code | Substitution)] True,
    #[token("try", mode = Code | Substitution)] Try,
    #[token("typeof", mode = Code | Substitution)] Typeof,
    #[token("var", mode = Code | Substitution)] Var,
    #[token("void", mode = Code | Substitution)] Void,
    #[token("while", mode = Code | Substitution)] While,
    #[token("with", mode = Code | Substitution)] With,
    #[token("yield", mode = Code | Substitution)] Yield,

    #[token("(", mode = Code | Substitution)] OpenParen,
    #[token(")", mode = Code | Substitution)] CloseParen,
    #[token("[", mode = Code | Substitution)] OpenBracket,
    #[token("]", mode = Code | Substitution)] CloseBracket,
    #[token(",", mode = Code | Substitution)] Comma,
    #[token(";", mode = Code | Substitution)] Semicolon,
    #[token(":", mode = Code | Substitution)] Colon,
    #[token(".", mode = Code | Substitution)] Dot,
    #[token("...", mode = Code | Substitution)] Ellipsis,
    #[token("+", mode = Code | Substitution)] Plus,
    #[token("-", mode = Code | Substitution)] Minus,
    #[token("*", mode = Code | Substitution)] Star,
    #[token("/", mode = Code | Substitution)] Slash,
    #[token("%", mode = Code | Substitution)] Percent,
    #[token("&", mode = Code | Substitution)] Ampersand,
    #[token("|", mode = Code | Substitution)] Bar,
    #[token("^", mode = Code | Substitution)] Caret,
    #[token("~", mode = Code | Substitution)] Tilde,
    #[token("<", mode = Code | Substitution)] Less,
    #[token(">", mode = Code | Substitution)] Greater,
    #[token("<=", mode = Code | Substitution)] LessEqual,
    #[token(">=", mode = Code | Substitution)] GreaterEqual,
    #[token("==", mode = Code | Substitution)] EqualEqual,
    #[token("<<", mode = Code | Substitution)] ShiftLeft,
    #[token(">>", mode = Code | Substitution)] ShiftRight,
    #[token("=", mode = Code | Substitution)] Assign,
    #[token("!=", mode = Code | Substitution)] NotEqual,
    #[token("**", mode = Code | Substitution)] Power,
    #[token("+=", mode = Code | Substitution)] PlusAssign,
    #[token("-=", mode = Code | Substitution)] MinusAssign,
    #[token("*=", mode = Code | Substitution)] StarAssign,
    #[token("/=", mode = Code | Substitution)] SlashAssign,
    #[token("%=", mode = Code | Substitution)] PercentAssign,
    #[token("&=", mode = Code | Substitution)] AmpersandAssign,
    #[token("|=", mode = Code | Substitution)] BarAssign,
    #[token("^=", mode = Code | Substitution)] CaretAssign,
    #[token("<<=", mode = Code | Substitution)] ShiftLeftAssign,
    #[token(">>=", mode = Code | Substitution)] ShiftRightAssign,
    #[token("**=", mode = Code | Substitution)] PowerAssign,
    #[token("===", mode = Code | Substitution)] StrictEqual,
    #[token("!==", mode = Code | Substitution)] StrictNotEqual,
    #[token("!", mode = Code | Substitution)] Not,
    #[token("&&", mode = Code | Substitution)] And,
    #[token("||", mode = Code | Substitution)] Or,
    #[token("??", mode = Code | Substitution)] Coalesce,
    #[token("&&=", mode = Code | Substitution)] AndAssign,
    #[token("||=", mode = Code | Substitution)] OrAssign,
    #[token("??=", mode = Code | Substitution)] CoalesceAssign,
    #[token(">>>", mode = Code | Substitution)] UnsignedShiftRight,
    #[token(">>>=", mode = Code | Substitution)] UnsignedShiftRightAssign,
    #[token("++", mode = Code | Substitution)] Increment,
    #[token("--", mode = Code | Substitution)] Decrement,
    #[token("=>", mode = Code | Substitution)] Arrow,
    #[token("?", mode = Code | Substitution)] Question,
    // `a?.5:1` is a conditional.
    #[token("?.", not_followed_by = "[0-9]", mode = Code | Substitution)] QuestionDot,
}
