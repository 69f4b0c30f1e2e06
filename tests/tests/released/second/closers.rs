//! The options `through` and `nested`.

use lexgen::{ErrorKind, Lexer};

use super::{items, on_both_back_ends};

macro_rules! openers_and_closers {
    ($backend:ident) => {
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(backend = $backend, skip = " ")]
        #[rustfmt::skip]
        enum Token<'s> {
            #[regex("--.*")] Line(&'s str),
            #[token("--[[", through = "]]")] Block(&'s str),
            #[token("{-", through = "-}", nested)] Nested(&'s str),
            #[token("rem", through = "end", ignore_case)] Remark(&'s str),
            #[regex("<(a)?(b+):", through = "$2$1>")] Groups(&'s str),
            #[regex("@(1)(2)(3)(4)(5)(6)(7)(8)(9)", through = "$9")] Ninth(&'s str),
            #[token("$", through = "$")] Math(&'s str),
            #[token("'", |lex| lex.slice().len(), through = "'", not_followed_by = "'")] Length(usize),
            #[token("''")] Empty,
        }
        use Token::*;
        assert_eq!(items("--[[a]] --[ b"), [Block("--[[a]]"), Line("--[ b")].map(Ok));
        assert_eq!(items("--[[--[[]]"), [Ok(Block("--[[--[[]]"))]);
        assert_eq!(items("{-{--}-}"), [Ok(Nested("{-{--}-}"))]);
        assert_eq!(items::<Token>("{-{--}"), [Err((ErrorKind::UnexpectedEnd, 0..6))]);
        assert_eq!(items("REM END end"), [Ok(Remark("REM END end"))]);
        assert_eq!(items("<ab:b>ba> <bb:b>bb>"), [Groups("<ab:b>ba>"), Groups("<bb:b>bb>")].map(Ok));
        assert_eq!(items("@123456789 19"), [Ok(Ninth("@123456789 19"))]);
        assert_eq!(items(r"$a\$ 'abc' ''"), [Math(r"$a\$"), Length(5), Empty].map(Ok));
    };
}
on_both_back_ends!(openers_and_closers);

#[test]
fn with_no_closer_no_callback_runs_and_the_mode_stays() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8, modes(Code, After))]
    #[rustfmt::skip]
    enum Token {
        #[token("<", |lex| lex.extras += 1, through = ">", mode = *, switch = After)] Tag,
        #[lexer(fallback)] Unknown,
    }
    let outcome = |text| {
        let mut scanner = Token::lexer(text);
        (scanner.next().unwrap(), scanner.span(), scanner.extras, scanner.mode())
    };
    assert_eq!(outcome("<ab>"), (Ok(Token::Tag), 0..4, 1, TokenMode::After));
    assert_eq!(outcome("<ab"), (Ok(Token::Unknown), 0..3, 0, TokenMode::Code));
}

#[test]
fn on_bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes)]
    #[rustfmt::skip]
    enum Token<'s> {
        #[token(b"\xFE", through = b"\xFF")] Frame(&'s [u8]),
    }
    let expected = [Ok(Token::Frame(b"\xFE\x80\xFF")), Err((ErrorKind::UnexpectedEnd, 3..5))];
    assert_eq!(items(&b"\xFE\x80\xFF\xFEa"[..]), expected);
}
