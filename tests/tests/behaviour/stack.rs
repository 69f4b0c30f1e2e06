//! The largest grammars of each kind scan on a small stack, in a debug build too.

use lexgen::{Lexer, Scanner};

/// Scans `input` with every kind of copy that a parser makes, and expects `count` items.
fn check<T>(input: &str, count: usize)
where
    T: for<'s> Lexer<'s, Source = str, Extras = ()>,
{
    let scan = || {
        let (mut scanner, mut items) = (T::lexer(input), 0);
        while scanner.peek().is_some() {
            let checkpoint = scanner.checkpoint();
            assert!(scanner.clone().next().is_some() && scanner.next().is_some());
            scanner.rewind(checkpoint);
            items += usize::from(scanner.next().is_some());
        }
        items
    };
    let small = std::thread::Builder::new().stack_size(256 << 10);
    let items = std::thread::scope(|scope| small.spawn_scoped(scope, scan).unwrap().join());
    assert_eq!(items.unwrap(), count);
}

#[test]
fn many_states_that_can_overrun() {
    #[derive(Lexer)]
    enum Token {
        #[regex("([ab]*b.{7}){2}")]
        Long,
        #[regex("k|(k{1000})+z")]
        Cycle,
    }
    check::<Token>(&("ab".repeat(100) + "\n" + &"k".repeat(100)), 103);
    assert!(size_of::<Scanner<Token>>() < 1_500);
}

#[test]
fn a_large_trailing_context() {
    #[derive(Lexer)]
    enum Token {
        #[regex("[a-z]+", followed_by = r" *\([^)]{0,1000}\) *\{")]
        Definition,
        #[regex("[^a-z]")]
        Other,
    }
    check::<Token>(&format!("f ({}) {{", "1".repeat(100)), 106);
    assert!(size_of::<Scanner<Token>>() < 2_100);
}

#[test]
fn the_most_direct_code() {
    #[derive(Lexer)]
    enum ByDefault {
        #[regex("([a-c] *[a-zé]){300}")]
        Long,
    }
    #[derive(Lexer)]
    #[lexer(backend = direct)]
    enum AskedFor {
        #[regex("([a-c] *[a-zé]){4000}")]
        Long,
    }
    check::<ByDefault>(&"a é".repeat(300), 1);
    check::<AskedFor>(&"a é".repeat(4_000), 1);
}

#[test]
fn the_deepest_mode_stack() {
    #[derive(Lexer)]
    #[lexer(modes(A, B, C, D), max_depth = 65_536)]
    enum Token {
        #[token("(", mode = A | B | C | D, push = D)]
        Open,
    }
    // The last item is the error for the open mode.
    check::<Token>("(((", 4);
}

#[test]
fn many_callbacks_with_large_values() {
    macro_rules! callbacks {
        ($($text:tt)*) => {
            #[derive(Lexer)]
            enum Token {
                $(#[token(concat!($text), |_| Some([0; 128]))])*
                Large(#[allow(dead_code)] [u64; 128]),
            }
        };
    }
    callbacks!(
        10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39
        40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 66 67 68 69
    );
    check::<Token>("104269", 3);
}
