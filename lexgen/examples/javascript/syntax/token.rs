//! The tokens of ECMAScript 2024.
//!
//! Steering costs time, so the scanner decides all that it can by itself. It counts the braces in a
//! template, and knows a regex after a token that no division can follow. Only after others, such as
//! `)`, must the parser ask for the mode `Regex`. Recovery gains too, since it skips without the grammar.

use lexgen::parse::KindSet;
use lexgen::{Filter, Lexer, Scanner};

use super::state::Goal;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug)]
#[lexer(kind, extras = Goal, modes(Code, Regex: Code, Substitution: Code, Template))]
#[lexer(unclosed(Template, "this template is never closed"))]
// What lies between tokens.
#[lexer(define(blank = r"[\t\v\f\p{Zs}\x{FEFF}]"))]
#[lexer(define(line_end = r"[\r\n\x{2028}\x{2029}]", in_line = r"[^\r\n\x{2028}\x{2029}]"))]
#[lexer(define(in_comment = r"(?:[^*]|\*+[^*/])*\**", comment = r"/\*(?&in_comment)\*/"))]
#[lexer(define(plain_comment = r"/\*(?:[^*\x{2028}\x{2029}]|\*+[^*/\x{2028}\x{2029}])*\*+/"))]
#[lexer(define(gap = r"(?&blank)|[\r\n]|(?&plain_comment)"))]
#[lexer(skip = r"(?&gap)+|(?:(?&gap)*//|\A#!)(?&in_line)*")]
#[lexer(reject(r"/\*(?&in_comment)", "this comment is never closed"))]
// Scripts have the comments of HTML too. `-->` begins one only before the first token of a line.
#[lexer(define(line_break = r"(?&line_end)|/\*(?&in_comment)(?&line_end)(?&in_comment)\*/"))]
#[lexer(skip(r"(?:\A|(?&gap)*(?&line_break))(?:(?&blank)|(?&comment))*-->(?&in_line)*", only_in_script))]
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
    #[regex(
        "/(?&pattern)/(?&name_part)*",
        after = OpenParen | OpenBracket | OpenBrace | Comma | Semicolon | Colon | Question | Arrow
            | Assign | Not | And | Or | Return
    )]
    // This rule leaves the mode, so that a slash after the regex is not scanned as another one.
    #[regex("/(?&pattern)/(?&name_part)*", mode = Regex, switch = Code)] Regex,

    #[token("`", push = Template)] OpenTemplate,
    #[token("`", mode = Template, pop)] CloseTemplate,
    // Dollars are text, but for the one in `${`.
    #[regex(
        r"(?:[^`$\\]|(?&any_escape)|\$+(?:[^`$\\{]|(?&any_escape)))+\$*|\$+",
        mode = Template, followed_by = r"`|\$\{|\\?\z"
    )] TemplateText,
    #[token("${", mode = Template, push = Substitution)] OpenSubstitution,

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
    #[token("{")] #[token("{", mode = Substitution, push)] OpenBrace,
    #[token("}")] #[token("}", mode = Substitution, pop)] CloseBrace,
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
    #[token("<", less_or_comment, followed_by = "!--", priority = 1)]
    #[regex("[<>]=?")] #[lexer(name = "operator")] Comparison,
    #[regex("[=!]==?")] #[lexer(name = "operator")] Equality,
    #[token("&")] BitAnd,
    #[token("^")] BitXor,
    #[token("|")] BitOr,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("??")] Coalesce,
    #[token("=")] Assign,
    #[token("/=")] SlashAssign,
    #[regex(r"(?:[-+*%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)=")] #[lexer(name = "operator")] CompoundAssign,

    // The other kinds of the tree have no rules.
    Program, Skipped, Invalid, Unparsed,
    ImportDeclaration, ExportDeclaration, Variables, Declarator, FunctionDefinition, Parameters,
    ClassDefinition, Member, Pattern, Block, IfStatement, SwitchStatement, SwitchCase, TryStatement,
    Loop, WithStatement, Jump, Labelled, SimpleStatement,
    Sequence, Assignment, Conditional, ArrowFunction, Binary, Unary, Chain, Arguments, Construction,
    Parenthesized, Array, Object, Property, Template,
}

fn only_in_script(lex: &mut Scanner<Token>) -> Result<(), lexgen::Error> {
    match lex.extras {
        Goal::Script => Ok(()),
        Goal::Module => Err(lex.reject("only a script can have a comment that begins with `-->`")),
    }
}

/// `<!--` begins a comment in a script, and is three operators in a module.
fn less_or_comment(lex: &mut Scanner<Token>) -> Filter<()> {
    if lex.extras == Goal::Module {
        return Filter::Emit(());
    }
    let rest = lex.remainder();
    lex.bump(rest.find(['\r', '\n', '\u{2028}', '\u{2029}']).unwrap_or(rest.len()));
    Filter::Skip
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
