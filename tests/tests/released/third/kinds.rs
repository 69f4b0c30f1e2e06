//! The option `kind`, and `KindSet`.

use std::collections::{BTreeSet, HashSet};

use lexgen::{KindSet, Lexer};

#[derive(Lexer)]
#[lexer(kind)]
#[repr(u8)]
#[rustfmt::skip]
enum Token<'s> {
    #[token("+")] Plus = 9,
    #[token("\n")] LineEnd = 3,
    #[token("and")] #[token("&&")] And,
    #[regex("'[a-z]*'")] StringLiteral(&'s str),
    #[token("?")] #[lexer(name = "a question mark")] Question,
    #[cfg(any())] #[token("!")] Absent,
    #[allow(dead_code, reason = "only its kind is needed")]
    ByHand { value: u8 },
}
use TokenKind::*;

#[test]
fn kinds_are_numbered_in_the_order_of_declaration() {
    const ALL: &[TokenKind] = TokenKind::ALL;
    assert_eq!(ALL, [Plus, LineEnd, And, StringLiteral, Question, ByHand]);
    assert_eq!(ALL.iter().map(|&kind| kind as u16).collect::<Vec<_>>(), [0, 1, 2, 3, 4, 5]);
    assert!(BTreeSet::from([And, Plus, LineEnd]).iter().eq(&ALL[..3]));
    assert_eq!(HashSet::from([And, And]).len(), 1);
}

#[test]
fn a_token_gives_its_kind_in_a_constant() {
    const KIND: TokenKind = Token::ByHand { value: 1 }.kind();
    let kind: fn(&Token<'static>) -> TokenKind = Token::kind;
    let token = Token::lexer("'a'").next().unwrap().unwrap();
    assert!(matches!(token, Token::StringLiteral("'a'")));
    assert_eq!((KIND, kind(&token)), (ByHand, StringLiteral));
}

#[test]
fn a_match_on_kinds_needs_no_wildcard() {
    let has_fields = |kind| match kind {
        Plus | LineEnd | And | Question => false,
        StringLiteral | ByHand => true,
    };
    assert!(has_fields(ByHand) && !has_fields(And));
}

#[test]
fn names() {
    let names: Vec<_> = TokenKind::ALL.iter().map(TokenKind::to_string).collect();
    assert_eq!(names, ["`+`", r"`\n`", "and", "string literal", "a question mark", "by hand"]);
    assert_eq!(format!("{Plus:>5}|{StringLiteral:?}"), "  `+`|StringLiteral");
}

#[test]
fn sets() {
    const NONE: KindSet<TokenKind> = TokenKind::set(&[]);
    static SOME: KindSet<TokenKind> = TokenKind::set(&[And, Plus, And]);
    assert_eq!(NONE, KindSet::default());
    for set in [Plus | And, NONE | Plus | And, And | KindSet::from(Plus), SOME | SOME] {
        assert_eq!(set, SOME);
    }
    let mut set: KindSet<_> = Question.into();
    set |= LineEnd;
    set |= SOME;
    assert!(set.contains(LineEnd) && !set.contains(ByHand));
    assert_eq!(format!("{SOME:?}"), "{Plus, And}");
    assert_eq!(HashSet::from([SOME, Plus | And, set]).len(), 2);

    // The iterator does not borrow the set.
    let kinds = (set | NONE).iter();
    assert!(kinds.clone().eq([Plus, LineEnd, And, Question]));
    assert!(kinds.rev().eq([Question, And, LineEnd, Plus]));
}

#[test]
fn a_name_of_ones_own_has_the_visibility_of_the_enum() {
    mod inner {
        #[derive(lexgen::Lexer)]
        #[lexer(kind = Sort, bytes)]
        #[non_exhaustive]
        #[rustfmt::skip]
        pub enum Generic<T: Default> {
            #[token(b"a", |_| T::default())] Value(T),
        }
    }
    let token = inner::Generic::<u8>::lexer(b"a").next().unwrap().unwrap();
    assert!(matches!(token, inner::Generic::Value(0)));
    assert!(inner::Sort::set(inner::Sort::ALL).contains(token.kind()));
}

#[test]
fn more_kinds_than_a_word_has_bits() {
    macro_rules! wide {
        ($($name:ident)*) => {
            #[derive(Lexer)]
            #[lexer(kind)]
            enum Wide { $(#[token(stringify!($name))] $name,)* }
        };
    }
    wide!(A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
        D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9
        G0 G1 G2 G3 G4 G5);
    let last = Wide::lexer("G5").next().unwrap().unwrap().kind();
    assert!((last | WideKind::A0).iter().eq([WideKind::A0, WideKind::G5]));
}
