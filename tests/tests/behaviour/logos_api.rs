//! One program under logos itself and under `lexgen::logos`, with the same expectations.

macro_rules! program {
    ($name:ident, $($krate:ident)::+) => {
        mod $name {
            use $($krate)::+::{self as library, Filter, FilterResult, Lexer, Logos, Skip, Source};

            #[derive(Clone, Debug, Default, PartialEq)]
            enum Problem {
                #[default]
                Unknown,
                At(usize),
            }

            #[derive(Logos, Clone, Debug, PartialEq)]
            #[logos(extras = usize, error = Problem, subpattern digit = "[0-9]")]
            #[logos(skip " +")]
            #[logos(skip("\n", |lex| lex.extras += 1))]
            enum Token<'s> {
                #[token("let", ignore(case))] Let,
                #[regex("[a-z]+")] Word(&'s str),
                #[regex("(?&digit)+", |lex| lex.slice().parse().ok())] Byte(u8),
                #[regex("#.*", library::skip, allow_greedy = true)]
                #[token("!", |_| false)]
                #[token("~", |_| Skip)]
                #[token("?", |lex| Err(Problem::At(lex.span().start)).map(|()| ()))]
                #[token("&", |_| Token::Let)]
                Unit,
                #[token("+", callback = |_| Filter::Emit(1))]
                #[token("-", no_sign)]
                Sign(i8),
                #[regex("[x-z]{2}", priority = 3)] Pair,
                #[regex("[a-c]", priority = 1)] Unreachable,
            }

            fn no_sign<'s>(_: &mut Lexer<'s, Token<'s>>) -> FilterResult<i8, Problem> {
                FilterResult::Skip
            }

            #[test]
            fn callbacks_priorities_and_errors() {
                let mut lexer = Token::lexer("LET a 7 256\n!~?&+-xy é # rest");
                let items: Vec<_> = lexer.by_ref().collect();
                let unknown = || Err(Problem::Unknown);
                let expected = [
                    Ok(Token::Let), Ok(Token::Word("a")), Ok(Token::Byte(7)), unknown(), unknown(),
                    Err(Problem::At(14)), Ok(Token::Let), Ok(Token::Sign(1)), Ok(Token::Pair), unknown(),
                ];
                assert_eq!((items, lexer.extras), (expected.to_vec(), 1));
            }

            #[derive(Logos, Debug, PartialEq)]
            #[logos(extras = usize, type T = &str)]
            #[logos(error(Problem, |lex| Problem::At(lex.span().end)))]
            enum Generic<T> {
                #[regex("'[a-z]*'")] Quoted(T),
            }

            #[test]
            fn morph_bump_and_spans() {
                let mut lexer = Token::lexer_with_extras("ab:'c''d", 5);
                lexer.next();
                lexer.bump(1);
                assert_eq!((lexer.slice(), lexer.remainder(), lexer.source().len()), ("ab:", "'c''d", 8));
                let mut spanned = lexer.clone().morph::<Generic<&str>>().spanned();
                assert_eq!(spanned.next(), Some((Ok(Generic::Quoted("'c'")), 3..6)));
                assert_eq!((spanned.next(), spanned.extras), (Some((Err(Problem::At(8)), 6..8)), 5));
            }

            #[test]
            fn partial_input_stops_before_a_token_that_could_go_on() {
                let mut lexer = Lexer::<Token>::new_partial("a+le");
                assert_eq!((lexer.by_ref().count(), lexer.remainder()), (2, "le"));
            }

            const _: fn(Lexer<'static, Token<'static>>) -> Box<dyn Send + Sync> = |lexer| Box::new(lexer);

            #[test]
            fn generic_code_can_move_a_lexer_to_a_thread() {
                fn count<K>(lexer: Lexer<'static, K>) -> usize
                where
                    K: Logos<'static, Source = str, Extras = usize> + 'static,
                {
                    fn shared<T: Sync + Unpin>(value: T) -> T {
                        value
                    }
                    let lexer = shared(lexer);
                    std::thread::spawn(move || lexer.count()).join().unwrap()
                }
                assert_eq!(count(Token::lexer("a b")), 2);
            }

            #[test]
            fn a_unit_field_takes_the_callbacks_of_a_unit_variant() {
                type Nothing = ();

                #[derive(Logos, Debug, PartialEq)]
                enum Token {
                    #[token(" ", library::skip)]
                    #[regex("a+", |lex| lex.slice().len() == 1)]
                    Written(()),
                    #[token("b", |_| true)]
                    #[token("c", |_| Token::Written(()))]
                    Aliased(Nothing),
                }
                let items: Vec<_> = Token::lexer("a aa bc").collect();
                let written = || Ok(Token::Written(()));
                assert_eq!(items, [written(), Err(()), Ok(Token::Aliased(())), written()]);
            }

            #[test]
            #[allow(deprecated)]
            fn leftovers_of_old_versions_have_no_effect() {
                #[derive(Logos, Debug, PartialEq)]
                #[allow(deprecated, dead_code)]
                #[extras = "Unused"]
                enum Token {
                    #[end] End,
                    #[logos(skip " ")]
                    #[token("a")] A,
                }
                let mut lexer = Token::lexer("a ");
                assert_eq!((lexer.next(), lexer.range()), (Some(Ok(Token::A)), 0..1));
                assert_eq!((lexer.next(), lexer.next()), (Some(Err(())), None));
            }

            #[test]
            fn a_result_may_borrow_from_the_lexer() {
                fn count<'a>(lex: &'a mut Lexer<Borrowing>) -> Result<usize, &'a str> {
                    if lex.slice().len() < 3 { Ok(lex.slice().len()) } else { Err(&lex.extras) }
                }
                #[derive(Logos, Debug, PartialEq)]
                #[logos(extras = String, error(String, |lex| &lex.extras[1..]))]
                #[logos(skip("_", |lex| count(lex).map(drop)))]
                enum Borrowing {
                    #[regex("a+", count)]
                    #[regex("b+", |lex| count(lex))]
                    Count(usize),
                }
                let items: Vec<_> = Borrowing::lexer_with_extras("aa_bbb?", "long".into()).collect();
                assert_eq!(items, [Ok(Borrowing::Count(2)), Err("long".into()), Err("ong".into())]);
            }

            #[test]
            fn a_concrete_type_keeps_the_lifetimes_of_its_bounds() {
                trait Measure<'x> {
                    fn of(&self, text: &'x str) -> usize;
                }
                impl<'x> Measure<'x> for usize {
                    fn of(&self, text: &'x str) -> usize {
                        self * text.len()
                    }
                }
                #[derive(Logos)]
                #[logos(type V = Box<dyn std::any::Any + 'static>)]
                #[logos(type M = Box<dyn for<'x> Measure<'x>>)]
                #[logos(type F = for<'x> fn(&'x str) -> usize, type S = Option<&'static str>)]
                enum Held<V, M, F, S> {
                    #[token("v", |_| Box::new(7u8) as Box<dyn std::any::Any>)] Value(V),
                    #[token("m", |_| Box::new(2usize) as Box<dyn for<'x> Measure<'x>>)] Measure(M),
                    #[token("f", |_| str::len as fn(_) -> _)] Function(F),
                    #[token("s", |lex| Some(Some(lex.slice())))] Slice(S),
                }
                let source = String::from("vmfs");
                let numbers = Held::lexer(&source).map(|item| match item.unwrap() {
                    Held::Value(value) => usize::from(*value.downcast::<u8>().unwrap()),
                    Held::Measure(measure) => measure.of(&String::from("abc")),
                    Held::Function(function) => function("ab"),
                    Held::Slice(slice) => slice.unwrap().len(),
                });
                assert_eq!(numbers.collect::<Vec<_>>(), [7, 6, 2, 1]);
            }

            #[test]
            fn the_trait_takes_no_name_from_the_users_traits() {
                trait Cached {
                    type Memo: Default;
                }
                impl Cached for Token<'_> {
                    type Memo = u8;
                }
                fn memo<'s, T: Logos<'s> + Cached>() -> T::Memo {
                    T::Memo::default()
                }
                assert_eq!(memo::<Token>(), 0);
            }

            #[test]
            fn a_callback_may_only_fail() {
                #[derive(Logos, Debug, PartialEq)]
                enum Failing {
                    #[token("a", |_| Err(()))] Byte(u8),
                }
                assert_eq!(Failing::lexer("a").collect::<Vec<_>>(), [Err(())]);
            }

            #[test]
            fn bytes_and_sources() {
                #[derive(Logos, Debug, PartialEq)]
                #[logos(utf8 = false)]
                enum Binary<'s> {
                    #[regex(b"\xFF+")] Ones(&'s [u8]),
                }
                let items: Vec<_> = Binary::lexer(b"\xFF\xFF\x80").collect();
                assert_eq!(items, [Ok(Binary::Ones(b"\xFF\xFF")), Err(())]);
                assert_eq!((Source::read::<&[u8; 2]>("abc", 1), "é".find_boundary(1)), (Some(b"bc"), 2));
            }
        }
    };
}

program!(theirs, logos);
program!(ours, lexgen::logos);

/// Published parsers rely on this, and an `impl From<lexgen::Error> for ()` would break it.
#[test]
fn the_unit_error_type_is_still_inferred() {
    fn parse(text: &str) -> Result<usize, ()> {
        let len = match text {
            "" => Err(())?,
            text => Ok(text.len()),
        }?;
        Ok(len)
    }
    assert_eq!([parse("a"), parse("")], [Ok(1), Err(())]);
}
