//! The tokens of ECMAScript 2024.
//!
//! The scanner guesses nothing. A slash divides and a brace closes a block, until the parser asks for
//! the mode `Regex` or `TemplateTail`.

use lexgen::Lexer;
use lexgen::parse::KindSet;

use crate::state::State;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug)]
#[lexer(kind, extras = State<TokenKind>)]
#[lexer(modes(Module, Script: Module, Regex: Script, TemplateTail: Script, Template))]
#[lexer(unclosed(Template, "this template is never closed"))]
// What lies between tokens.
#[lexer(define(blank = r"[\t\v\f\p{Zs}\x{FEFF}]"))]
#[lexer(define(line_end = r"[\r\n\x{2028}\x{2029}]", in_line = r"[^\r\n\x{2028}\x{2029}]"))]
#[lexer(define(in_comment = r"(?:[^*]|\*+[^*/])*\**", comment = r"/\*(?&in_comment)\*/"))]
#[lexer(skip = r"(?&blank)+|[\r\n]|(?&comment)|(?://|\A#!)(?&in_line)*")]
#[lexer(reject(r"/\*(?&in_comment)", "this comment is never closed"))]
// Scripts have the comments of HTML too. `-->` begins one only before the first token of a line.
#[lexer(define(line_start = r"\A|(?&line_end)|/\*(?&in_comment)(?&line_end)(?&in_comment)\*/"))]
#[lexer(skip(r"(?:<!--|(?&line_start)(?:(?&blank)|(?&comment))*-->)(?&in_line)*", mode = Script))]
// Names.
#[lexer(define(hex = "[0-9A-Fa-f]"))]
#[lexer(define(unicode = r"u(?:(?&hex){4}|\{0*(?:10(?&hex){4}|(?&hex){1,5})\})"))]
#[lexer(define(name_start = r"[$_\p{ID_Start}]", name_part = r"[$\x{200C}\x{200D}\p{ID_Continue}]"))]
#[lexer(define(name = r"(?:(?&name_start)|\\(?&unicode))(?:(?&name_part)|\\(?&unicode))*"))]
// Numbers. No digit or name can follow one directly.
#[lexer(define(digits = "[0-9](?:_?[0-9])*", integer = "0|[1-9](?:_?[0-9])*"))]
#[lexer(define(mantissa = r"(?:(?&integer)|0[0-9]*[89][0-9]*)(?:\.(?&digits)?)?|\.(?&digits)"))]
#[lexer(define(radix = "0[xX](?&hex)(?:_?(?&hex))*|0[oO][0-7](?:_?[0-7])*|0[bB][01](?:_?[01])*"))]
#[lexer(define(number = "(?&mantissa)(?:[eE][+-]?(?&digits))?|(?&integer)n|(?&radix)n?|0[0-7]+"))]
#[lexer(reject("(?&number)(?:[0-9]|(?&name_start))", "this number is malformed", priority = -1))]
// Strings.
#[lexer(define(escape = r"\\(?:\r\n|[^xu]|x(?&hex){2}|(?&unicode))", any_escape = r"\\(?:\r\n|(?s:.))"))]
#[lexer(define(single = r"'(?:[^'\\\r\n]|(?&any_escape))*", double = r#""(?:[^"\\\r\n]|(?&any_escape))*"#))]
#[lexer(reject(r#"(?&single)'|(?&double)""#, "this string has a malformed escape", priority = -1))]
#[lexer(reject("(?&single)|(?&double)", "this string is never closed"))]
// Regexes. A slash within brackets does not end one.
#[lexer(define(class = r"\[(?:[^\]\\\r\n\x{2028}\x{2029}]|\\(?&in_line))*\]"))]
#[lexer(define(atom = r"[^*/\[\\\r\n\x{2028}\x{2029}]|\\(?&in_line)|(?&class)"))]
#[lexer(define(pattern = r"(?&atom)(?:(?&atom)|\*)*"))]
#[lexer(reject("/(?&pattern)?", "this regex is never closed", mode = Regex))]
pub enum Token {
    /// U+2028 or U+2029, alone or in a comment. They end a line in JavaScript, but not in lexgen.
    #[regex(r"[\x{2028}\x{2029}]|/\*(?&in_comment)[\x{2028}\x{2029}](?&in_comment)\*/", priority = 1)]
    #[lexer(trivia)] LineSeparator,

    #[regex("(?&name)")] Identifier,
    #[regex("#(?&name)")] PrivateName,
    #[regex("(?&number)")] Number,
    #[regex(r#"'(?:[^'\\\r\n]|(?&escape))*'|"(?:[^"\\\r\n]|(?&escape))*""#)]
    #[lexer(name = "string")] StringLiteral,
    // The rule leaves the mode, so that a slash after the regex is not scanned as another one.
    #[regex("/(?&pattern)/(?&name_part)*", mode = Regex, switch = Module)] Regex,

    #[token("`", push = Template)] OpenTemplate,
    #[token("`", mode = Template, pop)] CloseTemplate,
    // Dollars are text, but for the one in `${`.
    #[regex(
        r"(?:[^`$\\]|(?&any_escape)|\$+(?:[^`$\\{]|(?&any_escape)))+\$*|\$+",
        mode = Template, followed_by = r"`|\$\{|\\?\z"
    )] TemplateText,
    #[token("${", mode = Template, push = Script)] OpenSubstitution,
    #[token("}", mode = TemplateTail, pop)] CloseSubstitution,

    // These words are keywords in some places, and names in all others.
    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("from")] From,
    #[token("get")] Get,
    #[token("let")] Let,
    #[token("meta")] Meta,
    #[token("of")] Of,
    #[token("set")] Set,
    #[token("static")] Static,
    #[token("target")] Target,
    #[token("yield")] Yield,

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
    #[token("enum")] Enum,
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
    #[token("=>")] Arrow,
    #[token("?")] Question,
    // `a?.5:1` is a conditional.
    #[token("?.", not_followed_by = "[0-9]")] QuestionDot,

    // Operators share a variant where the grammar treats them alike.
    #[regex(r"\+\+|--")] #[lexer(name = "operator")] Update,
    #[regex("[!~]")] #[lexer(name = "operator")] Not,
    #[regex("[+-]")] #[lexer(name = "operator")] Sign,
    #[token("**")] Power,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[regex("<<|>>>?")] #[lexer(name = "operator")] Shift,
    #[regex("[<>]=?")] #[lexer(name = "operator")] Comparison,
    #[regex("[=!]==?")] #[lexer(name = "operator")] Equality,
    #[regex("[&|^]")] #[lexer(name = "operator")] Bitwise,
    #[regex(r"&&|\|\|")] #[lexer(name = "operator")] Logical,
    #[token("??")] Coalesce,
    #[token("=")] Assign,
    #[token("/=")] SlashAssign,
    #[regex(r"(?:[-+*%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)=")] #[lexer(name = "operator")] CompoundAssign,
}

use TokenKind::*;

pub type Kinds = KindSet<TokenKind>;

/// The words that can name a variable, though `await` and `yield` cannot everywhere.
pub const NAMES: Kinds = TokenKind::set(&[
    Identifier, As, Async, Await, From, Get, Let, Meta, Of, Set, Static, Target, Yield,
]);

/// All words. Any of them can name a property.
pub const WORDS: Kinds = NAMES.union(TokenKind::set(&[
    Break, Case, Catch, Class, Const, Continue, Debugger, Default, Delete, Do, Else, Enum, Export,
    Extends, False, Finally, For, Function, If, Import, In, Instanceof, New, Null, Return, Super,
    Switch, This, Throw, True, Try, Typeof, Var, Void, While, With,
]));
