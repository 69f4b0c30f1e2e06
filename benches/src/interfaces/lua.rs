//! Lua's tokens, for both crates. The files have no long comments, and no long strings with a level.

pub const BLANKS: &str = r"[ \t\r\n]+";
pub const COMMENT: &str = r"--[^\n]*";

/// Declares the enum `$name` with these attributes, which must skip `BLANKS` and `COMMENT`.
macro_rules! tokens {
    ($(#[$($attribute:tt)*])* $name:ident) => {
        $crate::interfaces::lua::tokens! {
            @enum $(#[$($attribute)*])* $name,
            "and" And "break" Break "do" Do "else" Else "elseif" Elseif "end" End "false" False
            "for" For "function" Function "goto" Goto "if" If "in" In "local" Local "nil" Nil
            "not" Not "or" Or "repeat" Repeat "return" Return "then" Then "true" True
            "until" Until "while" While
            "+" Plus "-" Minus "*" Star "/" Slash "%" Percent "^" Caret "#" Hash "==" Equal
            "~=" Unequal "<=" AtMost ">=" AtLeast "<" Less ">" Greater "=" Assign "(" OpenParen
            ")" CloseParen "{" OpenBrace "}" CloseBrace "[" OpenBracket "]" CloseBracket "::" Label
            ";" Semicolon ":" Colon "," Comma "." Dot ".." Concat "..." Ellipsis,
            "[A-Za-z_][0-9A-Za-z_]*" Name
            r"0[xX][0-9A-Fa-f]+|[0-9]+(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?" Number
            r#""(?:[^"\\\n]|\\[^\n]|\\\n)*"|'(?:[^'\\\n]|\\[^\n]|\\\n)*'"# Quoted
            r"\[\[(?:[^\]]|\][^\]])*\]\]" LongString
        }
    };
    (@enum $(#[$($attribute:tt)*])* $name:ident, $($literal:literal $fixed:ident)*, $($regex:literal $other:ident)*) => {
        $(#[$($attribute)*])*
        #[derive(Clone, Copy, PartialEq)]
        pub enum $name {
            $(#[token($literal)] $fixed,)*
            $(#[regex($regex)] $other,)*
        }

        #[allow(dead_code, reason = "one enum's rules serve for all")]
        impl $name {
            pub const LITERALS: &[&str] = &[$($literal),*];
            pub const REGEXES: &[&str] = &[$($regex),*];
        }
    };
}

/// Declares lexgen's enum `$name`, with these options.
macro_rules! ours {
    ($name:ident $(, $($option:tt)*)?) => {
        $crate::interfaces::lua::tokens! {
            #[derive(lexgen::Lexer)]
            #[lexer(skip = r"[ \t\r\n]+", skip = r"--[^\n]*" $(, $($option)*)?)]
            $name
        }
    };
}

pub(super) use {ours, tokens};

tokens! {
    #[derive(logos::Logos)]
    #[logos(skip r"[ \t\r\n]+", skip(r"--[^\n]*", allow_greedy = true))]
    Theirs
}

tokens! {
    #[derive(logos::Logos)]
    #[logos(utf8 = false, skip r"[ \t\r\n]+", skip(r"--[^\n]*", allow_greedy = true))]
    TheirBytes
}
