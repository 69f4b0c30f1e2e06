//! The new and changed recipes, as they were released.

#![allow(dead_code, reason = "doctests allow it")]

#[test]
fn recipes_2() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Data, Code, Hole: Code, Block: Code), skip(r"\s+", mode = Code))]
    #[lexer(unclosed(Hole | Block, "this tag is never closed"))]
    #[lexer(skip(r"\{#", through = "#}", unclosed = "this comment is never closed"))]
    enum Token<'s> {
        #[regex("(?s).+", until = r"\{[{%#]")] Text(&'s str),
        #[token("{{", push = Hole)] #[token("{%", push = Block)] Open,
        #[token("}}", mode = Hole, pop)] #[token("%}", mode = Block, pop)] Close,
        #[regex("[a-z]+", mode = Code)] Name(&'s str),
    }
    use Token::*;

    let tokens: Result<Vec<_>, _> = Token::lexer("a { {{x}}{% y %}{# z #} b").collect();
    assert_eq!(tokens.unwrap(), [Text("a { "), Open, Name("x"), Close, Open, Name("y"), Close, Text(" b")]);
}

#[test]
fn recipes_3() {
    use lexgen::Lexer;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = r"\s+")]
    enum Token<'s> {
        #[regex("<<([A-Z]+)", through = "$1", own_line)]
        #[regex("<<-([A-Z]+)", through = "$1", own_line(indented))]
        #[lexer(captures)]
        Heredoc(&'s str),
    }

    let mut scanner = Token::lexer("<<END\nENDING\nEND\n<<-A\r\n  A");
    assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Token::Heredoc("END"))), "<<END\nENDING\nEND"));
    assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Token::Heredoc("A"))), "<<-A\r\n  A"));
}

#[test]
fn recipes_4() {
    use lexgen::{Error, Lexer, Scanner};
    use std::collections::VecDeque;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = VecDeque<String>, modes(Code, Rest: Code, Body), define(eol = r"\r\n?|\n"))]
    #[lexer(skip = " +|(?&eol)", skip("(?&eol)", mode = Rest, switch = Body))]
    #[lexer(unclosed(Rest | Body, "this heredoc is never closed"))]
    enum Token {
        #[regex("[a-z]+")] Word,
        #[regex("<<[A-Z]+", queue, push = Rest)] #[regex("<<[A-Z]+", queue, mode = Rest)] Open,
        #[regex(r"[^\r\n]*(?&eol)|[^\r\n]+", body_line, mode = Body)] Line,
        Close,
    }
    use Token::*;

    fn queue(lex: &mut Scanner<'_, Token>) {
        lex.extras.push_back(lex.slice()[2..].into());
    }

    fn body_line(lex: &mut Scanner<'_, Token>) -> Result<Token, Error> {
        if lex.extras[0] != lex.slice().trim_end_matches(['\r', '\n']) {
            return Ok(Line);
        }
        lex.extras.pop_front();
        if lex.extras.is_empty() { lex.pop_mode().map(|()| Close) } else { Ok(Close) }
    }

    let tokens: Result<Vec<_>, _> = Token::lexer("cat <<A <<B now\r\none\r\nA\r\nB").collect();
    assert_eq!(tokens.unwrap(), [Word, Open, Open, Word, Line, Close, Close]);
    assert_eq!(Token::lexer("cat <<END").last().unwrap().unwrap_err().message(), "this heredoc is never closed");
}
